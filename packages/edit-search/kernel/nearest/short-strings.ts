// A query of up to 64 letters fits one word, so a string is compared in a few steps a letter. Most are not compared at all.
// A *signature* has a bit for each of 32 classes of letters that a string has, and another if it has it twice. An edit
// removes one letter and adds one at most, so what one string has and the other lacks takes as many edits, beside the
// difference of their lengths.
import { long, setLong, word } from '@bd-anchors/core-strings/kernel/words';
import { Band, laneAt, RESULT } from '../distance/band';
import { letterAt } from '../distance/letters';

export const SHORT_QUERY = 64;

export function sign(letters: usize, length: i32, wide: bool, signatures: usize, place: i32): void {
  let signature: u64 = 0;
  for (let i = 0; i < length; i++) {
    const letter: u64 = letterAt(letters, i, wide) & 31;
    const bit: u64 = 1 << letter;
    signature |= bit | ((signature & bit) << 32);
  }
  setLong(signatures, place, signature);
}

/** Myers' algorithm, in one word. */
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
 * The first of the strings `[from, to)`, which all have `length` letters, that is within `bound` of the profile; or `to`.
 * Its distance is the result of lane 0. `starts` has where the letters of each are, and `own` the query's signature.
 */
export function nextWithin(
  band: Band,
  own: usize,
  signatures: usize,
  starts: usize,
  from: i32,
  to: i32,
  length: i32,
  wide: bool,
  bound: i32,
): i32 {
  const query = load<u64>(own);
  const mayLack = <u64>(bound - max(0, length - band.length));
  const mayAdd = <u64>(bound - max(0, band.length - length));
  for (let place = from; place < to; place++) {
    const signature = long(signatures, place);
    if ((<i32>(popcnt(query & ~signature) > mayLack)) | (<i32>(popcnt(signature & ~query) > mayAdd)))
      continue;
    const distance = shortDistance(band, word(starts, place), length, wide);
    band.steps += <f64>length;
    if (distance > bound) continue;
    store<i32>(laneAt(band, 0), distance, RESULT);
    return place;
  }
  return to;
}
