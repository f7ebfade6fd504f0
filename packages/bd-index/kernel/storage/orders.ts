// The two *orders*: the anchors sorted by the text on their right (a sparse suffix array), and by the text on their
// left. A *rank* is an index into an order.
import { matchSideBranchless, sideLetter } from '@bd-anchors/core-strings/kernel/compare';
import { setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { entryAt, requestEntries } from './entries';
import { fromOf, interval, Interval, toOf } from '../interval';
import { LcpArrays, openAbove, openBelow } from './lcp';
import { checkStored, IN_PLACE, isRemote, SURE } from './pages';
import { sideLength } from './records';
import { agreement, letterAt, prefetchLetter, requestAround } from './text';

const PREFETCH_LEVELS = 3;
/** A binary search in a remote shard requests this many levels ahead. */
const REQUESTED_LEVELS = 7;
const STEP = 1 << 14;

// @unmanaged
export class Orders extends LcpArrays {
  anchorCount!: i32;
  /** The anchors' positions, indexed by right rank. */
  positions!: usize;
  positionBits!: i32;
  leftToRight!: usize;
  rankBits!: i32;
  /** How many letters agreed in the last call of `compareSide`. */
  agreed: i32 = 0;
}

function invertStep(orders: Orders, permutation: usize, bits: i32, from: i32, to: i32, inverse: usize): void {
  for (let i = from; i < to; i++) setWord(inverse, entryAt(orders, permutation, bits, i), i);
}

/** Inverts a permutation of the ranks that is packed to `bits` per entry, and writes the inverse as words. */
export function invert(orders: Orders, permutation: usize, bits: i32, inverse: usize): void {
  for (let from = 0; from < orders.anchorCount; from += STEP)
    invertStep(orders, permutation, bits, from, min(from + STEP, orders.anchorCount), inverse);
}

// @inline
export function rightRankOf(orders: Orders, left: bool, rank: i32): i32 {
  return left ? entryAt(orders, orders.leftToRight, orders.rankBits, rank) : rank;
}

// @inline
export function positionAt(orders: Orders, left: bool, rank: i32): i32 {
  const position = entryAt(orders, orders.positions, orders.positionBits, rightRankOf(orders, left, rank));
  checkStored(<u32>position < <u32>orders.length);
  return position;
}

/** Like `requestBytes`, for what `positionAt` reads. */
function requestPosition(orders: Orders, left: bool, rank: i32, doubt: i32): bool {
  if (left && !requestEntries(orders, orders.leftToRight, orders.rankBits, rank, rank + 1, doubt))
    return false;
  const right = rightRankOf(orders, left, rank);
  return requestEntries(orders, orders.positions, orders.positionBits, right, right + 1, doubt);
}

/** Requests the positions of some right ranks. */
export function requestPositions(orders: Orders, ranks: usize, count: i32): void {
  for (let i = 0; i < count; i++) requestPosition(orders, false, word(ranks, i), SURE);
}

/** Like `requestBytes`, for the position of an anchor and then the letters around it. */
export function requestAnchor(orders: Orders, left: bool, rank: i32, doubt: i32): bool {
  return (
    requestPosition(orders, left, rank, doubt) && requestAround(orders, positionAt(orders, left, rank), doubt)
  );
}

/** Requests the anchors that a binary search of `[from, to)` can probe. Each level is half as likely as the last. */
export function requestProbes(orders: Orders, left: bool, from: i32, to: i32, doubt: i32): void {
  if (from >= to || doubt == REQUESTED_LEVELS) return;
  const middle = (from + to) >>> 1;
  requestAnchor(orders, left, middle, doubt);
  requestProbes(orders, left, from, middle, doubt + 1);
  requestProbes(orders, left, middle + 1, to, doubt + 1);
}

/** Requests the next levels of a binary search, if it is about to stop for lack of a page. */
// @inline
function requestLevels(orders: Orders, left: bool, from: i32, to: i32): void {
  if (isRemote(orders) && !requestAnchor(orders, left, (from + to) >>> 1, SURE))
    requestProbes(orders, left, from, to, SURE);
}

/** Replaces right ranks by their positions. */
export function toPositions(orders: Orders, ranks: usize, count: i32): void {
  if (isRemote(orders)) requestPositions(orders, ranks, count);
  for (let i = 0; i < count; i++) setWord(ranks, i, positionAt(orders, false, word(ranks, i)));
}

/** Negative, zero or positive as a side of `position` sorts before, starts with or sorts after the wanted one. */
// @inline
export function compareSide(
  orders: Orders,
  left: bool,
  position: i32,
  wanted: usize,
  length: i32,
  known: i32,
): i32 {
  const limit = min(length, sideLength(orders, left, position));
  if (!IN_PLACE && !orders.isPacked) {
    const side = orders.letters + position;
    const agreed = (orders.agreed = matchSideBranchless(left, side, wanted, min(known, limit), limit));
    const textLetter = select<i32>(sideLetter(left, side, agreed), -1, agreed < limit);
    return select<i32>(0, textLetter - sideLetter(left, wanted, agreed), agreed == length);
  }
  const agreed = agreement(orders, left, position, wanted, known, limit);
  orders.agreed = agreed;
  const textLetter = agreed < limit ? letterAt(orders, position + select<i32>(~agreed, agreed, left)) : -1;
  return agreed == length ? 0 : textLetter - sideLetter(left, wanted, agreed);
}

// @inline
function letterNear(orders: Orders, left: bool, rank: i32, offset: i32): i32 {
  return prefetchLetter(orders, positionAt(orders, left, rank) + offset);
}

/** Prefetches the letters at some ranks of a loaded shard. */
// @inline
export function prefetchRanks(orders: Orders, left: bool, from: i32, to: i32, offset: i32): void {
  if (IN_PLACE) return;
  let sum = 0;
  for (let rank = from; rank < to; rank++) sum += letterNear(orders, left, rank, offset);
  orders.prefetched = sum;
}

/** Requests the anchors at some ranks, if the shard is remote. */
// @inline
export function requestRanks(orders: Orders, left: bool, ranks: Interval): void {
  if (isRemote(orders))
    for (let rank = fromOf(ranks); rank < toOf(ranks); rank++) requestAnchor(orders, left, rank, SURE);
}

/** Prefetches for the ranks in `[from, to)` that the next `PREFETCH_LEVELS` steps of a binary search can reach. */
function prefetchProbes(orders: Orders, left: bool, from: i32, to: i32, known: i32): void {
  const offset = select<i32>(~known, known, left);
  if (IN_PLACE || to - from < 8) return prefetchRanks(orders, left, from, to, offset);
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
 * Binary search in `[from, to)` for an edge of the matching ranks. If `upper`, rank `from - 1` matches, and the result
 * is their end. Otherwise rank `to` matches, and the result is their start.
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
  const far = upper ? to - 1 : from;
  if (isRemote(orders) && !requestAnchor(orders, left, far, SURE))
    requestProbes(orders, left, from + <i32>!upper, to - <i32>upper, 1);
  if (compareSide(orders, left, positionAt(orders, left, far), wanted, length, known) == 0)
    return upper ? to : from;
  known = orders.agreed;
  if (upper) to--;
  else from++;
  for (let level = 0; from < to; level++) {
    if (level % PREFETCH_LEVELS == 0) prefetchProbes(orders, left, from, to, known);
    requestLevels(orders, left, from, to);
    const middle = (from + to) >>> 1;
    const matches = compareSide(orders, left, positionAt(orders, left, middle), wanted, length, known) == 0;
    known = select<i32>(known, orders.agreed, matches);
    from = select<i32>(middle + 1, from, matches == upper);
    to = select<i32>(to, middle, matches == upper);
  }
  return from;
}

/** Narrows `ranks`, which all match `known` letters of `wanted`, to the ranks that match `length` letters. */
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
    requestLevels(orders, left, from, to);
    const middle = (from + to) >>> 1;
    const difference = compareSide(orders, left, positionAt(orders, left, middle), wanted, length, known);
    if (difference < 0) {
      from = middle + 1;
      knownBelow = orders.agreed;
    } else if (difference > 0) {
      to = middle;
      knownAbove = orders.agreed;
    } else {
      const below = openBelow(orders, left, from, middle, length);
      const above = openAbove(orders, left, middle, to, length);
      const first = edgeOfMatches(
        orders,
        left,
        false,
        fromOf(below),
        toOf(below),
        wanted,
        length,
        knownBelow,
      );
      return interval(
        first,
        edgeOfMatches(orders, left, true, fromOf(above), toOf(above), wanted, length, knownAbove),
      );
    }
  }
  return interval(from, from);
}
