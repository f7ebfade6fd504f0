import { readFile } from 'node:fs/promises';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { checkServerIdentity } from 'node:tls';
import { BdError } from '@bd-anchors/core-strings';
import { asIoError, say } from '@bd-anchors/core-strings/internal';
import {
  connect,
  credsAuthenticator,
  type NatsConnection,
  type NodeConnectionOptions,
  PermissionViolationError,
} from '@nats-io/transport-node';

/** How to reach a NATS server and log in to it. */
export interface NatsOptions {
  /** The server: `nats://host:4222`, `tls://TOKEN@host` or `nats://user:password@host`. Separate several by commas. */
  url: string;
  /** A token to log in with. A token or a password in `url` takes precedence. */
  token?: string;
  /** The path of a NATS credentials file. */
  credsFile?: string;
  /** The path of a PEM file with the certificate authority to trust. With it, TLS is required. */
  caFile?: string;
  /** The path of a PEM file with the client's certificate. With it, TLS is required. */
  certFile?: string;
  /** The path of a PEM file with the private key of `certFile`. */
  keyFile?: string;
  /** How long to wait for a server that is away, or for a worker to turn up. Default 20. */
  patienceSeconds?: number;
}

const RETRY_MS = 200;
const REQUEST_MS = { least: 1000, most: 5000 };

/** Separates the credentials from the addresses, since messages may show only the addresses. */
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

async function readIfGiven(file: string | undefined): Promise<string | undefined> {
  if (file === undefined) return undefined;
  return readFile(file, 'utf8').catch((error: unknown) => Promise.reject(asIoError(error, 'read', file)));
}

/**
 * Checks a server's certificate against the hosts in the URL. For an IP address the NATS client gives TLS no name,
 * and Node then checks against "localhost". The client does not say which server it is dialling, so any of the hosts
 * is accepted.
 */
function identityCheck(servers: string[]): typeof checkServerIdentity {
  const hosts = servers.map((server) => server.replace(/:\d+$/, '').replace(/^\[(.*)\]$/, '$1'));
  return (name, certificate) => {
    const errors = (name === 'localhost' ? hosts : [name]).map((host) =>
      checkServerIdentity(host, certificate),
    );
    return errors.includes(undefined) ? undefined : errors[0];
  };
}

/**
 * Connects with TLS, and falls back to plain text unless `needsTls`. TLS is requested explicitly, because otherwise
 * the NATS client would upgrade to it without `identityCheck`.
 */
async function dial(options: NodeConnectionOptions, needsTls: boolean): Promise<NatsConnection> {
  try {
    return await connect(options);
  } catch (error) {
    if (needsTls || !/does not support 'tls'/.test((error as Error).message)) throw error;
    return connect({ ...options, tls: undefined });
  }
}

const STORE_FULL =
  /insufficient (storage )?resources|resource limits exceeded|maximum (bytes|messages) exceeded|no space left/i;

function isDenial(error: unknown): boolean {
  return error instanceof PermissionViolationError || (error instanceof Error && isDenial(error.cause));
}

/** A NATS connection that reconnects by itself, with the retry policy that all calls share. */
export class Link {
  /** How long one request waits for its reply. */
  readonly requestMs: number;
  /** Listeners for subjects that the server refuses. The server reports a refusal as a status, not as a reply. */
  readonly denialListeners = new Set<(subject: string, error: BdError) => void>();

