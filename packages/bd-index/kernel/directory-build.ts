// Builds a directory. The work goes in steps of a few ranks, whose cache misses are started together.
import { sideLetter } from '@bd-anchors/core-strings/kernel/compare';
import { clearWords, long, longAddress, setLong, setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { keyLength, sideKey, slotFor, tagOf } from './directory';
import { sideMatches } from './orders';
import { roomAt, text } from './text';

const STEP = 128;
/** In place of the key of a side that is too short to have one, and of an anchor inside a group. */
const NO_KEY: u64 = 0;

/** Exported so that the loads that only warm the cache are not optimised away. */
export let touched = 0;

// @inline
function mark(marks: usize, rank: i32): void {
  setWord(marks, rank >> 5, word(marks, rank >> 5) | (1 << rank));
}

function computeKeys(left: bool, anchors: usize, from: i32, to: i32, keys: usize): void {
  for (let i = from; i < to; i++) {
    const position = word(anchors, i);
    setLong(keys, i, roomAt(left, position) < keyLength ? NO_KEY : sideKey(left, text + position));
  }
}

function gatherKeys(order: usize, from: i32, to: i32, byAnchor: usize, byRank: usize): void {
  for (let rank = from; rank < to; rank++) setLong(byRank, rank, long(byAnchor, word(order, rank)));
}

// @inline
function repeatsKey(keys: usize, rank: i32): bool {
  return rank > 0 && long(keys, rank) != NO_KEY && long(keys, rank) == long(keys, rank - 1);
}

/** Goes down through the ranks, so that a key is cleared only after its neighbour has used it. */
function markStep(
  left: bool,
  anchors: usize,
  order: usize,
  from: i32,
  to: i32,
  marks: usize,
  keys: usize,
): i32 {
  let sum = 0;
  for (let rank = from; rank < to; rank++) {
    const alone = !repeatsKey(keys, rank) && (rank + 1 == to || !repeatsKey(keys, rank + 1));
    if (alone) continue;
    const at = text + word(anchors, word(order, rank));
    sum +=
      sideLetter(left, at, 0) + sideLetter(left, at, keyLength >> 1) + sideLetter(left, at, keyLength - 1);
  }
  touched = sum;
  let groups = 0;
  for (let rank = to - 1; rank >= from; rank--) {
    const joins =
      repeatsKey(keys, rank) &&
      sideMatches(
        left,
        word(anchors, word(order, rank)),
        text + word(anchors, word(order, rank - 1)),
        keyLength,
      );
    if (joins) {
      setLong(keys, rank, NO_KEY);
    } else {
      mark(marks, rank);
      groups += <i32>(long(keys, rank) != NO_KEY);
    }
  }
  return groups;
}

/**
 * Marks where groups start, and the end of the order. `order` holds indexes into the rising `anchors`.
 * Leaves in `keys`, which has room for two for each anchor, the key of each group at its first rank.
 * Returns the number of keys.
 */
export function markGroups(
  left: bool,
  anchors: usize,
  order: usize,
  count: i32,
  marks: usize,
  keys: usize,
): i32 {
  // Keys are computed in text order, which spares a cache miss for each.
  const byAnchor = longAddress(keys, count);
  for (let from = 0; from < count; from += STEP)
    computeKeys(left, anchors, from, min(from + STEP, count), byAnchor);
  for (let from = 0; from < count; from += STEP)
    gatherKeys(order, from, min(from + STEP, count), byAnchor, keys);
  clearWords(marks, (count >> 5) + 1);
  mark(marks, count);
  let groups = 0;
  for (let to = count; to > 0; to -= STEP)
    groups += markStep(left, anchors, order, max(to - STEP, 0), to, marks, keys);
  return groups;
}

function fillStep(keys: usize, from: i32, to: i32, slots: usize, slotCount: i32): void {
  let sum = 0;
  for (let rank = from; rank < to; rank++) sum += word(slots, slotFor(long(keys, rank), slotCount));
  touched = sum;
  for (let rank = from; rank < to; rank++) {
    const key = long(keys, rank);
    if (key == NO_KEY) continue;
    let slot = slotFor(key, slotCount);
    while (word(slots, slot) != 0) slot = slot + 1 == slotCount ? 0 : slot + 1;
    setWord(slots, slot, tagOf(key) | (rank + 1));
  }
}

/** Fills a table from the keys that `markGroups` left. */
export function fillSlots(keys: usize, count: i32, slots: usize, slotCount: i32): void {
  clearWords(slots, slotCount);
  for (let from = 0; from < count; from += STEP)
    fillStep(keys, from, min(from + STEP, count), slots, slotCount);
}
