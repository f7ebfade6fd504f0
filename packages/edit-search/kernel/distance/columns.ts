// Myers' bit-parallel step, for two strings at once: one in each 64-bit lane. A column of the table of distances is
// held as two bit vectors: the rows where it rises by one (Myers' Pv), and where it falls by one (Mv).
import { word } from '@bd-anchors/core-strings/kernel/words';
import { letterAt } from './letters';
import { Profile } from './profile';

export const BLOCK_BYTES: usize = 32;
export const RISES = 0;
export const FALLS = 16;

// @inline
function rowOf(profile: Profile, letters: usize, column: i32, wide: bool): usize {
  return profile.rowBytes * word(profile.rowTable, letterAt(letters, column, wide));
}

// @inline
function matchesAt(rows: usize, a: usize, b: usize): v128 {
  return v128.load64_lane(rows + b, v128.load64_zero(rows + a), 1);
}

/** Myers' Xh: the rows whose step from the last column is decided by a match, or by a fall in the row above. */
// @inline
function carried(matches: v128, rises: v128, fallAbove: v128): v128 {
  const seeds = v128.or(matches, fallAbove);
  return v128.or(v128.xor(i64x2.add(v128.and(seeds, rises), rises), rises), seeds);
}

// @inline
function shiftIn(bits: v128, carry: v128): v128 {
  return v128.or(i64x2.add(bits, bits), carry);
}

/**
 * Advances the blocks `[first, end)` through `column` and, if `twice`, the next column. Taking two columns at once
 * halves the loads and stores, and their carries do not wait for each other. Unless `startsAnywhere` (an infix search),
 * the distance is taken to rise along the top of the band: true in row 0, and an upper bound elsewhere.
 */
// @inline
function sweep(
  profile: Profile,
  twice: bool,
  blocks: usize,
  first: i32,
  end: i32,
  a: usize,
  b: usize,
  column: i32,
  wide: bool,
  startsAnywhere: bool,
): void {
  const rowA = rowOf(profile, a, column, wide);
  const rowB = rowOf(profile, b, column, wide);
  const nextRowA = twice ? rowOf(profile, a, column + 1, wide) : 0;
  const nextRowB = twice ? rowOf(profile, b, column + 1, wide) : 0;
  // Horizontal steps out of the block above. Keeping "does not rise" rather than "rises" saves two negations.
  let noRise = i64x2.splat(<i64>startsAnywhere);
  let fall = i64x2.splat(0);
  let nextNoRise = noRise;
  let nextFall = fall;
  let rows = profile.rows + ((<usize>first) << 3);
  for (
    let block = blocks + BLOCK_BYTES * first, stop = blocks + BLOCK_BYTES * end;
    block < stop;
    block += BLOCK_BYTES
  ) {
    let rises = v128.load(block, RISES);
    let falls = v128.load(block, FALLS);

    let matches = matchesAt(rows, rowA, rowB);
    let decided = carried(matches, rises, fall);
    let noRises = v128.andnot(v128.or(decided, rises), falls);
    let fallsAcross = v128.and(rises, decided);
    let level = v128.or(matches, falls);
    falls = v128.andnot(level, shiftIn(noRises, noRise));
    rises = v128.or(shiftIn(fallsAcross, fall), v128.andnot(shiftIn(noRises, noRise), level));
    noRise = i64x2.shr_u(noRises, 63);
    fall = i64x2.shr_u(fallsAcross, 63);

    if (twice) {
      matches = matchesAt(rows, nextRowA, nextRowB);
      decided = carried(matches, rises, nextFall);
      noRises = v128.andnot(v128.or(decided, rises), falls);
      fallsAcross = v128.and(rises, decided);
      level = v128.or(matches, falls);
      falls = v128.andnot(level, shiftIn(noRises, nextNoRise));
      rises = v128.or(shiftIn(fallsAcross, nextFall), v128.andnot(shiftIn(noRises, nextNoRise), level));
      nextNoRise = i64x2.shr_u(noRises, 63);
      nextFall = i64x2.shr_u(fallsAcross, 63);
    }
    v128.store(block, rises, RISES);
    v128.store(block, falls, FALLS);
    rows += 8;
  }
}

/** Moves the blocks `[first, end)` through the columns `[from, to)` of the strings `a` and `b`. */
export function advanceColumns(
  profile: Profile,
  blocks: usize,
  first: i32,
  end: i32,
  a: usize,
  b: usize,
  from: i32,
  to: i32,
  wide: bool,
  startsAnywhere: bool,
): void {
  for (; from + 1 < to; from += 2) sweep(profile, true, blocks, first, end, a, b, from, wide, startsAnywhere);
  if (from < to) sweep(profile, false, blocks, first, end, a, b, from, wide, startsAnywhere);
}
