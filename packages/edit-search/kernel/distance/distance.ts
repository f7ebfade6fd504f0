import { word } from '@bd-anchors/core-strings/kernel/words';
import { Band, BEYOND, laneResult, runLanes, setLane } from './band';
import { advanceBy, letterAt } from './letters';
import { buildProfile } from './profile';

const FIRST_SLACK = 32;

/**
 * The distance between the query's `[from, to)` and a string, or BEYOND if it exceeds `bound`. It starts with a narrow
 * band, and guesses the next width from how many columns the last attempt survived. It overwrites the profile.
 */
export function rangeDistance(
  band: Band,
  from: i32,
  to: i32,
  letters: usize,
  length: i32,
  wide: bool,
  bound: i32,
): i32 {
  let shared = 0;
  while (
    from + shared < to &&
    shared < length &&
    word(band.query, from + shared) == letterAt(letters, shared, wide)
  )
    shared++;
  from += shared;
  length -= shared;
  letters = advanceBy(letters, shared, wide);
  for (; from < to && length > 0 && word(band.query, to - 1) == letterAt(letters, length - 1, wide); length--)
    to--;

  const gap = abs(to - from - length);
  bound = min(bound, max(to - from, length));
  if (gap > bound) return BEYOND;
  buildProfile(band, from, to);
  setLane(band, 1, 0, 0, BEYOND);
  // For up to two blocks, a narrow band would save nothing.
  let slack: f64 = to - from <= 128 ? bound : FIRST_SLACK;
  let tried: i32;
  do {
    tried = <i32>min(<f64>gap + slack, <f64>bound);
    setLane(band, 0, letters, length, tried);
    runLanes(band, wide);
    slack *= max(1.5, min(16, (1.2 * <f64>length) / <f64>max(band.columnsRun, 1)));
  } while (laneResult(band, 0) == BEYOND && tried < bound);
  return laneResult(band, 0);
}

/** Bounded distances from the profile to two strings. The first is returned; the second is the result of lane 1. */
export function pairDistances(
  band: Band,
  a: usize,
  aLength: i32,
  aBound: i32,
  b: usize,
  bLength: i32,
  bBound: i32,
  wide: bool,
): i32 {
  setLane(band, 0, a, aLength, aBound);
  setLane(band, 1, b, bLength, bBound);
  runLanes(band, wide);
  return laneResult(band, 0);
}
