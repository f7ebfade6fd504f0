// A *whole task* is one that a worker thread takes from start to finish, over all shards: a chunk of input that it parses,
// searches and formats, for example. The program that starts the threads says what the task does.
import type { Shard } from '@bd-anchors/bd-index/internal';
import { heldCatalog } from '@bd-anchors/serialization/internal';
import { Catalogs } from '../catalog';
import { Collection } from '../collection';
import { runTask } from '../running/tasks';
import type { SharedCatalogs } from './requests';

/** Gives pieces of output, and then a result. The buffer of each piece must be its own, since it is handed over. */
export type WholeTaskHandler = (
  collection: Collection,
  input: never,
) => AsyncGenerator<Uint8Array<ArrayBuffer>, unknown>;

/** The collection as one thread sees it, which runs every search itself. `shards` gives those of the task in hand. */
export function collectionOnThread(
  { parameters, shards: data }: SharedCatalogs,
  shards: () => Shard[],
): Collection {
  return Collection.of({
    catalogs: new Catalogs(
      parameters,
      data.map(({ shape, names, recordStarts }) => heldCatalog(shape, names, recordStarts)),
    ),
    runner: {
      width: 1,
      ask: async (numbers, task) =>
        runTask(
          numbers.map((number) => shards()[number]),
          task,
        ),
      close: async () => undefined,
    },
  });
}

/** Takes the pieces of a whole task as they come. The thread waits while its last ones have not been asked for. */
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
