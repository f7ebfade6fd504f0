// A lower bound on edit distance from letter counts. Letters are counted in 16 classes, each up to 32,767. An edit
// lowers at most one count and raises at most one, so the distance is at least either string's excess of letters.
import { letterAt } from '../distance/letters';

export const COUNTS_BYTES: usize = 32;
const MAX_COUNT = 0x7fff;

export function countLetters(letters: usize, length: i32, wide: bool, counts: usize): void {
  v128.store(counts, i16x8.splat(0));
  v128.store(counts, i16x8.splat(0), 16);
  for (let i = 0; i < length; i++) {
    const at = counts + ((letterAt(letters, i, wide) & 15) << 1);
    store<u16>(at, min(<i32>load<u16>(at) + 1, MAX_COUNT));
  }
}

// @inline
function excess(a: usize, b: usize): i32 {
  const low = i32x4.extadd_pairwise_i16x8_u(i16x8.sub_sat_u(v128.load(a), v128.load(b)));
  let sums = i32x4.add(
    low,
    i32x4.extadd_pairwise_i16x8_u(i16x8.sub_sat_u(v128.load(a, 16), v128.load(b, 16))),
  );
  sums = i32x4.add(sums, i32x4.shuffle(sums, sums, 2, 3, 0, 1));
  return i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1);
}

export function countsBound(a: usize, b: usize): i32 {
  return max(excess(a, b), excess(b, a));
}

/** The lower bound for an infix search, where only the query's excess letters count. */
export function excessBound(query: usize, other: usize): i32 {
  return excess(query, other);
}
