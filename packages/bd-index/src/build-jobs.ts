// The parts of a build that can run side by side, each on any thread that sees the build's heap.
import { blockWindowsFor, setUpScanner } from '@bd-anchors/anchors/internal';
import { type Pointer, withScratch } from '@bd-anchors/core-strings/internal';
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
  /** Pairs: the first window of a stretch, and the one after its last. */
  stretches: Uint32Array;
  windows: number;
}

/** Fills the arrays of one side, and gives its number of slots. */
export interface SortJob extends Job {
  left: boolean;
  records: number;
  recordStarts: Pointer;
  recordBlocks: Pointer;
  count: number;
  anchors: Pointer;
  order: Pointer;
  ranks: Pointer;
  marks: Pointer;
  slots: Pointer;
}

export type BuildJob = SampleJob | SortJob;
export type BuildResult = Uint32Array | number;

export function slotsFor(keys: number): number {
  return Math.ceil(SLOTS_PER_KEY * keys) + 1;
}

function blockWindowsOf({ parameters, windows }: SampleJob): number {
  return Math.min(blockWindowsFor(parameters.minLength), windows);
}

/** The most that a job allocates. */
export function scratchBytes({ exports }: Machine, job: BuildJob): number {
  if ('left' in job) return exports.sparseSortBytes(job.count);
  return exports.scannerBytes(job.parameters.minLength, blockWindowsOf(job)) + 4 * job.windows + 1024;
}

function sample({ heap, exports }: Machine, job: SampleJob): Uint32Array {
  const { parameters, text, stretches } = job;
  const blockWindows = blockWindowsOf(job);
  setUpScanner(exports, heap, parameters, blockWindows);
  const anchors = heap.allocate(4 * job.windows);
  let count = 0;
  for (let at = 0; at < stretches.length; at += 2) {
    for (let start = stretches[at]; start < stretches[at + 1]; start += blockWindows) {
      exports.sampleBlock(text + start, Math.min(blockWindows, stretches[at + 1] - start));
      count = exports.collectAnchors(start, parameters.minLength, anchors, count);
    }
  }
  return heap.words(anchors, count).slice();
}

function sort({ heap, exports }: Machine, job: SortJob): number {
  const { text, left, count, anchors, order, ranks } = job;
  const scratch = heap.allocate(exports.sparseSortBytes(count));
  exports.attachText(text, job.recordStarts, job.records, job.recordBlocks);
  exports.sizeDirectories(count);
  // The sort turns the rooms into ranks.
  exports.measureRooms(left, anchors, count, ranks);
  // Anchors that agree on ℓ + 1 letters have a whole window in common, and so their next anchors too.
  exports.sortSparse(
    text,
    anchors,
    ranks,
    count,
    left,
    job.parameters.minLength + 1,
    Infinity,
    order,
    scratch,
  );
  const slotCount = slotsFor(exports.markGroups(left, anchors, order, count, job.marks, scratch));
  exports.fillSlots(scratch, count, job.slots, slotCount);
  if (!left) exports.gather(order, count, anchors);
  return slotCount;
}

export function runBuildJob(machine: Machine, job: BuildJob): BuildResult {
  const { minLength, reduce, byMinimizers } = job.parameters;
  machine.exports.chooseSample(minLength, byMinimizers ? reduce + 1 : 0);
  return withScratch(machine.heap, () => ('left' in job ? sort(machine, job) : sample(machine, job)));
}
