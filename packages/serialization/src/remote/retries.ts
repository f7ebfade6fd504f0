// Decides when the requests to one host are sent, and sent again.
import { untilAborted } from '@bd-anchors/core-strings/internal';
import { Limiter } from './limiter';

/** A request is given up after this many tries during which no other request succeeded, and in any case after `most`. */
const TRIES = { inARow: 4, most: 12 };
/** The wait before the second try. It doubles for each further try in a row. */
const FIRST_WAIT_MS = 250;
/** A host that asks for a longer wait than this is given up at once. */
const MAX_WAIT_MS = 60_000;

/** A failure that may pass, such as a broken connection. Its message says what happened. */
export class PassingFailure extends Error {
  constructor(
    message: string,
    /** Set if the host said that it is busy: the milliseconds that it asked to wait, or 0. */
    readonly busyFor?: number,
  ) {
    super(message);
  }
}

/** The milliseconds that a Retry-After header asks for, as seconds or as a date (RFC 9110, section 10.2.3). */
export function retryAfter(headers: Headers): number {
  const value = headers.get('retry-after') ?? '';
  if (/^\d+$/.test(value)) return 1000 * Number(value);
  // The host's own clock is the one that its date refers to.
  return Math.max(0, Date.parse(value) - (Date.parse(headers.get('date') ?? '') || Date.now())) || 0;
}

function sleep(milliseconds: number, signal: AbortSignal): Promise<void> {
  let timer: ReturnType<typeof setTimeout>;
  const waking = new Promise<void>((resolve) => (timer = setTimeout(resolve, milliseconds)));
  return untilAborted(waking, signal).finally(() => clearTimeout(timer));
}

export class Retries {
  readonly #limiter: Limiter;
  #successes = 0;
  /** No request is sent before this time, which a busy host has set. */
  #pausedUntil = 0;

  constructor(private readonly connections: number) {
    this.#limiter = new Limiter(connections);
  }

  /** Runs a request until it succeeds or fails for good. If it is given up, this throws a last `PassingFailure`. */
  async run<Result>(request: () => Promise<Result>, signal: AbortSignal): Promise<Result> {
    for (let [tries, inARow, notBefore] = [1, 1, 0]; ; tries++, inARow++) {
      const successes = this.#successes;
      try {
        return await this.#limiter.run(() => this.#send(request, notBefore, signal));
      } catch (error) {
        if (!(error instanceof PassingFailure)) throw error;
        const { message, busyFor = 0 } = error;
        if (busyFor > MAX_WAIT_MS)
          throw new PassingFailure(
            `${message}, and asks to wait ${Math.ceil(busyFor / 1000)} seconds`,
            busyFor,
          );
        if (this.#successes > successes) inARow = 1;
        if (inARow === TRIES.inARow || tries === TRIES.most)
          throw new PassingFailure(`${message} (${tries} tries)`, error.busyFor);
        notBefore = Date.now() + FIRST_WAIT_MS * 2 ** (inARow - 1);
      }
    }
  }

  async #send<Result>(
    request: () => Promise<Result>,
    notBefore: number,
    signal: AbortSignal,
  ): Promise<Result> {
    for (let wait; (wait = Math.max(notBefore, this.#pausedUntil) - Date.now()) > 0;)
      await sleep(wait, signal);
    signal.throwIfAborted();
    const limiter = this.#limiter;
    try {
      const result = await request();
      this.#successes++;
      limiter.limit = Math.min(this.connections, limiter.limit + 1 / limiter.limit);
      return result;
    } catch (error) {
      if (error instanceof PassingFailure && error.busyFor !== undefined) this.#slowDown(error.busyFor);
      throw error;
    }
  }

  /** A busy host pauses all requests, and then gets half as many at once. Each success wins some of them back. */
  #slowDown(busyFor: number): void {
    const now = Date.now();
    if (busyFor > MAX_WAIT_MS) return;
    if (now >= this.#pausedUntil) this.#limiter.limit = Math.max(1, this.#limiter.limit / 2);
    this.#pausedUntil = Math.max(this.#pausedUntil, now + Math.max(busyFor, FIRST_WAIT_MS));
  }
}
