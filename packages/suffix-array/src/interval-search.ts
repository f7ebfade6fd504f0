import { type Letters, toBytes } from '@bd-anchors/core-strings';
import { type DirectionOptions, isLeftward } from './direction';

/** The half-open range `[start, end)` of ranks, which are indexes into an order. */
export interface Interval {
  start: number;
  end: number;
}

/**
 * Finds the ranks of a full or sparse suffix array, `order`, at whose positions `pattern` starts (`right`) or ends,
 * exclusive (`left`). If there are none, returns the empty interval where they would be. O(|pattern| log m) at worst
 * for m positions; letters that both ends of the binary search share are not read again.
 */
export function findInterval(
  text: Letters,
  order: ArrayLike<number>,
  pattern: Letters,
  options: DirectionOptions = {},
): Interval {
  const letters = toBytes(text);
  const wanted = toBytes(pattern);
  const left = isLeftward(options);
  const step = left ? -1 : 1;
  const wantedStart = left ? wanted.length - 1 : 0;

  function bound(low: number, matchesGoLow: boolean): number {
    let high = order.length;
    let [lowShared, highShared] = [0, 0];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const start = left ? order[middle] - 1 : order[middle];
      let shared = Math.min(lowShared, highShared);
      let difference = 0;
      for (; shared < wanted.length; shared++) {
        difference = (letters[start + step * shared] ?? -1) - wanted[wantedStart + step * shared];
        if (difference !== 0) break;
      }
      if (difference < 0 || (difference === 0 && matchesGoLow)) [low, lowShared] = [middle + 1, shared];
      else [high, highShared] = [middle, shared];
    }
    return low;
  }

  const start = bound(0, false);
  return { start, end: bound(start, true) };
}