  private constructor(
    readonly nats: NatsConnection,
    readonly address: string,
    readonly patienceMs: number,
    private readonly waitsForRoom: boolean,
  ) {
    this.requestMs = Math.max(REQUEST_MS.least, Math.min(patienceMs / 2, REQUEST_MS.most));
    void (async () => {
      for await (const status of nats.status()) {
        if (status.type !== 'error' || !(status.error instanceof PermissionViolationError)) continue;
        for (const listener of this.denialListeners)
          listener(status.error.subject, this.#denied(status.error));
      }
    })();
  }

  /** Connects. With `waitsForRoom`, writes to a full store are retried; otherwise they fail at once. */
  static async open(options: NatsOptions, waitsForRoom = true): Promise<Link> {
    const { servers, isTls, ...secrets } = parseServers(options?.url);
    const [creds, ca, cert, key] = await Promise.all(
      [options.credsFile, options.caFile, options.certFile, options.keyFile].map(readIfGiven),
    );
    const address = servers.join(', ');
    const tls = { ca, cert, key, checkServerIdentity: identityCheck(servers) };
    try {
      const settings: NodeConnectionOptions = {
        servers,
        ...secrets,
        token: secrets.user ? undefined : (secrets.token ?? options.token),
        authenticator: creds === undefined ? undefined : credsAuthenticator(Buffer.from(creds)),
        tls,
        timeout: 10_000,
        maxReconnectAttempts: -1,
        reconnectTimeWait: RETRY_MS,
        pingInterval: 20_000,
      };
      const nats = await dial(settings, Boolean(isTls || ca || cert));
      return new Link(nats, address, 1000 * (options.patienceSeconds ?? 20), waitsForRoom);
    } catch (error) {
      const advice = 'check the address and the credentials, and that nats-server runs with -js';
      throw new BdError(
        'CLUSTER_UNAVAILABLE',
        `cannot connect to NATS at ${address} (${(error as Error).message}); ${advice}`,
      );
    }
  }

  get maxPayload(): number {
    return this.nats.info?.max_payload ?? 2 ** 20;
  }

  /** Runs `work`, and fails as soon as the server refuses a subject for which `isRelevant` holds. */
  async unlessDenied<Result>(
    isRelevant: (subject: string) => boolean,
    work: () => Promise<Result>,
  ): Promise<Result> {
    let listener!: (subject: string, error: BdError) => void;
    const denied = new Promise<never>(
      (_, reject) => (listener = (subject, error) => isRelevant(subject) && reject(error)),
    );
    this.denialListeners.add(listener);
    try {
      return await Promise.race([work(), denied]);
    } finally {
      this.denialListeners.delete(listener);
    }
  }

  /** Makes subscriptions, and waits until the server has taken them or refused one. */
  subscribed<Result>(subscribe: () => Result): Promise<Result> {
    return this.unlessDenied(
      (subject) => !subject.startsWith('$'),
      async () => {
        const result = subscribe();
        await this.nats.flush();
        await setImmediate();
        return result;
      },
    );
  }

  /** Retries `work` after any error except a `BdError` or a denial, until it has been failing for `patienceMs`. */
  async persistently<Result>(work: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    for (let deadline: number | undefined; ; await setTimeout(RETRY_MS)) {
      signal?.throwIfAborted();
      try {
        return await work();
      } catch (error) {
        signal?.throwIfAborted();
        if (error instanceof BdError) throw error;
        if (isDenial(error)) throw this.#denied(error as Error);
        const { message } = error as Error;
        const isFull = STORE_FULL.test(message);
        deadline ??= performance.now() + this.patienceMs - RETRY_MS;
        if (performance.now() < deadline && !this.nats.isClosed() && (this.waitsForRoom || !isFull)) continue;
        if (error instanceof TransientError) throw error.finalError;
        const problem = isFull
          ? say`the store of NATS at ${this.address} is full (${message}); raise its max_file_store, or free some with ${{ call: 'Cluster.remove' }} and ${{ call: 'Cluster.prune' }}`
          : `NATS at ${this.address} keeps failing (${message}); check that it runs with -js, and try again`;
        throw new BdError('CLUSTER_UNAVAILABLE', problem, { cause: error });
      }
    }
  }

  #denied(cause: Error): BdError {
    const advice = 'give this user the permissions that the cluster needs';
    return new BdError(
      'CLUSTER_UNAVAILABLE',
      `NATS at ${this.address} denies permission (${cause.message}); ${advice}`,
      { cause },
    );
  }
}

/** A failure that `Link.persistently` retries, with the error to throw if the retries run out. */
export class TransientError extends Error {
  constructor(readonly finalError: BdError) {
    super(finalError.message);
  }
}
