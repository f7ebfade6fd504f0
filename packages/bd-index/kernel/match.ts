// Maximal exact matches between a query and the text.
//
// A match is found from its first window, and so only once: the text has an anchor where that window has its
// own. So for the query's windows that share an anchor, the search is for the text's anchors whose agreement
// to the left ends within those windows. A match whose first window is one letter comes from the runs instead.
import { windowLength } from '@bd-anchors/anchors/kernel/scan';
import { segmentAnchors, segmentCount, segmentWindows } from '@bd-anchors/anchors/kernel/segments';
import { matchLeft, matchRight } from '@bd-anchors/core-strings/kernel/compare';
import { byte, word } from '@bd-anchors/core-strings/kernel/words';
import { findSide, keyLength } from './directory';
import { reserveHits } from './hits';
import { takeMatches } from './host';
import { foundFrom, foundTo, intersect, narrow, positionAt } from './orders';
import { sampleBlock } from './sample';
import { nextRun, roomAt, runCount, runEnd, runs, runStart, text } from './text';

const N = 0x4e;
/** Up to this many candidates are tried in the text without searching the other side. */
const VERIFY_LIMIT = 16;
/** With more candidates than this, a range of windows is halved, so that each half can ask for more letters. */
const HALVING_LIMIT = 256;
const ROW_BYTES = 12;

let query: usize = 0;
/** The stretch of the query that a match must stay in. */
let stretchStart = 0;
let stretchEnd = 0;
let minMatch = 0;

/** Rows of three words: start in the text, start in the query, and length. */
let rows: usize = 0;
let rowCapacity = 0;
let rowCount = 0;

function report(textStart: i32, queryStart: i32, length: i32): void {
  if (length < minMatch) return;
  const row = rows + rowCount * ROW_BYTES;
  store<i32>(row, textStart);
  store<i32>(row, queryStart, 4);
  store<i32>(row, length, 8);
  if (++rowCount < rowCapacity) return;
  takeMatches(rowCount);
  rowCount = 0;
}

// @inline
function extendLeft(position: i32, offset: i32, limit: i32): i32 {
  return matchLeft(
    text + position,
    query + offset,
    min(limit, min(offset - stretchStart, roomAt(true, position))),
  );
}

// @inline
function extendRight(position: i32, offset: i32, known: i32): i32 {
  const limit = min(stretchEnd - offset, roomAt(false, position));
  return known + matchRight(text + position + known, query + offset + known, limit - known);
}

/** Reports the match that pairs `position` with `anchor`, if it starts from `first` to `last` in the query. */
function tryCandidate(position: i32, anchor: i32, first: i32, last: i32): void {
  const before = extendLeft(position, anchor, anchor - first + 1);
  const start = anchor - before;
  if (start >= first && start <= last)
    report(position - before, start, before + extendRight(position, anchor, 0));
}

/** Writes the positions that lie in an interval of each order, and returns their number. */
function gatherBoth(rightFrom: i32, rightTo: i32, leftFrom: i32, leftTo: i32, found: usize): i32 {
  return rightTo - rightFrom <= leftTo - leftFrom
    ? intersect(false, rightFrom, rightTo, leftFrom, leftTo, found)
    : intersect(true, leftFrom, leftTo, rightFrom, rightTo, found);
}

/** The matches that start from `first` to `last`, in windows that all have `anchor`. */
function matchWindows(anchor: i32, first: i32, last: i32): void {
  if (first > last) return;
  const wanted = query + anchor;
  const leftNeed = anchor - last;
  const rightNeed = first + minMatch - anchor;
  if (max(leftNeed, rightNeed) < keyLength) {
    // Each part then has a side that is long enough for the directory.
    matchWindows(anchor, first, anchor - keyLength);
    matchWindows(anchor, anchor - keyLength + 1, last);
    return;
  }
  const left = leftNeed > rightNeed;
  findSide(left, wanted, max(leftNeed, rightNeed));
  const from = foundFrom;
  const to = foundTo;
  if (to - from <= VERIFY_LIMIT) {
    for (let rank = from; rank < to; rank++) tryCandidate(positionAt(left, rank), anchor, first, last);
    return;
  }
  findSide(!left, wanted, min(leftNeed, rightNeed));
  if (left) matchRectangle(anchor, first, last, foundFrom, foundTo, from, to);
  else matchRectangle(anchor, first, last, from, to, foundFrom, foundTo);
}

