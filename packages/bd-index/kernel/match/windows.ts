// Finds the maximal matches that start in one segment of the query: consecutive windows that share an anchor.
//
// A match is found from its first window, and so only once: the text has an anchor at the same offset in that window.
// So the search is for the text's anchors whose agreement to the left ends within the segment.
import { byte, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { findSide } from '../storage/directory';
import { extendRight } from './extension';
import { clearBest, offerRectangle, ranksOfBest } from './first-anchors';
import { reserveHits, SORT_SPARE_WORDS, sortCodes } from '../locate/hits';
import { fromOf, interval, Interval, sizeOf, toOf } from '../interval';
import { HEAVY } from '../storage/key-table';
import { lightAnchorsOf } from '../locate/light-anchors';
import { directoryOf } from '../lookup';
import { addRow, COVERED, MatchSearch } from './search';
import { recallSide, rememberSide, SMALL } from './memo';
import { narrow, positionAt, prefetchRanks, requestAnchor, requestRanks } from '../storage/orders';
import { isRemote, SURE } from '../storage/pages';
import { arePacked, mostAgreement, queryAgreement } from './query-agreement';
import { sideLength } from '../storage/records';
import { inBoth } from './rectangles';
import { letterAt, requestAround } from '../storage/text';

/** Up to this many candidates are tried in the text without searching the other side. */
const VERIFY_LIMIT = 16;
/** The same limit if the other side is too short for the directory, and needs a binary search of its whole order. */
const UNKEYED_VERIFY_LIMIT = 128;
/** The two limits in a remote shard, where all candidates are fetched at once, and a search takes many rounds. */
const REMOTE_VERIFY_LIMIT = 128;
const REMOTE_UNKEYED_VERIFY_LIMIT = 800;
/** With more candidates than this, a range of windows is halved, until all of its candidates are matches. */
const HALVING_LIMIT = 128;
/** A side is first searched for at most this many letters, which usually leaves few candidates. */
const FIRST_LETTERS = 256;

/** Finds the ranks that match `length` letters on a side. If `known` > 0, `among` are those that match `known`. */
function sideOf(
  search: MatchSearch,
  left: bool,
  wanted: usize,
  length: i32,
  among: Interval,
  known: i32,
): Interval {
  const lookup = search.lookup;
  const mayRecur = search.isInRepeat && length > known && (known == 0 || sizeOf(among) > SMALL);
  let ranks = mayRecur ? recallSide(lookup, left, wanted, length) : 0;
  if (ranks) return ranks;
  ranks =
    known == 0
      ? findSide(directoryOf(lookup, left), wanted, length)
      : narrow(lookup, left, among, wanted, length, known);
  if (mayRecur && sizeOf(ranks) > SMALL) rememberSide(lookup, left, wanted, length, ranks);
  return ranks;
}

// In the functions below, a match must start in `[first, last]` in the query, and reach at least to `end`.

/** A quick filter for packed text: comparing a few words rejects most candidates. */
// @inline
function mayMatch(search: MatchSearch, position: i32, anchor: i32, first: i32, last: i32): bool {
  if (!arePacked(search)) return true;
  const before = mostAgreement(search, true, position, anchor, min(position, anchor - first));
  const needed = search.minLength - before;
  const room = min(search.lookup.length - position, search.stretchEnd - anchor);
  return (
    before >= anchor - last && mostAgreement(search, false, position, anchor, min(needed, room)) >= needed
  );
}

// @inline
export function tryCandidate(
  search: MatchSearch,
  position: i32,
  anchor: i32,
  first: i32,
  last: i32,
  end: i32,
): void {
  search.lookup.steps++;
  // Skip a candidate inside the known match: a query that resembles the text meets one at every anchor.
  if (position - anchor == search.knownDiagonal && search.knownStart < first && anchor < search.knownEnd)
    return;
  if (mayMatch(search, position, anchor, first, last))
    extendCandidate(search, position, anchor, first, last, end);
}

function extendCandidate(
  search: MatchSearch,
  position: i32,
  anchor: i32,
  first: i32,
  last: i32,
  end: i32,
): void {
  const limit = min(anchor - max(first - 1, search.stretchStart), sideLength(search.lookup, true, position));
  const before = queryAgreement(search, true, position, anchor, 0, limit);
  const start = anchor - before;
  if (start < first || start > last) return;
  const length = before + extendRight(search, position, anchor, 0);
  if (length < search.minLength || start + length < end) return;
  search.matchCount++;
  addRow(search, position - before, start, length);
  if (start + length <= search.knownEnd) return;
  search.knownStart = start;
  search.knownEnd = start + length;
  search.knownDiagonal = position - anchor;
}

/** Tries the anchors at `count` positions. */
// @inline
function tryCandidates(
  search: MatchSearch,
  positions: usize,
  count: i32,
  anchor: i32,
  first: i32,
  last: i32,
  end: i32,
): void {
  if (isRemote(search.lookup))
    for (let i = 0; i < count; i++) requestAround(search.lookup, word(positions, i), SURE);
  for (let i = 0; i < count; i++) tryCandidate(search, word(positions, i), anchor, first, last, end);
}

/** Like `inBoth`, but leaves out the left ranks in `gap`. */
function inBothBut(
  search: MatchSearch,
  rights: Interval,
  lefts: Interval,
  gap: Interval,
  found: usize,
  asPositions: bool,
): i32 {
  const lookup = search.lookup;
  // Count by subtraction: a small gap differs between copies of a passage, but the whole rectangle may be cached.
  if (!found && 2 * sizeOf(gap) < sizeOf(lefts))
    return inBoth(lookup, rights, lefts, 0, false) - inBoth(lookup, rights, gap, 0, false);
  if (sizeOf(gap) == 0) return inBoth(lookup, rights, lefts, found, asPositions);
  const count = inBoth(lookup, rights, interval(fromOf(lefts), fromOf(gap)), found, asPositions);
  const rest = found ? wordAddress(found, count) : 0;
  return count + inBoth(lookup, rights, interval(toOf(gap), toOf(lefts)), rest, asPositions);
}

/** The first right rank of a candidate in `rights`, or the interval's end. Gallops, as candidates are mostly dense. */
function firstCandidate(search: MatchSearch, rights: Interval, lefts: Interval, gap: Interval): i32 {
  let from = fromOf(rights);
  let step = 1;
  let isGrowing = true;
  while (from < toOf(rights)) {
    const to = from + min(step, toOf(rights) - from);
    if (inBothBut(search, interval(from, to), lefts, gap, 0, false) == 0) from = to;
    else if (step == 1) break;
    else isGrowing = false;
    step = isGrowing ? min(2 * step, 1 << 29) : max(step >> 1, 1);
  }
  return from;
}

/** The most letters that a candidate shares with the query from `anchor` on, by binary search among them. */
function longestExtension(
  search: MatchSearch,
  anchor: i32,
  rights: Interval,
  lefts: Interval,
  gap: Interval,
): i32 {
  const lookup = search.lookup;
  let from = fromOf(rights);
  let to = toOf(rights);
  let knownBelow = 0;
  let knownAbove = 0;
  while (from < to) {
    const middle = (from + to) >>> 1;
    const rank = firstCandidate(search, interval(middle, to), lefts, gap);
    if (rank == to) {
      to = middle;
      continue;
    }
    const position = positionAt(lookup, false, rank);
    const length = extendRight(search, position, anchor, min(knownBelow, knownAbove));
    if (anchor + length == search.stretchEnd) return length;
    const hasLetter = length < sideLength(lookup, false, position);
    if (hasLetter && letterAt(lookup, position + length) > byte(search.query, anchor + length)) {
      to = middle;
      knownAbove = length;
    } else {
      from = rank + 1;
      knownBelow = length;
    }
  }
  return max(knownBelow, knownAbove);
}

/**
 * Lists the matches of the anchors at ascending right `ranks`. Lengths grow towards the rank where the query would
 * sort. So the loop works inward from both ends, and each extension resumes from the length of the one before.
 */
function listInward(search: MatchSearch, anchor: i32, start: i32, ranks: usize, count: i32): void {
  const lookup = search.lookup;
  const before = anchor - start;
  if (isRemote(lookup)) for (let i = 0; i < count; i++) requestAnchor(lookup, false, word(ranks, i), SURE);
  let low = 0;
  let high = count - 1;
  let lowLength = extendRight(search, positionAt(lookup, false, word(ranks, low)), anchor, 0);
  let highLength = extendRight(search, positionAt(lookup, false, word(ranks, high)), anchor, 0);
  while (low <= high) {
    const isLow = lowLength <= highLength;
    const length = min(lowLength, highLength);
    addRow(
      search,
      positionAt(lookup, false, word(ranks, isLow ? low++ : high--)) - before,
      start,
      before + length,
    );
    if (low >= high) {
      lowLength = highLength = max(lowLength, highLength);
      continue;
    }
    const next = extendRight(
      search,
      positionAt(lookup, false, word(ranks, isLow ? low : high)),
      anchor,
      length,
    );
    if (isLow) lowLength = next;
    else highLength = next;
  }
}

/** Handles `count` candidates that are all matches starting at `start`, and so can be counted without a visit. */
function matchAll(
  search: MatchSearch,
  anchor: i32,
  start: i32,
  count: i32,
  rights: Interval,
  lefts: Interval,
  gap: Interval,
): void {
  const lookup = search.lookup;
  const keep = <i32>min<u32>(count, search.maxHits);
  search.matchCount += <f64>count;
  if (keep < count)
    addRow(search, COVERED, start, anchor - start + longestExtension(search, anchor, rights, lefts, gap));
  if (keep == 0) return;
  const ranks = reserveHits(lookup.hits, count + 2 * keep + SORT_SPARE_WORDS);
  const spare = wordAddress(ranks, count);
  if (keep < count) {
    clearBest(spare, keep);
    const below = sizeOf(gap) > 0 ? interval(fromOf(lefts), fromOf(gap)) : lefts;
    offerRectangle(lookup, rights, below, spare, keep, ranks);
    if (below != lefts) offerRectangle(lookup, rights, interval(toOf(gap), toOf(lefts)), spare, keep, ranks);
    ranksOfBest(spare, keep, ranks);
  } else {
    inBothBut(search, rights, lefts, gap, ranks, false);
  }
  sortCodes(ranks, keep, 32 - clz(lookup.anchorCount), spare);
  listInward(search, anchor, start, ranks, keep);
}

function matchRectangle(
  search: MatchSearch,
  anchor: i32,
  first: i32,
  last: i32,
  end: i32,
  rights: Interval,
  lefts: Interval,
): void {
  // Anchors that agree beyond the first window belong to matches that start earlier. In a long repeat that is
  // nearly all anchors. They form one interval of the left order, the `gap`.
  const gap =
    first > search.stretchStart
      ? sideOf(search, true, search.query + anchor, anchor - first + 1, lefts, anchor - last)
      : interval(toOf(lefts), toOf(lefts));
  let count = min(sizeOf(rights), sizeOf(lefts) - sizeOf(gap));
  if (count > HALVING_LIMIT) count = inBothBut(search, rights, lefts, gap, 0, false);
  if (count == 0) return;
  if (count <= HALVING_LIMIT) {
    const found = reserveHits(search.lookup.hits, count);
    count = inBothBut(search, rights, lefts, gap, found, true);
    tryCandidates(search, found, count, anchor, first, last, end);
  } else if (first == last) {
    matchAll(search, anchor, first, count, rights, lefts, gap);
  } else {
    const middle = (first + last) >>> 1;
    const wanted = search.query + anchor;
    const earlier = sideOf(search, true, wanted, anchor - middle, lefts, anchor - last);
    matchRectangle(search, anchor, first, middle, end, rights, earlier);
    const need = rightNeed(search, anchor, middle + 1, end);
    const longer = sideOf(search, false, wanted, need, rights, rightNeed(search, anchor, first, end));
    matchRectangle(search, anchor, middle + 1, last, end, longer, lefts);
  }
}

/** How many letters must agree from `anchor` on, for a match that starts at `first`. */
// @inline
function rightNeed(search: MatchSearch, anchor: i32, first: i32, end: i32): i32 {
  return max(first + search.minLength, end) - anchor;
}

// @inline
function verifyLimit(search: MatchSearch, isKeyed: bool): i32 {
  if (isRemote(search.lookup)) return isKeyed ? REMOTE_VERIFY_LIMIT : REMOTE_UNKEYED_VERIFY_LIMIT;
  return isKeyed ? VERIFY_LIMIT : UNKEYED_VERIFY_LIMIT;
}

/** Finds the matches that pair `anchor` with a heavy anchor of the text. */
export function matchInOrders(search: MatchSearch, anchor: i32, first: i32, last: i32, end: i32): void {
  if (first > last) return;
  const lookup = search.lookup;
  const keyLength = lookup.rightDirectory.keyLength;
  const wanted = search.query + anchor;
  const onLeft = anchor - last;
  const onRight = rightNeed(search, anchor, first, end);
  const longer = max(onLeft, onRight);
  if (longer < keyLength) {
    // Each part then has a side that is long enough for the directory.
    matchInOrders(search, anchor, first, anchor - keyLength, end);
    matchInOrders(search, anchor, anchor - keyLength + 1, last, end);
    return;
  }
  const left = onLeft > onRight;
  let ranks = sideOf(search, left, wanted, min(longer, FIRST_LETTERS), 0, 0);
  lookup.steps++;
  if (sizeOf(ranks) > VERIFY_LIMIT) ranks = sideOf(search, left, wanted, longer, ranks, FIRST_LETTERS);
  search.isInRepeat = sizeOf(ranks) > SMALL;
  const shorter = min(onLeft, onRight);
  if (sizeOf(ranks) <= verifyLimit(search, shorter >= keyLength)) {
    if (sizeOf(ranks) > 1) prefetchRanks(lookup, left, fromOf(ranks), toOf(ranks), 0);
    requestRanks(lookup, left, ranks);
    for (let rank = fromOf(ranks); rank < toOf(ranks); rank++)
      tryCandidate(search, positionAt(lookup, left, rank), anchor, first, last, end);
    return;
  }
  const others = sideOf(search, !left, wanted, shorter, 0, 0);
  matchRectangle(search, anchor, first, last, end, left ? others : ranks, left ? ranks : others);
}

/** Finds the matches that pair `anchor` with any anchor of the text. A match at `last` must fit in the stretch. */
export function matchWindows(search: MatchSearch, anchor: i32, first: i32, last: i32, end: i32): void {
  const lookup = search.lookup;
  const light = lightAnchorsOf(lookup, search.query + anchor);
  if (light == HEAVY) matchInOrders(search, anchor, first, last, end);
  else tryCandidates(search, lookup.light, light, anchor, first, last, end);
}
