// Sorts one bucket of items by their letters. Long ties are left to prefix doubling, in `links.ts`.
//
// A group of items that share `depth` letters is split by comparing each item with one of them, the pivot. An item's
// key holds, from the top: where it first differs from the pivot and whether it is smaller or greater; its next
// letters; and the number of those letters. So a long common prefix costs one vector comparison, not a pass for every
// few letters.
import { matchSide, sideLetter } from '@bd-anchors/core-strings/kernel/compare';
import { setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { eightLetters, FLAG } from './items';
import {
  endOfEqualKeys,
  ENTRY_BYTES,
  entryAt,
  entryCount,
  ITEM,
  setSpareEntries,
  POSITION,
  sortByKey,
} from './key-sort';
import { linkGroup, Links } from './links';

export const KEY_LETTERS = 6;
const LENGTH_BITS = 3;
const LENGTH_MASK = (1 << LENGTH_BITS) - 1;
const DIVERGENCE_SHIFT: u64 = 8 * KEY_LETTERS + LENGTH_BITS;
/** The most letters that one split compares. Twice this number fits in the key's remaining bits. */
const MAX_STRIDE = 4095;
/** Entries whose text is fetched together, so that their cache misses overlap. */
const FETCH_GROUP = 128;
const FETCH_AHEAD = 31;
/** Set in the position of an entry whose side may end before the horizon. Only then is its side length looked up. */
const NEAR_END = FLAG;

// A group that waits to be split stores its end and depth at these offsets, over its first entry's key.
const GROUP_END = 0;
const GROUP_DEPTH = 4;

// @unmanaged
export class SparseSort extends Links {
  entries: usize = 0;
  /**
   * `pending` lists the groups that wait, and `taken` the groups being split, each by the address of its first entry.
   * A group has at least two entries.
   */
  pending: usize = 0;
  pendingCount: i32 = 0;
  taken: usize = 0;
  /** The letters compared in the current bucket. */
  lettersCompared: f64 = 0;
}

/** The bytes of scratch space for a bucket or a tied group of `size` items. */
export function groupBytes(size: i32): f64 {
  return 34 * <f64>size + 4 * FETCH_GROUP + 16;
}

// @inline
function schedule(sort: SparseSort, from: usize, to: usize, depth: i32): void {
  store<usize>(from, to, GROUP_END);
  store<i32>(from, depth, GROUP_DEPTH);
  setWord(sort.pending, sort.pendingCount++, <i32>from);
}

/** Up to `KEY_LETTERS` letters at `depth`, the first in the top bits, and then their number. */
// @inline
function lettersKey(left: bool, at: usize, depth: i32, sideLength: i32): u64 {
  const available = min(sideLength - depth, KEY_LETTERS);
  const eight = eightLetters(left, at, depth);
  const missingBits = <u64>((KEY_LETTERS - available) << 3);
  return ((((eight >> 16) >> missingBits) << missingBits) << LENGTH_BITS) | available;
}

// @inline
function textOf(sort: SparseSort, entry: usize): usize {
  return sort.text + (load<i32>(entry, POSITION) & ~NEAR_END);
}

/**
 * The length of an entry's side. Far from the side's end, returns a lower bound that covers any split before the
 * horizon, which saves a lookup.
 */
// @inline
function sideLengthOf(sort: SparseSort, entry: usize, depth: i32): i32 {
  return load<i32>(entry, POSITION) < 0 || depth >= sort.horizon
    ? word(sort.sideLengths, load<i32>(entry, ITEM))
    : sort.horizon + KEY_LETTERS;
}

/** Prefetches the text of a group's first entries, and returns how many entries it covered. */
function fetch(sort: SparseSort, from: usize, to: usize, depth: i32): i32 {
  const count = min(entryCount(from, to), FETCH_GROUP);
  const near = sort.leftward ? ~depth : depth;
  const far = sort.leftward ? near - FETCH_AHEAD : near + FETCH_AHEAD;
  let sum = 0;
  for (let entry = from, end = entryAt(from, count); entry < end; entry += ENTRY_BYTES) {
    sum += <i32>load<u8>(textOf(sort, entry) + near) + <i32>load<u8>(textOf(sort, entry) + far);
  }
  sort.prefetched = sum;
  return count;
}

// @inline
function computeKeysOnSide(
  sort: SparseSort,
  left: bool,
  from: usize,
  to: usize,
  pivotEntry: usize,
  depth: i32,
  stride: i32,
): void {
  const pivot = textOf(sort, pivotEntry);
  const pivotLength = sideLengthOf(sort, pivotEntry, depth);
  const reach = min(depth + stride, pivotLength);
  let compared = 0;
  for (let entry = from; entry < to; entry += ENTRY_BYTES) {
    const at = textOf(sort, entry);
    const sideLength = sideLengthOf(sort, entry, depth);
    const shared = matchSide(left, at, pivot, depth, min(reach, sideLength));
    const itemLetter = shared < sideLength ? sideLetter(left, at, shared) : -1;
    const pivotLetter = shared < pivotLength ? sideLetter(left, pivot, shared) : -1;
    // Smaller items sort by rising, and greater ones by falling, agreement with the pivot.
    const agreed = shared - depth;
    const divergence = select<i32>(
      stride,
      select<i32>(agreed, 2 * stride - agreed, itemLetter < pivotLetter),
      itemLetter == pivotLetter,
    );
    store<u64>(entry, ((<u64>divergence) << DIVERGENCE_SHIFT) | lettersKey(left, at, shared, sideLength));
    compared += agreed;
  }
  sort.lettersCompared += <f64>compared;
}

/** Writes the keys of `[from, to)`. The loop is inlined once for each side, so that it need not test the side. */
function computeKeys(
  sort: SparseSort,
  from: usize,
  to: usize,
  pivotEntry: usize,
  depth: i32,
  stride: i32,
): void {
  if (sort.leftward) computeKeysOnSide(sort, true, from, to, pivotEntry, depth, stride);
  else computeKeysOnSide(sort, false, from, to, pivotEntry, depth, stride);
}

/** Sorts entries whose sides are equal up to their ends by position. */
function sortByPosition(sort: SparseSort, from: usize, to: usize): void {
  for (let entry = from; entry < to; entry += ENTRY_BYTES) store<u64>(entry, load<i32>(entry, ITEM));
  sortByKey(sort.keySort, from, to);
}

/** Sorts a group by its keys, and schedules the subgroups that still tie. The caller has fetched its first entries. */
function split(sort: SparseSort, from: usize, to: usize, depth: i32, stride: i32): void {
  const pivotEntry = entryAt(from, entryCount(from, to) >> 1);
  for (let start = from, end = from; start < to; start = end) {
    end = entryAt(
      start,
      start == from ? min(entryCount(from, to), FETCH_GROUP) : fetch(sort, start, to, depth),
    );
    computeKeys(sort, start, end, pivotEntry, depth, stride);
  }
  sortByKey(sort.keySort, from, to);
  for (let start = from, end = from; start < to; start = end) {
    end = endOfEqualKeys(start, to);
    if (end - start == ENTRY_BYTES) continue;
    const key = load<u64>(start);
    const divergence = <i32>(key >> DIVERGENCE_SHIFT);
    if (<i32>(key & LENGTH_MASK) < KEY_LETTERS) sortByPosition(sort, start, end);
    else schedule(sort, start, end, depth + min(divergence, 2 * stride - divergence) + KEY_LETTERS);
  }
}

/** Takes the latest groups, enough to fill a fetch, and splits or links each. Most groups are tiny. */
function advance(sort: SparseSort): void {
  let groups = 0;
  for (let size = 0; sort.pendingCount > 0 && size < FETCH_GROUP; groups++) {
    const from = <usize>word(sort.pending, --sort.pendingCount);
    setWord(sort.taken, groups, <i32>from);
    size += fetch(sort, from, load<usize>(from, GROUP_END), load<i32>(from, GROUP_DEPTH));
  }
  for (let group = 0; group < groups; group++) {
    const from = <usize>word(sort.taken, group);
    const to = load<usize>(from, GROUP_END);
    const depth = load<i32>(from, GROUP_DEPTH);
    if (depth < sort.horizon) split(sort, from, to, depth, min(sort.horizon - depth, MAX_STRIDE));
    else if (!linkGroup(sort, from, to, depth)) split(sort, from, to, depth, MAX_STRIDE);
  }
}

function fillEntries(sort: SparseSort, from: i32, to: i32): void {
  for (let rank = from, entry = sort.entries; rank < to; rank++, entry += ENTRY_BYTES) {
    const flagged = word(sort.order, rank);
    store<i32>(entry, flagged & ~NEAR_END, ITEM);
    store<i32>(entry, word(sort.positions, flagged & ~NEAR_END) | (flagged & NEAR_END), POSITION);
  }
}

/** The position at an offset into the bucket that was sorted last. */
// @inline
export function sortedPosition(sort: SparseSort, offset: i32): i32 {
  return load<i32>(entryAt(sort.entries, offset), POSITION) & ~NEAR_END;
}

/**
 * Sorts the ranks `[from, to)`, which `partitionItems` filled, and flags each rank that ties with the rank before it.
 * Gives up once more than `budget` letters were compared.
 */
export function sortBucket(sort: SparseSort, from: i32, to: i32, budget: f64, scratch: usize): void {
  const size = to - from;
  sort.entries = scratch;
  setSpareEntries(sort.keySort, entryAt(sort.entries, size));
  sort.taken = entryAt(sort.entries, 2 * size);
  sort.pending = wordAddress(sort.taken, FETCH_GROUP);
  sort.pendingCount = 0;
  sort.lettersCompared = 0;
  fillEntries(sort, from, to);
  if (size > 1) schedule(sort, sort.entries, entryAt(sort.entries, size), 0);
  while (sort.pendingCount > 0 && sort.lettersCompared <= budget) advance(sort);
  for (let i = 0; i < size; i++) setWord(sort.order, from + i, load<i32>(entryAt(sort.entries, i), ITEM));
}
