// Sorts *entries* by their 64-bit keys: a most-significant-digit radix sort whose digit fits each range's size
// and spread of keys. An entry is one vector, so it moves in one step. Ranges are given by address.
import { addToWord, clearWords, setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';

export const ENTRY_BYTES: usize = 16;
/** The byte offsets of an entry's fields after its key. */
export const ITEM = 8;
export const POSITION = 12;

const INSERTION_LIMIT = 16;
const MAX_DIGIT_BITS = 11;
/** The space for the digit counts of all levels of recursion. Each level consumes at least five bits of the key. */
export const DIGIT_COUNT_BYTES: usize = (4 << MAX_DIGIT_BITS) * 13;

// @unmanaged
export class KeySort {
  /** `DIGIT_COUNT_BYTES` of scratch. */
  digitCounts!: usize;
  spare: usize = 0;
}

/** Sets the radix sort's second buffer, which needs space for as many entries as are sorted at once. */
export function setSpareEntries(keySort: KeySort, spareEntries: usize): void {
  keySort.spare = spareEntries;
}

// @inline
export function entryAt(entries: usize, index: i32): usize {
  return entries + ((<usize>index) << 4);
}

// @inline
export function entryCount(from: usize, to: usize): i32 {
  return <i32>((to - from) >> 4);
}

/** Sorts the entries from `source` on into `[from, to)`, where `source` may equal `from`. */
// @inline
function insertionSort(source: usize, from: usize, to: usize): void {
  for (let next = from; next < to; next += ENTRY_BYTES, source += ENTRY_BYTES) {
    const key = load<u64>(source);
    const entry = v128.load(source);
    let hole = next;
    for (; hole > from && load<u64>(hole - ENTRY_BYTES) > key; hole -= ENTRY_BYTES) {
      v128.store(hole, v128.load(hole - ENTRY_BYTES));
    }
    v128.store(hole, entry);
  }
}

// @inline
function swap(a: usize, b: usize): void {
  const entry = v128.load(a);
  v128.store(a, v128.load(b));
  v128.store(b, entry);
}

/** Partitions three ways around `pivot`, and sorts the rest. In repetitive texts, most keys of a range are equal. */
function sortAround(keySort: KeySort, from: usize, to: usize, pivot: u64): void {
  let below = from;
  let above = to;
  for (let at = from; at < above;) {
    const key = load<u64>(at);
    if (key > pivot) {
      above -= ENTRY_BYTES;
      swap(at, above);
      continue;
    }
    if (key < pivot) {
      swap(at, below);
      below += ENTRY_BYTES;
    }
    at += ENTRY_BYTES;
  }
  radixSort(from, from, below, keySort.spare, keySort.digitCounts);
  radixSort(above, above, to, keySort.spare, keySort.digitCounts);
}

/**
 * Sorts the entries at `source` into `[from, to)`. `source` is either `from` or `other`, a buffer of the same length.
 * Each level moves the entries to the opposite buffer, so that no level has to copy them back.
 */
function radixSort(source: usize, from: usize, to: usize, other: usize, counts: usize): void {
  const size = entryCount(from, to);
  if (size <= INSERTION_LIMIT) return insertionSort(source, from, to);
  const end = source + (to - from);
  const first = load<u64>(source);
  let varying: u64 = 0;
  for (let at = source; at < end; at += ENTRY_BYTES) varying |= load<u64>(at) ^ first;
  if (varying == 0) {
    if (source != from) memory.copy(from, source, to - from);
    return;
  }
  const digitBits = min(MAX_DIGIT_BITS, 32 - clz(size));
  const shift = <u64>max(0, 64 - <i32>clz(varying) - digitBits);
  const mask = (1 << digitBits) - 1;

  clearWords(counts, mask + 1);
  for (let at = source; at < end; at += ENTRY_BYTES)
    addToWord(counts, (<i32>(load<u64>(at) >> shift)) & mask, <i32>ENTRY_BYTES);
  const target = source == from ? other : from;
  for (let digit = 0, address = target; digit <= mask; digit++) {
    const bytes = word(counts, digit);
    setWord(counts, digit, <i32>address);
    address += bytes;
  }
  for (let at = source; at < end; at += ENTRY_BYTES) {
    v128.store(addToWord(counts, (<i32>(load<u64>(at) >> shift)) & mask, <i32>ENTRY_BYTES), v128.load(at));
  }

  // Neighbouring small buckets are left to one insertion sort, which moves no entry out of its bucket.
  let done: usize = 0;
  for (let digit = 0, start: usize = 0; digit <= mask; digit++) {
    const stop = <usize>word(counts, digit) - target;
    if (entryCount(start, stop) > INSERTION_LIMIT) {
      insertionSort(target + done, from + done, from + start);
      radixSort(target + start, from + start, from + stop, other + start, wordAddress(counts, mask + 1));
      done = stop;
    }
    start = stop;
  }
  insertionSort(target + done, from + done, to);
}

export function sortByKey(keySort: KeySort, from: usize, to: usize): void {
  const quarter = entryCount(from, to) >> 2;
  if (quarter <= INSERTION_LIMIT >> 2) return insertionSort(from, from, to);
  const middle = load<u64>(entryAt(from, 2 * quarter));
  if (load<u64>(entryAt(from, quarter)) == middle && load<u64>(entryAt(to, -quarter)) == middle) {
    sortAround(keySort, from, to, middle);
  } else {
    radixSort(from, from, to, keySort.spare, keySort.digitCounts);
  }
}

/** The end of the run of equal keys that starts at `from`. */
// @inline
export function endOfEqualKeys(from: usize, to: usize): usize {
  const key = load<u64>(from);
  let end = from + ENTRY_BYTES;
  while (end < to && load<u64>(end) == key) end += ENTRY_BYTES;
  return end;
}
