import type { BdIndex } from '@bd-anchors/bd-index';
import { engineOf, indexFromImage, type IndexImage } from '@bd-anchors/bd-index/internal';
import type { Pool, ThreadSlot } from './pool';
import { type RegionSize, ScratchRegions } from './scratch-regions';
import type { Task, TaskKind, TaskResult } from './tasks';
import type { Request } from './worker-main';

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
  readonly regions: ScratchRegions;
  readonly #version = ++versions;

  /** `spareMemory` is what the memory limit leaves for this shard's scratch space. */
  constructor(
    private readonly image: IndexImage,
    spareMemory: number,
  ) {
    this.index = indexFromImage(image);
    engineOf(this.index);
    this.regions = new ScratchRegions(image, spareMemory);
    if (!places.has(image.heap)) places.set(image.heap, this.#version);
  }

  async runOn<Kind extends TaskKind>(
    pool: Pool,
    size: RegionSize,
    asked: Task<Kind>,
    signal?: AbortSignal,
  ): Promise<TaskResult<Kind>> {
    const { parameters, shape, pointers, derived, heap } = this.image;
    const place = `${places.get(heap)} ${size}`;
    const regions = this.regions.of(size, pool.size);
    const request = ({ number, known, mailbox }: ThreadSlot): Request => {
      const task = withLettersIn(mailbox, asked);
      if (known.get(place) === this.#version) return { task, place };
      known.set(place, this.#version);
      return { task, place, shard: { parameters, shape, pointers, derived, region: regions[number] } };
    };
    return (await pool.run(request, signal, regions.length)) as TaskResult<Kind>;
  }
}
