// Marks the repeated windows of partitions on this thread.
import type { AsyncOptions } from '@bd-anchors/core-strings';
import { nextTurn } from '@bd-anchors/core-strings/internal';
import { bytesIn, MARKING_BYTES, type RepeatFinder, type Spooled } from '@bd-anchors/repeats/internal';

/** The milliseconds of work between yields to the event loop. */
const TURN_MS = 20;
const LEAST_MARKING_BYTES = 2 ** 24;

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
    await nextTurn();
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
