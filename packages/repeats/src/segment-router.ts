import { withScratch } from '@bd-anchors/core-strings/internal';
import {
  SegmentRouter as RouterState,
  ENTRY_BYTES,
  type KeyFilter,
  PERIODIC,
  SEGMENT_BYTES,
} from './generated/kernel';
import type { KernelInstance } from './kernel';
import { createMarks, type TakeMarks } from './marked-windows';
import type { RepeatPlan } from './options';
import {
  createSegmenter,
  type CutBlock,
  HEADER_BYTES,
  maxWindowsOf,
  partsOf,
  addressIn,
  SLACK,
} from './segmenter';
import type { Spooled } from './spool';

const BUFFER_BYTES = 2 ** 15;
/** A partition of about this size is marked within the cache. */
const PARTITION_BYTES = 2 ** 21;
const MAX_PARTITIONS = 2 ** 12;
/** The size of the cache of recently routed segments. */
const RECENT_BYTES = 2 ** 21;

/** How many partitions suit about `expectedBytes` of segments, if their buffers may take `memory` bytes. */
export function partitionsFor(expectedBytes: number, memory: number): number {
  return Math.ceil(
    Math.max(4, Math.min(expectedBytes / PARTITION_BYTES, memory / BUFFER_BYTES, MAX_PARTITIONS)),
  );
}

/**
 * Sends each segment to the partition of its key. Segments must arrive in order of position, as the marker needs. Once
 * a recent segment has `minCopies` copies, further copies are marked instead of stored, so a million copies of a
 * licence take no disk space.
 */
export class SegmentRouter {
  readonly #state: RouterState;

  constructor(
    private readonly kernel: KernelInstance,
    private readonly plan: RepeatPlan,
    private readonly partitions: Spooled[],
    takeMarks: TakeMarks,
  ) {
    const { heap } = kernel;
    const largest = SEGMENT_BYTES + maxWindowsOf(plan) + plan.minLength;
    const recentBytes = 16 * Math.ceil(largest / 16);
    const recentSlots = plan.referenceEnd < 0 ? Math.ceil(RECENT_BYTES / recentBytes) : 0;
    this.#state = new RouterState(heap, {
      windowLength: plan.minLength,
      partitions: partitions.length,
      buffers: heap.allocate(BUFFER_BYTES * partitions.length),
      bufferBytes: BUFFER_BYTES,
      fills: heap.allocateZeros(4 * partitions.length),
      spare: heap.allocate(largest + SLACK),
      ...{ recentSlots, recentBytes, recent: heap.allocateZeros(recentSlots * recentBytes) },
      minCopies: plan.minCopies,
      marks: createMarks(kernel, takeMarks),
    });
    kernel.host.takeSegments = (partition, at, bytes) => partitions[partition].append(heap.bytes(at, bytes));
  }

  /** Sends a block's segments to their partitions. With a filter, it skips those that can have no copy. */
  route(block: CutBlock, wanted?: KeyFilter): void {
    const { heap, exports } = this.kernel;
    const { position, entries } = partsOf(block);
    const [offset, count] = [block.length - entries.length, entries.length / ENTRY_BYTES];
    // A periodic segment may repeat a window within itself. Against a reference, that does not count as a copy.
    const exemptFlags = this.plan.referenceEnd < 0 ? PERIODIC : 0;
    withScratch(heap, () => {
      const at = addressIn(heap, block);
      exports.routeListed(
        this.#state.at,
        at + HEADER_BYTES,
        position,
        at + offset,
        count,
        wanted?.at ?? 0,
        exemptFlags,
      );
    });
  }

  /** Splits a partition by the longer grams of a deeper `level`. Yields after each piece. */
  *repartition(partition: Spooled, level: number): Generator<void> {
    const { heap, exports } = this.kernel;
    const segmenter = createSegmenter(heap, this.plan, level);
    const scratch = heap.allocate(ENTRY_BYTES * (maxWindowsOf(this.plan) + 1));
    for (const segments of partition.pieces())
      yield withScratch(heap, () =>
        exports.repartition(this.#state.at, segmenter.at, heap.store(segments), segments.length, scratch),
      );
  }

  /** Flushes all buffers, which completes the partitions. */
  end(): void {
    this.partitions.forEach((_, partition) => this.kernel.exports.flushPartition(this.#state.at, partition));
    this.kernel.exports.flushMarks(this.#state.marks);
  }
}
