// With mismatches only, a gram carries a *check*: a word of the codes of its strand's letters beside it. Most candidates
// differ from that in too many, and are dropped without a look at the strand.
import { GramCoding, lettersInWord } from './gram-hash';
import { Strand } from './strand';

/** A check starts at most so many letters before its gram. */
export const CHECK_REACH = 16;
/** Where it starts, from there, takes the place of these bits of the gram's hash. */
export const CHECK_START_MASK = 63;

/** The row of the check: on the longer side of the gram at `row`, as far as the strand allows. */
// @inline
export function checkRow(coding: GramCoding, strand: Strand, row: i32): i32 {
  const after = row + coding.gramLength;
  const letters = lettersInWord(coding);
  return strand.length - after > row ? min(after, strand.length - letters) : max(row - letters, 0);
}

/** The letters in which two words of codes differ. `lowest` has the lowest bit of each code. */
// @inline
export function codesApart(one: i32, other: i32, lowest: i32, isWide: i32): i32 {
  let bits = one ^ other;
  bits |= bits >>> 1;
  bits |= (bits >>> 2) & isWide;
  return popcnt(bits & lowest);
}
