import type { Shard } from '@bd-anchors/bd-index/internal';
import type { ThreadSlot } from '../threads/pool';
import type { ShardAddress } from '../threads/requests';
import type { RegionSize } from '../threads/scratch-regions';

/** A shard of this process, which this thread and a pool's can search. */
export interface LocalShard {
  readonly isInPlace: boolean;
  /** As this thread sees it. */
  readonly shard: Shard;
  /** How many threads, this one included, the memory limit lets hold what `nearest` needs. */
  readonly nearestThreads: number;
  /** How many of the first threads of a pool of `threads` can search it. */
  threadsFor(size: RegionSize, threads: number): number;
  addressFor(thread: ThreadSlot, size: RegionSize): ShardAddress;
}
