// Counts or lists the anchors in a *rectangle*: those that lie in both a right and a left rank interval.
//
// `found` is the address at which to list the anchors, or 0 to count them only. `lookup.steps` counts the work, for
// tests of complexity; one step is 16 ranks.
//
// A scan takes time linear in the smaller interval, however few anchors it finds, so `match` caches the counts of large
// rectangles. If the cache keeps missing, it switches to the range tree, once scans have cost as much as its build.
import { word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { intersect } from '../storage/cross';
import { askRangeTree } from '../host';
import { fromOf, interval, Interval, sizeOf, toOf } from '../interval';
import { Lookup, Strategy } from '../lookup';
import { rememberedRectangle, SMALL } from './memo';
import { toPositions } from '../storage/orders';
import { IN_PLACE } from '../storage/pages';

/** The cost of one range tree query and, below, of building the tree per anchor, in ranks scanned. */
const TREE_QUERY_RANKS = 4096;
const TREE_BUILD_RANKS: f64 = 256;

// @inline
export function smallerSide(rights: Interval, lefts: Interval): i32 {
  return min(sizeOf(rights), sizeOf(lefts));
}

function byScan(lookup: Lookup, rights: Interval, lefts: Interval, found: usize, asPositions: bool): i32 {
  lookup.steps += <f64>(smallerSide(rights, lefts) >> 4);
  const count = intersect(lookup, rights, lefts, found);
  if (found && asPositions) toPositions(lookup, found, count);
  return count;
}

function byTree(lookup: Lookup, rights: Interval, lefts: Interval, found: usize, asPositions: bool): i32 {
  // The tree would take as much memory as the shard's own arrays.
  if (IN_PLACE) return byScan(lookup, rights, lefts, found, asPositions);
  lookup.steps += <f64>(TREE_QUERY_RANKS >> 4);
  const count = askRangeTree(fromOf(rights), toOf(rights), fromOf(lefts), toOf(lefts), found);
  if (found && asPositions) toPositions(lookup, found, count);
  return count;
}

function rememberedCount(lookup: Lookup, rights: Interval, lefts: Interval): i32 {
  const slot = rememberedRectangle(lookup, rights, lefts);
  if (slot.count >= 0) return slot.count;
  const size = smallerSide(rights, lefts);
  const isTreeWorthBuilding =
    size > TREE_QUERY_RANKS &&
    (lookup.scannedRanks += <f64>size) > TREE_BUILD_RANKS * <f64>lookup.anchorCount;
  return (slot.count = isTreeWorthBuilding
    ? byTree(lookup, rights, lefts, 0, false)
    : byScan(lookup, rights, lefts, 0, false));
}

/** The position of the rectangle's first anchor in the text. `scratch` has a word for each of its anchors. */
export function leastPosition(lookup: Lookup, rights: Interval, lefts: Interval, scratch: usize): i32 {
  const slot = rememberedRectangle(lookup, rights, lefts);
  if (slot.leastPosition >= 0) return slot.leastPosition;
  const count = byScan(lookup, rights, lefts, scratch, true);
  let least = i32.MAX_VALUE;
  for (let i = 0; i < count; i++) least = min(least, word(scratch, i));
  return (slot.leastPosition = least);
}

/** Returns the lower or upper half of `side` if `isHalved`, and otherwise all of it. */
// @inline
export function halfOf(side: Interval, isHalved: bool, upper: bool): Interval {
  const middle = fromOf(side) + (sizeOf(side) >> 1);
  if (!isHalved) return side;
  return upper ? interval(middle, toOf(side)) : interval(fromOf(side), middle);
}

/** Like `intersect`, by a scan, the memo or the range tree. With `asPositions`, writes positions instead of ranks. */
export function inBoth(
  lookup: Lookup,
  rights: Interval,
  lefts: Interval,
  found: usize,
  asPositions: bool,
): i32 {
  const size = smallerSide(rights, lefts);
  if (size == 0) return 0;
  if (lookup.strategy == Strategy.Range) return byTree(lookup, rights, lefts, found, asPositions);
  if (!lookup.remembers || size <= SMALL) return byScan(lookup, rights, lefts, found, asPositions);
  const count = rememberedCount(lookup, rights, lefts);
  if (!found || count == 0) return count;
  if (count > size / SMALL) return byScan(lookup, rights, lefts, found, asPositions);
  // At most one scanned rank in `SMALL` would be found, so halving the rectangle
  // skips the many parts that are empty.
  const halvesRight = sizeOf(rights) == size;
  const first = inBoth(
    lookup,
    halfOf(rights, halvesRight, false),
    halfOf(lefts, !halvesRight, false),
    found,
    asPositions,
  );
  return (
    first +
    inBoth(
      lookup,
      halfOf(rights, halvesRight, true),
      halfOf(lefts, !halvesRight, true),
      wordAddress(found, first),
      asPositions,
    )
  );
}
