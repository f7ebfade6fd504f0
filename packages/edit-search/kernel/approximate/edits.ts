// Hits under edit distance, by the method of Landau and Vishkin. A *row* counts letters of the strand, and a *diagonal*
// is a place of the stretch less a row. For 0, 1, 2 and more edits, it finds the furthest row on each diagonal.
import { setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { agreement, firstPlace, lastPlace, pieceStart, Strand, wraps } from './strand';
import { addHit, Doubt, Stretch } from './stretch';

/** Low enough to stay so when one is added. */
const UNREACHED = -(1 << 30);
const NO_PIECE = -1;

/**
 * The fewest edits with which all of one side of `row` aligns from `place`, or one more than `limit`. Sets `widest`.
 *
 * Of the pieces that are within their errors, a hit has one from which on each run of pieces is within the sum of theirs,
 * and one for each piece after the first (Kärkkäinen and Na). So an extension to the right from a `piece` may give up as
 * soon as it lags behind that.
 */
// @inline
function extend(
  stretch: Stretch,
  strand: Strand,
  left: bool,
  row: i32,
  place: i32,
  limit: i32,
  piece: i32,
): i32 {
  const rows = left ? row : strand.length - row;
  const places = left ? place - firstPlace(stretch, strand) : lastPlace(stretch, strand) - place;
  const front = wordAddress(stretch.front, limit + 1);
  let widest = -1;
  let edits = 0;
  for (let furthest = 0; edits <= limit; edits++) {
    if (
      piece != NO_PIECE &&
      edits > 0 &&
      row + furthest < pieceStart(strand, piece + edits / (strand.pieceErrors + 1))
    ) {
      edits = limit + 1;
      break;
    }
    setWord(front, -edits, UNREACHED);
    setWord(front, edits, edits == 0 ? -1 : UNREACHED);
    setWord(front, edits + 1, UNREACHED);
    for (let diagonal = -edits, below = UNREACHED, last = min(edits, places); diagonal <= last; diagonal++) {
      const here = word(front, diagonal);
      const most = min(rows, places - diagonal);
      let done = min(most, max(max(here + 1, below), word(front, diagonal + 1) + 1));
      done += left
        ? agreement(stretch, strand, true, row - done, place - done - diagonal, most - done)
        : agreement(stretch, strand, false, row + done, place + done + diagonal, most - done);
      setWord(front, diagonal, done);
      below = here;
      furthest = max(furthest, done);
      if (done == rows) widest = done + diagonal;
    }
    stretch.steps += <f64>(2 * edits + 1);
    if (widest >= 0) break;
  }
  stretch.widest = widest;
  return edits;
}

function extendLeft(stretch: Stretch, strand: Strand, row: i32, place: i32, limit: i32): i32 {
  return extend(stretch, strand, true, row, place, limit, NO_PIECE);
}

/** Whether a hit may have `row`, which lies in `piece`, at `place`. */
export function mayAlign(stretch: Stretch, strand: Strand, row: i32, place: i32, piece: i32): bool {
  const limit = strand.limit;
  if (place < firstPlace(stretch, strand) || place >= lastPlace(stretch, strand)) return false;
  const rest = limit - extend(stretch, strand, false, row, place, limit, piece);
  return rest >= 0 && extendLeft(stretch, strand, row, place, rest) <= rest;
}

/** Writes to `distances` the least distance of a substring that ends at each of `from` to `to`, or one more than `limit`. */
function measureEnds(stretch: Stretch, strand: Strand, from: i32, to: i32, limit: i32): void {
  const length = strand.length;
  const first = firstPlace(stretch, strand);
  const last = lastPlace(stretch, strand);
  // A diagonal goes by the place where it ends.
  const rows = wordAddress(stretch.rows, limit + 1 - from);
  const distances = wordAddress(stretch.distances, limit + 1 - from);
  for (let end = from - limit - 1; end <= to + limit + 1; end++) {
    setWord(rows, end, end - length < first ? UNREACHED : -1);
    setWord(distances, end, limit + 1);
  }
  for (let edits = 0; edits <= limit; edits++) {
    const spread = limit - edits;
    let below = edits == 0 ? UNREACHED : word(rows, from - spread - 1);
    for (let end = from - spread; end <= to + spread; end++) {
      const here = word(rows, end);
      const most = min(length, last - end + length);
      let row = min(most, edits == 0 ? here + 1 : max(max(here + 1, below), word(rows, end + 1) + 1));
      if (row >= 0) row += agreement(stretch, strand, false, row, end - length + row, most - row);
      setWord(rows, end, row);
      below = here;
      if (row == length && here < length) setWord(distances, end, edits);
    }
    stretch.steps += <f64>(to - from + 2 * spread);
  }
}

// @inline
function measured(stretch: Stretch, from: i32, limit: i32, end: i32): i32 {
  return word(stretch.distances, limit + 1 - from + end);
}

function report(stretch: Stretch, strand: Strand, end: i32, distance: i32, doubt: Doubt): void {
  stretch.widest = 0;
  if (stretch.findsStarts) extendLeft(stretch, strand, strand.length, end, distance);
  addHit(stretch, strand.number, end - stretch.widest, end, distance, doubt);
}

/**
 * Reports those of the ends `(from, to]` that the stretch owns, and that are exact occurrences or the last of a run of
 * equal distances between greater ones.
 */
export function sweepEnds(stretch: Stretch, strand: Strand, from: i32, to: i32): void {
  const limit = strand.limit;
  const last = lastPlace(stretch, strand);
  from = max(from, stretch.from);
  to = min(to, stretch.to);
  if (from >= to || limit < 0) return;
  measureEnds(stretch, strand, from, min(to + 1, last), limit);
  const origin = wraps(stretch, strand) ? stretch.recordTo : -1;
  let hasRisen = false;
  let doubt = Doubt.IfGreaterBefore;
  for (let end = from + 1; end <= to; end++) {
    const distance = measured(stretch, from, limit, end);
    const change = distance - measured(stretch, from, limit, end - 1);
    if (change != 0) {
      hasRisen = change > 0;
      doubt = Doubt.None;
    }
    if (distance > limit) continue;
    const next = end < last ? measured(stretch, from, limit, end + 1) : limit + 1;
    if (distance == 0) report(stretch, strand, end, 0, Doubt.None);
    else if (next > distance && !hasRisen) report(stretch, strand, end, distance, doubt);
    else if (next == distance && end == origin && doubt != Doubt.None)
      report(stretch, strand, end, distance, Doubt.IfAllRound);
  }
}

/** Going back from `to` to `from`, the first distance that is not `distance`, as at most one more; or -1. */
export function otherDistanceBefore(stretch: Stretch, strand: Strand, distance: i32): i32 {
  const from = stretch.from;
  measureEnds(stretch, strand, from, stretch.to, distance);
  for (let end = stretch.to; end >= from; end--)
    if (measured(stretch, from, distance, end) != distance) return measured(stretch, from, distance, end);
  return -1;
}
