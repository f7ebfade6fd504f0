// Builds a directory. The group marks and the LCP array are written during the sort, while the text is in the CPU
// cache. The hash table is filled afterwards.
import { matchSide, sideLetter } from '@bd-anchors/core-strings/kernel/compare';
import { clearWords, long, setLong, setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { sortedPosition, SparseSort } from '@bd-anchors/suffix-array/kernel/bucket-sort';
import { Directory, homeEntry, homeSlot, sideKey, tagOf } from '../storage/directory';
import { lcpsOf } from '../storage/lcp';
import { positionAt } from '../storage/orders';
import { sideLength } from '../storage/records';

/** The number of ranks that are prefetched together. */
const STEP = 128;
/** Space for a key, a rank and a position for each rank of a step. */
export const FILL_SCRATCH_BYTES = 16 * STEP;

// @inline
function mark(marks: usize, rank: i32, isStart: bool): void {
  setWord(marks, rank >> 5, word(marks, rank >> 5) | ((<i32>isStart) << rank));
}

/** Clears all group marks, and marks the end of the order. */
export function clearMarks(directory: Directory): void {
  const count = directory.orders.anchorCount;
  clearWords(directory.marks, (count >> 5) + 1);
  mark(directory.marks, count, true);
  directory.lastPosition = directory.lastSideLength = 0;
}

/**
 * Marks where groups start in the bucket `[from, to)`, which was just sorted, and writes any LCPs. Returns the number
 * of groups whose side is long enough to have a key.
 */
export function markGroups(directory: Directory, sort: SparseSort, from: i32, to: i32): i32 {
  const text = directory.orders;
  const left = directory.left;
  const keyLength = directory.keyLength;
  const lcpLimit = text.lcpLimit;
  let last = directory.lastPosition;
  let lastLength = directory.lastSideLength;
  let keys = 0;
  for (let rank = from; rank < to; rank++) {
    const position = sortedPosition(sort, rank - from);
    const length = sideLength(text, left, position);
    const limit = min(min(length, lastLength), max(keyLength, lcpLimit));
    const shared = matchSide(left, text.letters + position, text.letters + last, 0, limit);
    if (lcpLimit > 0) store<u8>(lcpsOf(text, left) + rank, shared);
    mark(directory.marks, rank, shared < keyLength);
    keys += (<i32>(length >= keyLength)) & (<i32>(shared < keyLength));
    last = position;
    lastLength = length;
  }
  directory.lastPosition = last;
  directory.lastSideLength = lastLength;
  return keys;
}

function fillStep(directory: Directory, from: i32, keys: usize): void {
  const orders = directory.orders;
  const left = directory.left;
  const keyLength = directory.keyLength;
  const slots = directory.slots;
  const ranks = keys + 8 * STEP;
  const starts = ranks + 4 * STEP;
  let groups = 0;
  for (let rank = from, to = min(from + STEP, orders.anchorCount); rank < to; rank++) {
    setWord(ranks, groups, rank);
    groups += (word(directory.marks, rank >> 5) >>> rank) & 1;
  }
  for (let i = 0; i < groups; i++) setWord(starts, i, positionAt(orders, left, word(ranks, i)));
  let sum = 0;
  for (let i = 0; i < groups; i++) {
    const at = orders.letters + word(starts, i);
    sum +=
      sideLetter(left, at, 0) + sideLetter(left, at, keyLength >> 1) + sideLetter(left, at, keyLength - 1);
  }
  let keyed = 0;
  for (let i = 0; i < groups; i++) {
    setLong(keys, keyed, sideKey(directory, orders.letters + word(starts, i)));
    setWord(ranks, keyed, word(ranks, i));
    keyed += <i32>(sideLength(orders, left, word(starts, i)) >= keyLength);
  }
  for (let i = 0; i < keyed; i++) sum += homeEntry(directory, long(keys, i));
  orders.prefetched = sum;
  for (let i = 0; i < keyed; i++) {
    let slot = homeSlot(directory, long(keys, i));
    while (word(slots, slot) != 0) slot = slot + 1 == directory.slotCount ? 0 : slot + 1;
    setWord(slots, slot, tagOf(directory, long(keys, i)) | (word(ranks, i) + 1));
  }
}

/** Inserts the groups into the hash table by ascending rank. `verify` expects the same layout in saved indexes. */
export function fillSlots(directory: Directory, scratch: usize): void {
  clearWords(directory.slots, directory.slotCount);
  for (let from = 0; from < directory.orders.anchorCount; from += STEP) fillStep(directory, from, scratch);
}
