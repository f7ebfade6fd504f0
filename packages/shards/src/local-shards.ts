import { BdError } from '@bd-anchors/core-strings';
import type { LoadedShard } from './loaded-shard';
import type { OneAtATime } from './one-at-a-time';
import { closedError, type Pool } from './pool';
import { type AskOptions, runTask, type ShardRunner, stepOf, type Task } from './tasks';

/** Workers are started once this many milliseconds of work have come, and given calls of at least the second. */
const START_COST = 100;
const WORTH_SENDING = 1;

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

  async ask(place: number, task: Task, options: AskOptions): Promise<unknown> {
    if (this.#closed) throw closedError();
    const run = async (loaded: LoadedShard): Promise<unknown> => {
      options.signal?.throwIfAborted();
      const { pool, responsive } = this.threading;
      if (!pool || !this.#isForWorker(loaded, task, options)) return runTask(loaded.shard, task);
      const inLarge = (): Promise<unknown> => loaded.runOn(pool, 'large', task, options.signal);
      const isLarge = stepOf(task).comparesRecords;
      return (isLarge ? inLarge() : loaded.runOn(pool, 'small', task, options.signal)).catch(
        (error: unknown) => {
          if (!(error instanceof BdError) || error.code !== 'OUT_OF_MEMORY' || (responsive && isLarge))
            throw error;
          // It has outgrown its region. This thread has all the rest of the heap.
          return responsive ? inLarge() : runTask(loaded.shard, task);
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

  #isForWorker(loaded: LoadedShard, task: Task, { cost }: AskOptions): boolean {
    const step = stepOf(task);
    if (!this.threading.responsive) {
      // This thread holds one copy of what `nearest` needs, and one worker would be no quicker than it.
      if (step.comparesRecords && loaded.regions.nearestThreads < 3) return false;
      return cost >= WORTH_SENDING && (this.#costSoFar += cost) >= START_COST;
    }
    return cost >= WORTH_SENDING / 10 || !step.isQuick?.(loaded.shard, task.input);
  }
}
