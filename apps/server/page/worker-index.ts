// An index that the page's own worker searches: one at a URL, or a visitor's file.
import type { Progress } from '@bd-anchors/core-strings';
import type { ListedIndex } from '../src/site';
import { ApiError, type IndexCalls, type IndexSource } from './api';
import type { Call, FromWorker, ToWorker } from './worker-messages';

/** A worker that has not stopped a call after this long is in a long computation, and is replaced. */
const STOP_MS = 300;

/** How the page shows what a worker does. */
export interface WorkerEvents {
  progress(progress: Progress, isFetched: boolean): void;
  /** Resolves to whether the visitor allows a download. */
  ask(question: string): Promise<boolean>;
  note(message: string): void;
}

interface Waiting {
  call: Call;
  signal: AbortSignal;
  resolve(value: never): void;
  reject(error: unknown): void;
}

export class WorkerIndex implements IndexSource {
  readonly isOwn: boolean;
  #worker: Worker | undefined;
  #calls = 0;
  readonly #waiting = new Map<number, Waiting>();

  constructor(
    readonly name: string,
    private readonly source: string | File,
    private readonly events: WorkerEvents,
  ) {
    this.isOwn = typeof source !== 'string';
  }

  callsFor(signal: AbortSignal): IndexCalls {
    signal.addEventListener('abort', () => this.#stopAborted());
    const caller =
      (name: Call['name']) =>
      (...values: unknown[]): Promise<never> =>
        new Promise((resolve, reject) => {
          signal.throwIfAborted();
          const call = { id: this.#calls++, name, values };
          this.#waiting.set(call.id, { call, signal, resolve, reject });
          this.#send({ call });
        });
    return {
      info: caller('info'),
      search: caller('search'),
      firstRecords: caller('firstRecords'),
      stretch: caller('stretch'),
      sample: caller('sample'),
    };
  }

  release(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const [id, { signal }] of this.#waiting) if (signal.aborted) this.#waiting.delete(id);
  }

  #send(message: ToWorker): void {
    if (!this.#worker) {
      this.#worker = new Worker('page-worker.js', { type: 'module' });
      this.#worker.addEventListener('message', ({ data }: MessageEvent<FromWorker>) => this.#receive(data));
      this.#worker.addEventListener('error', () => this.#fail());
      this.#worker.postMessage({ open: this.source } satisfies ToWorker);
    }
    this.#worker.postMessage(message);
  }

  #receive(message: FromWorker): void {
    const worker = this.#worker;
    if ('progress' in message) return this.events.progress(message.progress, !this.isOwn);
    if ('note' in message) return this.events.note(message.note);
    if ('question' in message)
      return void this.events
        .ask(message.question)
        .then((allows) => worker?.postMessage({ allows } satisfies ToWorker));
    const waiting = this.#waiting.get(message.id);
    this.#waiting.delete(message.id);
    if ('value' in message) waiting?.resolve(message.value as never);
    else waiting?.reject(new ApiError(message.error.code, message.error.message));
  }

  #fail(): void {
    const error = new ApiError('INTERNAL', "the page's worker failed; reload the page, in a recent browser");
    for (const { reject } of this.#waiting.values()) reject(error);
    this.#waiting.clear();
    this.release();
  }

  #stopAborted(): void {
    const aborted = [...this.#waiting].filter(([, { signal }]) => signal.aborted);
    for (const [id, { signal, reject }] of aborted) {
      this.#send({ stop: id });
      reject(signal.reason);
    }
    setTimeout(() => {
      if (!aborted.some(([id]) => this.#waiting.has(id))) return;
      this.release();
      for (const { call } of this.#waiting.values()) this.#send({ call });
    }, STOP_MS);
  }
}

/** The indexes that a static site lists in the file at `list`. Their URLs may be relative to that file. */
export async function listedIndexes(list: string, events: WorkerEvents): Promise<IndexSource[]> {
  try {
    const response = await fetch(list, { cache: 'no-cache' });
    const { indexes } = (await response.json()) as { indexes: ListedIndex[] };
    return indexes.map(({ name, url }) => new WorkerIndex(name, new URL(url, response.url).href, events));
  } catch {
    throw new ApiError('UNREACHABLE', `${list} cannot be read as a list of indexes`);
  }
}
