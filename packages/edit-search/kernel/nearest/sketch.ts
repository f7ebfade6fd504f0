// A lower bound on edit distance from q-grams (the q-gram lemma). A *sketch* has a bit set for the hash of each q-gram
// of a string. An edit destroys at most q of them, so the number of bits that only one of the sketches has, divided by
// q, is at most the distance.
import { setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { letterAt } from '../distance/letters';

const HASH_FACTOR: i32 = 0x2c1b3c6d;

/** Writes a string's sketch of 2^bits bits, at least 128. Unless `list` is null, it gets each q-gram's bit number. */
export function takeSketch(
  letters: usize,
  length: i32,
  wide: bool,
  q: i32,
  bits: i32,
  sketch: usize,
  list: usize,
): void {
  memory.fill(sketch, 0, 1 << (bits - 3));
  const letterBits = 32 / q;
  for (let i = 0, gram = 0; i < length; i++) {
    gram = (gram << letterBits) | (letterAt(letters, i, wide) & ((1 << letterBits) - 1));
    if (i + 1 < q) continue;
    const mixed = (gram << (32 - q * letterBits)) * HASH_FACTOR;
    const bit = ((mixed ^ (mixed >>> 15)) * HASH_FACTOR) >>> (32 - bits);
    setWord(sketch, bit >> 5, word(sketch, bit >> 5) | (1 << bit));
    if (list) setWord(list, i + 1 - q, bit);
  }
}

/** The lower bound for an infix search: the number of non-overlapping q-grams in `list` that the sketch lacks. */
export function missingGramsBound(list: usize, count: i32, sketch: usize, q: i32): i32 {
  let edits = 0;
  for (let from = 0, next = 0; from < count; from += 32) {
    let missing: u64 = 0;
    for (let i = min(from + 32, count) - 1; i >= from; i--) {
      const bit = word(list, i);
      missing = (missing << 1) | (<u64>((~word(sketch, bit >> 5) >> bit) & 1));
    }
    for (; (missing &= ~(<u64>0) << (<u64>next)); edits++) next = <i32>ctz(missing) + q;
    next = max(0, next - 32);
  }
  return edits;
}

export function sketchBound(a: usize, b: usize, q: i32, bits: i32): i32 {
  let onlyA: u64 = 0;
  let onlyB: u64 = 0;
  for (let at: usize = 0, end = <usize>(1 << (bits - 3)); at < end; at += 8) {
    onlyA += popcnt(load<u64>(a + at) & ~load<u64>(b + at));
    onlyB += popcnt(load<u64>(b + at) & ~load<u64>(a + at));
  }
  return (<i32>max(onlyA, onlyB) + q - 1) / q;
}
