// Sorts chosen positions by the text on one side of them. An *item* is an index into the positions.
//
// A group of items that share `depth` letters is split by comparing each with one of them, the pivot. The key
// of an item holds where it parts from the pivot and to which side, then its next letters, then how many of
// those it has. So a long shared stretch costs one vector comparison, not a pass for every few letters.
import { matchSide, sideLetter } from '@bd-anchors/core-strings/kernel/compare';
import { long, setLong, setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { endOfEqualKeys, items, KEY_SORT_FIXED_BYTES, keys, placeKeySort, sortByKey } from './key-sort';
import { linkGroup, placeLinks, settleLinked } from './links';

const KEY_LETTERS = 6;
const LENGTH_BITS = 3;
const LENGTH_MASK = (1 << LENGTH_BITS) - 1;
const PARTING_SHIFT: u64 = 8 * KEY_LETTERS + LENGTH_BITS;
/** The farthest that one split looks: twice this fits in the key's remaining bits. */
const MAX_STRIDE = 4095;
/** Items whose text is fetched together, so that their cache misses overlap. */
const FETCH_GROUP = 128;
const FETCH_AHEAD = 31;

let text: usize = 0;
let positions: usize = 0;
/** For each item, the number of letters on its side. */
let rooms: usize = 0;
let left = false;

/** Groups still to split: from, to and depth. Each has two items or more. */
let pending: usize = 0;
let pendingWords = 0;
/** The groups being split now. */
let taken: usize = 0;
const TAKEN_WORDS = 3 * (FETCH_GROUP / 2);
let lettersCompared: f64 = 0;

/** Exported so that the loads that only warm the cache are not optimised away. */
export let fetched = 0;

export function sparseSortBytes(count: i32): f64 {
  return 31 * <f64>count + <f64>KEY_SORT_FIXED_BYTES + 4 * TAKEN_WORDS + 64;
}

// @inline
function schedule(from: i32, to: i32, depth: i32): void {
  setWord(pending, pendingWords++, from);
  setWord(pending, pendingWords++, to);
  setWord(pending, pendingWords++, depth);
}

/** Up to `KEY_LETTERS` letters at `depth`, the first in the top bits, and then their number. */
// @inline
function lettersKey(at: usize, depth: i32, room: i32): u64 {
  const available = min(room - depth, KEY_LETTERS);
  const eight = left ? load<u64>(at - depth - 8) : bswap<u64>(load<u64>(at + depth));
  const missingBits = <u64>((KEY_LETTERS - available) << 3);
  return ((((eight >> 16) >> missingBits) << missingBits) << LENGTH_BITS) | available;
}

/** Puts each item's position and room in its key. */
// @inline
function lookUpItems(from: i32, to: i32): void {
  for (let i = from; i < to; i++) {
    const item = word(items, i);
    setLong(keys, i, ((<u64>word(rooms, item)) << 32) | (<u32>word(positions, item)));
  }
}

/** Starts to load the text of items that were looked up. */
// @inline
function fetchText(from: i32, to: i32, depth: i32): void {
  let sum = 0;
  for (let i = from; i < to; i++) {
    const at = text + <usize>long(keys, i);
    sum += sideLetter(left, at, depth) + sideLetter(left, at, depth + FETCH_AHEAD);
  }
  fetched = sum;
}

/** The items have been looked up. */
function computeKeys(from: i32, to: i32, pivotItem: i32, depth: i32, stride: i32): void {
  const pivot = text + word(positions, pivotItem);
  const pivotRoom = word(rooms, pivotItem);
  const reach = min(depth + stride, pivotRoom);
  let compared: i64 = 0;
  for (let i = from; i < to; i++) {
    const at = text + <usize>long(keys, i);
    const room = <i32>(long(keys, i) >> 32);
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
    setLong(keys, i, ((<u64>parting) << PARTING_SHIFT) | lettersKey(at, shared, room));
    compared += agreed;
  }
  lettersCompared += <f64>compared;
}

/** Equal strings that both end here go in the order of their positions. */
function sortByPosition(from: i32, to: i32): void {
  for (let i = from; i < to; i++) setLong(keys, i, word(items, i));
  sortByKey(from, to);
}

/** The first `FETCH_GROUP` items have been fetched. */
function split(from: i32, to: i32, depth: i32, stride: i32): void {
  const pivotItem = word(items, (from + to) >>> 1);
  for (let start = from; start < to; start += FETCH_GROUP) {
    const end = min(start + FETCH_GROUP, to);
    if (start > from) {
      lookUpItems(start, end);
      fetchText(start, end, depth);
    }
    computeKeys(start, end, pivotItem, depth, stride);
  }
  sortByKey(from, to);
  for (let start = from, end = from; start < to; start = end) {
    end = endOfEqualKeys(start, to);
    if (end - start == 1) continue;
    const key = long(keys, start);
    const parting = <i32>(key >> PARTING_SHIFT);
    if (<i32>(key & LENGTH_MASK) < KEY_LETTERS) sortByPosition(start, end);
    else schedule(start, end, depth + min(parting, 2 * stride - parting) + KEY_LETTERS);
  }
}

/** Takes the latest groups, enough to fill a fetch, and splits or links each. Most groups are tiny. */
function advance(horizon: i32): void {
  const last = pendingWords;
  for (let size = 0; pendingWords > 0 && size < FETCH_GROUP; ) {
    pendingWords -= 3;
    const from = word(pending, pendingWords);
    const to = min(word(pending, pendingWords + 1), from + FETCH_GROUP);
    lookUpItems(from, to);
    size += to - from;
  }
  const words = last - pendingWords;
  for (let i = 0; i < words; i++) setWord(taken, i, word(pending, pendingWords + i));
  for (let i = 0; i < words; i += 3) {
    const from = word(taken, i);
    fetchText(from, min(word(taken, i + 1), from + FETCH_GROUP), word(taken, i + 2));
  }
  for (let i = 0; i < words; i += 3) {
    const from = word(taken, i);
    const to = word(taken, i + 1);
    const depth = word(taken, i + 2);
    if (depth < horizon) split(from, to, depth, depth == 0 ? 0 : min(horizon - depth, MAX_STRIDE));
    else if (!linkGroup(from, to, depth)) split(from, to, depth, MAX_STRIDE);
  }
}

/**
 * Writes to `order` the items sorted by one side of their rising positions, and to `ranks` the place of each.
 * Groups that share `horizon` letters are linked if they can be. Returns the rounds of doubling, or -1 on
 * giving up after `budget` letters were compared.
 */
export function sortSparse(
  textStart: usize,
  positionArray: usize,
  roomArray: usize,
  count: i32,
  leftward: bool,
  horizon: i32,
  budget: f64,
  order: usize,
  ranks: usize,
  scratch: usize,
): i32 {
  text = textStart;
  positions = positionArray;
  rooms = roomArray;
  left = leftward;
  taken = placeKeySort(order, count, scratch);
  pending = wordAddress(taken, TAKEN_WORDS);
  const linkScratch = wordAddress(pending, 3 * (count >> 1) + 3);
  placeLinks(positions, count, left, ranks, linkScratch);
  for (let i = 0; i < count; i++) setWord(order, i, i);

  lettersCompared = 0;
  pendingWords = 0;
  if (count > 1) schedule(0, count, 0);
  while (pendingWords > 0) {
    advance(horizon);
    if (lettersCompared > budget) return -1;
  }
  return settleLinked();
}
