// Builds a directory: the marks while the sort has the text at hand, and the table afterwards.
import { matchSide, sideLetter } from '@bd-anchors/core-strings/kernel/compare';
import { clearWords, long, setLong, setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { sortedPosition } from '@bd-anchors/suffix-array/kernel/bucket-sort';
import { keyLength, sideKey, slotFor, tagOf } from './directory';
import { anchorCount, positionAt } from './orders';
import { roomAt, text } from './text';

/** Ranks whose cache misses are started together. */
const STEP = 128;
/** For each of them a key, a rank and a position. */
export const FILL_SCRATCH_BYTES = 16 * STEP;

/** The position at the last rank that was marked, or -1 if its side is too short to have a key. */
let lastKeyed = -1;

/** Exported so that the loads that only warm the cache are not optimised away. */
export let touched = 0;

// @inline
function mark(marks: usize, rank: i32, isStart: bool): void {
  setWord(marks, rank >> 5, word(marks, rank >> 5) | ((<i32>isStart) << rank));
}

/** Leaves only the end of the order marked. */
export function clearMarks(marks: usize, count: i32): void {
  clearWords(marks, (count >> 5) + 1);
  mark(marks, count, true);
  lastKeyed = -1;
}

/** Marks where groups start in the bucket `[from, to)`, which was just sorted. Returns how many have a key. */
export function markGroups(left: bool, from: i32, to: i32, marks: usize): i32 {
  let keys = 0;
  for (let rank = from; rank < to; rank++) {
    const position = sortedPosition(rank - from);
    const hasKey = roomAt(left, position) >= keyLength;
    const joins =
      hasKey &&
      lastKeyed >= 0 &&
      matchSide(left, text + position, text + lastKeyed, 0, keyLength) == keyLength;
    mark(marks, rank, !joins);
    keys += (<i32>hasKey) & (<i32>!joins);
    lastKeyed = hasKey ? position : -1;
  }
  return keys;
}

function fillStep(left: bool, from: i32, marks: usize, slots: usize, slotCount: i32, keys: usize): void {
  const ranks = keys + 8 * STEP;
  const starts = ranks + 4 * STEP;
  let groups = 0;
  for (let rank = from, to = min(from + STEP, anchorCount); rank < to; rank++) {
    setWord(ranks, groups, rank);
    groups += (word(marks, rank >> 5) >>> rank) & 1;
  }
  for (let i = 0; i < groups; i++) setWord(starts, i, positionAt(left, word(ranks, i)));
  let sum = 0;
  for (let i = 0; i < groups; i++) {
    const at = text + word(starts, i);
    sum +=
      sideLetter(left, at, 0) + sideLetter(left, at, keyLength >> 1) + sideLetter(left, at, keyLength - 1);
  }
  let keyed = 0;
  for (let i = 0; i < groups; i++) {
    setLong(keys, keyed, sideKey(left, text + word(starts, i)));
    setWord(ranks, keyed, word(ranks, i));
    keyed += <i32>(roomAt(left, word(starts, i)) >= keyLength);
  }
  for (let i = 0; i < keyed; i++) sum += word(slots, slotFor(long(keys, i), slotCount));
  touched = sum;
  for (let i = 0; i < keyed; i++) {
    let slot = slotFor(long(keys, i), slotCount);
    while (word(slots, slot) != 0) slot = slot + 1 == slotCount ? 0 : slot + 1;
    setWord(slots, slot, tagOf(long(keys, i)) | (word(ranks, i) + 1));
  }
}

/** Fills a table with the groups of the attached order, by rising rank. Saved indexes are verified against this. */
export function fillSlots(left: bool, marks: usize, slots: usize, slotCount: i32, scratch: usize): void {
  clearWords(slots, slotCount);
  for (let from = 0; from < anchorCount; from += STEP) fillStep(left, from, marks, slots, slotCount, scratch);
}
