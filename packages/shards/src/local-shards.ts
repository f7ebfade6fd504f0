import type { Search } from '@bd-anchors/bd-index/internal';
import { BdError, type PackedStrings } from '@bd-anchors/core-strings';
import type { LoadedShard } from './loaded-shard';
import type { OneAtATime } from './one-at-a-time';
import { closedError, type Pool } from './pool';
import {
  type AskOptions,
  comparesRecords,
  runTask,
  type ShardRunner,
  type Task,
  type TaskKind,
  type TaskResult,
} from './tasks';

/** Workers are started once this many milliseconds of work have come, and given calls of at least the second. */
const START_COST = 100;
const WORTH_SENDING = 1;
/** The most hits that a responsive runner gathers on its own thread. */
const FEW_HITS = 2000;

export interface Threading {
  /** None if all runs on this thread. */
  pool: Pool | undefined;
  /** Whether this thread must never be kept busy, as in a server. */
  responsive: boolean;
}

/** Shards in this process: all in memory, or taken in turn. */
export class LocalShards implements ShardRunner {
  readonly width: number;
  #costSoFar = 0;
  #closed = false;

  constructor(
    private shards: LoadedShard[] | OneAtATime<LoadedShard>,
    private readonly threading: Threading,
    private readonly release: () => Promise<void>,
  ) {
    // Loading a shard is costly, so then a whole batch goes through each at once.
    this.width = Array.isArray(shards) ? 2 * (threading.pool?.size ?? 0) + 1 : Infinity;
  }

  async ask<Kind extends TaskKind>(
    place: number,
    task: Task<Kind>,
    options: AskOptions,
  ): Promise<TaskResult<Kind>> {
    if (this.#closed) throw closedError();
    const run = async (shard: LoadedShard): Promise<TaskResult<Kind>> => {
      options.signal?.throwIfAborted();
      const { pool, responsive } = this.threading;
      if (!pool || !this.#isForWorker(shard, task, options)) return runTask(shard.index, task);
      const inLarge = (): Promise<TaskResult<Kind>> => shard.runOn(pool, 'large', task, options.signal);
      const isLarge = comparesRecords(task);
      return (isLarge ? inLarge() : shard.runOn(pool, 'small', task, options.signal)).catch(
        (error: unknown) => {
          if (!(error instanceof BdError) || error.code !== 'OUT_OF_MEMORY' || (responsive && isLarge))
            throw error;
          // It has outgrown its region. This thread has all the rest of the heap.
          return responsive ? inLarge() : runTask(shard.index, task);
        },
      );
    };
    return Array.isArray(this.shards) ? run(this.shards[place]) : this.shards.use(place, run);
  }

  async close(): Promise<void> {
    if (this.#closed) return;
    this.#closed = true;
    // Their memory is freed even if the collection is still held.
    this.shards = [];
    await this.release();
  }

  #isForWorker(shard: LoadedShard, task: Task, { cost }: AskOptions): boolean {
    const { kind, input } = task;
    if (!this.threading.responsive) {
      // This thread holds one copy of what `nearest` needs, and one worker would be no quicker than it.
      if (comparesRecords(task) && shard.regions.nearestThreads < 3) return false;
      return cost >= WORTH_SENDING && (this.#costSoFar += cost) >= START_COST;
    }
    if (kind === 'extract') return false;
    if (kind !== 'locate' || cost >= WORTH_SENDING / 10) return true;
    const { queries, search } = input as { queries: PackedStrings; search: Search };
    // Only the default strategy is quick to count with, and a few patterns may still have many hits.
    if (search.strategy !== 0) return true;
    if (search.maxHits === 0) return false;
    const { counts } = runTask(shard.index, {
      kind: 'locate',
      input: { queries, search: { ...search, maxHits: 0 }, maxRows: 1 },
    });
    return counts.reduce((sum, count) => sum + count) > FEW_HITS;
  }
}
