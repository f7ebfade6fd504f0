// Banded edit distance between the query's profile and two strings, one in each SIMD *lane*. The band is a range of
// 64-row blocks, and shrinks as it goes.
//
// A cell is *alive* if its distance plus the difference of the lengths that remain is within the bound. That sum is
// least on the diagonal that ends in the last cell, grows away from it, and never falls along a diagonal. So the living
// rows of a column are one interval, whose end moves down by at most one row per column, and a string exceeds its bound
// as soon as the cell on that diagonal is dead.
import { advanceColumns, BLOCK_BYTES, FALLS, RISES } from './columns';
import { Profile } from './profile';

/** How many columns are computed between calls of `checkLane`. */
const STRIDE = 32;
export const BEYOND = -1;
const RUNNING = -2;

// The byte offsets of a lane's fields.
export const LETTERS = 0;
export const LENGTH = 4;
export const BOUND = 8;
/** The distance, BEYOND or RUNNING. */
export const RESULT = 12;
export const LAST_ALIVE = 16;
/** The distance in the row above the band. */
const TOP = 20;
/** In an infix search, where the nearest substring so far ends. */
export const END = 24;
export const LANE_BYTES: usize = 32;

// @unmanaged
export class Band extends Profile {
  /** `lanes` points to two lanes, and `blocks` to `BLOCK_BYTES` for every 64 letters of the query. */
  lanes!: usize;
  blocks!: usize;
  /** How many columns the last `runLanes` computed. */
  columnsRun: i32 = 0;
  /** The work done so far. A step is one block of one column. */
  steps: f64 = 0;
}

// @inline
export function laneAt(band: Band, lane: i32): usize {
  return band.lanes + LANE_BYTES * lane;
}

// @inline
export function laneResult(band: Band, lane: i32): i32 {
  return load<i32>(laneAt(band, lane), RESULT);
}

/** Starts a lane on a string. A negative bound leaves the lane idle. */
export function setLane(band: Band, lane: i32, letters: usize, length: i32, bound: i32): void {
  const at = laneAt(band, lane);
  const longer = max(length, band.length);
  bound = min(bound, longer);
  store<usize>(at, letters, LETTERS);
  store<i32>(at, length, LENGTH);
  store<i32>(at, bound, BOUND);
  store<i32>(
    at,
    abs(length - band.length) > bound ? BEYOND : min(length, band.length) == 0 ? longer : RUNNING,
    RESULT,
  );
  store<i32>(at, (bound - length + band.length) >> 1, LAST_ALIVE);
  store<i32>(at, 0, TOP);
}

/** How much the distance changes over the first `rows` of a block, from 1 to 64. */
// @inline
export function changeInBlock(band: Band, lane: i32, block: i32, rows: i32): i32 {
  const at = band.blocks + BLOCK_BYTES * block + 8 * lane;
  return <i32>(popcnt(load<u64>(at, RISES) << (64 - rows)) - popcnt(load<u64>(at, FALLS) << (64 - rows)));
}

/** Sets a lane's result if it is known, or else narrows its band. Returns the first block that the lane still needs. */
function checkLane(band: Band, lane: i32, column: i32, first: i32, end: i32): i32 {
  const at = laneAt(band, lane);
  const bound = load<i32>(at, BOUND);
  const diagonal = band.length - (load<i32>(at, LENGTH) - column);
  let needed = first;
  for (let block = first, distance = load<i32>(at, TOP); block < end; block++) {
    const bottom = (block + 1) << 6;
    if (diagonal > bottom - 64 && diagonal <= bottom) {
      const onDiagonal = distance + changeInBlock(band, lane, block, diagonal - (bottom - 64));
      if (onDiagonal > bound || diagonal == band.length) {
        store<i32>(at, onDiagonal > bound ? BEYOND : onDiagonal, RESULT);
        return end;
      }
    }
    distance += changeInBlock(band, lane, block, 64);
    const excess = distance - bound + abs(bottom - diagonal);
    if (excess <= 0) continue;
    if (bottom > diagonal) {
      store<i32>(at, min(load<i32>(at, LAST_ALIVE), bottom - ((excess + 1) >> 1)), LAST_ALIVE);
      break;
    }
    needed = block + 1;
  }
  return needed;
}

/**
 * Returns the end of the blocks that cover `lastRow`. In new blocks, from `end` on, the distance rises in every row.
 */
// @inline
export function coverRows(band: Band, end: i32, lastRow: i32): i32 {
  for (; end << 6 < lastRow; end++) {
    v128.store(band.blocks + BLOCK_BYTES * end, i64x2.splat(-1), RISES);
    v128.store(band.blocks + BLOCK_BYTES * end, i64x2.splat(0), FALLS);
  }
  return (lastRow + 63) >> 6;
}

/** Runs until both lanes have their result. */
export function runLanes(band: Band, wide: bool): void {
  let first = 0;
  let end = 0;
  let column = 0;
  while (laneResult(band, 0) == RUNNING || laneResult(band, 1) == RUNNING) {
    // A finished lane repeats the other lane's work.
    const a = laneAt(band, laneResult(band, 0) == RUNNING ? 0 : 1);
    const b = laneAt(band, laneResult(band, 1) == RUNNING ? 1 : 0);
    const step = min(STRIDE, min(load<i32>(a, LENGTH), load<i32>(b, LENGTH)) - column);
    const lastRow = min(band.length, max(load<i32>(a, LAST_ALIVE), load<i32>(b, LAST_ALIVE)) + step);
    end = coverRows(band, end, lastRow);
    advanceColumns(
      band,
      band.blocks,
      first,
      end,
      load<usize>(a, LETTERS),
      load<usize>(b, LETTERS),
      column,
      column + step,
      wide,
      false,
    );
    column += step;
    band.steps += <f64>(step * (end - first));

    let needed = end;
    for (let lane = 0; lane < 2; lane++) {
      if (laneResult(band, lane) != RUNNING) continue;
      const at = laneAt(band, lane);
      store<i32>(at, load<i32>(at, TOP) + step, TOP);
      store<i32>(at, load<i32>(at, LAST_ALIVE) + step, LAST_ALIVE);
      needed = min(needed, checkLane(band, lane, column, first, end));
    }
    for (; first < needed; first++) {
      for (let lane = 0; lane < 2; lane++)
        store<i32>(
          laneAt(band, lane),
          load<i32>(laneAt(band, lane), TOP) + changeInBlock(band, lane, first, 64),
          TOP,
        );
    }
  }
  band.columnsRun = column;
}
