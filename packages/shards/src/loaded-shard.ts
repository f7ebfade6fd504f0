import type { BdIndex } from '@bd-anchors/bd-index';
import { engineOf, indexFromImage, type IndexImage } from '@bd-anchors/bd-index/internal';
import type { Region } from '@bd-anchors/core-strings/internal';
import type { Pool } from './pool';
import type { Task, TaskKind, TaskResult } from './tasks';

/** Address space for one worker's scratch. Only what it touches takes memory. */
const REGION_BYTES = 2 ** 27;
/** For the counts and sketches that `nearest` keeps there. */
const REGION_BYTES_PER_RECORD = 48;
const REGION_BYTES_PER_LETTER = 1.25;

let versions = 0;
const places = new WeakMap<object, number>();

/** Sending a view would send all that lies behind it, so letters that do not fit the mailbox are copied. */
function withLettersIn(mailbox: Uint8Array, task: Task): Task {
  if (!('queries' in task.input)) return task;
  const { letters, offsets } = task.input.queries;
  const own =
    letters.length <= mailbox.length ? mailbox.subarray(0, letters.length) : new Uint8Array(letters.length);
  own.set(letters);
  return { ...task, input: { ...task.input, queries: { letters: own, offsets } } };
}

/** A shard in memory, which this thread and a pool's can search. */
export class LoadedShard {
  readonly index: BdIndex;
  readonly #version = ++versions;
  #regions: Region[] | undefined;

  constructor(private readonly image: IndexImage) {
    this.index = indexFromImage(image);
    engineOf(this.index);
    if (!places.has(image.heap)) places.set(image.heap, this.#version);
  }

  async runOn<Kind extends TaskKind>(
    pool: Pool,
    asked: Task<Kind>,
    signal?: AbortSignal,
  ): Promise<TaskResult<Kind>> {
    const { parameters, shape, pointers, derived, heap } = this.image;
    const place = places.get(heap) as number;
    const forNearest = REGION_BYTES_PER_RECORD * shape.records + REGION_BYTES_PER_LETTER * shape.letters;
    const bytes = Math.floor(Math.min(REGION_BYTES + forNearest, heap.room / 2 / pool.size));
    const regions = (this.#regions ??= Array.from({ length: pool.size }, () => heap.region(bytes)));
    return (await pool.run(({ number, known, mailbox }) => {
      const task = withLettersIn(mailbox, asked);
      if (known.get(place) === this.#version) return { task, place };
      known.set(place, this.#version);
      return { task, place, shard: { parameters, shape, pointers, derived, region: regions[number] } };
    }, signal)) as TaskResult<Kind>;
  }
}
