// Finds runs of one letter, such as the gaps of N in a genome.
import { matchRight } from './compare';

const N = 0x4e;

/** The offset of the first N at or after `from`, or `length` if there is none. */
export function findN(letters: usize, from: i32, length: i32): i32 {
  for (; from < length; from += 16) {
    const found = i8x16.bitmask(i8x16.eq(v128.load(letters + from), i8x16.splat(<i8>N)));
    if (found) return min(from + ctz(found), length);
  }
  return length;
}

/** The end of the run of one letter that contains offset `from`. Returns `length + 1` if `from` is `length`. */
// @inline
export function runEnd(letters: usize, from: i32, length: i32): i32 {
  return from + 1 + max(0, matchRight(letters + from, letters + from + 1, length - from - 1));
}
