// Finds one strand of one pattern. Every occurrence has an anchor where the pattern has one, so the
// occurrences are the anchors with the pattern's letters on both sides.
import { windowLength } from '@bd-anchors/anchors/kernel/scan';
import { matchRight } from '@bd-anchors/core-strings/kernel/compare';
import { byte, setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { findGroup, findSide, keyLength } from './directory';
import { appendHits, hitCount, reserveHits, setHitCount } from './hits';
import { searchRectangle } from './host';
import {
  findHull,
  foundFrom,
  foundTo,
  intersect,
  narrow,
  positionAt,
  sideMatches,
  warmRanks,
} from './orders';
import { minimizerLength, sampleWindow } from './sample';
import { runCount, runs, text } from './text';

/** The seed of a pattern that is one letter repeated. */
export const NO_SEED = -1;

/** Up to this many candidates, reading the text beats searching the other order, with and without its directory. */
const VERIFY_LIMIT = 12;
const VERIFY_LIMIT_WITHOUT_DIRECTORY = 64;
/** Up to this many, it pays to search only the part of the other order that holds them. */
const HULL_LIMIT = 4096;

// The strategies, numbered as in `STRATEGIES`.
const AUTO = 0;
const RANGE = 1;
const VERIFY = 2;

/** Whether hits are written, or only counted. */
let reporting = false;
let strategy = AUTO;

export function setSearch(report: bool, chosen: i32): void {
  reporting = report;
  strategy = chosen;
}

/** The offset of an anchor of the pattern that the index holds. Windows of one letter are not indexed. */
export function findSeed(pattern: usize, length: i32): i32 {
  const run = windowLength > 1 ? 1 + matchRight(pattern, pattern + 1, length - 1) : 0;
  if (run == length) return NO_SEED;
  const start = max(0, run - windowLength + 1);
  return start + sampleWindow(pattern + start);
}

// @inline
export function leftIsLonger(seed: i32, length: i32): bool {
  return seed > length - seed && minimizerLength == 0;
}

export function findInRuns(letter: i32, length: i32, strand: i32): u32 {
  let count: u32 = 0;
  for (let run = 0; run < runCount; run++) {
    const start = word(runs, 2 * run);
    const fits = word(runs, 2 * run + 1) - start - length + 1;
    if (fits <= 0 || byte(text, start) != letter) continue;
    count += fits;
    if (!reporting) continue;
    const codes = appendHits(fits);
    for (let i = 0; i < fits; i++) setWord(codes, i, 2 * (start + i) + strand);
  }
  return count;
}

// In what follows, an anchor at `position` is a hit with the code `2 * position + bias`.

/** The anchors of an interval of one order that also have `length` wanted letters on their other side. */
function verifyOtherSide(left: bool, from: i32, to: i32, wanted: usize, length: i32, bias: i32): u32 {
  if (length == 0 && !reporting) return to - from;
  const codes = reporting ? reserveHits(to - from) : 0;
  let count = 0;
  if (to - from > 2) warmRanks(left, from, min(to, from + VERIFY_LIMIT_WITHOUT_DIRECTORY), left ? 0 : -1);
  for (let rank = from; rank < to; rank++) {
    const position = positionAt(left, rank);
    if (reporting) setWord(codes, count, 2 * position + bias);
    count += <i32>sideMatches(!left, position, wanted, length);
  }
  if (reporting) setHitCount(hitCount + count);
  return count;
}

/** The anchors that lie in an interval of each order. */
function findInBoth(rightFrom: i32, rightTo: i32, leftFrom: i32, leftTo: i32, bias: i32): u32 {
  const smaller = min(rightTo - rightFrom, leftTo - leftFrom);
  if (smaller == 0) return 0;
  if (strategy == RANGE) return searchRectangle(rightFrom, rightTo, leftFrom, leftTo, bias);
  const codes = reporting ? reserveHits(smaller) : 0;
  const count =
    smaller == rightTo - rightFrom
      ? intersect(false, rightFrom, rightTo, leftFrom, leftTo, codes)
      : intersect(true, leftFrom, leftTo, rightFrom, rightTo, codes);
  if (reporting) {
    for (let i = 0; i < count; i++) setWord(codes, i, 2 * word(codes, i) + bias);
    setHitCount(hitCount + count);
  }
  return count;
}

/** The anchors with `right` and `left` wanted letters on their sides, given the interval of each side. */
export function findBetween(
  rightFrom: i32,
  rightTo: i32,
  leftFrom: i32,
  leftTo: i32,
  wanted: usize,
  right: i32,
  left: i32,
): u32 {
  if (strategy != VERIFY) return findInBoth(rightFrom, rightTo, leftFrom, leftTo, 0);
  return left > right
    ? verifyOtherSide(true, leftFrom, leftTo, wanted, right, 0)
    : verifyOtherSide(false, rightFrom, rightTo, wanted, left, 0);
}

/** `key` is the `sideKey` of the seed's longer side. Returns the number of occurrences. */
export function findFromSeed(pattern: usize, length: i32, seed: i32, key: u64, strand: i32): u32 {
  const left = leftIsLonger(seed, length);
  const wanted = pattern + seed;
  const longer = left ? seed : length - seed;
  const shorter = length - longer;
  const bias = strand - 2 * seed;
  findGroup(left, wanted, key);
  narrow(left, foundFrom, foundTo, wanted, longer, keyLength);
  const from = foundFrom;
  const to = foundTo;
  const verifyLimit = shorter < keyLength ? VERIFY_LIMIT_WITHOUT_DIRECTORY : VERIFY_LIMIT;
  if (from == to || strategy == VERIFY || (strategy == AUTO && (to - from <= verifyLimit || shorter == 0))) {
    return verifyOtherSide(left, from, to, wanted, shorter, bias);
  }
  if (strategy == AUTO && shorter < keyLength && to - from <= HULL_LIMIT) {
    findHull(left, from, to);
    narrow(!left, foundFrom, foundTo, wanted, shorter, 0);
  } else {
    findSide(!left, wanted, shorter);
  }
  return left
    ? findInBoth(foundFrom, foundTo, from, to, bias)
    : findInBoth(from, to, foundFrom, foundTo, bias);
}
