// Builds the key table of a shard. `kernel/key-table.ts` says what it is.
import { type Pointer, withScratch } from '@bd-anchors/core-strings/internal';
import { BUCKET_BYTES, SORT_SPARE_WORDS, TableFill } from '../generated/kernel';
import type { KernelInstance } from '../kernel';

/** A key with up to this many anchors is light. Reading so many places of the text takes less than a search of the orders. */
export const LIGHT_LIMIT = 6;
/** Of a bucket's twelve slots. About 3% of the anchors then find their bucket full, and go to the orders. */
const USED_SLOTS = 9;
/** What a heavy key counts as. It takes slots only for a while, but a bit of the filter for good. */
const HEAVY_KEY_SLOTS = 2;
/** About so many anchors tell how many of all are light. */
const SAMPLE_ANCHORS = 2 ** 14;

/** The anchors of a shard in its heap: their rising positions, and the hashes of their keys. */
export interface HashedAnchors {
  anchors: Pointer;
  hashes: Pointer;
  count: number;
}

function bucketsFor(slots: number): number {
  return Math.max(1, Math.ceil(slots / USED_SLOTS));
}

/** The most that the table of so many anchors takes. */
export function mostTableBytes(anchors: number): number {
  return BUCKET_BYTES * bucketsFor(anchors);
}

/** The sample has all anchors of the keys in some range of hashes. */
function chooseBuckets(
  { heap, exports }: KernelInstance,
  { hashes, count }: HashedAnchors,
  lightLimit: number,
): number {
  const share = Math.min(1, SAMPLE_ANCHORS / count);
  const { top, peak } = heap;
  const at = heap.allocate(4 * count);
  const sample = heap.words(at, exports.sampleHashes(hashes, count, share * (2 ** 32 - 1), at)).sort();
  // The rest of that space was never touched.
  [heap.top, heap.peak] = [top, Math.max(peak, at + sample.byteLength)];
  let slots = 0;
  for (let from = 0, to = 0; from < sample.length; from = to) {
    while (to < sample.length && sample[to] === sample[from]) to++;
    slots += to - from > lightLimit ? HEAVY_KEY_SLOTS : to - from;
  }
  return bucketsFor(Math.min(count, slots / share));
}

/** Fills the table at `buckets`, and leaves the positions of the heavy anchors, rising, at the start of `anchors`. */
export function fillKeyTable(
  kernel: KernelInstance,
  hashed: HashedAnchors,
  buckets: Pointer,
  lightLimit: number,
): { bucketCount: number; heavyCount: number } {
  const { heap, exports } = kernel;
  const bucketCount = chooseBuckets(kernel, hashed, lightLimit);
  heap.zero(buckets, BUCKET_BYTES * bucketCount);
  return withScratch(heap, () => {
    const fill = new TableFill(heap, { ...hashed, buckets, bucketCount, lightLimit });
    exports.fillKeyTable(fill.at, hashed.count);
    exports.sortCodes(
      fill.hashes,
      fill.evictedCount,
      31,
      heap.allocate(4 * (fill.evictedCount + SORT_SPARE_WORDS)),
    );
    return { bucketCount, heavyCount: exports.mergeEvicted(fill.at) };
  });
}
