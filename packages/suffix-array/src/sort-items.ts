import { type Heap, type Pointer, withScratch } from '@bd-anchors/core-strings/internal';

/** What a kernel that includes the sparse sort exports. */
export interface SparseSortExports {
  DIGIT_COUNT_BYTES: WebAssembly.Global<'i32'>;
  lettersCompared: WebAssembly.Global<'f64'>;
  largestTie: WebAssembly.Global<'i32'>;
  groupBytes(size: number): number;
  placeDigitCounts(counts: Pointer): void;
  attachItems(
    text: Pointer,
    positions: Pointer,
    count: number,
    left: boolean,
    horizon: number,
    order: Pointer,
    rooms: Pointer,
  ): void;
  dealItems(levels: number, samples: number, ends: Pointer, tree: Pointer, scratch: Pointer): void;
  clearLinks(): void;
  sortBucket(from: number, to: number, budget: number, scratch: Pointer): void;
  settleLinked(scratch: Pointer): number;
}

export interface Items {
  text: Pointer;
  /** Rising. */
  positions: Pointer;
  count: number;
  left: boolean;
  /** Groups that share this many letters are linked, if they can be. */
  horizon: number;
  /** Takes the indexes of the positions, in their order. */
  order: Pointer;
  /** Writes, for each position, the number of letters on its side. */
  fillRooms: (rooms: Pointer) => void;
  /** Called while a range of the order, now sorted up to the horizon, has its text in the cache. */
  onBucket?: (from: number, to: number) => void;
  /** The most letters to compare. */
  budget?: number;
  bucketItems?: number;
}

/** With their text, about this many fit a second-level cache. */
const BUCKET_ITEMS = 2048;
const MAX_LEVELS = 14;
const SAMPLES_PER_BUCKET = 4;

/** The most that `sortItems` allocates. It takes about 8 bytes an item, unless most items start alike. */
export function mostSortBytes(exports: SparseSortExports, count: number): number {
  return (
    exports.DIGIT_COUNT_BYTES.value + 12 * 2 ** MAX_LEVELS + 8 * count + exports.groupBytes(count) + 1024
  );
}

/** Sorts positions by the text on one side. Returns the rounds of doubling, or nothing if the budget ran out. */
export function sortItems(exports: SparseSortExports, heap: Heap, items: Items): number | undefined {
  const { count, bucketItems = BUCKET_ITEMS } = items;
  const levels = Math.min(MAX_LEVELS, Math.max(0, Math.floor(Math.log2(count / bucketItems))));
  const samples = levels > 0 ? SAMPLES_PER_BUCKET << levels : 0;
  return withScratch(heap, () => {
    exports.placeDigitCounts(heap.allocate(exports.DIGIT_COUNT_BYTES.value));
    const [ends, tree, rooms] = [4 << levels, 8 << levels, 4 * count].map((bytes) => heap.allocate(bytes));
    items.fillRooms(rooms);
    exports.attachItems(items.text, items.positions, count, items.left, items.horizon, items.order, rooms);
    const dealingBytes = Math.max(2 * count, exports.groupBytes(samples));
    withScratch(heap, () => exports.dealItems(levels, samples, ends, tree, heap.allocate(dealingBytes)));

    exports.clearLinks();
    let { budget = Infinity } = items;
    let from = 0;
    for (const to of heap.words(ends, 1 << levels).slice()) {
      withScratch(heap, () => {
        exports.sortBucket(from, to, budget, heap.allocate(exports.groupBytes(to - from)));
        items.onBucket?.(from, to);
      });
      if ((budget -= exports.lettersCompared.value) < 0) return undefined;
      from = to;
    }
    // The rooms grow to two words an item.
    heap.extend(4 * count);
    return exports.settleLinked(heap.allocate(exports.groupBytes(exports.largestTie.value)));
  });
}
