import { setMaxListeners } from 'node:events';
import { Worker } from 'node:worker_threads';
import { BdError } from '@bd-anchors/core-strings';
import type { Reply, Request } from './worker-main';

/** A thread, as a request sees it. No two live threads have the same number. */
export interface Seat {
  number: number;
  /** The version of the shard that this thread knows at each place. */
  known: Map<number, number>;
  /** Shared with the thread, for the letters of a request. A fresh copy for each would keep the collector busy. */
  mailbox: Uint8Array;
}

/** About what it takes to start a thread again. */
const GRACE_MS = 50;

const MAILBOX_BYTES = 2 ** 22;

interface Order {
  request: (seat: Seat) => Request;
  resolve: (result: unknown) => void;
  reject: (error: unknown) => void;
}

interface Thread extends Seat {
  worker: Worker;
  order?: Order;
  isStale?: boolean;
  /** Why it is being stopped. Its order fails only once it has, since until then it may write to its region. */
  fate?: unknown;
}

/**
 * Worker threads that start when they are first needed. A request is made for the thread that takes it, because
 * each has its own region of every shard's memory; the usual pool libraries do not say who takes a task.
 */
export class Pool {
  readonly #threads: (Thread | undefined)[] = [];
  readonly #queue: Order[] = [];
  #closed = false;

  constructor(readonly size: number) {}

  /** Aborting stops the thread that is running the request, unless that ends very soon. */
  run(request: Order['request'], signal?: AbortSignal): Promise<unknown> {
    let order: Order;
    const abort = (): void => {
      const running = this.#threads.find((thread) => thread?.order === order);
      if (running)
        return void setTimeout(
          () => running.order === order && void this.#stop(running, signal?.reason),
          GRACE_MS,
        );
      if (this.#queue.includes(order)) this.#queue.splice(this.#queue.indexOf(order), 1);
      order.reject(signal?.reason);
    };
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      if (this.#closed) throw closedError();
      this.#queue.push((order = { request, resolve, reject }));
      if (signal) setMaxListeners(0, signal);
      signal?.addEventListener('abort', abort);
      this.#dispatch();
    }).finally(() => signal?.removeEventListener('abort', abort));
  }

  /** Starts the threads now, so that they are ready when the work is. */
  warmUp(): void {
    for (let number = 0; number < this.size && !this.#closed; number++)
      this.#threads[number] ??= this.#start(number);
  }

  /** Replaces each thread once it is idle, so that it lets go of the shards that it knew. */
  renew(): void {
    for (const thread of this.#threads) {
      if (thread?.order) thread.isStale = true;
      else if (thread) void this.#stop(thread, closedError());
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    for (const order of this.#queue.splice(0)) order.reject(closedError());
    await Promise.all(this.#threads.map(async (thread) => thread && this.#stop(thread, closedError())));
  }

  #dispatch(): void {
    for (let number = 0; number < this.size && this.#queue.length > 0; number++) {
      if (this.#threads[number]?.order || this.#threads[number]?.fate) continue;
      const order = this.#queue.shift() as Order;
      try {
        const thread = (this.#threads[number] ??= this.#start(number));
        thread.worker.postMessage(order.request(thread));
        thread.order = order;
        thread.worker.ref();
      } catch (error) {
        order.reject(error);
        number--;
      }
    }
  }

  #start(number: number): Thread {
    const worker = new Worker(new URL('./worker.js', import.meta.url), { execArgv: [] });
    const thread: Thread = {
      number,
      known: new Map(),
      mailbox: new Uint8Array(new SharedArrayBuffer(MAILBOX_BYTES)),
      worker,
    };
    worker.on('message', (reply: Reply) => {
      if (thread.fate) return;
      if ('result' in reply) thread.order?.resolve(reply.result);
      else thread.order?.reject(new BdError(reply.code, reply.message));
      // A task that failed may have left its region half set up.
      if ('code' in reply) thread.known.clear();
      thread.order = undefined;
      if (thread.isStale) void this.#stop(thread, closedError());
      else worker.unref();
      this.#dispatch();
    });
    worker.on('error', (error) => (thread.fate ??= died(error.message, error)));
    worker.on('exit', (status) => {
      thread.order?.reject(thread.fate ?? died(`exit status ${status}`));
      this.#threads[number] = undefined;
      this.#dispatch();
    });
    worker.unref();
    return thread;
  }

  #stop(thread: Thread, reason: unknown): Promise<number> {
    thread.fate ??= reason;
    return thread.worker.terminate();
  }
}

function died(how: string, cause?: unknown): BdError {
  return new BdError('WORKER_FAILED', `a worker thread died (${how}); try again, or with fewer threads`, {
    cause,
  });
}

export function closedError(): BdError {
  return new BdError('BAD_ARGUMENT', 'the collection is closed; open it again');
}
