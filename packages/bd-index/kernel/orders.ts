// The anchors, sorted by the text on their right and by the text on their left. A *rank* is a place in one of
// these two orders.
import { matchSide, sideLetter } from '@bd-anchors/core-strings/kernel/compare';
import { byte, setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { recordCount, recordStart, roomAt, text } from './text';

const WARM_LEVELS = 3;

/** Exported so that the loads that only warm the cache are not optimised away. */
export let probed = 0;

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

// @inline
function letterNear(left: bool, rank: i32, offset: i32): i32 {
  // In a forged index the offset may lead outside the text.
  return byte(text, <i32>min<u32>(positionAt(left, rank) + offset, recordStart(recordCount)));
}

/** Starts to load the text at some ranks, so that those cache misses overlap. */
// @inline
export function warmRanks(left: bool, from: i32, to: i32, offset: i32): void {
  let sum = 0;
  for (let rank = from; rank < to; rank++) sum += letterNear(left, rank, offset);
  probed = sum;
}

/** Warms the ranks in `[from, to)` that the next `WARM_LEVELS` steps of a binary search can reach. */
function warmProbes(left: bool, from: i32, to: i32, known: i32): void {
  const offset = select<i32>(~known, known, left);
  if (to - from < 8) return warmRanks(left, from, to, offset);
  const middle = (from + to) >>> 1;
  const low = (from + middle) >>> 1;
  const high = (middle + 1 + to) >>> 1;
  probed =
    letterNear(left, middle, offset) +
    letterNear(left, low, offset) +
    letterNear(left, high, offset) +
    letterNear(left, (from + low) >>> 1, offset) +
    letterNear(left, (low + 1 + middle) >>> 1, offset) +
    letterNear(left, (middle + 1 + high) >>> 1, offset) +
    letterNear(left, (high + 1 + to) >>> 1, offset);
}

/**
 * The edge of the matching ranks within `[from, to)`. If `upper`, those lie below it and `from - 1` matches;
 * otherwise they lie above it and `to` matches.
 */
function edgeOfMatches(
  left: bool,
  upper: bool,
  from: i32,
  to: i32,
  wanted: usize,
  length: i32,
  known: i32,
): i32 {
  if (from == to) return from;
  // Often the whole range matches, so the far end is tried first.
  if (compareSide(left, upper ? to - 1 : from, wanted, length, known) == 0) return upper ? to : from;
  known = agreed;
  if (upper) to--;
  else from++;
  for (let level = 0; from < to; level++) {
    if (level % WARM_LEVELS == 0) warmProbes(left, from, to, known);
    const middle = (from + to) >>> 1;
    const matches = compareSide(left, middle, wanted, length, known) == 0;
    known = select<i32>(known, agreed, matches);
    from = select<i32>(middle + 1, from, matches == upper);
    to = select<i32>(to, middle, matches == upper);
  }
  return from;
}

/** Finds the ranks in `[from, to)` whose side starts with `length` wanted letters. All share the first `known`. */
export function narrow(left: bool, from: i32, to: i32, wanted: usize, length: i32, known: i32): void {
  if (known >= length) return setFound(from, to);
  let knownBelow = known;
  let knownAbove = known;
  for (let level = 0; from < to; level++) {
    if (level % WARM_LEVELS == 0 && to - from > 1) warmProbes(left, from, to, min(knownBelow, knownAbove));
    const middle = (from + to) >>> 1;
    const difference = compareSide(left, middle, wanted, length, min(knownBelow, knownAbove));
    if (difference < 0) {
      from = middle + 1;
      knownBelow = agreed;
    } else if (difference > 0) {
      to = middle;
      knownAbove = agreed;
    } else {
      const first = edgeOfMatches(left, false, from, middle, wanted, length, knownBelow);
      return setFound(first, edgeOfMatches(left, true, middle + 1, to, wanted, length, knownAbove));
    }
  }
  setFound(from, from);
}

/** Finds the least interval of the other order that holds the anchors `[from, to)`, four or more, of one. */
export function findHull(left: bool, from: i32, to: i32): void {
  const otherRanks = left ? leftToRight : rightToLeft;
  const last = wordAddress(otherRanks, to - 4);
  let least = v128.load(last);
  let most = least;
  for (let at = wordAddress(otherRanks, from); at < last; at += 16) {
    least = i32x4.min_s(least, v128.load(at));
    most = i32x4.max_s(most, v128.load(at));
  }
  least = i32x4.min_s(least, i32x4.shuffle(least, least, 2, 3, 0, 1));
  most = i32x4.max_s(most, i32x4.shuffle(most, most, 2, 3, 0, 1));
  setFound(
    min(i32x4.extract_lane(least, 0), i32x4.extract_lane(least, 1)),
    max(i32x4.extract_lane(most, 0), i32x4.extract_lane(most, 1)) + 1,
  );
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
    if (!found) {
      count += popcnt(inside);
    } else if (inside == 15) {
      v128.store(wordAddress(found, count), left ? others : v128.load(wordAddress(positions, rank)));
      count += 4;
    } else {
      const values = left ? leftToRight : positions;
      for (; inside; inside &= inside - 1) setWord(found, count++, word(values, rank + ctz(inside)));
    }
  }
  if (found && left) gather(found, count, positions);
  return count;
}
