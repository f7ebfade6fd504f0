// DNA at two bits a letter, the first letter in the lowest bits. The code is bits 1 and 2 of the letter's
// ASCII: A 0, C 1, T 2, G 3. Any other letter is an *exception*, and is listed in runs.
import { matchRight } from '@bd-anchors/core-strings/kernel/compare';
import { byte, setWord } from '@bd-anchors/core-strings/kernel/words';

const A: i8 = 0x41;
const C: i8 = 0x43;
const G: i8 = 0x47;
const T: i8 = 0x54;

/** The letter of each code, and of each code shifted left by two. */
// @inline
function lettersOfCodes(): v128 {
  return i8x16(A, C, T, G, C, 0, 0, 0, T, 0, 0, 0, G, 0, 0, 0);
}

// @inline
function codesOf(letters: v128, three: v128): v128 {
  return v128.and(i16x8.shr_u(letters, 1), three);
}

/** Pads the letters with zeros, so that the unused bits of the last byte are always the same. */
export function packBases(letters: usize, length: i32, packed: usize): void {
  const three = i8x16.splat(3);
  const lowBytes = i8x16(0, 4, 8, 12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
  v128.store(letters + length, i8x16.splat(0));
  for (let i = 0; i < length; i += 16) {
    const codes = codesOf(v128.load(letters + i), three);
    const pairs = v128.or(codes, i16x8.shr_u(codes, 6));
    const fours = v128.or(pairs, i32x4.shr_u(pairs, 12));
    setWord(packed, i >> 4, i32x4.extract_lane(i8x16.swizzle(fours, lowBytes), 0));
  }
}

export function unpackBases(packed: usize, length: i32, letters: usize): void {
  const table = lettersOfCodes();
  const spread = i8x16(0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3);
  const ownBits = i32x4.splat(0xc0300c03);
  const lowNibble = i8x16.splat(15);
  for (let i = 0; i < length; i += 16) {
    const bits = v128.and(i8x16.swizzle(v128.load32_zero(packed + (i >> 2)), spread), ownBits);
    v128.store(letters + i, i8x16.swizzle(table, v128.and(v128.or(bits, i16x8.shr_u(bits, 4)), lowNibble)));
  }
}

/** Writes two words a run: its start, and its length times 256 plus its letter. -1 if over `maxRuns`. */
export function listExceptions(letters: usize, length: i32, runs: usize, maxRuns: i32): i32 {
  const table = lettersOfCodes();
  const three = i8x16.splat(3);
  let count = 0;
  for (let i = 0; i < length;) {
    const block = v128.load(letters + i);
    const exceptions = i8x16.bitmask(i8x16.ne(i8x16.swizzle(table, codesOf(block, three)), block));
    if (exceptions == 0) {
      i += 16;
      continue;
    }
    i += ctz(exceptions);
    if (i >= length) break;
    if (count == maxRuns) return -1;
    const run = 1 + matchRight(letters + i, letters + i + 1, length - i - 1);
    setWord(runs, 2 * count, i);
    setWord(runs, 2 * count++ + 1, (run << 8) | byte(letters, i));
    i += run;
  }
  return count;
}
