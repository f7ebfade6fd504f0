import { type Heap, type Pointer, withScratch } from '@bd-anchors/core-strings/internal';
import { DIGIT_COUNT_BYTES, type Exports, KeySort, SparseSort } from './generated/kernel';

/** What a kernel that includes the sparse sort exports. */
type SparseSortExports = Omit<Exports, 'sortAllSuffixes'>;

/** The input of a sparse suffix sort. An *item* is an index into `positions`. */
export interface Items {
  text: Pointer;
  /** The positions to sort, ascending. */
  positions: Pointer;
  count: number;
  /** Whether to sort by the text before each position, read backwards. */
  left: boolean;
  /** Groups that share this many letters are left to prefix doubling, if they can be linked (`kernel/links.ts`). */
  horizon: number;
  /** Receives the sorted items. */
  order: Pointer;
  /** Writes, for each position, the number of letters on its side. */
  fillSideLengths: (lengths: Pointer) => void;
  /** Called once the ranks `[from, to)` are sorted up to the horizon, while their text is still in the cache. */
  onBucket?: (sort: SparseSort, from: number, to: number) => void;
  /** The most letters to compare. */
  budget?: number;
  /** The number of items to aim for in a bucket. */
  bucketItems?: number;
}

/** About this many items fit a second-level cache, together with their text. */
const BUCKET_ITEMS = 2048;
const MAX_LEVELS = 14;
const SAMPLES_PER_BUCKET = 4;

/** The most that `sortItems` allocates. It takes about 8 bytes an item, unless most items start alike. */
export function maxSortBytes(exports: SparseSortExports, count: number): number {
  return DIGIT_COUNT_BYTES + 12 * 2 ** MAX_LEVELS + 8 * count + exports.groupBytes(count) + 2048;
}

/**
 * Sorts positions by the text on one side. Returns the rounds of prefix doubling, or undefined if the budget ran out.
 */
export function sortItems(exports: SparseSortExports, heap: Heap, items: Items): number | undefined {
  const { count, bucketItems = BUCKET_ITEMS } = items;
  const levels = Math.min(MAX_LEVELS, Math.max(0, Math.floor(Math.log2(count / bucketItems))));
  const samples = levels > 0 ? SAMPLES_PER_BUCKET << levels : 0;
  return withScratch(heap, () => {
    const keySort = new KeySort(heap, { digitCounts: heap.allocate(DIGIT_COUNT_BYTES) }).at;
    const { text, positions, left: leftward, horizon, order } = items;
    const sort = new SparseSort(heap, {
      text,
      positions,
      count,
      leftward,
      horizon,
      order,
      keySort,
      sideLengths: 0,
    });
    const [ends, tree, sideLengths] = [4 << levels, 8 << levels, 4 * count].map((bytes) =>
      heap.allocate(bytes),
    );
    items.fillSideLengths((sort.sideLengths = sideLengths));
    const partitionBytes = Math.max(2 * count, exports.groupBytes(samples));
    withScratch(heap, () =>
      exports.partitionItems(sort.at, levels, samples, ends, tree, heap.allocate(partitionBytes)),
    );

    let { budget = Infinity } = items;
    let from = 0;
    for (const to of heap.words(ends, 1 << levels).slice()) {
      withScratch(heap, () => {
        exports.sortBucket(sort.at, from, to, budget, heap.allocate(exports.groupBytes(to - from)));
        items.onBucket?.(sort, from, to);
      });
      if ((budget -= sort.lettersCompared) < 0) return undefined;
      from = to;
    }
    // The side lengths are the last allocation, and grow to two words an item.
    heap.extend(4 * count);
    return exports.settleLinked(sort.at, heap.allocate(exports.groupBytes(sort.largestTie)));
  });
}
