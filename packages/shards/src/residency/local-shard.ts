import type { Shard } from '@bd-anchors/bd-index/internal';
import type { ThreadSlot } from '../threads/pool';
import type { ShardAddress } from '../threads/requests';
import type { RegionSize } from '../threads/scratch-regions';

/** A shard in this process, which both this thread and the threads of a pool can search. */
export interface LocalShard {
  readonly isInPlace: boolean;
  /** The shard, for searches on this thread. */
  readonly shard: Shard;
  /** How many threads, including this one, can hold the working data of `nearest` within the memory limit. */
  readonly nearestThreads: number;
  /** How many threads of a pool of `threads` can search the shard. They are those with the lowest numbers. */
  threadsFor(size: RegionSize, threads: number): number;
  /** What a request must tell a worker thread for it to reach the shard. */
  addressFor(thread: ThreadSlot, size: RegionSize): ShardAddress;
}
