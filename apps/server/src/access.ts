import { createHash, timingSafeEqual } from 'node:crypto';
import type { FastifyRequest } from 'fastify';
import { HttpError } from './errors';

export interface AccessOptions {
  host: string;
  token?: string;
  corsOrigins?: string[];
  /** The addresses under which a proxy offers the server. */
  publicUrls?: URL[];
}

const LOOPBACK = /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i;

export function isLoopback(host: string): boolean {
  return LOOPBACK.test(host);
}

/** Tokens are compared by their digests, because a constant-time comparison needs equal lengths. */
function digest(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}

/** Returns the check that every request must pass. */
export function accessCheck({
  host,
  token,
  corsOrigins = [],
  publicUrls = [],
}: AccessOptions): (request: FastifyRequest) => HttpError | undefined {
  const expected = token ? digest(token) : undefined;
  const checksHost = isLoopback(host);
  const publicHosts = publicUrls.map(({ hostname }) => hostname);
  const origins = [...corsOrigins, ...publicUrls.map(({ origin }) => origin)];
  return ({ headers, hostname, routeOptions }) => {
    // Guards against DNS rebinding, by which a web page reaches a server on its visitor's machine.
    if (checksHost && !isLoopback(hostname) && !publicHosts.includes(hostname.toLowerCase()))
      return new HttpError(
        'FORBIDDEN',
        'this server answers only to localhost; behind a proxy, see --public-url',
      );
    const { origin } = headers;
    if (
      origin !== undefined &&
      origin.replace(/^https?:\/\//, '') !== headers.host &&
      !origins.includes(origin)
    ) {
      return new HttpError(
        'FORBIDDEN',
        'requests from other origins are not allowed; see --cors-origin, or behind a proxy --public-url',
      );
    }
    if (!expected || (routeOptions.config as { isOpen?: boolean }).isOpen) return undefined;
    const sentToken = /^Bearer +(.*)$/i.exec(headers.authorization ?? '')?.[1] ?? '';
    return timingSafeEqual(digest(sentToken), expected)
      ? undefined
      : new HttpError('UNAUTHORIZED', 'send the token as `Authorization: Bearer TOKEN`');
  };
}
