import { STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { BdError, type Hint } from '@bd-anchors/core-strings';

/** Every code that a reply can carry, with its HTTP status. A `BdError` with any other code becomes a 500. */
const STATUSES = {
  BAD_ARGUMENT: 400,
  BAD_REQUEST: 400,
  UNAUTHORIZED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  REQUEST_TIMEOUT: 408,
  BODY_TOO_LARGE: 413,
  NOT_JSON: 415,
  EMPTY_INPUT: 422,
  LIMIT_EXCEEDED: 422,
  OUT_OF_MEMORY: 422,
  CANCELLED: 499,
  DAMAGED_INDEX: 500,
  INTERNAL: 500,
  BUSY: 503,
  CLUSTER_UNAVAILABLE: 503,
  SHARD_UNAVAILABLE: 503,
  TIMEOUT: 503,
  WORKER_FAILED: 503,
};

type Code = keyof typeof STATUSES;

export class HttpError extends Error {
  constructor(
    readonly code: Code,
    message: string,
    readonly hint?: Hint,
  ) {
    super(message);
  }

  get status(): number {
    return STATUSES[this.code];
  }

  get body(): { error: { code: Code; message: string; hint?: Hint } } {
    return { error: { code: this.code, message: this.message, hint: this.hint } };
  }
}

const FRAMEWORK_CODES: Record<number, Code> = { 404: 'NOT_FOUND', 413: 'BODY_TOO_LARGE', 415: 'NOT_JSON' };

export function toHttpError(error: unknown): HttpError {
  if (error instanceof HttpError) return error;
  // The original message is withheld, because it names a path on the server.
  if (error instanceof BdError && error.code === 'DAMAGED_INDEX')
    return new HttpError(error.code, "the index is damaged, or changed while served; see the server's log");
  if (error instanceof BdError && error.code in STATUSES)
    return new HttpError(error.code as Code, error.message, error.hint);
  const {
    statusCode = 500,
    message,
    validation,
  } = error as {
    statusCode?: number;
    message: string;
    validation?: { params: { additionalProperty?: string } }[];
  };
  if (statusCode >= 500) return new HttpError('INTERNAL', "the server failed; see the server's log");
  const unknown = validation?.[0].params.additionalProperty;
  return new HttpError(
    FRAMEWORK_CODES[statusCode] ?? 'BAD_REQUEST',
    unknown ? `${message}: ${unknown}` : message,
  );
}

/** Answers a malformed or timed-out request, which never reaches Fastify, with the usual JSON error. */
export function refuseConnection(error: { code?: string }, socket: Duplex): void {
  const refusal =
    error.code === 'ERR_HTTP_REQUEST_TIMEOUT'
      ? new HttpError('REQUEST_TIMEOUT', 'the request took too long to arrive')
      : new HttpError('BAD_REQUEST', 'the request is not valid HTTP');
  const body = JSON.stringify(refusal.body);
  const head = [
    `HTTP/1.1 ${refusal.status} ${STATUS_CODES[refusal.status]}`,
    'Connection: close',
    'Content-Type: application/json',
    `Content-Length: ${body.length}`,
  ];
  if (socket.writable) socket.write(`${head.join('\r\n')}\r\n\r\n${body}`);
  socket.destroy();
}
