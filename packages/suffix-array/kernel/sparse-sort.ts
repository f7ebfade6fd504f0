// Sorts chosen positions by the text on one side of them. An *item* is an index into the positions.
//
// A group of items that share `depth` letters is split by comparing each with one of them, the pivot. The key
// of an item holds where it parts from the pivot and to which side, then its next letters, then how many of
// those it has. So a long shared stretch costs one vector comparison, not a pass for every few letters.
import { matchSide, sideLetter } from '@bd-anchors/core-strings/kernel/compare';
import { setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import {
  DIGIT_COUNT_BYTES,
  endOfEqualKeys,
  ENTRY_BYTES,
  entryAt,
  entryCount,
  ITEM,
  placeKeySort,
  POSITION,
  sortByKey,
} from './key-sort';
import { linkGroup, placeLinks, rankOf, settleLinked } from './links';

const KEY_LETTERS = 6;
const LENGTH_BITS = 3;
const LENGTH_MASK = (1 << LENGTH_BITS) - 1;
const PARTING_SHIFT: u64 = 8 * KEY_LETTERS + LENGTH_BITS;
/** The farthest that one split looks: twice this fits in the key's remaining bits. */
const MAX_STRIDE = 4095;
/** Entries whose text is fetched together, so that their cache misses overlap. */
const FETCH_GROUP = 128;
const FETCH_AHEAD = 31;
/** Set in the position of an entry whose side may end before the horizon. Only then is its room looked up. */
const NEAR_END: i32 = i32.MIN_VALUE;

// A group that waits to be split keeps these in place of its first key.
const GROUP_END = 0;
const GROUP_DEPTH = 4;

let text: usize = 0;
/** For each item, the number of letters on its side. */
let rooms: usize = 0;
let leftward = false;
let horizon = 0;

/** The first entries of the groups that wait, and of those being split now. Each has two entries or more. */
let pending: usize = 0;
let pendingCount = 0;
let taken: usize = 0;
let lettersCompared: f64 = 0;

/** Exported so that the loads that only warm the cache are not optimised away. */
export let fetched = 0;

export function sparseSortBytes(count: i32): f64 {
  return 41 * <f64>count + <f64>DIGIT_COUNT_BYTES + 4 * FETCH_GROUP + 16;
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
  const eight = left ? load<u64>(at - depth - 8) : bswap<u64>(load<u64>(at + depth));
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
    if (depth < horizon) split(from, to, depth, depth == 0 ? 0 : min(horizon - depth, MAX_STRIDE));
    else if (!linkGroup(from, to, depth)) split(from, to, depth, MAX_STRIDE);
  }
}

function fillEntries(entries: usize, positions: usize, count: i32): void {
  for (let item = 0; item < count; item++) {
    const nearEnd = word(rooms, item) < horizon + KEY_LETTERS ? NEAR_END : 0;
    store<i32>(entryAt(entries, item), item, ITEM);
    store<i32>(entryAt(entries, item), word(positions, item) | nearEnd, POSITION);
  }
}

/**
 * Writes to `order` the items sorted by one side of their rising positions. The place of each replaces its
 * room in `roomArray`. Groups that share `linkDepth` letters are linked if they can be. Returns the rounds of
 * doubling, or -1 on giving up after `budget` letters were compared.
 */
export function sortSparse(
  textStart: usize,
  positions: usize,
  roomArray: usize,
  count: i32,
  left: bool,
  linkDepth: i32,
  budget: f64,
  order: usize,
  scratch: usize,
): i32 {
  text = textStart;
  rooms = roomArray;
  leftward = left;
  horizon = linkDepth;
  const entries = scratch;
  const digitCounts = entryAt(entries, 2 * count);
  placeKeySort(entryAt(entries, count), digitCounts);
  taken = digitCounts + DIGIT_COUNT_BYTES;
  placeLinks(entries, positions, count, left, wordAddress(taken, FETCH_GROUP));
  fillEntries(entries, positions, count);

  lettersCompared = 0;
  pending = order;
  pendingCount = 0;
  if (count > 1) schedule(entries, entryAt(entries, count), 0);
  while (pendingCount > 0) {
    advance();
    if (lettersCompared > budget) return -1;
  }
  const rounds = settleLinked();
  for (let i = 0; i < count; i++) {
    setWord(order, i, load<i32>(entryAt(entries, i), ITEM));
    setWord(roomArray, i, rankOf(i));
  }
  return rounds;
}
