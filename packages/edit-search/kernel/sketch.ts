// A lower bound from q-grams. A *sketch* has a bit set for the hash of each q-gram of a string. An edit spoils
// at most q of them, so the bits that one sketch has and the other lacks, over q, are at most the distance.
import { setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { letterAt } from './letters';

const HASH_FACTOR: i32 = 0x2c1b3c6d;

/** A sketch has 2^bits bits, at least 128. */
export function takeSketch(letters: usize, length: i32, wide: bool, q: i32, bits: i32, sketch: usize): void {
  memory.fill(sketch, 0, 1 << (bits - 3));
  const letterBits = 32 / q;
  const letterMask = (1 << letterBits) - 1;
  const toTop = 32 - q * letterBits;
  for (let i = 0, gram = 0; i < length; i++) {
    gram = (gram << letterBits) | (letterAt(letters, i, wide) & letterMask);
    if (i + 1 < q) continue;
    const mixed = (gram << toTop) * HASH_FACTOR;
    const bit = ((mixed ^ (mixed >>> 15)) * HASH_FACTOR) >>> (32 - bits);
    setWord(sketch, bit >> 5, word(sketch, bit >> 5) | (1 << bit));
  }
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
