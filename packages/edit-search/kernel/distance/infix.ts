// Bounded edit distance between the query's profile and the nearest substring of each of two strings (semi-global
// alignment). A row is *alive* if its distance is within the bound. The last such row moves down by at most one per
// column (Ukkonen's cut-off), so the rows below it are skipped, and the query's last row is read only once it can be
// alive.
import {
  Band,
  BEYOND,
  BOUND,
  changeInBlock,
  coverRows,
  END,
  laneAt,
  LAST_ALIVE,
  LENGTH,
  LETTERS,
  RESULT,
} from './band';
import { advanceColumns } from './columns';

/** The fewest columns between calls of `checkLane`. More are taken if the blocks in use allow it. */
const LEAST_STRIDE = 24;
/** The search for the last living row stops once it would move by fewer rows than this. */
const LEAST_MOVE = 4;

function distanceAt(band: Band, lane: i32, row: i32): i32 {
  let distance = 0;
  for (let block = 0; block << 6 < row; block++)
    distance += changeInBlock(band, lane, block, min(64, row - (block << 6)));
  return distance;
}

/**
 * Records the substring that ends at `column` if it is the nearest so far, and finds a row below which none is alive.
 */
function checkLane(band: Band, lane: i32, column: i32, lastRow: i32): void {
  const at = laneAt(band, lane);
  let distance = distanceAt(band, lane, lastRow);
  if (lastRow == band.length && distance <= load<i32>(at, BOUND)) {
    store<i32>(at, distance, RESULT);
    store<i32>(at, column, END);
    store<i32>(at, distance - 1, BOUND);
  }
  const bound = load<i32>(at, BOUND);
  let row = lastRow - max(0, distance - bound);
  while (distance - bound >= LEAST_MOVE && row > 0) {
    distance = distanceAt(band, lane, row);
    row -= max(0, distance - bound);
  }
  store<i32>(at, max(row, 0), LAST_ALIVE);
}

function startLane(band: Band, lane: i32, letters: usize, length: i32, bound: i32): void {
  const at = laneAt(band, lane);
  store<usize>(at, letters, LETTERS);
  store<i32>(at, length, LENGTH);
  // The empty substring is the first candidate.
  store<i32>(at, bound >= band.length ? band.length : BEYOND, RESULT);
  store<i32>(at, 0, END);
  store<i32>(at, min(bound, band.length - 1), BOUND);
  store<i32>(at, min(bound, band.length - 1), LAST_ALIVE);
}

// @inline
function isRunning(band: Band, lane: i32, column: i32): bool {
  const at = laneAt(band, lane);
  return (
    load<i32>(at, BOUND) >= 0 && band.length - load<i32>(at, LAST_ALIVE) <= load<i32>(at, LENGTH) - column
  );
}

export function laneEnd(band: Band, lane: i32): i32 {
  return load<i32>(laneAt(band, lane), END);
}

/** Like `pairDistances`, for nearest substrings. `laneEnd` then gives the first end of a nearest substring. */
export function pairInfixDistances(
  band: Band,
  a: usize,
  aLength: i32,
  aBound: i32,
  b: usize,
  bLength: i32,
  bBound: i32,
  wide: bool,
): i32 {
  startLane(band, 0, a, aLength, aBound);
  startLane(band, 1, b, bLength, bBound);
  for (let column = 0, end = 0; isRunning(band, 0, column) || isRunning(band, 1, column);) {
    // A finished lane repeats the other lane's work.
    const firstLane = <i32>!isRunning(band, 0, column);
    const lastLane = <i32>isRunning(band, 1, column);
    const first = laneAt(band, firstLane);
    const last = laneAt(band, lastLane);
    const alive = max(load<i32>(first, LAST_ALIVE), load<i32>(last, LAST_ALIVE));
    const lastRow = min(band.length, (alive + LEAST_STRIDE + 63) & ~63);
    const step = min(lastRow - alive, min(load<i32>(first, LENGTH), load<i32>(last, LENGTH)) - column);
    end = coverRows(band, end, lastRow);
    advanceColumns(
      band,
      band.blocks,
      0,
      end,
      load<usize>(first, LETTERS),
      load<usize>(last, LETTERS),
      column,
      column + step,
      wide,
      true,
    );
    column += step;
    band.steps += <f64>(step * end);
    for (let lane = firstLane; lane <= lastLane; lane++) checkLane(band, lane, column, alive + step);
  }
  return load<i32>(laneAt(band, 0), RESULT);
}
