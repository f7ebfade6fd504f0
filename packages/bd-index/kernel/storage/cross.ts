// Maps an anchor's rank in one order to its rank in the other, and intersects rank intervals.
import { setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { entriesAt, ENTRY_BLOCK, requestEntries } from './entries';
import { deriveRightToLeft } from '../host';
import { fromOf, interval, Interval, sizeOf, toOf } from '../interval';
import { Orders } from './orders';
import { checkStored, isRemote, SURE } from './pages';

// @unmanaged
export class CrossedOrders extends Orders {
  /** The inverse of `leftToRight`. A loaded shard fills it on first use; until then it takes no physical memory. */
  rightToLeft!: usize;
  rightToLeftBits!: i32;
  hasRightToLeft!: bool;
}

/** Maps `count` ranks from `from`, at most `ENTRY_BLOCK`, to the other order. The result is as from `entriesAt`. */
// @inline
export function otherRanksAt(orders: CrossedOrders, left: bool, from: i32, count: i32): usize {
  if (left) return entriesAt(orders, orders.leftToRight, orders.rankBits, from, count);
  if (!orders.hasRightToLeft) deriveRightToLeft();
  return entriesAt(orders, orders.rightToLeft, orders.rightToLeftBits, from, count);
}

/** Requests what `otherRanksAt` reads for some ranks, if the shard is remote. */
// @inline
export function requestOtherRanks(orders: CrossedOrders, left: bool, ranks: Interval): void {
  const array = left ? orders.leftToRight : orders.rightToLeft;
  const bits = left ? orders.rankBits : orders.rightToLeftBits;
  if (isRemote(orders)) requestEntries(orders, array, bits, fromOf(ranks), toOf(ranks), SURE);
}

/** The smallest interval of the other order that holds the anchors at `ranks`, which must be four or more. */
export function hullOf(orders: CrossedOrders, left: bool, ranks: Interval): Interval {
  requestOtherRanks(orders, left, ranks);
  let least = i32x4.splat(i32.MAX_VALUE);
  let most = i32x4.splat(i32.MIN_VALUE);
  for (let next = fromOf(ranks); next < toOf(ranks); next += ENTRY_BLOCK) {
    const from = min(next, toOf(ranks) - 4);
    const count = min(toOf(ranks) - from, ENTRY_BLOCK);
    const others = otherRanksAt(orders, left, from, count);
    const last = wordAddress(others, count - 4);
    for (let at = others; at < last; at += 16) {
      least = i32x4.min_s(least, v128.load(at));
      most = i32x4.max_s(most, v128.load(at));
    }
    least = i32x4.min_s(least, v128.load(last));
    most = i32x4.max_s(most, v128.load(last));
  }
  least = i32x4.min_s(least, i32x4.shuffle(least, least, 2, 3, 0, 1));
  most = i32x4.max_s(most, i32x4.shuffle(most, most, 2, 3, 0, 1));
  const first = min(i32x4.extract_lane(least, 0), i32x4.extract_lane(least, 1));
  const last = max(i32x4.extract_lane(most, 0), i32x4.extract_lane(most, 1));
  checkStored(first >= 0 && last < orders.anchorCount);
  return interval(first, last + 1);
}

// @inline
function lanesWithin(four: v128, above: v128, below: v128): v128 {
  return v128.and(i32x4.gt_s(four, above), i32x4.gt_s(below, four));
}

function countWithin(others: usize, count: i32, within: Interval): i32 {
  const above = i32x4.splat(fromOf(within) - 1);
  const below = i32x4.splat(toOf(within));
  const end = wordAddress(others, count & ~3);
  let sums = i32x4.splat(0);
  for (let at = others; at < end; at += 16) sums = i32x4.sub(sums, lanesWithin(v128.load(at), above, below));
  sums = i32x4.add(sums, i32x4.shuffle(sums, sums, 2, 3, 0, 1));
  const rest = i32x4.bitmask(lanesWithin(v128.load(end), above, below)) & ~(-1 << (count & 3));
  return i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1) + popcnt(rest);
}

/** Of `count` ranks from `from`, lists (as right ranks) those whose rank in the other order lies in `within`. */
function listWithin(left: bool, from: i32, others: usize, count: i32, within: Interval, found: usize): i32 {
  const above = i32x4.splat(fromOf(within) - 1);
  const below = i32x4.splat(toOf(within));
  const lanes = i32x4.add(i32x4.splat(from), i32x4(0, 1, 2, 3));
  let listed = 0;
  for (let i = 0; i < count; i += 4) {
    const four = v128.load(wordAddress(others, i));
    let inside = i32x4.bitmask(lanesWithin(four, above, below)) & ((1 << min(count - i, 4)) - 1);
    if (inside == 15) {
      v128.store(wordAddress(found, listed), left ? four : i32x4.add(lanes, i32x4.splat(i)));
      listed += 4;
      continue;
    }
    for (; inside; inside &= inside - 1)
      setWord(found, listed++, left ? word(others, i + ctz(inside)) : from + i + ctz(inside));
  }
  return listed;
}

/**
 * Counts the anchors that lie in an interval of each order, by a scan of the smaller. Unless `found` is null, writes
 * their right ranks there.
 */
export function intersect(orders: CrossedOrders, rights: Interval, lefts: Interval, found: usize): i32 {
  const left = sizeOf(lefts) < sizeOf(rights);
  const to = toOf(left ? lefts : rights);
  const within = left ? rights : lefts;
  requestOtherRanks(orders, left, left ? lefts : rights);
  let total = 0;
  for (let from = fromOf(left ? lefts : rights); from < to; from += ENTRY_BLOCK) {
    const count = min(to - from, ENTRY_BLOCK);
    const others = otherRanksAt(orders, left, from, count);
    total += found
      ? listWithin(left, from, others, count, within, wordAddress(found, total))
      : countWithin(others, count, within);
  }
  return total;
}
