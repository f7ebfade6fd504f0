// Finds the maximal exact matches (MEMs) between a query and the text, by seed and extend from shared anchors.
import { runEnd, findN } from '@bd-anchors/core-strings/kernel/runs';
import { listExceptions, packBases } from '@bd-anchors/core-strings/kernel/two-bit';
import { fromOf, sizeOf, toOf } from '../interval';
import { matchRun } from './runs';
import { flushRows, MatchSearch } from './search';
import { AHEAD_SEGMENTS, matchSegmentsStep } from './segments';
import { nextRun } from '../storage/runs';
import { sampleBlock } from '../build/sample';

/** Finds the matches that start in `[from, to)`, where no window lies inside a run of one letter. */
function matchByAnchors(search: MatchSearch, from: i32, to: i32): void {
  const segments = search.scanner.segments;
  to = min(min(to, search.endOfStarts), search.stretchEnd - search.minLength + 1);
  for (let block = from; block < to; block += search.blockWindows) {
    const windows = min(search.blockWindows, to - block);
    sampleBlock(search.scanner, 0, search.query + block, windows);
    for (let segment = 0; segment < segments.count; segment += AHEAD_SEGMENTS)
      matchSegmentsStep(search, block, windows, segment, min(segment + AHEAD_SEGMENTS, segments.count));
  }
}

function matchStretch(search: MatchSearch): void {
  const windowLength = search.scanner.windowLength;
  let from = max(search.stretchStart, search.firstStart);
  for (let searched = from; windowLength > 1;) {
    const run = nextRun(search.query, searched, search.stretchEnd, windowLength);
    if (sizeOf(run) == 0 || fromOf(run) >= search.endOfStarts) break;
    searched = toOf(run);
    matchByAnchors(search, from, fromOf(run));
    matchRun(search, run);
    from = toOf(run) - windowLength + 1;
  }
  matchByAnchors(search, from, search.stretchEnd);
}

/** Passes unsorted rows to the host, and returns the number of matches. If `dna`, N ends a match. */
export function matchQuery(search: MatchSearch, query: usize, length: i32, dna: bool): f64 {
  search.query = query;
  search.matchCount = 0;
  search.rowCount = 0;
  search.areExtensionsValid = false;
  if (search.packedQuery) packBases(query, length, search.packedQuery);
  for (let start = 0; start < length; start = runEnd(query, search.stretchEnd, length)) {
    search.stretchStart = start;
    search.knownEnd = 0;
    search.stretchEnd = dna ? findN(query, start, length) : length;
    if (search.stretchEnd - start < search.minLength) continue;
    search.isStretchPacked =
      search.packedQuery != 0 && listExceptions(query + start, search.stretchEnd - start, 0, 0) == 0;
    matchStretch(search);
  }
  flushRows(search);
  return search.matchCount;
}
