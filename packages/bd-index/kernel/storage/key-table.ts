// The key table leads from the letters at an anchor straight to its position.
//
// An anchor's *key* is the r + 1 letters that start at it. They lie inside every window that picks the anchor, so a
// pattern has the key of each of its occurrences. A key's hash selects a *bucket*, which is one cache line, and a
// *tag*. The anchors with the same bucket and tag are either all *light*, and stored in the bucket, or all *heavy*, and
// stored in the two orders. So a lookup reads one bucket, however many keys fall into it.
import { scaleHash } from '@bd-anchors/core-strings/kernel/words';
import { CrossedOrders } from './cross';
import { checkStored, requestBytes, storedLine, SURE } from './pages';

/** A bucket has a tag per slot (0 if the slot is free), a Bloom filter of its heavy tags, and a position per slot. */
export const BUCKET_SLOTS = 12;
export const HEAVY_FILTER = 12;
export const POSITIONS = 16;
export const BUCKET_BYTES = 64;

// @unmanaged
export class KeyTable extends CrossedOrders {
  buckets: usize = 0;
  /** Without a bucket there is no table, and every anchor is heavy. */
  bucketCount: i32 = 0;
  keyLength: i32 = 0;
}

// @inline
export function tagOfHash(hash: u32): i32 {
  return max((<i32>hash) & 255, 1);
}

/** The tag's bit in a bucket's filter. */
// @inline
export function heavyBit(hash: u32): i32 {
  return 1 << tagOfHash(hash);
}

// @inline
export function bucketOffset(bucketCount: i32, hash: u32): usize {
  return <usize>scaleHash(hash, bucketCount) * BUCKET_BYTES;
}

/** The address of a hash's bucket, valid until the next read from the shard. */
// @inline
export function bucketOf(table: KeyTable, hash: u32): usize {
  return storedLine(table, table.buckets + bucketOffset(table.bucketCount, hash));
}

/** Like `requestBytes`, for a hash's bucket. */
export function requestBucket(table: KeyTable, hash: u32): bool {
  return requestBytes(table, table.buckets + bucketOffset(table.bucketCount, hash), BUCKET_BYTES, SURE);
}

/** A bit mask of the slots that have this tag. */
// @inline
export function slotsWith(bucket: usize, tag: i32): i32 {
  return i8x16.bitmask(i8x16.eq(v128.load(bucket), i8x16.splat(<i8>tag))) & ((1 << BUCKET_SLOTS) - 1);
}

/** Given that no slot has the hash's tag: whether the orders may hold its anchors. */
// @inline
export function mayBeHeavy(bucket: usize, hash: u32): bool {
  return (load<i32>(bucket, HEAVY_FILTER) & heavyBit(hash)) != 0;
}

/** Whether the shard may have an anchor with a key of this hash. */
// @inline
export function mayHoldKey(table: KeyTable, hash: u32): bool {
  const bucket = bucketOf(table, hash);
  return ((<i32>(slotsWith(bucket, tagOfHash(hash)) != 0)) | (<i32>mayBeHeavy(bucket, hash))) != 0;
}

/** Returned instead of a number of light anchors if the key may be heavy. */
export const HEAVY = -1;

/**
 * Writes the positions of the light anchors that may have a key of this hash, and returns their number, or `HEAVY`.
 * `positions` has a word for each slot.
 */
// @inline
export function listLight(table: KeyTable, hash: u32, positions: usize): i32 {
  const bucket = bucketOf(table, hash);
  const slots = slotsWith(bucket, tagOfHash(hash));
  // Most keys have one anchor or none, so the first is copied without a branch.
  store<i32>(positions, load<i32>(bucket + 4 * ctz(slots | (1 << (BUCKET_SLOTS - 1))), POSITIONS));
  checkStored(load<u32>(positions) < <u32>max(table.length, 1));
  for (let rest = slots & (slots - 1); rest; rest &= rest - 1) {
    store<i32>((positions += 4), load<i32>(bucket + 4 * ctz(rest), POSITIONS));
    checkStored(load<u32>(positions) < <u32>table.length);
  }
  return select<i32>(popcnt(slots), -(<i32>mayBeHeavy(bucket, hash)), slots);
}

/** Like `listLight`, but for all anchors of one bucket, whatever their keys. */
export function listBucket(table: KeyTable, number: i32, positions: usize): i32 {
  const bucket = storedLine(table, table.buckets + <usize>number * BUCKET_BYTES);
  let count = 0;
  for (let slot = 0; slot < BUCKET_SLOTS; slot++) {
    const position = load<u32>(bucket + 4 * slot, POSITIONS);
    if (load<u8>(bucket + slot) == 0) continue;
    checkStored(position < <u32>table.length);
    store<u32>(positions + 4 * count++, position);
  }
  return count;
}
