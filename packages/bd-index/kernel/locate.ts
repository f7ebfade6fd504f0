// Finds one strand of one pattern. Every occurrence has an anchor where the pattern has one, so the
// occurrences are the anchors with the pattern's letters on both sides.
import { matchRight } from '@bd-anchors/core-strings/kernel/compare';
import { setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { findGroup, findSide } from './directory';
import { appendHits, keepHits, reserveHits } from './hits';
import { fromOf, Interval, sizeOf, toOf } from './interval';
import { directoryOf, Lookup, Strategy } from './lookup';
import { hullOf, narrow, positionAt, prefetchRanks } from './orders';
import { inBoth } from './rectangles';
import { placesIn, runAt, runsThatFit } from './runs';
import { sampleWindow } from './sample';
import { sideMatches } from './text';

/** The seed of a pattern that is one letter repeated. */
export const NO_SEED = -1;

/** Up to this many candidates, reading the text beats searching the other order, with and without its directory. */
const VERIFY_LIMIT = 12;
const VERIFY_LIMIT_WITHOUT_DIRECTORY = 64;
/** Up to this many, it pays to search only the part of the other order that holds them. */
const HULL_LIMIT = 4096;

/** The offset of an anchor of the pattern that the index holds. Windows of one letter are not indexed. */
export function findSeed(lookup: Lookup, pattern: usize, length: i32): i32 {
  const windowLength = lookup.scanner.windowLength;
  const run = windowLength > 1 ? 1 + matchRight(pattern, pattern + 1, length - 1) : 0;
  if (run == length) return NO_SEED;
  const start = max(0, run - windowLength + 1);
  return start + sampleWindow(lookup.scanner, lookup.minimizerLength, pattern + start);
}

// @inline
export function leftIsLonger(lookup: Lookup, seed: i32, length: i32): bool {
  return seed > length - seed && lookup.minimizerLength == 0;
}

export function findInRuns(lookup: Lookup, letter: i32, length: i32, strand: i32): u32 {
  const fitting = runsThatFit(lookup.runs, letter, length);
  for (let run = fromOf(fitting); lookup.reporting && run < toOf(fitting); run++) {
    const span = runAt(lookup.runs, run);
    const places = sizeOf(span) - length + 1;
    const codes = appendHits(lookup.hits, places);
    for (let i = 0; i < places; i++) setWord(codes, i, 2 * (fromOf(span) + i) + strand);
  }
  return placesIn(lookup.runs, fitting, length);
}

// In what follows, an anchor at `position` is a hit with the code `2 * position + bias`.

/** The anchors at some ranks of one order that also have `length` wanted letters on their other side. */
function verifyOtherSide(
  lookup: Lookup,
  left: bool,
  ranks: Interval,
  wanted: usize,
  length: i32,
  bias: i32,
): u32 {
  const from = fromOf(ranks);
  const to = toOf(ranks);
  const reporting = lookup.reporting;
  if (length == 0 && !reporting) return to - from;
  const codes = reporting ? reserveHits(lookup.hits, to - from) : 0;
  let count = 0;
  if (to - from > 2)
    prefetchRanks(lookup, left, from, min(to, from + VERIFY_LIMIT_WITHOUT_DIRECTORY), left ? 0 : -1);
  for (let rank = from; rank < to; rank++) {
    const position = positionAt(lookup, left, rank);
    if (reporting) setWord(codes, count, 2 * position + bias);
    count += <i32>sideMatches(lookup, !left, position, wanted, length);
  }
  if (reporting) keepHits(lookup.hits, count);
  return count;
}

/** The anchors that lie in an interval of each order. */
function findInBoth(lookup: Lookup, rights: Interval, lefts: Interval, bias: i32): u32 {
  if (!lookup.reporting) return inBoth(lookup, rights, lefts, 0, false);
  const codes = reserveHits(lookup.hits, min(sizeOf(rights), sizeOf(lefts)));
  const count = inBoth(lookup, rights, lefts, codes, true);
  for (let i = 0; i < count; i++) setWord(codes, i, 2 * word(codes, i) + bias);
  keepHits(lookup.hits, count);
  return count;
}

/** The anchors with `right` and `left` wanted letters on their sides, given the interval of each side. */
export function findBetween(
  lookup: Lookup,
  rights: Interval,
  lefts: Interval,
  wanted: usize,
  right: i32,
  left: i32,
): u32 {
  if (lookup.strategy != Strategy.Verify) return findInBoth(lookup, rights, lefts, 0);
  return left > right
    ? verifyOtherSide(lookup, true, lefts, wanted, right, 0)
    : verifyOtherSide(lookup, false, rights, wanted, left, 0);
}

/** `key` is the `sideKey` of the seed's longer side. Returns the number of occurrences. */
export function findFromSeed(
  lookup: Lookup,
  pattern: usize,
  length: i32,
  seed: i32,
  key: u64,
  strand: i32,
): u32 {
  const left = leftIsLonger(lookup, seed, length);
  const directory = directoryOf(lookup, left);
  const wanted = pattern + seed;
  const longer = left ? seed : length - seed;
  const shorter = length - longer;
  const bias = strand - 2 * seed;
  const ranks = narrow(lookup, left, findGroup(directory, wanted, key), wanted, longer, directory.keyLength);
  const hasKey = shorter >= directory.keyLength;
  const isFree = lookup.strategy != Strategy.Range;
  const isFew = sizeOf(ranks) <= (hasKey ? VERIFY_LIMIT : VERIFY_LIMIT_WITHOUT_DIRECTORY) || shorter == 0;
  if (sizeOf(ranks) == 0 || lookup.strategy == Strategy.Verify || (isFree && isFew))
    return verifyOtherSide(lookup, left, ranks, wanted, shorter, bias);
  const others =
    isFree && !hasKey && sizeOf(ranks) <= HULL_LIMIT
      ? narrow(lookup, !left, hullOf(lookup, left, ranks), wanted, shorter, 0)
      : findSide(directoryOf(lookup, !left), wanted, shorter);
  return left ? findInBoth(lookup, others, ranks, bias) : findInBoth(lookup, ranks, others, bias);
}
