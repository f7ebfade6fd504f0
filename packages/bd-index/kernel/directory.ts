// A short cut into an order. Anchors whose sides agree on `keyLength` letters are neighbours there: a *group*.
// A hash table takes the fingerprint of those letters to the group's first rank, and one bit a rank marks
// where groups start. A slot holds the rank plus one in its low bits and a tag from the fingerprint in the
// rest, so most strings that do not occur are turned away without a look at the text.
import { fingerprint } from '@bd-anchors/core-strings/kernel/hash';
import { word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { interval, Interval } from './interval';
import { narrow, Orders, positionAt } from './orders';
import { sideMatches } from './text';

/** Past this many words of marks, a group's end is found by binary search. */
const MAX_MARK_WORDS = 64;

// @unmanaged
export class Directory {
  orders!: Orders;
  /** Which of the two it leads into. */
  left!: bool;
  keyLength!: i32;
  rankMask!: i32;
  slots!: usize;
  slotCount!: i32;
  marks!: usize;
  /** While it is built: the position at the last rank that was marked, or -1 if its side is too short for a key. */
  lastKeyed: i32 = 0;
}

/** Never 0. */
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
  return word(directory.slots, homeSlot(directory, key));
}

// @inline
export function tagOf(directory: Directory, key: u64): i32 {
  return (<i32>key) & ~directory.rankMask;
}

/** From `slot` on, the first slot that is empty or has the key's tag. A table always has an empty slot. */
// @inline
function probe(directory: Directory, slot: i32, key: u64): i32 {
  const slots = directory.slots;
  const slotCount = directory.slotCount;
  const tags = i32x4.splat(tagOf(directory, key));
  const tagMask = i32x4.splat(~directory.rankMask);
  let stops: i32;
  do {
    if (slot >= slotCount) slot = 0;
    const entries = v128.load(wordAddress(slots, slot));
    stops = i32x4.bitmask(
      v128.or(i32x4.eq(v128.and(entries, tagMask), tags), i32x4.eq(entries, i32x4.splat(0))),
    );
    slot += ctz(stops | 16);
  } while (stops == 0 || slot >= slotCount);
  return slot;
}

// @inline
function rankInSlot(directory: Directory, slot: i32): i32 {
  return (word(directory.slots, slot) & directory.rankMask) - 1;
}

/** The first rank of the group that most likely has this key, or -1. */
// @inline
export function likelyRank(directory: Directory, key: u64): i32 {
  return rankInSlot(directory, probe(directory, homeSlot(directory, key), key));
}

/** The rank after the group that starts at `first`, or -1 if that is far away. */
// @inline
function endOfGroup(marks: usize, first: i32): i32 {
  let index = (first + 1) >> 5;
  let bits = word(marks, index) & (-1 << (first + 1));
  for (const last = index + MAX_MARK_WORDS; bits == 0 && index < last;) bits = word(marks, ++index);
  return bits ? (index << 5) + ctz(bits) : -1;
}

/** The group whose side starts as that of `wanted` does, given its `sideKey`. */
export function findGroup(directory: Directory, wanted: usize, key: u64): Interval {
  const orders = directory.orders;
  const left = directory.left;
  const keyLength = directory.keyLength;
  let slot = probe(directory, homeSlot(directory, key), key);
  for (let first: i32; (first = rankInSlot(directory, slot)) >= 0; slot = probe(directory, slot + 1, key)) {
    if (!sideMatches(orders, left, positionAt(orders, left, first), wanted, keyLength)) continue;
    const end = endOfGroup(directory.marks, first);
    return end < 0
      ? narrow(orders, left, interval(first, orders.anchorCount), wanted, keyLength, 0)
      : interval(first, end);
  }
  return interval(0, 0);
}

/** The ranks whose side starts with `length` wanted letters, for any length. */
export function findSide(directory: Directory, wanted: usize, length: i32): Interval {
  const orders = directory.orders;
  if (length < directory.keyLength)
    return narrow(orders, directory.left, interval(0, orders.anchorCount), wanted, length, 0);
  const group = findGroup(directory, wanted, sideKey(directory, wanted));
  return narrow(orders, directory.left, group, wanted, length, directory.keyLength);
}
