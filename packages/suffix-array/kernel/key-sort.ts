// Sorts items by 64-bit keys: a most-significant-digit radix sort whose digit fits each range's size and
// spread of keys.
import {
  addToWord,
  clearWords,
  countsToOffsets,
  long,
  longAddress,
  setLong,
  setWord,
  word,
  wordAddress,
} from '@bd-anchors/core-strings/kernel/words';

const INSERTION_LIMIT = 20;
const MAX_DIGIT_BITS = 12;

export let keys: usize = 0;
export let items: usize = 0;
/** Free for others between sorts. */
export let spareItems: usize = 0;
let spareKeys: usize = 0;
let digitCounts: usize = 0;

/** Scratch is 20 bytes an item, and these. */
export const KEY_SORT_FIXED_BYTES: usize = 4 << MAX_DIGIT_BITS;

/** Returns the end of the scratch space used. */
export function placeKeySort(itemArray: usize, count: i32, scratch: usize): usize {
  items = itemArray;
  keys = scratch;
  spareKeys = longAddress(keys, count);
  spareItems = longAddress(spareKeys, count);
  digitCounts = wordAddress(spareItems, count);
  return digitCounts + KEY_SORT_FIXED_BYTES;
}

function insertionSort(from: i32, to: i32): void {
  for (let i = from + 1; i < to; i++) {
    const key = long(keys, i);
    const item = word(items, i);
    let place = i;
    for (; place > from && long(keys, place - 1) > key; place--) {
      setLong(keys, place, long(keys, place - 1));
      setWord(items, place, word(items, place - 1));
    }
    setLong(keys, place, key);
    setWord(items, place, item);
  }
}

// @inline
function swap(i: i32, j: i32): void {
  const key = long(keys, i);
  const item = word(items, i);
  setLong(keys, i, long(keys, j));
  setWord(items, i, word(items, j));
  setLong(keys, j, key);
  setWord(items, j, item);
}

/** Repetitive texts give ranges in which nearly all keys are `pivot`. One pass puts those in place. */
function sortAround(from: i32, to: i32, pivot: u64): void {
  let below = from;
  let above = to;
  for (let i = from; i < above;) {
    const key = long(keys, i);
    if (key == pivot) i++;
    else if (key < pivot) swap(i++, below++);
    else swap(i, --above);
  }
  radixSort(from, below);
  radixSort(above, to);
}

function radixSort(from: i32, to: i32): void {
  const size = to - from;
  if (size <= INSERTION_LIMIT) return insertionSort(from, to);
  let least = long(keys, from);
  let greatest = least;
  for (let i = from + 1; i < to; i++) {
    least = min(least, long(keys, i));
    greatest = max(greatest, long(keys, i));
  }
  if (least == greatest) return;
  const digitBits = min(MAX_DIGIT_BITS, 32 - clz(size));
  const shift = <u64>max(0, 64 - <i32>clz(greatest - least) - digitBits);
  const digits = <i32>((greatest - least) >> shift) + 1;

  clearWords(digitCounts, digits);
  for (let i = from; i < to; i++) addToWord(digitCounts, <i32>((long(keys, i) - least) >> shift), 1);
  countsToOffsets(digitCounts, digits, 0);
  for (let i = from; i < to; i++) {
    const key = long(keys, i);
    const place = addToWord(digitCounts, <i32>((key - least) >> shift), 1);
    setLong(spareKeys, place, key);
    setWord(spareItems, place, word(items, i));
  }
  memory.copy(longAddress(keys, from), spareKeys, (<usize>size) << 3);
  memory.copy(wordAddress(items, from), spareItems, (<usize>size) << 2);
  if (shift == 0) return;

  for (let start = from, end = from; start < to; start = end) {
    const digit = (long(keys, start) - least) >> shift;
    do end++;
    while (end < to && (long(keys, end) - least) >> shift == digit);
    if (end - start > 1) radixSort(start, end);
  }
}

/** Sorts `items[from, to)` and their keys by key. */
export function sortByKey(from: i32, to: i32): void {
  const quarter = (to - from) >> 2;
  const middle = long(keys, from + 2 * quarter);
  if (
    to - from > INSERTION_LIMIT &&
    long(keys, from + quarter) == middle &&
    long(keys, to - quarter) == middle
  ) {
    sortAround(from, to, middle);
  } else {
    radixSort(from, to);
  }
}

/** The end of the run of equal keys that starts at `from`. */
// @inline
export function endOfEqualKeys(from: i32, to: i32): i32 {
  const key = long(keys, from);
  let end = from + 1;
  while (end < to && long(keys, end) == key) end++;
  return end;
}
