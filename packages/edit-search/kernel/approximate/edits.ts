// Finds hits under edit distance, by the method of Landau and Vishkin. A *row* counts letters of the strand, and a
// *diagonal* is an index of the stretch minus a row. For 0, 1, 2 and more edits, it finds the furthest row on each
// diagonal.
import { setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { agreement, textStart, textEnd, pieceStart, Strand, wraps } from './strand';
import { addHit, Doubt, Stretch } from './stretch';

/** Marks a diagonal on which no row is reached. It is low enough that adding 1 changes nothing. */
const UNREACHED = -(1 << 30);
const NO_PIECE = -1;

/**
 * Returns the fewest edits that align all of the strand on one side of `row` with the text from `index`, or `limit + 1`
 * if that takes more. Sets `stretch.widest`.
 *
 * This uses the suffix filter of Kärkkäinen and Na. Every hit has a piece such that, for each n, the n pieces from it
 * on have at most n × pieceErrors + n - 1 errors. So an extension to the right from `piece` may give up as soon as it
 * has more.
 */
// @inline
function extend(
  stretch: Stretch,
  strand: Strand,
  left: bool,
  row: i32,
  index: i32,
  limit: i32,
  piece: i32,
): i32 {
  const rows = left ? row : strand.length - row;
  const textLetters = left ? index - textStart(stretch, strand) : textEnd(stretch, strand) - index;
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
    for (
      let diagonal = -edits, below = UNREACHED, last = min(edits, textLetters);
      diagonal <= last;
      diagonal++
    ) {
      const here = word(front, diagonal);
      const most = min(rows, textLetters - diagonal);
      let done = min(most, max(max(here + 1, below), word(front, diagonal + 1) + 1));
      done += left
        ? agreement(stretch, strand, true, row - done, index - done - diagonal, most - done)
        : agreement(stretch, strand, false, row + done, index + done + diagonal, most - done);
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

export function extendLeft(stretch: Stretch, strand: Strand, row: i32, index: i32, limit: i32): i32 {
  return extend(stretch, strand, true, row, index, limit, NO_PIECE);
}

export function extendRight(stretch: Stretch, strand: Strand, index: i32, limit: i32): i32 {
  return extend(stretch, strand, false, 0, index, limit, NO_PIECE);
}

/** Whether a hit may align `row` of the strand, which lies in `piece`, with `index` of the stretch. */
export function mayAlign(stretch: Stretch, strand: Strand, row: i32, index: i32, piece: i32): bool {
  const limit = strand.limit;
  if (index < textStart(stretch, strand) || index >= textEnd(stretch, strand)) return false;
  const rest = limit - extend(stretch, strand, false, row, index, limit, piece);
  return rest >= 0 && extendLeft(stretch, strand, row, index, rest) <= rest;
}

/**
 * For each end from `from` to `to`, writes to `distances` the least distance of a substring that ends there, capped at
 * `limit + 1`.
 */
function measureEnds(stretch: Stretch, strand: Strand, from: i32, to: i32, limit: i32): void {
  const length = strand.length;
  const first = textStart(stretch, strand);
  const last = textEnd(stretch, strand);
  // Here a diagonal is identified by the index at which it ends.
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
 * Reports the hits that end in `(from, to]` and that the stretch owns. A hit ends at each exact occurrence, and at each
 * local minimum of the distance: the last of a run of equal distances between greater ones.
 */
export function sweepEnds(stretch: Stretch, strand: Strand, from: i32, to: i32): void {
  const limit = strand.limit;
  const last = textEnd(stretch, strand);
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

/**
 * Going back from the stretch's `to` to its `from`, returns the first distance that differs from `distance`, capped at
 * `distance + 1`; or -1 if none differs.
 */
export function otherDistanceBefore(stretch: Stretch, strand: Strand, distance: i32): i32 {
  const from = stretch.from;
  measureEnds(stretch, strand, from, stretch.to, distance);
  for (let end = stretch.to; end >= from; end--)
    if (measured(stretch, from, distance, end) != distance) return measured(stretch, from, distance, end);
  return -1;
}
