// The parts of a build that can run side by side, each on any thread that sees the build's heap.
import { blockWindowsFor, setUpScanner } from '@bd-anchors/anchors/internal';
import { type Pointer, withScratch } from '@bd-anchors/core-strings/internal';
import { mostSortBytes, sortItems } from '@bd-anchors/suffix-array/internal';
import type { IndexParameters } from './image';
import type { Machine } from './kernel';

/** Slots in a directory for each of its keys. Fuller tables save little and probe much longer. */
const SLOTS_PER_KEY = 1.2;

interface Job {
  parameters: IndexParameters;
  text: Pointer;
}

/** Gives the rising anchors of some windows. */
export interface SampleJob extends Job {
  kind: 'sample';
  /** Pairs: the first window of a stretch, and the one after its last. */
  stretches: Uint32Array;
  windows: number;
}

export interface SideJob extends Job {
  left: boolean;
  records: number;
  recordStarts: Pointer;
  recordBlocks: Pointer;
  count: number;
  marks: Pointer;
}

/** Fills one side's order, with indexes into the anchors, and its marks. Gives the size of its table. */
export interface SortJob extends SideJob {
  kind: 'sort';
  anchors: Pointer;
  order: Pointer;
}

/** Fills one side's table. */
export interface TableJob extends SideJob {
  kind: 'table';
  positions: Pointer;
  leftToRight: Pointer;
  slots: Pointer;
  slotCount: number;
}

export type BuildJob = SampleJob | SortJob | TableJob;
export type BuildResult = Uint32Array | number | undefined;

function blockWindowsOf({ parameters, windows }: SampleJob): number {
  return Math.min(blockWindowsFor(parameters.minLength), windows);
}

/** The most that a job allocates. */
export function scratchBytes({ exports }: Machine, job: BuildJob): number {
  if (job.kind === 'sort') return mostSortBytes(exports, job.count);
  if (job.kind === 'table') return exports.FILL_SCRATCH_BYTES.value;
  return exports.scannerBytes(job.parameters.minLength, blockWindowsOf(job)) + 4 * job.windows + 1024;
}

function sample({ heap, exports }: Machine, job: SampleJob): Uint32Array {
  const { parameters, text, stretches } = job;
  const blockWindows = blockWindowsOf(job);
  setUpScanner(exports, heap, parameters, blockWindows);
  const anchors = heap.allocate(0);
  let count = 0;
  for (let at = 0; at < stretches.length; at += 2) {
    for (let start = stretches[at]; start < stretches[at + 1]; start += blockWindows) {
      exports.sampleBlock(text + start, Math.min(blockWindows, stretches[at + 1] - start));
      heap.extend(anchors + 4 * (count + exports.segmentCount.value) - heap.top);
      count = exports.collectAnchors(start, parameters.minLength, anchors, count);
    }
  }
  return heap.words(anchors, count).slice();
}

function sort({ heap, exports }: Machine, job: SortJob): number {
  const { text, left, count, anchors, order, marks } = job;
  let keys = 0;
  exports.clearMarks(marks, count);
  sortItems(exports, heap, {
    text,
    count,
    left,
    order,
    positions: anchors,
    // Anchors that agree on ℓ + 1 letters have a whole window in common, and so their next anchors too.
    horizon: job.parameters.minLength + 1,
    fillRooms: (rooms) => exports.measureRooms(left, anchors, count, rooms),
    onBucket: (from, to) => (keys += exports.markGroups(left, from, to, marks)),
  });
  return Math.ceil(SLOTS_PER_KEY * keys) + 1;
}

function fillTable({ heap, exports }: Machine, job: TableJob): undefined {
  exports.attachOrders(job.count, job.positions, job.leftToRight, 0);
  exports.fillSlots(
    job.left,
    job.marks,
    job.slots,
    job.slotCount,
    heap.allocate(exports.FILL_SCRATCH_BYTES.value),
  );
}

export function runBuildJob(machine: Machine, job: BuildJob): BuildResult {
  const { heap, exports } = machine;
  const { minLength, reduce, byMinimizers } = job.parameters;
  exports.chooseSample(minLength, byMinimizers ? reduce + 1 : 0);
  return withScratch(heap, () => {
    if (job.kind === 'sample') return sample(machine, job);
    exports.attachText(job.text, job.recordStarts, job.records, job.recordBlocks);
    exports.sizeDirectories(job.count);
    return job.kind === 'sort' ? sort(machine, job) : fillTable(machine, job);
  });
}
