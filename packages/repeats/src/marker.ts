import { BdError } from '@bd-anchors/core-strings';
import { Heap, withScratch } from '@bd-anchors/core-strings/internal';
import { DISTINCT_BYTES, GROUP_WINDOW_BYTES, Marker, SEGMENT_BYTES } from './generated/kernel';
import { type KernelInstance, startKernel } from './kernel';
import { SegmentRouter, partitionsFor } from './segment-router';
import { createMarks, type TakeMarks } from './marked-windows';
import type { RepeatPlan } from './options';
import { lastLevelOf, maxWindowsOf, rollingFields } from './segmenter';
import type { Spool, Spooled } from './spool';

/** The seed of the windows' hashes. It differs from the seeds of the grams' hashes, which are the levels. */
const WINDOW_SEED = -1;
/** The fractions of the memory for each use. The hash tables of segments take the rest. */
const SHARES = { distinct: 0.4, windows: 0.4, copies: 0.05 };
/** There is space for this many of the largest segments, whatever the memory. */
const LEAST_SEGMENTS = 8;
/** Runs of one letter share a key at every level, so a few waiting copies of each of their lengths must always fit. */
const LEAST_COPIES_BYTES = 2 ** 12;

/** Marks the repeated windows of partitions, in about `memory` bytes. */
export class PartitionMarker {
  /** Windows that were compared one by one. */
  steps = 0;

  constructor(
    private readonly plan: RepeatPlan,
    private readonly spool: Spool,
    private readonly memory: number,
    private readonly kernel: KernelInstance = startKernel(new Heap()),
  ) {}

  /**
   * Passes a partition's marks to `take`, and yields after each piece. A window may be marked twice. A partition whose
   * distinct segments do not fit in memory is split into smaller ones, at the next `level`.
   */
  *mark(partition: Spooled, take: TakeMarks, level = 0): Generator<void> {
    const { heap } = this.kernel;
    const { top } = heap;
    const hasFitted = yield* this.#markInMemory(partition, take);
    heap.top = top;
    if (hasFitted) return;
    if (level === lastLevelOf(this.plan))
      throw new BdError(
        'OUT_OF_MEMORY',
        'the copies of one passage do not fit in memory; raise the limit, or ask for fewer copies',
      );
    const subpartitions = Array.from({ length: partitionsFor(4 * partition.bytes, this.memory) }, this.spool);
    const router = new SegmentRouter(this.kernel, this.plan, subpartitions, take);
    yield* router.repartition(partition, level + 1);
    router.end();
    heap.top = top;
    for (const subpartition of subpartitions)
      if (subpartition.bytes > 0) yield* this.mark(subpartition, take, level + 1);
  }

  /** Returns false if the partition does not fit. */
  *#markInMemory(partition: Spooled, take: TakeMarks): Generator<void, boolean> {
    const { heap, exports } = this.kernel;
    const marker = this.#createMarker(partition.bytes, take);
    for (const segments of partition.pieces()) {
      if (!withScratch(heap, () => exports.addSegments(marker.at, heap.store(segments), segments.length)))
        return false;
      yield;
    }
    const hasFitted = Boolean(exports.markRepeats(marker.at));
    exports.flushMarks(marker.marks);
    this.steps += marker.steps;
    return hasFitted;
  }

  #createMarker(bytes: number, take: TakeMarks): Marker {
    const { heap } = this.kernel;
    const { plan, memory } = this;
    const { minLength, referenceEnd } = plan;
    const maxWindows = maxWindowsOf(plan);
    const segments = Math.floor(bytes / (SEGMENT_BYTES + minLength));
    const space = Math.max(
      SHARES.distinct * memory,
      LEAST_SEGMENTS * (maxWindows + minLength + DISTINCT_BYTES),
    );
    const distinctBytes = Math.floor(Math.min(space, bytes + (DISTINCT_BYTES - SEGMENT_BYTES) * segments));
    const slotCount = 1 + Math.ceil(1.5 * Math.min(segments, distinctBytes / (DISTINCT_BYTES + minLength)));
    const maxGroupWindows = Math.floor(
      Math.min(bytes, Math.max((SHARES.windows * memory) / GROUP_WINDOW_BYTES, LEAST_SEGMENTS * maxWindows)),
    );
    const copiesBytes = Math.max(LEAST_COPIES_BYTES, Math.ceil(SHARES.copies * memory));
    const copies = heap.allocate(copiesBytes);
    const [firsts, others] = [heap.allocateZeros(4 * slotCount), heap.allocateZeros(4 * slotCount)];
    const rolling = rollingFields(heap, plan, WINDOW_SEED, maxWindows + minLength);
    const marks = createMarks(this.kernel, take);
    const distinct = heap.allocate(distinctBytes + 16);
    return new Marker(heap, {
      ...rolling,
      ...{ referenceEnd, firsts, others, slotCount, marks, maxWindows, maxGroupWindows },
      ...{ copies, copiesTop: copies, copiesEnd: copies + copiesBytes },
      ...{ distinct, distinctTop: distinct, distinctEnd: distinct + distinctBytes },
      windowLength: minLength,
      minCopies: referenceEnd < 0 ? plan.minCopies : 1,
      keepsFirst: referenceEnd < 0 && plan.keepsFirst,
      windows: heap.allocate(GROUP_WINDOW_BYTES * maxGroupWindows),
    });
  }
}
