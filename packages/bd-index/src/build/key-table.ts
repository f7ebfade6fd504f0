// Builds the key table of a shard. `kernel/storage/key-table.ts` describes its layout.
import { type Pointer, withScratch } from '@bd-anchors/core-strings/internal';
import { BUCKET_BYTES, SORT_SPARE_WORDS, TableFill } from '../generated/kernel';
import type { KernelInstance } from '../kernel';

/** A key with up to this many anchors is light: checking them all in the text is quicker than searching the orders. */
export const LIGHT_LIMIT = 6;
/** The target load of a bucket's twelve slots. About 3% of anchors then find their bucket full, and become heavy. */
const USED_SLOTS = 9;
/** The slots budgeted for a heavy key. It holds slots only until it is evicted, but keeps a Bloom filter bit. */
const HEAVY_KEY_SLOTS = 2;
/** The approximate size of the sample from which the share of light anchors is estimated. */
const SAMPLE_ANCHORS = 2 ** 14;

/** The anchors of a shard in its heap: their ascending positions, and the hashes of their keys. */
export interface HashedAnchors {
  anchors: Pointer;
  hashes: Pointer;
  count: number;
}

function bucketsFor(slots: number): number {
  return Math.max(1, Math.ceil(slots / USED_SLOTS));
}

/** An upper bound on the bytes of a key table for this many anchors. */
export function mostTableBytes(anchors: number): number {
  return BUCKET_BYTES * bucketsFor(anchors);
}

/** Estimates the number of buckets from a sample: all anchors whose key's hash is below a threshold. */
function chooseBuckets(
  { heap, exports }: KernelInstance,
  { hashes, count }: HashedAnchors,
  lightLimit: number,
): number {
  const share = Math.min(1, SAMPLE_ANCHORS / count);
  const { top, peak } = heap;
  const at = heap.allocate(4 * count);
  const sample = heap.words(at, exports.sampleHashes(hashes, count, share * (2 ** 32 - 1), at)).sort();
  // Only the start of the allocation was written, so the rest does not count towards the peak.
  [heap.top, heap.peak] = [top, Math.max(peak, at + sample.byteLength)];
  let slots = 0;
  for (let from = 0, to = 0; from < sample.length; from = to) {
    while (to < sample.length && sample[to] === sample[from]) to++;
    slots += to - from > lightLimit ? HEAVY_KEY_SLOTS : to - from;
  }
  return bucketsFor(Math.min(count, slots / share));
}

/** Fills the table at `buckets`, and leaves the positions of the heavy anchors, sorted, at the start of `anchors`. */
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
