// In a search with mismatches, a gram carries a *check*: one word with the codes of the strand's letters next to it.
// Most candidates differ from the check in too many letters, and are dropped without reading the strand.
import { GramCoding, lettersInWord } from './gram-hash';
import { Strand } from './strand';

/** A check starts at most this many letters before its gram. */
export const CHECK_REACH = 16;
/** These bits of a gram's hash are replaced by its check's start, counted from `CHECK_REACH` before the gram. */
export const CHECK_START_MASK = 63;

/** The row at which the check starts: on the longer side of the gram at `row`, and within the strand. */
// @inline
export function checkRow(coding: GramCoding, strand: Strand, row: i32): i32 {
  const after = row + coding.gramLength;
  const letters = lettersInWord(coding);
  return strand.length - after > row ? min(after, strand.length - letters) : max(row - letters, 0);
}

/**
 * The Hamming distance of two words of codes. `lowest` has the lowest bit of each code. `fourBitMask` is all ones for
 * 4-bit codes, and 0 for 2-bit codes.
 */
// @inline
export function differingCodes(a: i32, b: i32, lowest: i32, fourBitMask: i32): i32 {
  let bits = a ^ b;
  bits |= bits >>> 1;
  bits |= (bits >>> 2) & fourBitMask;
  return popcnt(bits & lowest);
}
