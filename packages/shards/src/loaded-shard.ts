import type { Shard } from '@bd-anchors/bd-index/internal';
import type { Pool, ThreadSlot } from './pool';
import { type RegionSize, ScratchRegions } from './scratch-regions';
import { type Task, withLetters } from './tasks';
import type { Request } from './worker-main';

let versions = 0;
const places = new WeakMap<object, number>();

/** Sending a view would send all that lies behind it, so letters that do not fit the mailbox are copied. */
function inMailbox(mailbox: Uint8Array, task: Task): Task {
  const letters = task.input.queries?.letters;
  if (!letters) return task;
  const own =
    letters.length <= mailbox.length ? mailbox.subarray(0, letters.length) : new Uint8Array(letters.length);
  own.set(letters);
  return withLetters(task, own);
}

/** A shard in memory, which this thread and a pool's can search. */
export class LoadedShard {
  readonly regions: ScratchRegions;
  readonly #version = ++versions;

  /** `spareMemory` is what the memory limit leaves for this shard's scratch space. */
  constructor(
    readonly shard: Shard,
    spareMemory: number,
  ) {
    shard.lookup();
    this.regions = new ScratchRegions(shard, spareMemory);
    if (!places.has(shard.heap)) places.set(shard.heap, this.#version);
  }

  runOn(pool: Pool, size: RegionSize, asked: Task, signal?: AbortSignal): Promise<unknown> {
    const { heap } = this.shard;
    const place = `${places.get(heap)} ${size}`;
    const regions = this.regions.of(size, pool.size);
    const request = ({ number, known, mailbox }: ThreadSlot): Request => {
      const task = inMailbox(mailbox, asked);
      if (known.get(place) === this.#version) return { task, place };
      known.set(place, this.#version);
      return { task, place, attach: { shard: this.shard.share(), region: regions[number] } };
    };
    return pool.run(request, signal, regions.length);
  }
}
