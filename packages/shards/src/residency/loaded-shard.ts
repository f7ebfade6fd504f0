import type { Shard } from '@bd-anchors/bd-index/internal';
import type { ShardAddress } from '../threads/requests';
import type { LocalShard } from './local-shard';
import type { ThreadSlot } from '../threads/pool';
import { type RegionSize, ScratchRegions } from '../threads/scratch-regions';

let versions = 0;
/** Identifies each heap by the version of its first shard. A later shard in that heap replaces it on the workers. */
const heapIds = new WeakMap<object, number>();

/** A shard in memory. Each thread works in a region of its heap. */
export class LoadedShard implements LocalShard {
  readonly isInPlace = false;
  readonly #regions: ScratchRegions;
  readonly #version = ++versions;

  /** `spareMemory` is what the memory limit leaves for this shard's scratch space. */
  constructor(
    readonly shard: Shard,
    spareMemory: number,
  ) {
    shard.lookup();
    this.#regions = new ScratchRegions(shard, spareMemory);
    if (!heapIds.has(shard.heap)) heapIds.set(shard.heap, this.#version);
  }

  get nearestThreads(): number {
    return this.#regions.nearestThreads;
  }

  threadsFor(size: RegionSize, threads: number): number {
    return this.#regions.of(size, threads).length;
  }

  addressFor({ number, known }: ThreadSlot, size: RegionSize): ShardAddress {
    const key = `${heapIds.get(this.shard.heap)} ${size}`;
    if (known.get(key) === this.#version) return { key };
    known.set(key, this.#version);
    return {
      key,
      inMemory: { shard: this.shard.share(), region: this.#regions.of(size, number + 1)[number] },
    };
  }
}
