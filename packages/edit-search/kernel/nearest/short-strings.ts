// A query of up to 64 letters fits one machine word, so a string is compared in a few steps a letter. Signatures rule
// out most strings before that. For each of 32 classes of letters, a *signature* has one bit if the class occurs and
// another if it occurs twice. An edit removes at most one letter and adds at most one, so each bit that only one string
// has costs an edit, in addition to the letters by which that string is shorter.
import { long, setLong, word } from '@bd-anchors/core-strings/kernel/words';
import { Band, laneAt, RESULT } from '../distance/band';
import { letterAt } from '../distance/letters';

export const SHORT_QUERY = 64;

export function writeSignature(letters: usize, length: i32, wide: bool, signatures: usize, rank: i32): void {
  let signature: u64 = 0;
  for (let i = 0; i < length; i++) {
    const letter: u64 = letterAt(letters, i, wide) & 31;
    const bit: u64 = 1 << letter;
    signature |= bit | ((signature & bit) << 32);
  }
  setLong(signatures, rank, signature);
}

/** The edit distance to the query by Myers' bit-parallel algorithm, in one 64-bit word. */
// @inline
function shortDistance(band: Band, letters: usize, length: i32, wide: bool): i32 {
  const rows = band.rows;
  const rowTable = band.rowTable;
  let rises = ~(<u64>0);
  let falls: u64 = 0;
  for (let i = 0; i < length; i++) {
    const level = long(rows, word(rowTable, letterAt(letters, i, wide))) | falls;
    const decided = (((level & rises) + rises) ^ rises) | level;
    const risesAcross = ((falls | ~(decided | rises)) << 1) | 1;
    falls = risesAcross & decided;
    rises = ((rises & decided) << 1) | ~(risesAcross | decided);
  }
  const unused = <u64>(64 - band.length);
  return length + <i32>(popcnt(rises << unused) - popcnt(falls << unused));
}

/**
 * Returns the first of the strings `[from, to)` that is within `bound` of the query, or `to` if none is. Its distance
 * is left as the result of lane 0. All the strings have `length` letters, and `starts` holds their addresses.
 */
export function nextWithin(
  band: Band,
  querySignature: usize,
  signatures: usize,
  starts: usize,
  from: i32,
  to: i32,
  length: i32,
  wide: bool,
  bound: i32,
): i32 {
  const query = load<u64>(querySignature);
  const mayLack = <u64>(bound - max(0, length - band.length));
  const mayAdd = <u64>(bound - max(0, band.length - length));
  for (let rank = from; rank < to; rank++) {
    const signature = long(signatures, rank);
    if ((<i32>(popcnt(query & ~signature) > mayLack)) | (<i32>(popcnt(signature & ~query) > mayAdd)))
      continue;
    const distance = shortDistance(band, word(starts, rank), length, wide);
    band.steps += <f64>length;
    if (distance > bound) continue;
    store<i32>(laneAt(band, 0), distance, RESULT);
    return rank;
  }
  return to;
}
