import { once } from 'node:events';
import { BdError } from '@bd-anchors/core-strings';
import { messageOf } from '@bd-anchors/core-strings/internal';
import type { Collection, ResourceOptions } from '@bd-anchors/shards';
import { whyNotInPlace } from '@bd-anchors/shards/internal';
import type { FastifyInstance } from 'fastify';
import { destination, pino } from 'pino';
import { isLoopback } from './access';
import { createApp } from './app';
import { DEFAULT_LIMITS } from './limits';

/** The options of `serve`, named after the flags of `bda serve`. */
export interface ServeOptions {
  /** The address to listen on. Default 127.0.0.1. */
  host?: string;
  /** Default 8080; 0 picks a free port. */
  port?: number;
  /** Allows an address other than loopback without a token. */
  allowAnonymous?: boolean;
  /** Other origins whose pages may call the server. Default none. */
  corsOrigin?: string[];
  /** Addresses under which a proxy offers the server. */
  publicUrl?: string[];
  /** Seconds for a request to arrive, and as many again for its search. Default 30. */
  timeout?: number;
  /** How many searches may run or wait at once; further ones get `BUSY`. Default 256. */
  maxQueue?: number;
  /** Logs only errors. */
  quiet?: boolean;
  /** The `load` with which the indexes were opened. With `disk`, each that had to be loaded anyway gets a warning. */
  load?: ResourceOptions['load'];
}

const FLUSH_MS = 200;

function parsePublicUrl(text: string): URL {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text);
  throw new BdError(
    'BAD_ARGUMENT',
    `--public-url must be an address such as https://search.example.org, not "${text}"`,
  );
}

async function listen(app: FastifyInstance, host: string, port: number): Promise<string> {
  try {
    return await app.listen({ host, port });
  } catch (error) {
    throw new BdError(
      'IO_ERROR',
      `cannot listen on ${host}, port ${port} (${(error as Error).message}); choose another --port or --host`,
    );
  }
}

/** Shuts down gracefully: answers the requests that have arrived, and closes each connection once it is idle. */
async function drain(app: FastifyInstance, seconds: number): Promise<void> {
  const sweeper = setInterval(() => app.server.closeIdleConnections(), 50);
  const deadline = setTimeout(() => app.server.closeAllConnections(), 1000 * (seconds + 1));
  await app.close();
  clearInterval(sweeper);
  clearTimeout(deadline);
}

/**
 * Serves the indexes that `open` returns over HTTP until SIGTERM or SIGINT, and then closes them. Prints its URL to
 * stdout, and logs to stderr. The token comes from `BDA_TOKEN`. Throws `IO_ERROR` if it cannot listen, and
 * `BAD_ARGUMENT` if it would be reachable beyond loopback with neither a token nor `allowAnonymous`.
 */
export async function serve(
  open: () => Promise<Map<string, Collection>>,
  options: ServeOptions,
): Promise<void> {
  const {
    host = '127.0.0.1',
    port = 8080,
    timeout: seconds = DEFAULT_LIMITS.seconds,
    maxQueue: queue = DEFAULT_LIMITS.queue,
  } = options;
  const token = process.env.BDA_TOKEN;
  const publicUrls = (options.publicUrl ?? []).map(parsePublicUrl);
  const exposed = [host, ...publicUrls.map(({ hostname }) => hostname)].find((name) => !isLoopback(name));
  if (exposed !== undefined && !token && !options.allowAnonymous) {
    throw new BdError(
      'BAD_ARGUMENT',
      `anyone who can reach ${exposed} could read the indexes; set BDA_TOKEN, or give --allow-anonymous`,
    );
  }
  const indexes = await open();
  // The log is buffered, since a write for each line would cost as much as a small search.
  const log = destination({ dest: 2, sync: true, minLength: 4096 });
  const logger = pino({ level: options.quiet ? 'error' : 'info', base: null }, log);
  const flusher = setInterval(() => log.flush(), FLUSH_MS);
  for (const [name, index] of indexes) {
    const reason = options.load === 'disk' && whyNotInPlace(index, name);
    if (reason) logger.warn(messageOf(reason).message);
  }
  try {
    const app = await createApp(
      indexes,
      { host, token, corsOrigins: options.corsOrigin, publicUrls },
      { ...DEFAULT_LIMITS, seconds, queue },
      logger,
    );
    const stopped = Promise.race(['SIGTERM', 'SIGINT'].map((signal) => once(process, signal)));
    process.stdout.write(`${await listen(app, host, port)}\n`);
    await stopped;
    await drain(app, seconds);
  } finally {
    clearInterval(flusher);
    log.flushSync();
    for (const index of indexes.values()) await index.close();
  }
}
