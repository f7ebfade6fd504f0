import { setMaxListeners } from 'node:events';
import type { Worker } from 'node:worker_threads';
import { BdError } from '@bd-anchors/core-strings';
import { closedError } from '../running/tasks';
import type { Reply, Request } from './requests';

/** What a request may know of the thread that takes it. No two live threads have the same number. */
export interface ThreadSlot {
  number: number;
  /** For each key of a `ShardAddress`, the version of the shard that this thread has been sent. */
  known: Map<string, number>;
  /**
   * Shared memory for the letters of a request. A fresh copy for each request would keep the garbage collector busy.
   */
  mailbox: Uint8Array;
}

/** How long an aborted request may go on before its thread is stopped: about the time to start a thread again. */
const GRACE_MS = 50;

const MAILBOX_BYTES = 2 ** 22;

interface Work {
  /** Only threads whose number is below this may take the work. */
  threads: number;
  request: (thread: ThreadSlot) => Request;
  /** Receives the output that a whole task yields before its result. The thread waits for `resume`. */
  onPieces?: (pieces: Uint8Array[], resume: () => void) => void;
  resolve: (result: unknown) => void;
  reject: (error: unknown) => void;
}

interface Thread extends ThreadSlot {
  worker: Worker;
  work?: Work;
  isStale?: boolean;
  /** Why the thread is being stopped. Its work fails only after it exits, since it may still write to its region. */
  stopReason?: unknown;
}

/**
 * Worker threads that start when they are first needed. Each request is built for the thread that takes it, because
 * every thread has a separate region of each shard's memory. The usual pool libraries do not say who takes a task.
 */
export class Pool {
  readonly #threads: (Thread | undefined)[] = [];
  readonly #queue: Work[] = [];
  #closed = false;

  /** `size` may be changed. Threads beyond it are given no more work. */
  constructor(public size: number) {}

  /** Runs a request on a thread numbered below `threads`. Aborting stops that thread, unless the request ends soon. */
  run(
    request: Work['request'],
    signal?: AbortSignal,
    threads = Infinity,
    onPieces?: Work['onPieces'],
  ): Promise<unknown> {
    let work: Work;
    const abort = (): void => {
      const running = this.#threads.find((thread) => thread?.work === work);
      if (running)
        return void setTimeout(
          () => running.work === work && void this.#stop(running, signal?.reason),
          GRACE_MS,
        );
      if (this.#queue.includes(work)) this.#queue.splice(this.#queue.indexOf(work), 1);
      work.reject(signal?.reason);
    };
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      if (this.#closed) throw closedError();
      this.#queue.push((work = { threads, request, onPieces, resolve, reject }));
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
      if (thread?.work) thread.isStale = true;
      else if (thread) void this.#stop(thread, closedError());
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    for (const work of this.#queue.splice(0)) work.reject(closedError());
    await Promise.all(this.#threads.map(async (thread) => thread && this.#stop(thread, closedError())));
  }

  #dispatch(): void {
    for (let number = 0; number < this.size && this.#queue.length > 0; number++) {
      if (this.#threads[number]?.work || this.#threads[number]?.stopReason) continue;
      const index = this.#queue.findIndex(({ threads }) => number < threads);
      if (index < 0) return;
      const [work] = this.#queue.splice(index, 1);
      try {
        const thread = (this.#threads[number] ??= this.#start(number));
        thread.worker.postMessage(work.request(thread));
        thread.work = work;
        thread.worker.ref();
      } catch (error) {
        work.reject(error);
        number--;
      }
    }
  }

  #start(number: number): Thread {
    // The module is loaded only here, since a small job starts no thread.
    const { Worker } = process.getBuiltinModule('node:worker_threads');
    const worker = new Worker(new URL('./worker.js', import.meta.url), { execArgv: [] });
    const thread: Thread = {
      number,
      known: new Map(),
      mailbox: new Uint8Array(new SharedArrayBuffer(MAILBOX_BYTES)),
      worker,
    };
    worker.on('message', (reply: Reply) => {
      if (thread.stopReason) return;
      if ('pieces' in reply) return thread.work?.onPieces?.(reply.pieces, () => worker.postMessage('resume'));
      if ('result' in reply) thread.work?.resolve(reply.result);
      else thread.work?.reject(new BdError(reply.code, reply.wording));
      // A task that failed may have left its region half set up.
      if ('code' in reply) thread.known.clear();
      thread.work = undefined;
      if (thread.isStale) void this.#stop(thread, closedError());
      else worker.unref();
      this.#dispatch();
    });
    worker.on('error', (error) => (thread.stopReason ??= died(error.message, error)));
    worker.on('exit', (status) => {
      thread.work?.reject(thread.stopReason ?? died(`exit status ${status}`));
      this.#threads[number] = undefined;
      this.#dispatch();
    });
    worker.unref();
    return thread;
  }

  #stop(thread: Thread, reason: unknown): Promise<number> {
    thread.stopReason ??= reason;
    return thread.worker.terminate();
  }
}

function died(how: string, cause?: unknown): BdError {
  return new BdError('WORKER_FAILED', `a worker thread died (${how}); try again, or with fewer threads`, {
    cause,
  });
}
