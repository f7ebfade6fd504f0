// Fills the key table, and sets the heavy anchors aside to be sorted.
import { hashKey } from '@bd-anchors/core-strings/kernel/hash';
import { Prefetching } from '@bd-anchors/core-strings/kernel/prefetch';
import { setWord, word } from '@bd-anchors/core-strings/kernel/words';
import {
  bucketOffset,
  HEAVY_FILTER,
  heavyBit,
  mayBeHeavy,
  POSITIONS,
  slotsWith,
  tagOfHash,
} from '../storage/key-table';

/** The number of anchors that are prefetched together. */
const STEP = 128;
const LONG_STEP = 1 << 12;

// @unmanaged
export class TableFill extends Prefetching {
  /** The table, which must start out zeroed. */
  buckets!: usize;
  bucketCount!: i32;
  /** The most anchors that may have one tag in a bucket. */
  lightLimit!: i32;
  /** The ascending positions of all anchors. Anchors that are found heavy on insertion move to the front. */
  anchors!: usize;
  heavyCount: i32 = 0;
  /** The hash of each anchor's key. The positions of evicted anchors overwrite the front of this array. */
  hashes!: usize;
  evictedCount: i32 = 0;
}

function hashStep(text: usize, keyLength: i32, anchors: usize, from: i32, to: i32, hashes: usize): void {
  for (let i = from; i < to; i++) setWord(hashes, i, hashKey(text + word(anchors, i), keyLength));
}

/** Writes the hash of each anchor's key. */
export function hashAnchorKeys(text: usize, keyLength: i32, anchors: usize, count: i32, hashes: usize): void {
  for (let from = 0; from < count; from += LONG_STEP)
    hashStep(text, keyLength, anchors, from, min(from + LONG_STEP, count), hashes);
}

function sampleStep(hashes: usize, from: i32, to: i32, most: u32, sample: usize, kept: i32): i32 {
  for (let i = from; i < to; i++) if (<u32>word(hashes, i) <= most) setWord(sample, kept++, word(hashes, i));
  return kept;
}

/** Copies the hashes that are at most `most`, and returns their number. */
export function sampleHashes(hashes: usize, count: i32, most: u32, sample: usize): i32 {
  let kept = 0;
  for (let from = 0; from < count; from += LONG_STEP)
    kept = sampleStep(hashes, from, min(from + LONG_STEP, count), most, sample, kept);
  return kept;
}

/** Frees the slots in the bit mask `slots`, and records their anchors as heavy. */
function evict(fill: TableFill, bucket: usize, slots: i32): void {
  for (; slots; slots &= slots - 1) {
    const slot = ctz(slots);
    setWord(fill.hashes, fill.evictedCount++, load<i32>(bucket + 4 * slot, POSITIONS));
    store<u8>(bucket + slot, 0);
    store<i32>(bucket + 4 * slot, 0, POSITIONS);
  }
}

function fillStep(fill: TableFill, from: i32, to: i32): void {
  const buckets = fill.buckets;
  const bucketCount = fill.bucketCount;
  const lightLimit = fill.lightLimit;
  const anchors = fill.anchors;
  const hashes = fill.hashes;
  let sum = 0;
  for (let i = from; i < to; i++) sum += load<i32>(buckets + bucketOffset(bucketCount, word(hashes, i)));
  fill.prefetched = sum;
  for (let i = from; i < to; i++) {
    const hash = <u32>word(hashes, i);
    const bucket = buckets + bucketOffset(bucketCount, hash);
    const same = slotsWith(bucket, tagOfHash(hash));
    const free = slotsWith(bucket, 0);
    const isKnownHeavy = (<i32>(same == 0)) & (<i32>mayBeHeavy(bucket, hash));
    if (isKnownHeavy | (<i32>(free == 0)) | (<i32>(popcnt(same) >= lightLimit))) {
      store<i32>(bucket, load<i32>(bucket, HEAVY_FILTER) | heavyBit(hash), HEAVY_FILTER);
      setWord(anchors, fill.heavyCount++, word(anchors, i));
      if (same) evict(fill, bucket, same);
    } else {
      store<u8>(bucket + ctz(free), tagOfHash(hash));
      store<i32>(bucket + 4 * ctz(free), word(anchors, i), POSITIONS);
    }
  }
}

/** Inserts the anchors in text order. A tag turns heavy once it has too many anchors, or meets a full bucket. */
export function fillKeyTable(fill: TableFill, count: i32): void {
  for (let from = 0; from < count; from += STEP) fillStep(fill, from, min(from + STEP, count));
}

function mergeStep(fill: TableFill): void {
  const anchors = fill.anchors;
  const evicted = fill.hashes;
  let heavyLeft = fill.heavyCount;
  let evictedLeft = fill.evictedCount;
  for (const last = heavyLeft + evictedLeft - LONG_STEP; evictedLeft > 0 && heavyLeft + evictedLeft > last;) {
    const next = select<i32>(word(anchors, heavyLeft - 1), -1, heavyLeft > 0);
    const takesHeavy = next > word(evicted, evictedLeft - 1);
    setWord(anchors, heavyLeft + evictedLeft - 1, max(next, word(evicted, evictedLeft - 1)));
    heavyLeft -= <i32>takesHeavy;
    evictedLeft -= <i32>!takesHeavy;
  }
  fill.heavyCount = heavyLeft;
  fill.evictedCount = evictedLeft;
}

/** Merges the evicted positions, which must be sorted, into the other heavy positions. Returns the total. */
export function mergeEvicted(fill: TableFill): i32 {
  const count = fill.heavyCount + fill.evictedCount;
  while (fill.evictedCount > 0) mergeStep(fill);
  return count;
}
