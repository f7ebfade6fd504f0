// The anchors of some rectangles that come first in the text, for a search under a cap.
//
// `best` is a heap of the `keep` least so far, with the greatest on top. An entry is a position above a right rank.
import { long, setLong, setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { Interval, sizeOf } from '../interval';
import { Lookup } from '../lookup';
import { SMALL } from './memo';
import { positionAt } from '../storage/orders';
import { halfOf, inBoth, leastPosition, smallerSide } from './rectangles';

export function clearBest(best: usize, keep: i32): void {
  for (let i = 0; i < keep; i++) setLong(best, i, u64.MAX_VALUE);
}

function offer(best: usize, keep: i32, entry: u64): void {
  if (entry >= long(best, 0)) return;
  let place = 0;
  for (let child = 1; child < keep; child = 2 * place + 1) {
    child += <i32>(child + 1 < keep && long(best, child + 1) > long(best, child));
    if (long(best, child) <= entry) break;
    setLong(best, place, long(best, child));
    place = child;
  }
  setLong(best, place, entry);
}

/** Offers a rectangle by halves, leaving out those that come too late. `scratch` has a word for each of its anchors. */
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
