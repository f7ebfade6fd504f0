// Finds a whole batch of short patterns in one pass over the text.
//
// The *entries* (strands of patterns) fall into a few classes by length, and are sorted within each. At each
// position, a class hashes as many letters as its shortest entry has, up to 16. A bit filter turns most
// positions away; the others find the range of entries with that start, and in it the last entry that does
// not sort after the text. The entries that occur are among that one and its chain of prefixes.
import { matchRight } from '@bd-anchors/core-strings/kernel/compare';
import { mixLongs, prefixMask } from '@bd-anchors/core-strings/kernel/hash';
import { addToWord, byte, clearWords, setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { takePairs } from './host';
import { roomAt, text } from './text';

// The fields of an entry. PREFIX is the nearest earlier entry that it starts with, or -1.
const LETTERS = 0;
const LENGTH = 4;
const PREFIX = 8;
/** Twice the number of the pattern, plus the strand. */
const OWNER = 12;

// The fields of a slot. One whose range ends at 0 is empty.
const TAG = 0;
const SPAN = 4;
const FROM = 8;
const TO = 12;

/** The filter has 2^6 bits for each slot. */
const FILTER_EXTRA_BITS = 6;

let entries: usize = 0;
let slots: usize = 0;
let slotBits = 0;
let filter: usize = 0;
let counts: usize = 0;
let keep: u32 = 0;
/** Pairs of a pattern's number and a hit's code. */
let pairs: usize = 0;
let pairCapacity = 0;
let pairCount = 0;

/** `table` holds 24 bytes for each of 2^bits slots. Pairs are written for a pattern's first `keepHits` hits. */
export function attachShortScan(
  entryArray: usize,
  table: usize,
  bits: i32,
  countArray: usize,
  keepHits: u32,
  pairArray: usize,
  capacity: i32,
): void {
  entries = entryArray;
  slots = table;
  slotBits = bits;
  filter = slots + ((<usize>16) << bits);
  clearWords(table, 6 << bits);
  counts = countArray;
  keep = keepHits;
  pairs = pairArray;
  pairCapacity = capacity;
  pairCount = 0;
}

// @inline
function entry(index: i32): usize {
  return entries + ((<usize>index) << 4);
}

// @inline
function slotAt(index: i32): usize {
  return slots + ((<usize>(index & ((1 << slotBits) - 1))) << 4);
}

// @inline
function hashStart(letters: usize, lowMask: u64, highMask: u64): u64 {
  return mixLongs(load<u64>(letters) & lowMask, load<u64>(letters, 8) & highMask);
}

/** Registers the entries `[from, to)`, which are all of one class that start with the same `span` letters. */
export function addEntries(from: i32, to: i32, span: i32): void {
  const mask = prefixMask(span);
  const hash = hashStart(
    load<usize>(entry(from), LETTERS),
    i64x2.extract_lane(mask, 0),
    i64x2.extract_lane(mask, 1),
  );
  const bit = <i32>(hash >> (64 - slotBits - FILTER_EXTRA_BITS));
  setWord(filter, bit >> 5, word(filter, bit >> 5) | (1 << bit));
  let index = bit >> FILTER_EXTRA_BITS;
  while (load<i32>(slotAt(index), TO) != 0) index++;
  store<i32>(slotAt(index), <i32>hash, TAG);
  store<i32>(slotAt(index), span, SPAN);
  store<i32>(slotAt(index), from, FROM);
  store<i32>(slotAt(index), to, TO);
}

// @inline
function report(owner: i32, position: i32): void {
  if (<u32>addToWord(counts, owner >> 1, 1) >= keep) return;
  setWord(pairs, 2 * pairCount, owner >> 1);
  setWord(pairs, 2 * pairCount + 1, 2 * position + (owner & 1));
  if (++pairCount == pairCapacity) flushPairs();
}

export function flushPairs(): void {
  takePairs(pairCount);
  pairCount = 0;
}

function matchEntries(position: i32, from: i32, to: i32): void {
  const at = text + position;
  const room = roomAt(false, position);
  let last = -1;
  let lastShared = 0;
  while (from < to) {
    const middle = (from + to) >>> 1;
    const letters = load<usize>(entry(middle), LETTERS);
    const length = load<i32>(entry(middle), LENGTH);
    const shared = matchRight(letters, at, min(length, room));
    if (shared == length || (shared < room && byte(letters, shared) < byte(at, shared))) {
      last = middle;
      lastShared = shared;
      from = middle + 1;
    } else {
      to = middle;
    }
  }
  for (let index = last; index >= 0; index = load<i32>(entry(index), PREFIX)) {
    if (load<i32>(entry(index), LENGTH) <= lastShared) report(load<i32>(entry(index), OWNER), position);
  }
}

function lookUp(position: i32, hash: u64, span: i32): void {
  for (let index = <i32>(hash >> (64 - slotBits)); load<i32>(slotAt(index), TO) != 0; index++) {
    const slot = slotAt(index);
    if (load<i32>(slot, TAG) == <i32>hash && load<i32>(slot, SPAN) == span) {
      matchEntries(position, load<i32>(slot, FROM), load<i32>(slot, TO));
    }
  }
}

/** Looks for the class that hashes `span` letters at the positions `[from, to)`. */
export function scanForClass(from: i32, to: i32, span: i32): void {
  const lowMask = i64x2.extract_lane(prefixMask(span), 0);
  const highMask = i64x2.extract_lane(prefixMask(span), 1);
  const shift = <u64>(64 - slotBits - FILTER_EXTRA_BITS);
  const letters = text;
  const bits = filter;
  for (let position = from; position < to; position++) {
    const hash = hashStart(letters + position, lowMask, highMask);
    const bit = <i32>(hash >> shift);
    if ((word(bits, bit >> 5) >>> bit) & 1) lookUp(position, hash, span);
  }
}
