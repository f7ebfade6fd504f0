// Marks the repeated windows of partitions as jobs, for worker threads or a cluster.
import { GrowingArray } from '@bd-anchors/core-strings/internal';
import { PartitionMarker, type RepeatPlan, type Spooled, THREAD_STEPS } from '@bd-anchors/repeats/internal';
import { FileSpool } from './file-spool';
import { inTurns } from './marking';

/** A job ends with the partition that brings it to this size. */
const JOB_BYTES = 2 ** 23;
/**
 * A larger partition is marked locally. It is mostly copies of one passage, so it is quicker to mark than to send, and
 * its marks are too many to hold.
 */
const MAX_SENT_BYTES = 2 ** 27;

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
