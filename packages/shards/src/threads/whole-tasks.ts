// A *whole task* is one that a worker thread takes from start to finish, over all shards: for example, a chunk of input
// that it parses, searches and formats. The program that starts the threads says what the task does.
import type { Shard } from '@bd-anchors/bd-index/internal';
import { catalogInMemory } from '@bd-anchors/serialization/internal';
import { Catalogs } from '../catalog';
import type { Collection } from '../collection';
import { nodeCollection } from '../node-collection';
import { runnerOnThisThread } from '../running/tasks';
import type { SharedCatalogs } from './requests';

/** Yields pieces of output, and returns a result. No two pieces may share a buffer, since buffers are transferred. */
export type WholeTaskHandler = (
  collection: Collection,
  input: never,
) => AsyncGenerator<Uint8Array<ArrayBuffer>, unknown>;

/** Makes a collection that runs every search on the calling thread. `shards` returns the shards of the current task. */
export function collectionOnThread(
  { parameters, shards: data }: SharedCatalogs,
  shards: () => Shard[],
): Collection {
  return nodeCollection({
    catalogs: new Catalogs(
      parameters,
      data.map(({ shape, names, recordStarts }) => catalogInMemory(shape, names, recordStarts)),
    ),
    runner: runnerOnThisThread(shards),
  });
}

/** Queues the output of a whole task. The worker waits until the consumer reaches the pieces that it sent last. */
export class PieceQueue<Result> {
  readonly #messages: { pieces: Uint8Array[]; resume?: () => void; end?: () => Result }[] = [];
  #wake: (() => void) | undefined;

  /** `end` gives the result, or throws the failure. */
  push(message: { pieces: Uint8Array[]; resume?: () => void; end?: () => Result }): void {
    this.#messages.push(message);
    this.#wake?.();
  }

  async *drain(): AsyncGenerator<Uint8Array, Result> {
    for (;;) {
      const message = this.#messages.shift();
      if (!message) await new Promise<void>((resolve) => (this.#wake = resolve));
      message?.resume?.();
      yield* message?.pieces ?? [];
      if (message?.end) return message.end();
    }
  }
}