function matchRectangle(
  anchor: i32,
  first: i32,
  last: i32,
  rightFrom: i32,
  rightTo: i32,
  leftFrom: i32,
  leftTo: i32,
): void {
  // Anchors that agree beyond the first window belong to matches that start earlier. In a long repeat that is
  // nearly all of them, and they are one interval.
  if (first > stretchStart) narrow(true, leftFrom, leftTo, query + anchor, anchor - first + 1, anchor - last);
  const gapFrom = first > stretchStart ? foundFrom : leftTo;
  const gapTo = first > stretchStart ? foundTo : leftTo;
  const found = reserveHits(min(rightTo - rightFrom, leftTo - leftFrom - (gapTo - gapFrom)));
  let count = gatherBoth(rightFrom, rightTo, leftFrom, gapFrom, found);
  count += gatherBoth(rightFrom, rightTo, gapTo, leftTo, found + 4 * count);
  if (count > HALVING_LIMIT && first < last) {
    const middle = (first + last) >>> 1;
    matchWindows(anchor, first, middle);
    matchWindows(anchor, middle + 1, last);
  } else {
    for (let i = 0; i < count; i++) tryCandidate(word(found, i), anchor, first, last);
  }
}

/** The matches that start in `[from, to)`, where no window is one letter. */
function matchByAnchors(from: i32, to: i32, blockWindows: i32): void {
  to = min(to, stretchEnd - minMatch + 1);
  for (let block = from; block < to; block += blockWindows) {
    const windows = min(blockWindows, to - block);
    sampleBlock(query + block, windows);
    for (let segment = 0; segment < segmentCount; segment++) {
      const end = segment + 1 < segmentCount ? word(segmentWindows, segment + 1) : windows;
      matchWindows(
        block + word(segmentAnchors, segment),
        block + word(segmentWindows, segment),
        block + end - 1,
      );
    }
  }
}

/** A match within two runs stops with the first of them, unless both end together. */
// @inline
function reportInRuns(position: i32, textRest: i32, offset: i32, queryRest: i32): void {
  report(
    position,
    offset,
    textRest == queryRest ? extendRight(position, offset, textRest) : min(textRest, queryRest),
  );
}

/** The matches whose first window lies in the query's run `[start, end)`. They start where one of the runs does. */
function matchRun(start: i32, end: i32): void {
  const size = end - start;
  for (let run = 0; run < runCount; run++) {
    const from = word(runs, 2 * run);
    const to = word(runs, 2 * run + 1);
    if (to - from < windowLength || byte(text, from) != byte(query, start)) continue;
    if (extendLeft(from, start, 1) == 0) reportInRuns(from, to - from, start, size);
    for (let at = from + 1; at <= to - windowLength; at++) reportInRuns(at, to - at, start, size);
    for (let at = start + 1; at <= end - windowLength; at++) reportInRuns(from, to - from, at, end - at);
  }
}

function matchStretch(blockWindows: i32): void {
  let from = stretchStart;
  for (let searched = from; windowLength > 1 && nextRun(query, searched, stretchEnd, windowLength);) {
    searched = runEnd;
    matchByAnchors(from, runStart, blockWindows);
    matchRun(runStart, runEnd);
    from = runEnd - windowLength + 1;
  }
  matchByAnchors(from, stretchEnd, blockWindows);
}

function findN(from: i32, length: i32): i32 {
  for (; from < length; from += 16) {
    const found = i8x16.bitmask(i8x16.eq(v128.load(query + from), i8x16.splat(<i8>N)));
    if (found) return min(from + ctz(found), length);
  }
  return length;
}

/** Hands over every maximal match of at least `shortest` letters, in no set order. In `dna`, N ends a match. */
export function matchQuery(
  letters: usize,
  length: i32,
  shortest: i32,
  dna: bool,
  blockWindows: i32,
  buffer: usize,
  capacity: i32,
): void {
  query = letters;
  minMatch = shortest;
  rows = buffer;
  rowCapacity = capacity;
  rowCount = 0;
  for (stretchStart = 0; stretchStart < length; stretchStart = stretchEnd + 1) {
    stretchEnd = dna ? findN(stretchStart, length) : length;
    if (stretchEnd - stretchStart >= minMatch) matchStretch(blockWindows);
  }
  if (rowCount > 0) takeMatches(rowCount);
}
