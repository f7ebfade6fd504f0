// The anchors, sorted by the text on their right and by the text on their left. A *rank* is a place in one of
// these two orders.
import { sideLetter } from '@bd-anchors/core-strings/kernel/compare';
import { gather, setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { fromOf, interval, Interval, sizeOf, toOf } from './interval';
import { agreement, letterAt, prefetchLetter, sideLength, ShardText } from './text';

const PREFETCH_LEVELS = 3;

// @unmanaged
export class Orders extends ShardText {
  anchorCount!: i32;
  /** By right rank. */
  positions!: usize;
  leftToRight!: usize;
  rightToLeft!: usize;
  /** The letters that agreed in the last comparison. */
  agreed: i32 = 0;
}

/** Writes the inverse of a permutation. */
export function invert(permutation: usize, count: i32, inverse: usize): void {
  for (let i = 0; i < count; i++) setWord(inverse, word(permutation, i), i);
}

// @inline
export function positionAt(orders: Orders, left: bool, rank: i32): i32 {
  return word(orders.positions, left ? word(orders.leftToRight, rank) : rank);
}

/** Negative, zero or positive as the anchor's side sorts before, starts with or sorts after the wanted one. */
// @inline
function compareSide(orders: Orders, left: bool, rank: i32, wanted: usize, length: i32, known: i32): i32 {
  const position = positionAt(orders, left, rank);
  const limit = min(length, sideLength(orders, left, position));
  const agreed = agreement(orders, left, position, wanted, known, limit);
  orders.agreed = agreed;
  const own = agreed < limit ? letterAt(orders, position + select<i32>(~agreed, agreed, left)) : -1;
  return agreed == length ? 0 : own - sideLetter(left, wanted, agreed);
}

// @inline
function letterNear(orders: Orders, left: bool, rank: i32, offset: i32): i32 {
  return prefetchLetter(orders, positionAt(orders, left, rank) + offset);
}

// @inline
export function prefetchRanks(orders: Orders, left: bool, from: i32, to: i32, offset: i32): void {
  let sum = 0;
  for (let rank = from; rank < to; rank++) sum += letterNear(orders, left, rank, offset);
  orders.prefetched = sum;
}

/** Prefetches for the ranks in `[from, to)` that the next `PREFETCH_LEVELS` steps of a binary search can reach. */
function prefetchProbes(orders: Orders, left: bool, from: i32, to: i32, known: i32): void {
  const offset = select<i32>(~known, known, left);
  if (to - from < 8) return prefetchRanks(orders, left, from, to, offset);
  const middle = (from + to) >>> 1;
  const low = (from + middle) >>> 1;
  const high = (middle + 1 + to) >>> 1;
  orders.prefetched =
    letterNear(orders, left, middle, offset) +
    letterNear(orders, left, low, offset) +
    letterNear(orders, left, high, offset) +
    letterNear(orders, left, (from + low) >>> 1, offset) +
    letterNear(orders, left, (low + 1 + middle) >>> 1, offset) +
    letterNear(orders, left, (middle + 1 + high) >>> 1, offset) +
    letterNear(orders, left, (high + 1 + to) >>> 1, offset);
}

/**
 * The edge of the matching ranks within `[from, to)`. If `upper`, those lie below it and `from - 1` matches;
 * otherwise they lie above it and `to` matches.
 */
function edgeOfMatches(
  orders: Orders,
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
  if (compareSide(orders, left, upper ? to - 1 : from, wanted, length, known) == 0) return upper ? to : from;
  known = orders.agreed;
  if (upper) to--;
  else from++;
  for (let level = 0; from < to; level++) {
    if (level % PREFETCH_LEVELS == 0) prefetchProbes(orders, left, from, to, known);
    const middle = (from + to) >>> 1;
    const matches = compareSide(orders, left, middle, wanted, length, known) == 0;
    known = select<i32>(known, orders.agreed, matches);
    from = select<i32>(middle + 1, from, matches == upper);
    to = select<i32>(to, middle, matches == upper);
  }
  return from;
}

/** Those of `ranks` whose side starts with `length` wanted letters. All share the first `known`. */
export function narrow(
  orders: Orders,
  left: bool,
  ranks: Interval,
  wanted: usize,
  length: i32,
  known: i32,
): Interval {
  if (known >= length) return ranks;
  let from = fromOf(ranks);
  let to = toOf(ranks);
  let knownBelow = known;
  let knownAbove = known;
  for (let level = 0; from < to; level++) {
    known = min(knownBelow, knownAbove);
    if (level % PREFETCH_LEVELS == 0 && to - from > 1) prefetchProbes(orders, left, from, to, known);
    const middle = (from + to) >>> 1;
    const difference = compareSide(orders, left, middle, wanted, length, known);
    if (difference < 0) {
      from = middle + 1;
      knownBelow = orders.agreed;
    } else if (difference > 0) {
      to = middle;
      knownAbove = orders.agreed;
    } else {
      const first = edgeOfMatches(orders, left, false, from, middle, wanted, length, knownBelow);
      return interval(first, edgeOfMatches(orders, left, true, middle + 1, to, wanted, length, knownAbove));
    }
  }
  return interval(from, from);
}

/** The least interval of the other order that holds the anchors at four or more `ranks` of one. */
export function hullOf(orders: Orders, left: bool, ranks: Interval): Interval {
  const otherRanks = left ? orders.leftToRight : orders.rightToLeft;
  const last = wordAddress(otherRanks, toOf(ranks) - 4);
  let least = v128.load(last);
  let most = least;
  for (let at = wordAddress(otherRanks, fromOf(ranks)); at < last; at += 16) {
    least = i32x4.min_s(least, v128.load(at));
    most = i32x4.max_s(most, v128.load(at));
  }
  least = i32x4.min_s(least, i32x4.shuffle(least, least, 2, 3, 0, 1));
  most = i32x4.max_s(most, i32x4.shuffle(most, most, 2, 3, 0, 1));
  return interval(
    min(i32x4.extract_lane(least, 0), i32x4.extract_lane(least, 1)),
    max(i32x4.extract_lane(most, 0), i32x4.extract_lane(most, 1)) + 1,
  );
}

/**
 * Counts the anchors that lie in an interval of each order, by a scan of the smaller. Unless `found` is null, writes
 * their right ranks there or, if `asPositions`, their positions.
 */
export function intersect(
  orders: Orders,
  rights: Interval,
  lefts: Interval,
  found: usize,
  asPositions: bool,
): i32 {
  const left = sizeOf(lefts) < sizeOf(rights);
  const to = toOf(left ? lefts : rights);
  const others = left ? rights : lefts;
  const otherRanks = left ? orders.leftToRight : orders.rightToLeft;
  const above = i32x4.splat(fromOf(others) - 1);
  const below = i32x4.splat(toOf(others));
  let count = 0;
  for (let rank = fromOf(left ? lefts : rights); rank < to; rank += 4) {
    const four = v128.load(wordAddress(otherRanks, rank));
    let inside = i32x4.bitmask(v128.and(i32x4.gt_s(four, above), i32x4.gt_s(below, four)));
    inside &= (1 << min(to - rank, 4)) - 1;
    if (!found) {
      count += popcnt(inside);
    } else if (inside == 15) {
      v128.store(wordAddress(found, count), left ? four : i32x4.add(i32x4.splat(rank), i32x4(0, 1, 2, 3)));
      count += 4;
    } else {
      for (; inside; inside &= inside - 1) {
        const own = rank + ctz(inside);
        setWord(found, count++, left ? word(otherRanks, own) : own);
      }
    }
  }
  if (found && asPositions) gather(found, count, orders.positions);
  return count;
}
