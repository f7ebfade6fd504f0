// The maximal matches whose first window lies in a run of the query. The index has no anchors for such windows.
import { byte } from '@bd-anchors/core-strings/kernel/words';
import { fromOf, Interval, sizeOf, toOf } from '../interval';
import { searchOne } from '../locate/locate';
import { addRow, COVERED, MatchSearch } from './search';
import { matchWindows } from './windows';
import { occurrencesInRuns, runAt, runsThatFit } from '../storage/runs';
import { sampleWindow } from '../build/sample';
import { letterAt, sideMatches } from '../storage/text';

/** Counts the occurrences of the query's `[from, to)`. Returns 0 if that range leaves the stretch. */
function occurrences(search: MatchSearch, from: i32, to: i32): f64 {
  if (from < search.stretchStart || to > search.stretchEnd) return 0;
  return <f64>searchOne(search.lookup, search.query + from, to - from, 0);
}

/**
 * Counts the matches between the query's `run` and the `fitting` runs of the text. Two runs share one stretch on each
 * diagonal. It is maximal unless both runs start together after the same letter, or end together before the same
 * letter.
 */
function countWithin(search: MatchSearch, run: Interval, fitting: Interval): f64 {
  const least = search.minLength;
  const start = fromOf(run);
  const end = toOf(run);
  const diagonals =
    <f64>occurrencesInRuns(search.lookup.runs, fitting, least) +
    <f64>sizeOf(fitting) * <f64>(end - start - least);
  const extendable =
    occurrences(search, start - 1, start + least) + occurrences(search, end - least, end + 1);
  return diagonals - extendable + occurrences(search, start - 1, end + 1);
}

/** Lists the matches within the query's `run` and the text's `span` on diagonals `[from, to)`, in text order. */
function listDiagonals(search: MatchSearch, run: Interval, span: Interval, from: i32, to: i32): void {
  const lookup = search.lookup;
  const start = fromOf(run);
  const end = toOf(run);
  const lastOffset = sizeOf(run) - search.minLength;
  const startsEarlier =
    start > search.stretchStart && sideMatches(lookup, true, fromOf(span), search.query + start, 1);
  const endsLater =
    end < search.stretchEnd && sideMatches(lookup, false, toOf(span) - 1, search.query + end - 1, 2);
  for (let diagonal = max(from, <i32>startsEarlier); diagonal < to; diagonal++) {
    const offset = diagonal <= lastOffset ? start + diagonal : start;
    const position = fromOf(span) + max(0, diagonal - lastOffset);
    if (endsLater && end - offset == toOf(span) - position) continue;
    addRow(search, position, offset, min(end - offset, toOf(span) - position));
  }
}

/** Lists the matches within two runs that can be among the first `maxHits`, on either strand. */
function listWithin(search: MatchSearch, run: Interval, span: Interval): void {
  const atSpanStart = sizeOf(run) - search.minLength + 1;
  const diagonals = atSpanStart + sizeOf(span) - search.minLength;
  // Up to two diagonals may hold no maximal match.
  const wanted = <i32>min<u64>(diagonals, <u64>search.maxHits + 2);
  listDiagonals(search, run, span, 0, wanted);
  // On the reverse strand, matches at the span's start are ordered by their distance from the end of the run.
  const endsAligned = max(0, sizeOf(run) - sizeOf(span));
  listDiagonals(
    search,
    run,
    span,
    max(wanted, endsAligned - wanted),
    endsAligned + min(wanted, atSpanStart - endsAligned),
  );
}

/** Lists matches with the `fitting` runs. Each run has at least one, so a cap needs only the first few runs. */
function listFitting(search: MatchSearch, run: Interval, fitting: Interval): void {
  const lookup = search.lookup;
  const runs = lookup.runs;
  // A walk in text order can stop at the cap, but also visits runs that do not fit. So it is skipped if few fit.
  if (<f64>sizeOf(fitting) * <f64>sizeOf(fitting) <= <f64>search.maxHits * <f64>runs.count) {
    for (let index = fromOf(fitting); index < toOf(fitting); index++)
      listWithin(search, run, runAt(runs, runs.spans, index));
    return;
  }
  for (
    let index = 0, listed: u32 = 0;
    index < runs.count && listed < search.maxHits;
    index++, lookup.steps++
  ) {
    const span = runAt(runs, runs.inTextOrder, index);
    if (sizeOf(span) < search.minLength || letterAt(lookup, fromOf(span)) != byte(search.query, fromOf(run)))
      continue;
    listWithin(search, run, span);
    listed++;
  }
}

/** Handles the matches that are all one letter. Their count and coverage are computed without visiting them. */
function matchWithin(search: MatchSearch, run: Interval): void {
  const runs = search.lookup.runs;
  const fitting = runsThatFit(runs, byte(search.query, fromOf(run)), search.minLength);
  if (sizeOf(run) < search.minLength || sizeOf(fitting) == 0) return;
  search.matchCount += countWithin(search, run, fitting);
  const longest = min(sizeOf(run), sizeOf(runAt(runs, runs.spans, fromOf(fitting))));
  for (let start = fromOf(run); start < toOf(run); start += longest)
    addRow(search, COVERED, min(start, toOf(run) - longest), longest);
  if (search.maxHits > 0) listFitting(search, run, fitting);
}

export function matchRun(search: MatchSearch, run: Interval): void {
  matchWithin(search, run);
  if (toOf(run) == search.stretchEnd) return;
  // A match that extends past the run holds the first window that leaves the run, and is found from its anchor.
  const lookup = search.lookup;
  const window = toOf(run) - lookup.scanner.windowLength + 1;
  const anchor = window + sampleWindow(lookup.scanner, 0, search.query + window);
  matchWindows(
    search,
    anchor,
    fromOf(run),
    min(window - 1, search.stretchEnd - search.minLength),
    toOf(run) + 1,
  );
}
