// Sorts one bucket of items by their letters, but for the long ties that are left to links.
//
// A group of items that share `depth` letters is split by comparing each with one of them, the pivot. The key
// of an item holds where it parts from the pivot and to which side, then its next letters, then how many of
// those it has. So a long shared stretch costs one vector comparison, not a pass for every few letters.
import { matchSide, sideLetter } from '@bd-anchors/core-strings/kernel/compare';
import { setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { eightLetters, FLAG, horizon, leftward, order, positions, rooms, text } from './items';
import {
  endOfEqualKeys,
  ENTRY_BYTES,
  entryAt,
  entryCount,
  ITEM,
  placeKeySort,
  POSITION,
  sortByKey,
} from './key-sort';
import { linkGroup } from './links';

export const KEY_LETTERS = 6;
const LENGTH_BITS = 3;
const LENGTH_MASK = (1 << LENGTH_BITS) - 1;
const PARTING_SHIFT: u64 = 8 * KEY_LETTERS + LENGTH_BITS;
/** The farthest that one split looks: twice this fits in the key's remaining bits. */
const MAX_STRIDE = 4095;
/** Entries whose text is fetched together, so that their cache misses overlap. */
const FETCH_GROUP = 128;
const FETCH_AHEAD = 31;
/** Set in the position of an entry whose side may end before the horizon. Only then is its room looked up. */
const NEAR_END = FLAG;

// A group that waits to be split keeps these in place of its first key.
const GROUP_END = 0;
const GROUP_DEPTH = 4;

let entries: usize = 0;

/** The first entries of the groups that wait, and of those being split now. Each has two entries or more. */
let pending: usize = 0;
let pendingCount = 0;
let taken: usize = 0;
/** Since the bucket was begun. */
export let lettersCompared: f64 = 0;

/** Exported so that the loads that only warm the cache are not optimised away. */
export let fetched = 0;

/** The scratch space for a bucket or a tied group of `size` items. */
export function groupBytes(size: i32): f64 {
  return 34 * <f64>size + 4 * FETCH_GROUP + 16;
}

// @inline
function schedule(from: usize, to: usize, depth: i32): void {
  store<usize>(from, to, GROUP_END);
  store<i32>(from, depth, GROUP_DEPTH);
  setWord(pending, pendingCount++, <i32>from);
}

/** Up to `KEY_LETTERS` letters at `depth`, the first in the top bits, and then their number. */
// @inline
function lettersKey(left: bool, at: usize, depth: i32, room: i32): u64 {
  const available = min(room - depth, KEY_LETTERS);
  const eight = eightLetters(left, at, depth);
  const missingBits = <u64>((KEY_LETTERS - available) << 3);
  return ((((eight >> 16) >> missingBits) << missingBits) << LENGTH_BITS) | available;
}

// @inline
function textOf(entry: usize): usize {
  return text + (load<i32>(entry, POSITION) & ~NEAR_END);
}

/** The letters on an entry's side, or as many as any split before the horizon reads. */
// @inline
function roomOf(entry: usize, depth: i32): i32 {
  return load<i32>(entry, POSITION) < 0 || depth >= horizon
    ? word(rooms, load<i32>(entry, ITEM))
    : horizon + KEY_LETTERS;
}

/** Starts to load the text of a group's first entries. Returns how many those are. */
function fetch(from: usize, to: usize, depth: i32): i32 {
  const count = min(entryCount(from, to), FETCH_GROUP);
  const near = leftward ? ~depth : depth;
  const far = leftward ? near - FETCH_AHEAD : near + FETCH_AHEAD;
  let sum = 0;
  for (let entry = from, end = entryAt(from, count); entry < end; entry += ENTRY_BYTES) {
    sum += <i32>load<u8>(textOf(entry) + near) + <i32>load<u8>(textOf(entry) + far);
  }
  fetched = sum;
  return count;
}

// @inline
function computeKeysOnSide(
  left: bool,
  from: usize,
  to: usize,
  pivotEntry: usize,
  depth: i32,
  stride: i32,
): void {
  const pivot = textOf(pivotEntry);
  const pivotRoom = roomOf(pivotEntry, depth);
  const reach = min(depth + stride, pivotRoom);
  let compared = 0;
  for (let entry = from; entry < to; entry += ENTRY_BYTES) {
    const at = textOf(entry);
    const room = roomOf(entry, depth);
    const shared = matchSide(left, at, pivot, depth, min(reach, room));
    const own = shared < room ? sideLetter(left, at, shared) : -1;
    const pivots = shared < pivotRoom ? sideLetter(left, pivot, shared) : -1;
    // Smaller items sort by rising, and greater ones by falling, agreement with the pivot.
    const agreed = shared - depth;
    const parting = select<i32>(
      stride,
      select<i32>(agreed, 2 * stride - agreed, own < pivots),
      own == pivots,
    );
    store<u64>(entry, ((<u64>parting) << PARTING_SHIFT) | lettersKey(left, at, shared, room));
    compared += agreed;
  }
  lettersCompared += <f64>compared;
}

/** Compiles the loop once for each side. */
function computeKeys(from: usize, to: usize, pivotEntry: usize, depth: i32, stride: i32): void {
  if (leftward) computeKeysOnSide(true, from, to, pivotEntry, depth, stride);
  else computeKeysOnSide(false, from, to, pivotEntry, depth, stride);
}

/** Equal strings that both end here go in the order of their positions. */
function sortByPosition(from: usize, to: usize): void {
  for (let entry = from; entry < to; entry += ENTRY_BYTES) store<u64>(entry, load<i32>(entry, ITEM));
  sortByKey(from, to);
}

/** The group's first entries have been fetched. */
function split(from: usize, to: usize, depth: i32, stride: i32): void {
  const pivotEntry = entryAt(from, entryCount(from, to) >> 1);
  for (let start = from, end = from; start < to; start = end) {
    end = entryAt(start, start == from ? min(entryCount(from, to), FETCH_GROUP) : fetch(start, to, depth));
    computeKeys(start, end, pivotEntry, depth, stride);
  }
  sortByKey(from, to);
  for (let start = from, end = from; start < to; start = end) {
    end = endOfEqualKeys(start, to);
    if (end - start == ENTRY_BYTES) continue;
    const key = load<u64>(start);
    const parting = <i32>(key >> PARTING_SHIFT);
    if (<i32>(key & LENGTH_MASK) < KEY_LETTERS) sortByPosition(start, end);
    else schedule(start, end, depth + min(parting, 2 * stride - parting) + KEY_LETTERS);
  }
}

/** Takes the latest groups, enough to fill a fetch, and splits or links each. Most groups are tiny. */
function advance(): void {
  let groups = 0;
  for (let size = 0; pendingCount > 0 && size < FETCH_GROUP; groups++) {
    const from = <usize>word(pending, --pendingCount);
    setWord(taken, groups, <i32>from);
    size += fetch(from, load<usize>(from, GROUP_END), load<i32>(from, GROUP_DEPTH));
  }
  for (let group = 0; group < groups; group++) {
    const from = <usize>word(taken, group);
    const to = load<usize>(from, GROUP_END);
    const depth = load<i32>(from, GROUP_DEPTH);
    if (depth < horizon) split(from, to, depth, min(horizon - depth, MAX_STRIDE));
    else if (!linkGroup(from, to, depth)) split(from, to, depth, MAX_STRIDE);
  }
}

function fillEntries(from: i32, to: i32): void {
  for (let place = from, entry = entries; place < to; place++, entry += ENTRY_BYTES) {
    const flagged = word(order, place);
    store<i32>(entry, flagged & ~NEAR_END, ITEM);
    store<i32>(entry, word(positions, flagged & ~NEAR_END) | (flagged & NEAR_END), POSITION);
  }
}

/** The position at an offset into the bucket that was sorted last. */
// @inline
export function sortedPosition(offset: i32): i32 {
  return load<i32>(entryAt(entries, offset), POSITION) & ~NEAR_END;
}

/**
 * Sorts the places `[from, to)`, which `dealItems` filled, and flags those that tie with the place before.
 * Gives up once more than `budget` letters were compared.
 */
export function sortBucket(from: i32, to: i32, budget: f64, scratch: usize): void {
  const size = to - from;
  entries = scratch;
  placeKeySort(entryAt(entries, size));
  taken = entryAt(entries, 2 * size);
  pending = wordAddress(taken, FETCH_GROUP);
  pendingCount = 0;
  lettersCompared = 0;
  fillEntries(from, to);
  if (size > 1) schedule(entries, entryAt(entries, size), 0);
  while (pendingCount > 0 && lettersCompared <= budget) advance();
  for (let i = 0; i < size; i++) setWord(order, from + i, load<i32>(entryAt(entries, i), ITEM));
}
