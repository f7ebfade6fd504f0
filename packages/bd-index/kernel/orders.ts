// The anchors, sorted by the text on their right and by the text on their left. A *rank* is a place in one of
// these two orders.
import { matchSide, sideLetter } from '@bd-anchors/core-strings/kernel/compare';
import { setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { roomAt, text } from './text';

export let anchorCount = 0;
/** By right rank. */
export let positions: usize = 0;
export let rightToLeft: usize = 0;
export let leftToRight: usize = 0;

/** The interval of ranks that the last search found. */
export let foundFrom = 0;
export let foundTo = 0;
/** The letters that agreed in the last comparison. */
let agreed = 0;

export function attachOrders(count: i32, byRight: usize, rightRanks: usize, inverse: usize): void {
  anchorCount = count;
  positions = byRight;
  leftToRight = rightRanks;
  rightToLeft = inverse;
}

/** Writes the inverse of a permutation. */
export function invert(permutation: usize, count: i32, inverse: usize): void {
  for (let i = 0; i < count; i++) setWord(inverse, word(permutation, i), i);
}

/** Replaces each of `count` indexes by the word that it picks from `values`. */
export function gather(indexes: usize, count: i32, values: usize): void {
  for (let i = 0; i < count; i++) setWord(indexes, i, word(values, word(indexes, i)));
}

// @inline
export function positionAt(left: bool, rank: i32): i32 {
  return word(positions, left ? word(leftToRight, rank) : rank);
}

// @inline
export function setFound(from: i32, to: i32): void {
  foundFrom = from;
  foundTo = to;
}

/** Whether `length` letters on one side of `position` equal those on that side of `wanted`. */
// @inline
export function sideMatches(left: bool, position: i32, wanted: usize, length: i32): bool {
  return matchSide(left, text + position, wanted, 0, length) == length && roomAt(left, position) >= length;
}

/** Negative, zero or positive as the anchor's side sorts before, starts with or sorts after the wanted one. */
// @inline
function compareSide(left: bool, rank: i32, wanted: usize, length: i32, known: i32): i32 {
  const position = positionAt(left, rank);
  const limit = min(length, roomAt(left, position));
  agreed = matchSide(left, text + position, wanted, known, limit);
  const own = agreed < limit ? sideLetter(left, text + position, agreed) : -1;
  return agreed == length ? 0 : own - sideLetter(left, wanted, agreed);
}

/** Between a rank that matches and one (perhaps outside the range) that does not: the last that matches. */
function edgeOfMatches(left: bool, inside: i32, outside: i32, wanted: usize, length: i32, known: i32): i32 {
  // Often the whole range matches, so the far end is tried first.
  let rank = outside + (inside < outside ? -1 : 1);
  while (abs(outside - inside) > 1) {
    if (compareSide(left, rank, wanted, length, known) == 0) {
      inside = rank;
    } else {
      outside = rank;
      known = agreed;
    }
    rank = (inside + outside) >>> 1;
  }
  return inside;
}

/** Finds the ranks in `[from, to)` whose side starts with `length` wanted letters. All share the first `known`. */
export function narrow(left: bool, from: i32, to: i32, wanted: usize, length: i32, known: i32): void {
  if (known >= length) return setFound(from, to);
  let knownBelow = known;
  let knownAbove = known;
  while (from < to) {
    const middle = (from + to) >>> 1;
    const difference = compareSide(left, middle, wanted, length, min(knownBelow, knownAbove));
    if (difference < 0) {
      from = middle + 1;
      knownBelow = agreed;
    } else if (difference > 0) {
      to = middle;
      knownAbove = agreed;
    } else {
      const first = edgeOfMatches(left, middle, from - 1, wanted, length, knownBelow);
      return setFound(first, edgeOfMatches(left, middle, to, wanted, length, knownAbove) + 1);
    }
  }
  setFound(from, from);
}

/**
 * Counts the ranks in `[from, to)` of one order whose rank in the other lies in `[otherFrom, otherTo)`. Unless
 * `found` is null, writes their positions there.
 */
export function intersect(left: bool, from: i32, to: i32, otherFrom: i32, otherTo: i32, found: usize): i32 {
  const otherRanks = left ? leftToRight : rightToLeft;
  const above = i32x4.splat(otherFrom - 1);
  const below = i32x4.splat(otherTo);
  let count = 0;
  for (let rank = from; rank < to; rank += 4) {
    const others = v128.load(wordAddress(otherRanks, rank));
    let inside = i32x4.bitmask(v128.and(i32x4.gt_s(others, above), i32x4.gt_s(below, others)));
    inside &= (1 << min(to - rank, 4)) - 1;
    if (!found) count += popcnt(inside);
    else for (; inside; inside &= inside - 1) setWord(found, count++, rank + ctz(inside));
  }
  if (found) for (let i = 0; i < count; i++) setWord(found, i, positionAt(left, word(found, i)));
  return count;
}
