import { setMaxListeners } from 'node:events';
import type { Socket } from 'node:net';
import { setImmediate } from 'node:timers/promises';
import { HttpError } from './errors';
import type { Limits } from './limits';

const SWEEP_MS = 100;

/** Bounds the searches under way in number and in time, and stops those whose client has gone. */
export class Searches {
  /**
   * A signal and a timer for each request would cost more than a small search. So the requests of one socket share a
   * signal, and one timer checks all deadlines.
   */
  readonly #controllers = new WeakMap<Socket, AbortController>();
  readonly #running = new Set<{ deadline: number; controller: AbortController }>();
  readonly #sweeper = setInterval(() => this.#sweep(), SWEEP_MS).unref();
  #nextTurn: Promise<void> | undefined;

  constructor(private readonly limits: Limits) {}

  get size(): number {
    return this.#running.size;
  }

  async run<Result>(socket: Socket, search: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    const { queue, seconds } = this.limits;
    if (this.#running.size >= queue)
      throw new HttpError('BUSY', `${queue} searches are under way; try again shortly`);
    const entry = { deadline: performance.now() + 1000 * seconds, controller: this.#controllerOf(socket) };
    this.#running.add(entry);
    try {
      // Wait for the next turn of the event loop. Requests that arrive together then run each step back to back,
      // while its code is in the CPU cache.
      await (this.#nextTurn ??= setImmediate().then(() => void (this.#nextTurn = undefined)));
      return await search(entry.controller.signal);
    } catch (error) {
      throw entry.controller.signal.reason ?? error;
    } finally {
      this.#running.delete(entry);
    }
  }

  close(): void {
    clearInterval(this.#sweeper);
  }

  #controllerOf(socket: Socket): AbortController {
    const existing = this.#controllers.get(socket);
    if (existing && !existing.signal.aborted) return existing;
    const cancel = (): void =>
      this.#controllers.get(socket)?.abort(new HttpError('CANCELLED', 'the client went away'));
    const controller = new AbortController();
    setMaxListeners(0, controller.signal);
    this.#controllers.set(socket, controller);
    if (socket.destroyed) cancel();
    else if (!existing) socket.once('close', cancel);
    return controller;
  }

  #sweep(): void {
    for (const { deadline, controller } of this.#running) {
      if (deadline > performance.now()) return;
      controller.abort(
        new HttpError('TIMEOUT', `the search took more than ${this.limits.seconds} s; send less at a time`),
      );
    }
  }
}
