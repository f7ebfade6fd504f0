// A short cut into each order. Anchors whose sides agree on `keyLength` letters are neighbours there: a *group*.
// A hash table takes the fingerprint of those letters to the group's first rank, and one bit a rank marks
// where groups start. A slot holds the rank plus one in its low bits and a tag from the fingerprint in the
// rest, so most strings that do not occur are turned away without a look at the text.
import { fingerprint } from '@bd-anchors/core-strings/kernel/hash';
import { word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { anchorCount, foundFrom, foundTo, narrow, positionAt, setFound, sideMatches } from './orders';
import { certainSide } from './sample';

const MAX_KEY_LENGTH = 128;
/** Past this many words of marks, a group's end is found by binary search. */
const MAX_MARK_WORDS = 64;

export let keyLength = 0;
let rankMask = 0;
let leftSlots: usize = 0;
let rightSlots: usize = 0;
let leftSlotCount = 0;
let rightSlotCount = 0;
let leftMarks: usize = 0;
let rightMarks: usize = 0;

export function sizeDirectories(anchors: i32): void {
  rankMask = -1 >>> clz(anchors | 1);
  keyLength = min(certainSide, MAX_KEY_LENGTH);
}

export function attachDirectory(left: bool, slots: usize, slotCount: i32, marks: usize): void {
  if (left) {
    leftSlots = slots;
    leftSlotCount = slotCount;
    leftMarks = marks;
  } else {
    rightSlots = slots;
    rightSlotCount = slotCount;
    rightMarks = marks;
  }
}

/** Never 0. */
// @inline
export function sideKey(left: bool, at: usize): u64 {
  return fingerprint(left ? at - keyLength : at, keyLength) | 1;
}

// @inline
export function slotFor(key: u64, slotCount: i32): i32 {
  return <i32>(((key >> 32) * <u64>slotCount) >> 32);
}

// @inline
function homeSlot(left: bool, key: u64): i32 {
  return slotFor(key, select<i32>(leftSlotCount, rightSlotCount, left));
}

// @inline
export function homeEntry(left: bool, key: u64): i32 {
  return word(select<usize>(leftSlots, rightSlots, left), homeSlot(left, key));
}

// @inline
export function tagOf(key: u64): i32 {
  return (<i32>key) & ~rankMask;
}

/** From `slot` on, the first slot that is empty or has the key's tag. A table always has an empty slot. */
// @inline
function probe(left: bool, slot: i32, key: u64): i32 {
  const slots = select<usize>(leftSlots, rightSlots, left);
  const slotCount = select<i32>(leftSlotCount, rightSlotCount, left);
  const tags = i32x4.splat(tagOf(key));
  const tagMask = i32x4.splat(~rankMask);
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
function rankInSlot(left: bool, slot: i32): i32 {
  return (word(select<usize>(leftSlots, rightSlots, left), slot) & rankMask) - 1;
}

/** The first rank of the group that most likely has this key, or -1. */
// @inline
export function likelyRank(left: bool, key: u64): i32 {
  return rankInSlot(left, probe(left, homeSlot(left, key), key));
}

/** The rank after the group that starts at `first`, or -1 if that is far away. */
// @inline
function endOfGroup(left: bool, first: i32): i32 {
  const marks = select<usize>(leftMarks, rightMarks, left);
  let index = (first + 1) >> 5;
  let bits = word(marks, index) & (-1 << (first + 1));
  for (const last = index + MAX_MARK_WORDS; bits == 0 && index < last;) bits = word(marks, ++index);
  return bits ? (index << 5) + ctz(bits) : -1;
}

/** Finds the group whose side starts as that of `wanted` does, given its `sideKey`. */
export function findGroup(left: bool, wanted: usize, key: u64): void {
  for (let slot = probe(left, homeSlot(left, key), key); ; slot = probe(left, slot + 1, key)) {
    const first = rankInSlot(left, slot);
    if (first < 0) return setFound(0, 0);
    if (!sideMatches(left, positionAt(left, first), wanted, keyLength)) continue;
    const end = endOfGroup(left, first);
    return end < 0 ? narrow(left, first, anchorCount, wanted, keyLength, 0) : setFound(first, end);
  }
}

/** Finds the ranks whose side starts with `length` wanted letters, for any length. */
export function findSide(left: bool, wanted: usize, length: i32): void {
  if (length < keyLength) return narrow(left, 0, anchorCount, wanted, length, 0);
  findGroup(left, wanted, sideKey(left, wanted));
  narrow(left, foundFrom, foundTo, wanted, length, keyLength);
}
