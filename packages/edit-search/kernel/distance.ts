import { word } from '@bd-anchors/core-strings/kernel/words';
import { BEYOND, columnsRun, laneResult, runLanes, setLane } from './band';
import { advanceBy, letterAt } from './letters';
import { buildProfile, query } from './profile';

const FIRST_SLACK = 32;

/**
 * The distance between the query's `[from, to)` and a string, or BEYOND if it exceeds `bound`. It starts with
 * a narrow band, and guesses the next from how far the last one got. It replaces the profile.
 */
export function stretchDistance(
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
    word(query, from + shared) == letterAt(letters, shared, wide)
  )
    shared++;
  from += shared;
  length -= shared;
  letters = advanceBy(letters, shared, wide);
  for (; from < to && length > 0 && word(query, to - 1) == letterAt(letters, length - 1, wide); length--)
    to--;

  const gap = abs(to - from - length);
  bound = min(bound, max(to - from, length));
  if (gap > bound) return BEYOND;
  buildProfile(from, to);
  setLane(1, 0, 0, BEYOND);
  // Up to two blocks, no band is narrower than the whole.
  let slack: f64 = to - from <= 128 ? bound : FIRST_SLACK;
  let tried: i32;
  do {
    tried = <i32>min(<f64>gap + slack, <f64>bound);
    setLane(0, letters, length, tried);
    runLanes(wide);
    slack *= max(1.5, min(16, (1.2 * <f64>length) / <f64>max(columnsRun, 1)));
  } while (laneResult(0) == BEYOND && tried < bound);
  return laneResult(0);
}

/** Bounded distances from the profile to two strings. The first is returned; `laneResult(1)` is the second. */
export function pairDistances(
  a: usize,
  aLength: i32,
  aBound: i32,
  b: usize,
  bLength: i32,
  bBound: i32,
  wide: bool,
): i32 {
  setLane(0, a, aLength, aBound);
  setLane(1, b, bLength, bBound);
  runLanes(wide);
  return laneResult(0);
}
