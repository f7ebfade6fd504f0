// Finds a whole batch of short patterns in one pass over the text.
//
// The *entries* (strands of patterns) fall into a few classes by length, and are sorted within each class. At each
// position, a class hashes as many letters as its shortest entry has, up to 16. A bit filter rejects most positions. At
// the others, a hash table gives the entries with that prefix, and a binary search finds the last entry that does not
// sort after the text. Any entry that occurs is that entry or one of its prefixes.
//
// A class of few entries has a quicker filter: some letters of each are compared with 16 positions at once.
import { matchRight } from '@bd-anchors/core-strings/kernel/compare';
import { mixLongs, prefixMask } from '@bd-anchors/core-strings/kernel/hash';
import { addToWord, byte, setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { takePairs } from '../host';
import { Records, sideLength } from '../storage/records';

// The fields of an entry. PREFIX is the nearest earlier entry that it starts with, or -1.
const LETTERS = 0;
const LENGTH = 4;
const PREFIX = 8;
/** Twice the number of the pattern, plus the strand. */
const OWNER = 12;

// The fields of a slot. A slot whose TO is 0 is empty.
const TAG = 0;
const SPAN = 4;
const FROM = 8;
const TO = 12;

/** The filter has 2^6 bits for each slot. */
export const FILTER_EXTRA_BITS = 6;
export const SLOT_BYTES = 16;

/** How many letters of each entry `scanForFew` compares. */
export const PROBES = 6;
/** With more entries in a class, hashing is quicker. */
export const FEW_ENTRIES = 16;

// @unmanaged
export class ShortScan {
  text!: Records;
  /** A base address: in the block being scanned, the letter at a position is the byte at `letters + position`. */
  letters: usize = 0;
  entries!: usize;
  /** 2^slotBits slots and their filter, all zeros at first. */
  slots!: usize;
  slotBits!: i32;
  filter!: usize;
  counts!: usize;
  /** For the first `keep` hits of each pattern, the pattern's number and the hit's code are written to `pairs`. */
  keep!: u32;
  pairs!: usize;
  pairCapacity!: i32;
  pairCount: i32 = 0;
}

// @inline
function entry(scan: ShortScan, index: i32): usize {
  return scan.entries + ((<usize>index) << 4);
}

// @inline
function slotAt(scan: ShortScan, index: i32): usize {
  return scan.slots + ((<usize>(index & ((1 << scan.slotBits) - 1))) << 4);
}

// @inline
function hashStart(letters: usize, lowMask: u64, highMask: u64): u64 {
  return mixLongs(load<u64>(letters) & lowMask, load<u64>(letters, 8) & highMask);
}

/** Adds the entries `[from, to)` to the hash table. They are of one class, and share their first `span` letters. */
export function addEntries(scan: ShortScan, from: i32, to: i32, span: i32): void {
  const mask = prefixMask(span);
  const hash = hashStart(
    load<usize>(entry(scan, from), LETTERS),
    i64x2.extract_lane(mask, 0),
    i64x2.extract_lane(mask, 1),
  );
  const bit = <i32>(hash >> (64 - scan.slotBits - FILTER_EXTRA_BITS));
  setWord(scan.filter, bit >> 5, word(scan.filter, bit >> 5) | (1 << bit));
  let index = bit >> FILTER_EXTRA_BITS;
  while (load<i32>(slotAt(scan, index), TO) != 0) index++;
  store<i32>(slotAt(scan, index), <i32>hash, TAG);
  store<i32>(slotAt(scan, index), span, SPAN);
  store<i32>(slotAt(scan, index), from, FROM);
  store<i32>(slotAt(scan, index), to, TO);
}

// @inline
function report(scan: ShortScan, owner: i32, position: i32): void {
  if (<u32>addToWord(scan.counts, owner >> 1, 1) >= scan.keep) return;
  setWord(scan.pairs, 2 * scan.pairCount, owner >> 1);
  setWord(scan.pairs, 2 * scan.pairCount + 1, 2 * position + (owner & 1));
  if (++scan.pairCount == scan.pairCapacity) flushPairs(scan);
}

export function flushPairs(scan: ShortScan): void {
  takePairs(scan.pairCount);
  scan.pairCount = 0;
}

function matchEntries(scan: ShortScan, position: i32, from: i32, to: i32): void {
  const at = scan.letters + position;
  const rest = sideLength(scan.text, false, position);
  let last = -1;
  let lastShared = 0;
  while (from < to) {
    const middle = (from + to) >>> 1;
    const letters = load<usize>(entry(scan, middle), LETTERS);
    const length = load<i32>(entry(scan, middle), LENGTH);
    const shared = matchRight(letters, at, min(length, rest));
    if (shared == length || (shared < rest && byte(letters, shared) < byte(at, shared))) {
      last = middle;
      lastShared = shared;
      from = middle + 1;
    } else {
      to = middle;
    }
  }
  for (let index = last; index >= 0; index = load<i32>(entry(scan, index), PREFIX)) {
    if (load<i32>(entry(scan, index), LENGTH) <= lastShared)
      report(scan, load<i32>(entry(scan, index), OWNER), position);
  }
}

function lookUp(scan: ShortScan, position: i32, hash: u64, span: i32): void {
  for (let index = <i32>(hash >> (64 - scan.slotBits)); load<i32>(slotAt(scan, index), TO) != 0; index++) {
    const slot = slotAt(scan, index);
    if (load<i32>(slot, TAG) == <i32>hash && load<i32>(slot, SPAN) == span) {
      matchEntries(scan, position, load<i32>(slot, FROM), load<i32>(slot, TO));
    }
  }
}

/** Looks for the class that hashes `span` letters at the positions `[from, to)`. */
export function scanForClass(scan: ShortScan, from: i32, to: i32, span: i32): void {
  const lowMask = i64x2.extract_lane(prefixMask(span), 0);
  const highMask = i64x2.extract_lane(prefixMask(span), 1);
  const shift = <u64>(64 - scan.slotBits - FILTER_EXTRA_BITS);
  const letters = scan.letters;
  const bits = scan.filter;
  for (let position = from; position < to; position++) {
    const hash = hashStart(letters + position, lowMask, highMask);
    const bit = <i32>(hash >> shift);
    if ((word(bits, bit >> 5) >>> bit) & 1) lookUp(scan, position, hash, span);
  }
}

/**
 * Like `scanForClass`, for a class of few entries. `probes` has a vector for each of an entry's `PROBES` letters, which
 * lie `stride` apart. An entry that is too short for all of them repeats its last letter.
 */
export function scanForFew(
  scan: ShortScan,
  from: i32,
  to: i32,
  span: i32,
  probes: usize,
  entries: i32,
  stride: i32,
): void {
  const mask = prefixMask(span);
  const last = span - 1;
  const end = probes + 16 * PROBES * entries;
  const letters = scan.letters;
  for (let first = from; first < to; first += 16) {
    const at = letters + first;
    const text0 = v128.load(at);
    const text1 = v128.load(at + min(stride, last));
    const text2 = v128.load(at + min(2 * stride, last));
    const text3 = v128.load(at + min(3 * stride, last));
    const text4 = v128.load(at + min(4 * stride, last));
    const text5 = v128.load(at + min(5 * stride, last));
    let passing = i8x16.splat(0);
    for (let vectors = probes; vectors < end; vectors += 16 * PROBES) {
      const front = v128.or(
        differ(text0, vectors, 0),
        v128.or(differ(text1, vectors, 1), differ(text2, vectors, 2)),
      );
      const back = v128.or(
        differ(text3, vectors, 3),
        v128.or(differ(text4, vectors, 4), differ(text5, vectors, 5)),
      );
      passing = v128.or(passing, i8x16.eq(v128.or(front, back), i8x16.splat(0)));
    }
    for (let lanes = i8x16.bitmask(passing); lanes; lanes &= lanes - 1) {
      const position = first + ctz(lanes);
      if (position >= to) return;
      const hash = hashStart(letters + position, i64x2.extract_lane(mask, 0), i64x2.extract_lane(mask, 1));
      lookUp(scan, position, hash, span);
    }
  }
}

// @inline
function differ(text: v128, probes: usize, probe: i32): v128 {
  return v128.xor(text, v128.load(probes + 16 * probe));
}
