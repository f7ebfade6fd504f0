// A directory is a hash index into an order. Anchors whose sides agree on `keyLength` letters are neighbours in the
// order, and form a *group*. A hash table maps the fingerprint of those letters to the group's first rank, and one bit
// per rank marks where groups start. A slot holds the rank plus one in its low bits and a tag from the fingerprint in
// the rest, so most absent strings are rejected without reading the text.
import { fingerprint } from '@bd-anchors/core-strings/kernel/hash';
import { wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { interval, Interval } from '../interval';
import { lcpsOf } from './lcp';
import { narrow, Orders, positionAt, requestAnchor, requestProbes } from './orders';
import { checkStored, isRemote, requestBytes, requestWords, storedBytes, storedWord, SURE } from './pages';
import { sideMatches } from './text';

/** Past this many words of marks, a group's end is found by binary search. */
const MAX_MARK_WORDS = 64;

// @unmanaged
export class Directory {
  orders!: Orders;
  /** Whether this directory indexes the left order. */
  left!: bool;
  keyLength!: i32;
  rankMask!: i32;
  slots!: usize;
  slotCount!: i32;
  marks!: usize;
  /** Used during the build: the position at the last rank that was marked, and the length of its side. */
  lastPosition: i32 = 0;
  lastSideLength: i32 = 0;
}

/** The fingerprint of the `keyLength` letters on the directory's side of `at`. It is odd, and so never 0. */
// @inline
export function sideKey(directory: Directory, at: usize): u64 {
  const length = directory.keyLength;
  return fingerprint(directory.left ? at - length : at, length) | 1;
}

// @inline
export function homeSlot(directory: Directory, key: u64): i32 {
  return <i32>(((key >> 32) * <u64>directory.slotCount) >> 32);
}

// @inline
export function homeEntry(directory: Directory, key: u64): i32 {
  return storedWord(directory.orders, directory.slots, homeSlot(directory, key));
}

// @inline
export function tagOf(directory: Directory, key: u64): i32 {
  return (<i32>key) & ~directory.rankMask;
}

// @inline
function stopsAmong(slots: usize, tags: v128, tagMask: v128): v128 {
  const entries = v128.load(slots);
  return v128.or(i32x4.eq(v128.and(entries, tagMask), tags), i32x4.eq(entries, i32x4.splat(0)));
}

/**
 * Linear probing: returns the first slot from `slot` on that is empty or has the key's tag. A table always has an empty
 * slot. Testing sixteen slots at once usually finds the answer, so the loop's branch is predictable.
 */
// @inline
function probe(directory: Directory, slot: i32, key: u64): i32 {
  const orders = directory.orders;
  const slotCount = directory.slotCount;
  const tags = i32x4.splat(tagOf(directory, key));
  const tagMask = i32x4.splat(~directory.rankMask);
  let stops: i32;
  let laps = 0;
  do {
    if (slot >= slotCount) {
      slot = 0;
      checkStored(++laps == 1);
    }
    const bytes = 4 * min(slotCount - slot, 16);
    const at = storedBytes(orders, wordAddress(directory.slots, slot), bytes, orders.buffer);
    const low = i16x8.narrow_i32x4_s(stopsAmong(at, tags, tagMask), stopsAmong(at + 16, tags, tagMask));
    const high = i16x8.narrow_i32x4_s(stopsAmong(at + 32, tags, tagMask), stopsAmong(at + 48, tags, tagMask));
    stops = i8x16.bitmask(i8x16.narrow_i16x8_s(low, high));
    slot += ctz(stops | 0x10000);
  } while (stops == 0 || slot >= slotCount);
  return slot;
}

// @inline
function rankInSlot(directory: Directory, slot: i32): i32 {
  const rank = (storedWord(directory.orders, directory.slots, slot) & directory.rankMask) - 1;
  checkStored(rank < directory.orders.anchorCount);
  return rank;
}

/** The first rank of the first group with this key's tag, or -1. The group may belong to another key. */
// @inline
export function likelyRank(directory: Directory, key: u64): i32 {
  return rankInSlot(directory, probe(directory, homeSlot(directory, key), key));
}

// @inline
export function marksAfter(directory: Directory, rank: i32): i32 {
  return storedWord(directory.orders, directory.marks, (rank + 1) >> 5) & (-1 << (rank + 1));
}

/** The rank after the group that starts at `first`, or -1 if that is far away. */
// @inline
export function endOfGroup(directory: Directory, first: i32): i32 {
  let index = (first + 1) >> 5;
  let bits = marksAfter(directory, first);
  for (const last = index + MAX_MARK_WORDS; bits == 0 && index < last;)
    bits = storedWord(directory.orders, directory.marks, ++index);
  const end = bits ? (index << 5) + ctz(bits) : -1;
  checkStored(end <= directory.orders.anchorCount);
  return end;
}

/** Requests a group's first anchor. While that is missing, it also requests what a search of the group will read. */
function requestGroup(directory: Directory, first: i32): void {
  const orders = directory.orders;
  const left = directory.left;
  if (requestAnchor(orders, left, first, SURE)) return;
  if (orders.lcpLimit > 0) requestBytes(orders, lcpsOf(orders, left) + first, 1, 1);
  if (!requestWords(orders, directory.marks, (first + 1) >> 5, 1, SURE)) return;
  requestProbes(orders, left, first, endOfGroup(directory, first), SURE);
}

/** Finds the group that matches `wanted` for `keyLength` letters, given its `sideKey`. May return an empty interval. */
export function findGroup(directory: Directory, wanted: usize, key: u64): Interval {
  const orders = directory.orders;
  const left = directory.left;
  const keyLength = directory.keyLength;
  let slot = probe(directory, homeSlot(directory, key), key);
  let tries = 0;
  for (let first: i32; (first = rankInSlot(directory, slot)) >= 0; slot = probe(directory, slot + 1, key)) {
    checkStored(++tries < directory.slotCount);
    if (isRemote(orders)) requestGroup(directory, first);
    if (!sideMatches(orders, left, positionAt(orders, left, first), wanted, keyLength)) continue;
    const end = endOfGroup(directory, first);
    return end < 0
      ? narrow(orders, left, interval(first, orders.anchorCount), wanted, keyLength, 0)
      : interval(first, end);
  }
  return interval(0, 0);
}

/** Finds the ranks whose side matches `wanted` for `length` letters, for any length. */
export function findSide(directory: Directory, wanted: usize, length: i32): Interval {
  const orders = directory.orders;
  if (length < directory.keyLength)
    return narrow(orders, directory.left, interval(0, orders.anchorCount), wanted, length, 0);
  const group = findGroup(directory, wanted, sideKey(directory, wanted));
  return narrow(orders, directory.left, group, wanted, length, directory.keyLength);
}
