import { BdError } from '@bd-anchors/core-strings';
import { copyBytes } from '@bd-anchors/core-strings/internal';
import type { LocalShard } from '../residency/local-shard';
import type { Pool } from './pool';
import type { RegionSize } from './scratch-regions';
import {
  type AskOptions,
  type CostEstimate,
  runTask,
  stepOf,
  type Task,
  withLetters,
} from '../running/tasks';

/** Workers start once calls have added up to this many estimated milliseconds. */
const START_COST = 100;
/** The least cost of a call that is sent to a worker. */
const WORTH_SENDING = 1;
/** A call of this cost starts all the workers in advance. */
const WARM_UP_COST = 1000;
/** How many times as long lookups take in place, while the system caches the file. */
const IN_PLACE_FACTOR = 15;

/** Estimates how many milliseconds longer a call takes in place than in memory. */
export function extraCostInPlace({ cost, scanCost = 0 }: CostEstimate): number {
  return IN_PLACE_FACTOR * (cost - scanCost);
}

/**
 * Copies a task's letters to the thread's mailbox or, if they do not fit, to a new array. Posting a view of the batch
 * would clone its whole buffer.
 */
function inMailbox(mailbox: Uint8Array, task: Task): Task {
  const letters = task.input.queries?.letters;
  if (!letters) return task;
  const copy =
    letters.length <= mailbox.length ? mailbox.subarray(0, letters.length) : new Uint8Array(letters.length);
  copyBytes(letters, copy, 0);
  return withLetters(task, copy);
}

function runOn(
  pool: Pool,
  size: RegionSize,
  shards: LocalShard[],
  task: Task,
  signal?: AbortSignal,
): Promise<unknown[]> {
  return pool.run(
    (thread) => ({
      task: inMailbox(thread.mailbox, task),
      shards: shards.map((shard) => shard.addressFor(thread, size)),
    }),
    signal,
    Math.min(...shards.map((shard) => shard.threadsFor(size, pool.size))),
  ) as Promise<unknown[]>;
}

/** Runs each task on this thread or on a pool's, whichever pays. */
export class Dispatcher {
  #costSoFar = 0;

  constructor(
    /** Undefined if everything runs on this thread. */
    readonly pool: Pool | undefined,
    /** Whether this thread must never be kept busy, as in a server. */
    readonly isResponsive: boolean,
  ) {}

  /** Starts the threads if a call is sure to need them, so that they are ready once its shards are loaded. */
  expect({ cost, isLone }: AskOptions): void {
    if (cost >= WARM_UP_COST && !isLone) this.pool?.warmUp();
  }

  async run(shards: LocalShard[], task: Task, options: AskOptions): Promise<unknown[]> {
    const { signal } = options;
    signal?.throwIfAborted();
    const { pool, isResponsive } = this;
    const here = (): unknown[] =>
      runTask(
        shards.map(({ shard }) => shard),
        task,
      );
    if (!pool || !this.#isForWorker(shards, task, options)) return here();
    const isLarge = stepOf(task).comparesRecords;
    return runOn(pool, isLarge ? 'large' : 'small', shards, task, signal).catch((error: unknown) => {
      if (!(error instanceof BdError) || error.code !== 'OUT_OF_MEMORY' || (isResponsive && isLarge))
        throw error;
      // The task has outgrown its scratch region. This thread can use all the rest of the heap.
      return isResponsive ? runOn(pool, 'large', shards, task, signal) : here();
    });
  }

  #isForWorker(shards: LocalShard[], task: Task, demand: AskOptions): boolean {
    const step = stepOf(task);
    const isInPlace = shards.some((shard) => shard.isInPlace);
    const cost = demand.cost + (isInPlace ? extraCostInPlace(demand) : 0);
    if (this.isResponsive)
      return (
        isInPlace ||
        cost >= WORTH_SENDING / 10 ||
        !shards.every(({ shard }) => step.isQuick?.(shard, task.input))
      );
    // Only a worker can be stopped in mid-task.
    if (demand.isLone && !demand.signal) return false;
    // This thread holds one copy of the data for `nearest`, so memory for fewer than three leaves at most one worker,
    // which would be no quicker.
    if (step.comparesRecords && shards.some(({ nearestThreads }) => nearestThreads < 3)) return false;
    return cost >= WORTH_SENDING && (this.#costSoFar += cost) >= START_COST;
  }
}
