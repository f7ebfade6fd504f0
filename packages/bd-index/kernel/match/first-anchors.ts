// Selects the anchors of some rectangles that come first in the text, for a search with `maxHits`.
//
// `best` is a binary max-heap of the `keep` least entries so far. An entry has a position in its high word and a right
// rank in its low word.
import { long, setLong, setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { Interval, sizeOf } from '../interval';
import { Lookup } from '../lookup';
import { SMALL } from './memo';
import { positionAt, requestPositions } from '../storage/orders';
import { isRemote } from '../storage/pages';
import { halfOf, inBoth, leastPosition, smallerSide } from './rectangles';

export function clearBest(best: usize, keep: i32): void {
  for (let i = 0; i < keep; i++) setLong(best, i, u64.MAX_VALUE);
}

function offer(best: usize, keep: i32, entry: u64): void {
  if (entry >= long(best, 0)) return;
  let parent = 0;
  for (let child = 1; child < keep; child = 2 * parent + 1) {
    child += <i32>(child + 1 < keep && long(best, child + 1) > long(best, child));
    if (long(best, child) <= entry) break;
    setLong(best, parent, long(best, child));
    parent = child;
  }
  setLong(best, parent, entry);
}

/**
 * Adds a rectangle's anchors to `best` by recursive halving, and skips halves whose first anchor comes too late in the
 * text. `scratch` has a word for each anchor of the rectangle.
 */
export function offerRectangle(
  lookup: Lookup,
  rights: Interval,
  lefts: Interval,
  best: usize,
  keep: i32,
  scratch: usize,
): void {
  const size = smallerSide(rights, lefts);
  if (size - SMALL <= keep) {
    const count = inBoth(lookup, rights, lefts, scratch, false);
    if (isRemote(lookup)) requestPositions(lookup, scratch, count);
    for (let i = 0; i < count; i++)
      offer(best, keep, ((<u64>positionAt(lookup, false, word(scratch, i))) << 32) | (<u64>word(scratch, i)));
    return;
  }
  const cut = sizeOf(rights) == size;
  const lower = leastPosition(lookup, halfOf(rights, cut, false), halfOf(lefts, !cut, false), scratch);
  const higher = leastPosition(lookup, halfOf(rights, cut, true), halfOf(lefts, !cut, true), scratch);
  for (let turn = 0; turn < 2; turn++) {
    const upper = (turn == 0) == higher < lower;
    const least = upper ? higher : lower;
    if (least < i32.MAX_VALUE && <u64>least < long(best, 0) >> 32)
      offerRectangle(lookup, halfOf(rights, cut, upper), halfOf(lefts, !cut, upper), best, keep, scratch);
  }
}

export function ranksOfBest(best: usize, keep: i32, ranks: usize): void {
  for (let i = 0; i < keep; i++) setWord(ranks, i, <i32>long(best, i));
}
