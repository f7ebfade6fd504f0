import { readFile } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';
import { BdError } from '@bd-anchors/core-strings';
import { asIoError } from '@bd-anchors/core-strings/internal';
import {
  connect,
  credsAuthenticator,
  type NatsConnection,
  type NodeConnectionOptions,
} from '@nats-io/transport-node';

export interface NatsOptions {
  /** Such as `nats://host:4222`, `tls://TOKEN@host` or `nats://user:password@host`; several are parted by commas. */
  url: string;
  token?: string;
  /** Paths of a credentials file, and of PEM files for TLS. */
  credsFile?: string;
  caFile?: string;
  certFile?: string;
  keyFile?: string;
  /** How long to wait for a server that is away, or for a worker to turn up. Default 20. */
  patienceSeconds?: number;
}

const RETRY_MS = 200;

/** Parts the secrets from the addresses, which are all that messages may show. */
function parseServers(
  urls: string,
): Pick<NodeConnectionOptions, 'token' | 'user' | 'pass'> & { servers: string[]; isTls: boolean } {
  try {
    const parsed = urls.split(',').map((url) => new URL(url.includes('://') ? url : `nats://${url}`));
    if (parsed.some(({ host, pathname }) => host === '' || pathname.length > 1)) throw new TypeError();
    const [user, pass] = [parsed[0].username, parsed[0].password].map(decodeURIComponent);
    const secrets = pass ? { user, pass } : { token: user || undefined };
    return { ...secrets, servers: parsed.map(({ host }) => host), isTls: parsed[0].protocol === 'tls:' };
  } catch {
    throw new BdError('BAD_ARGUMENT', 'the NATS address is not a URL; give one such as nats://host:4222');
  }
}

async function read(file: string | undefined): Promise<string | undefined> {
  if (file === undefined) return undefined;
  return readFile(file, 'utf8').catch((error: unknown) => Promise.reject(asIoError(error, 'read', file)));
}

/** A connection that keeps trying to come back, and the one rule for how long to wait for it. */
export class Link {
  private constructor(
    readonly nats: NatsConnection,
    readonly address: string,
    readonly patienceMs: number,
  ) {}

  static async open(options: NatsOptions): Promise<Link> {
    const { servers, isTls, ...secrets } = parseServers(options?.url);
    const [creds, ca, cert, key] = await Promise.all(
      [options.credsFile, options.caFile, options.certFile, options.keyFile].map(read),
    );
    const address = servers.join(', ');
    try {
      const nats = await connect({
        servers,
        ...secrets,
        token: secrets.user ? undefined : (secrets.token ?? options.token),
        authenticator: creds === undefined ? undefined : credsAuthenticator(Buffer.from(creds)),
        tls: isTls || ca || cert ? { ca, cert, key } : undefined,
        timeout: 10_000,
        maxReconnectAttempts: -1,
        reconnectTimeWait: RETRY_MS,
        pingInterval: 20_000,
      });
      return new Link(nats, address, 1000 * (options.patienceSeconds ?? 20));
    } catch (error) {
      const mend = 'check the address and the credentials, and that nats-server runs with -js';
      throw new BdError(
        'CLUSTER_UNAVAILABLE',
        `cannot connect to NATS at ${address} (${(error as Error).message}); ${mend}`,
      );
    }
  }

  /** Tries `work` again after any error but a coded one, until it has been failing for the time of patience. */
  async persistently<Result>(work: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    for (let deadline: number | undefined; ; await setTimeout(RETRY_MS)) {
      signal?.throwIfAborted();
      try {
        return await work();
      } catch (error) {
        signal?.throwIfAborted();
        if (error instanceof BdError) throw error;
        deadline ??= performance.now() + this.patienceMs;
        if (performance.now() < deadline && !this.nats.isClosed()) continue;
        if (error instanceof Setback) throw error.ifItLasts;
        const problem = `NATS at ${this.address} keeps failing (${(error as Error).message})`;
        throw new BdError(
          'CLUSTER_UNAVAILABLE',
          `${problem}; check that it runs with -js and has room, and try again`,
        );
      }
    }
  }
}

/** A failure that may pass, with the error to give if it does not. */
export class Setback extends Error {
  constructor(readonly ifItLasts: BdError) {
    super(ifItLasts.message);
  }
}
