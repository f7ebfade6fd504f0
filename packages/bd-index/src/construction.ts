import { blockWindowsFor, setUpScanner } from '@bd-anchors/anchors/internal';
import type { PackedStrings, ProgressOptions } from '@bd-anchors/core-strings';
import type { Pointer } from '@bd-anchors/core-strings/internal';
import { IndexImage, type IndexParameters, markWords } from './image';
import type { Machine } from './kernel';

/** Slots in a directory for each of its keys. Fuller tables save little and probe much longer. */
const SLOTS_PER_KEY = 1.2;

/** An array of 32-bit words in the heap. */
interface Words {
  pointer: Pointer;
  count: number;
}

interface Side {
  order: Pointer;
  ranks: Pointer;
  marks: Pointer;
  slots: Words;
}

const NO_SIDE: Side = { order: 0, ranks: 0, marks: 0, slots: { pointer: 0, count: 0 } };

/** The folded text of a build, in its machine's heap. */
export interface Source {
  text: Pointer;
  recordStarts: Uint32Array;
  names: PackedStrings;
}

/** With ℓ = 1 every window is a run, so runs are left to the anchors. */
function findRuns({ heap, exports }: Machine, minLength: number): Words {
  const count = minLength > 1 ? exports.findRuns(minLength, 0) : 0;
  const pointer = heap.allocate(8 * count);
  if (count > 0) exports.findRuns(minLength, pointer);
  return { pointer, count };
}

/** Calls `visit` with each range of window starts, leaving out windows that cross a record or lie in a run. */
function forEachStretch(
  recordStarts: Uint32Array,
  runs: Uint32Array,
  minLength: number,
  visit: (from: number, to: number) => void,
): void {
  for (let record = 0, run = 0; record + 1 < recordStarts.length; record++) {
    let from = recordStarts[record];
    const end = recordStarts[record + 1];
    for (; run < runs.length && runs[run] < end; run += 2) {
      visit(from, runs[run]);
      from = runs[run + 1] - minLength + 1;
    }
    visit(from, end - minLength + 1);
  }
}

function sampleAnchors(
  { heap, exports }: Machine,
  { text, recordStarts }: Source,
  parameters: IndexParameters,
  runs: Words,
  { onProgress }: ProgressOptions,
): Words {
  const { minLength } = parameters;
  const total = recordStarts[recordStarts.length - 1];
  const blockWindows = Math.min(blockWindowsFor(minLength), total - minLength + 1);
  if (blockWindows < 1) return { pointer: heap.allocate(0), count: 0 };
  setUpScanner(exports, heap, parameters, blockWindows);
  const pointer = heap.allocate(0);
  let count = 0;
  let reported = 0;
  forEachStretch(recordStarts, heap.words(runs.pointer, 2 * runs.count).slice(), minLength, (from, to) => {
    for (let start = from; start < to; start += blockWindows) {
      const windows = Math.min(blockWindows, to - start);
      heap.extend(pointer + 4 * (count + windows) - heap.top);
      exports.sampleBlock(text + start, windows);
      count = exports.collectAnchors(start, minLength, pointer, count);
      if (start - reported >= total / 100) onProgress?.({ phase: 'sample', done: (reported = start), total });
    }
  });
  heap.top = pointer + 4 * count;
  return { pointer, count };
}

function sortSides(
  { heap, exports }: Machine,
  text: Pointer,
  { pointer: anchors, count }: Words,
  { minLength, byMinimizers }: IndexParameters,
  { onProgress }: ProgressOptions,
): Side[] {
  const scratch = heap.allocate(exports.sparseSortBytes(count));
  exports.sizeDirectories(count);
  return (byMinimizers ? [false] : [false, true]).map((left) => {
    onProgress?.({ phase: 'sort', done: Number(left), total: 2 });
    const [order, ranks] = [heap.allocate(4 * count), heap.allocate(4 * count)];
    // The sort turns the rooms into ranks.
    exports.measureRooms(left, anchors, count, ranks);
    // Anchors that agree on ℓ + 1 letters have a whole window in common, and so their next anchors too.
    exports.sortSparse(text, anchors, ranks, count, left, minLength + 1, Infinity, order, scratch);
    const marks = heap.allocate(4 * markWords(count));
    const slotCount =
      Math.ceil(SLOTS_PER_KEY * exports.markGroups(left, anchors, order, count, marks, scratch)) + 1;
    const slots = { pointer: heap.allocate(4 * slotCount), count: slotCount };
    exports.fillSlots(scratch, count, slots.pointer, slots.count);
    return { order, ranks, marks, slots };
  });
}

/** Builds an index around a text, in the heap that holds it. */
export function construct(
  machine: Machine,
  source: Source,
  parameters: IndexParameters,
  options: ProgressOptions,
): IndexImage {
  const { heap, exports } = machine;
  const records = source.recordStarts.length - 1;
  const letters = source.recordStarts[records];
  const recordStarts = heap.store(source.recordStarts);
  exports.attachText(source.text, recordStarts, records, heap.allocate(4 * (records + 2)));

  exports.chooseSample(parameters.minLength, parameters.byMinimizers ? parameters.reduce + 1 : 0);
  const runs = findRuns(machine, parameters.minLength);
  const anchors = sampleAnchors(machine, source, parameters, runs, options);
  options.onProgress?.({ phase: 'sample', done: letters, total: letters });
  const [right, left = NO_SIDE] = sortSides(machine, source.text, anchors, parameters, options);
  exports.gather(right.order, anchors.count, anchors.pointer);
  if (left !== NO_SIDE) exports.gather(left.order, anchors.count, right.ranks);
  options.onProgress?.({ phase: 'sort', done: 2, total: 2 });

  const sizes = {
    anchors: anchors.count,
    runs: runs.count,
    rightSlots: right.slots.count,
    leftSlots: left.slots.count,
  };
  return new IndexImage(parameters, { records, letters, ...sizes }, source.names, heap, {
    text: source.text,
    recordStarts,
    runs: runs.pointer,
    positions: right.order,
    leftToRight: left.order,
    rightMarks: right.marks,
    leftMarks: left.marks,
    rightSlots: right.slots.pointer,
    leftSlots: left.slots.pointer,
  });
}
