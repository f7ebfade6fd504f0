// The parts of a build that can run side by side, each on any thread that sees the build's heap.
import { blockWindowsFor, createScanner, scannerBytes } from '@bd-anchors/anchors/internal';
import { Heap, type Pointer, type Region, withScratch } from '@bd-anchors/core-strings/internal';
import { maxSortBytes, sortItems } from '@bd-anchors/suffix-array/internal';
import { FILL_SCRATCH_BYTES, Orders } from '../generated/kernel';
import {
  createDirectory,
  type KernelInstance,
  lcpLimitOf,
  minimizerLength,
  startKernel,
  type TextFields,
} from '../kernel';
import type { HashedAnchors } from './key-table';
import type { IndexParameters } from '../storage/shape';

/** Hash slots per key in a directory. Fuller tables save little memory and need much longer probes. */
const SLOTS_PER_KEY = 1.2;
/** Enough bytes for the kernel's structs in any job. */
const STRUCTURE_BYTES = 1024;

/** Finds the anchors of some windows, in ascending order. */
export interface SampleJob {
  kind: 'sample';
  parameters: IndexParameters;
  text: Pointer;
  /** Half-open ranges of window starts, as pairs of words. */
  stretches: Uint32Array;
  windows: number;
}

/** Writes the hashes of some anchors' keys. */
export interface HashJob extends HashedAnchors {
  kind: 'hash';
  text: Pointer;
  keyLength: number;
}

/** The fields common to the jobs that build the left or the right order. */
export interface SideJob {
  parameters: IndexParameters;
  text: TextFields;
  left: boolean;
  count: number;
  marks: Pointer;
}

/** Sorts one side: fills its order (as indexes into `anchors`), its group marks and, if it has one, its LCP array. */
export interface SortJob extends SideJob {
  kind: 'sort';
  anchors: Pointer;
  order: Pointer;
  lcps: Pointer;
}

/** Fills the hash table of one side's directory. */
export interface TableJob extends SideJob {
  kind: 'table';
  positions: Pointer;
  leftToRight: Pointer;
  slots: Pointer;
  slotCount: number;
}

export type BuildJob = SampleJob | HashJob | SortJob | TableJob;
/** The size of a side's hash table, and the letters that its sort compared, which tests of complexity count. */
export interface SortResult {
  slotCount: number;
  steps: number;
}

export type BuildResult = Uint32Array | SortResult | undefined;

function blockWindowsOf({ parameters, windows }: SampleJob): number {
  return Math.min(blockWindowsFor(parameters.minLength), windows);
}

/** An upper bound on the bytes that a job allocates. */
export function scratchBytes({ exports }: KernelInstance, job: BuildJob): number {
  if (job.kind === 'hash') return 0;
  if (job.kind === 'sort') return maxSortBytes(exports, job.count) + STRUCTURE_BYTES;
  if (job.kind === 'table') return FILL_SCRATCH_BYTES + STRUCTURE_BYTES;
  return scannerBytes(job.parameters.minLength, blockWindowsOf(job)) + 4 * job.windows + STRUCTURE_BYTES;
}

function sample({ heap, exports }: KernelInstance, job: SampleJob): Uint32Array {
  const { parameters, text, stretches } = job;
  const blockWindows = blockWindowsOf(job);
  const { scanner, segments } = createScanner(heap, parameters, blockWindows);
  const anchors = heap.allocate(0);
  let count = 0;
  for (let at = 0; at < stretches.length; at += 2) {
    for (let start = stretches[at]; start < stretches[at + 1]; start += blockWindows) {
      exports.sampleBlock(
        scanner.at,
        minimizerLength(parameters),
        text + start,
        Math.min(blockWindows, stretches[at + 1] - start),
      );
      heap.extend(anchors + 4 * (count + segments.count) - heap.top);
      count = exports.collectAnchors(segments.at, start, parameters.minLength, anchors, count);
    }
  }
  return heap.words(anchors, count).slice();
}

/** Creates the kernel's `Orders` for a shard under construction, whose text and entries are not yet packed. */
export function ordersOf(
  heap: Heap,
  { text, count }: Pick<SideJob, 'text' | 'count'>,
  positions = 0,
  leftToRight = 0,
): Orders {
  return new Orders(heap, {
    ...text,
    anchorCount: count,
    positions,
    positionBits: 32,
    leftToRight,
    rankBits: 32,
  });
}

function sort({ heap, exports }: KernelInstance, job: SortJob): SortResult {
  const { text, left, count, anchors, order, marks } = job;
  const orders = ordersOf(heap, job);
  const directory = createDirectory(heap, orders, job.parameters, { left, marks, slots: 0, slotCount: 0 });
  [orders[left ? 'leftLcps' : 'rightLcps'], orders.lcpLimit] = [job.lcps, lcpLimitOf(job.parameters)];
  let [keys, steps] = [0, 0];
  exports.clearMarks(directory);
  sortItems(exports, heap, {
    text: text.letters,
    count,
    left,
    order,
    positions: anchors,
    // Anchors that agree on ℓ + 1 letters share a whole window, and so their next anchors too. If the next anchors are
    // light, the group is small, and is compared further until it shares a heavy anchor.
    horizon: job.parameters.minLength + 1,
    fillSideLengths: (lengths) => exports.measureSides(orders.at, left, anchors, count, lengths),
    onBucket(sorting, from, to) {
      keys += exports.markGroups(directory, sorting.at, from, to);
      steps += sorting.lettersCompared;
    },
  });
  return { slotCount: Math.ceil(SLOTS_PER_KEY * keys) + 1, steps };
}

function fillTable({ heap, exports }: KernelInstance, job: TableJob): undefined {
  const orders = ordersOf(heap, job, job.positions, job.leftToRight);
  exports.fillSlots(createDirectory(heap, orders, job.parameters, job), heap.allocate(FILL_SCRATCH_BYTES));
}

/** Runs a job on a worker thread, which allocates from its `region` of the build's heap. */
export function runBuildJobIn(region: Region, job: BuildJob): BuildResult {
  return runBuildJob(startKernel(new Heap(region)), job);
}

export function runBuildJob(kernel: KernelInstance, job: BuildJob): BuildResult {
  return withScratch(kernel.heap, () => {
    if (job.kind === 'sample') return sample(kernel, job);
    if (job.kind === 'hash')
      return void kernel.exports.hashAnchorKeys(job.text, job.keyLength, job.anchors, job.count, job.hashes);
    return job.kind === 'sort' ? sort(kernel, job) : fillTable(kernel, job);
  });
}
