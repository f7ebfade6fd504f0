// Marks the repeated windows of partitions: on this thread, or as jobs for worker threads or a cluster.
import { setImmediate } from 'node:timers/promises';
import type { AsyncOptions } from '@bd-anchors/core-strings';
import { GrowingArray } from '@bd-anchors/core-strings/internal';
import {
  bytesIn,
  MARKING_BYTES,
  PartitionMarker,
  type RepeatFinder,
  type RepeatPlan,
  type Spooled,
  THREAD_STEPS,
} from '@bd-anchors/repeats/internal';
import { FileSpool } from './file-spool';

/** The milliseconds of work between yields to the event loop. */
const TURN_MS = 20;
const LEAST_MARKING_BYTES = 2 ** 24;
/** A job ends with the partition that brings it to this size. */
const JOB_BYTES = 2 ** 23;
/**
 * A larger partition is marked locally. It is mostly copies of one passage, so it is quicker to mark than to send, and
 * its marks are too many to hold.
 */
const MAX_SENT_BYTES = 2 ** 27;

/** Finds the repeated windows of all partitions, and adds them to the finder's `marked`. */
export type MarkPartitions = (
  finder: RepeatFinder,
  partitions: Spooled[],
  options: AsyncOptions,
) => Promise<void>;

/** The bytes to use for marking, given the bytes that a memory limit leaves. */
export function markingBytes(budget: number): number {
  return Math.max(LEAST_MARKING_BYTES, Math.min(budget / 2, MARKING_BYTES));
}

/** Runs an iterator to its end, and yields to the event loop every `TURN_MS`. */
export async function inTurns(steps: Iterator<unknown>, signal?: AbortSignal): Promise<void> {
  for (let isDone = false; !isDone;) {
    for (const end = performance.now() + TURN_MS; !isDone && performance.now() < end;)
      isDone = Boolean(steps.next().done);
    await setImmediate();
    signal?.throwIfAborted();
  }
}

/** Marks the partitions on this thread. */
export const markOnThisThread: MarkPartitions = async (
  { marker, marked },
  partitions,
  { signal, onProgress },
) => {
  const total = bytesIn(partitions);
  let done = 0;
  for (const partition of partitions) {
    await inTurns(marker.mark(partition, marked.add), signal);
    onProgress?.({ phase: 'search', done: (done += partition.bytes), total });
  }
};

/** Groups partitions into jobs, and sets aside the `large` ones, which are not worth sending. */
export function groupIntoJobs<Partition extends Spooled>(
  partitions: Partition[],
): { jobs: Partition[][]; large: Partition[] } {
  const [jobs, large]: [Partition[][], Partition[]] = [[], []];
  let bytes = Infinity;
  for (const partition of partitions) {
    if (partition.bytes > MAX_SENT_BYTES) {
      large.push(partition);
      continue;
    }
    if (bytes >= JOB_BYTES) jobs.push([]);
    jobs[jobs.length - 1].push(partition);
    bytes = (bytes >= JOB_BYTES ? 0 : bytes) + partition.bytes;
  }
  return { jobs, large };
}

/** Runs one job on a worker: finds the repeated windows of its partitions, and returns their marks. */
export async function marksOf(
  plan: RepeatPlan,
  partitions: Spooled[],
  memory: number,
  { signal, isOnWorker }: { signal?: AbortSignal; isOnWorker?: boolean } = {},
): Promise<Float64Array> {
  const [spool, marks] = [new FileSpool(), new GrowingArray(Float64Array)];
  try {
    const marker = isOnWorker
      ? THREAD_STEPS.createMarker(plan, spool.list, memory)
      : new PartitionMarker(plan, spool.list, memory);
    for (const partition of partitions)
      await inTurns(
        marker.mark(partition, (more) => marks.append(more)),
        signal,
      );
    return marks.view();
  } finally {
    spool.close();
  }
}
