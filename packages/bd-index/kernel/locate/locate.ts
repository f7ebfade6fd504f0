// Finds one strand of one pattern. Every occurrence has an anchor where the pattern has one, so the
// occurrences are the anchors with the pattern's letters on both sides.
import { matchRight } from '@bd-anchors/core-strings/kernel/compare';
import { hashKey } from '@bd-anchors/core-strings/kernel/hash';
import { byte, setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { hullOf, otherRanksAt, requestOtherRanks } from '../storage/cross';
import { findGroup, findSide, homeSlot, sideKey } from '../storage/directory';
import { entriesAt, ENTRY_BLOCK, requestEntries } from '../storage/entries';
import { appendHits, keepHits, reserveHits } from './hits';
import { fromOf, Interval, sizeOf, toOf } from '../interval';
import { HEAVY, requestBucket } from '../storage/key-table';
import { lightAnchorsOf, takeLight } from './light-anchors';
import { directoryOf, Lookup, Strategy } from '../lookup';
import { narrow, positionAt, prefetchRanks, requestPositions, requestRanks } from '../storage/orders';
import { checkStored, IN_PLACE, isRemote, requestWords, SURE } from '../storage/pages';
import { inBoth } from '../match/rectangles';
import { occurrencesInRuns, runAt, runsThatFit } from '../storage/runs';
import { sampleWindow } from '../build/sample';
import { sideMatches } from '../storage/text';

/** The seed of a pattern that is one letter repeated. */
export const NO_SEED = -1;

/** Up to this many candidates, reading the text beats searching the other order. */
const VERIFY_LIMIT = 12;
/** The same limit for packed text without `rightToLeft`: reading is cheap, and saves the memory of that array. */
const PACKED_VERIFY_LIMIT = 1024;
/** The same limit in a remote shard, where all candidates are fetched at once, and a search takes several rounds. */
const REMOTE_VERIFY_LIMIT = 96;
/** The `doubt` that a key is heavy. */
const HEAVY_DOUBT = 3;
/** Up to this many candidates, it pays to search only the interval of the other order that holds them. */
export const HULL_LIMIT = 4096;
export const PREFETCHED_RANKS = 32;

/** Returns the offset of a pattern's first indexed anchor, or `NO_SEED`. Windows inside a run are not indexed. */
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

/** Finds the pattern that is `letter` repeated `length` times, and returns its count. */
export function findInRuns(lookup: Lookup, letter: i32, length: i32, strand: i32): u32 {
  const fitting = runsThatFit(lookup.runs, letter, length);
  for (let run = fromOf(fitting); lookup.reporting && run < toOf(fitting); run++) {
    const span = runAt(lookup.runs, lookup.runs.spans, run);
    const count = sizeOf(span) - length + 1;
    checkStored(count > 0);
    const codes = appendHits(lookup.hits, count);
    let four = i32x4.add(i32x4.splat(2 * fromOf(span) + strand), i32x4(0, 2, 4, 6));
    for (let i = 0; i < count; i += 4, four = i32x4.add(four, i32x4.splat(8)))
      v128.store(wordAddress(codes, i), four);
  }
  return occurrencesInRuns(lookup.runs, fitting, length);
}

// In what follows, an anchor at `position` is a hit with the code `2 * position + bias`.

/** Adds as hits all anchors at some ranks of one order, and returns their number. */
export function takeAll(lookup: Lookup, left: bool, ranks: Interval, bias: i32): u32 {
  if (!lookup.reporting) return sizeOf(ranks);
  if (left) requestOtherRanks(lookup, true, ranks);
  else if (isRemote(lookup))
    requestEntries(lookup, lookup.positions, lookup.positionBits, fromOf(ranks), toOf(ranks), SURE);
  let codes = appendHits(lookup.hits, sizeOf(ranks));
  for (let from = fromOf(ranks); from < toOf(ranks); from += ENTRY_BLOCK, codes += 4 * ENTRY_BLOCK) {
    const count = min(toOf(ranks) - from, ENTRY_BLOCK);
    if (left) codesOfRanks(lookup, otherRanksAt(lookup, true, from, count), count, bias, codes);
    else
      codesOfPositions(
        entriesAt(lookup, lookup.positions, lookup.positionBits, from, count),
        count,
        bias,
        codes,
      );
  }
  return sizeOf(ranks);
}

/** Converts positions to hit codes. May write up to three words past the last code. */
// @inline
function codesOfPositions(positions: usize, count: i32, bias: i32, codes: usize): void {
  const biases = i32x4.splat(bias);
  for (let i = 0; i < count; i += 4)
    v128.store(wordAddress(codes, i), i32x4.add(i32x4.shl(v128.load(wordAddress(positions, i)), 1), biases));
}

function codesOfRanks(lookup: Lookup, rightRanks: usize, count: i32, bias: i32, codes: usize): void {
  if (isRemote(lookup)) requestPositions(lookup, rightRanks, count);
  if (IN_PLACE || lookup.isPacked) {
    for (let i = 0; i < count; i++)
      setWord(codes, i, 2 * positionAt(lookup, false, word(rightRanks, i)) + bias);
    return;
  }
  const positions = lookup.positions;
  for (let i = 0; i < count; i++) setWord(codes, i, 2 * word(positions, word(rightRanks, i)) + bias);
}

/** Whether the candidates are few enough to check in the text. */
// @inline
export function areFew(lookup: Lookup, candidates: i32): bool {
  if (isRemote(lookup)) return candidates <= REMOTE_VERIFY_LIMIT;
  return (
    candidates <= (IN_PLACE || lookup.hasRightToLeft || !lookup.isPacked ? VERIFY_LIMIT : PACKED_VERIFY_LIMIT)
  );
}

/** Finds the anchors at some ranks of one order whose other side matches `wanted` for `length` letters. */
export function verifyOtherSide(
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
  if (length == 0) return takeAll(lookup, left, ranks, bias);
  requestRanks(lookup, left, ranks);
  const codes = reporting ? reserveHits(lookup.hits, to - from) : 0;
  let count = 0;
  for (let rank = from; rank < to; rank++) {
    if ((rank - from) % PREFETCHED_RANKS == 0 && to - rank > 2)
      prefetchRanks(lookup, left, rank, min(to, rank + PREFETCHED_RANKS), left ? 0 : -1);
    const position = positionAt(lookup, left, rank);
    if (reporting) setWord(codes, count, 2 * position + bias);
    count += <i32>sideMatches(lookup, !left, position, wanted, length);
  }
  if (reporting) keepHits(lookup.hits, count);
  return count;
}

/** Finds the anchors that lie in both `rights` and `lefts`. */
export function findInBoth(lookup: Lookup, rights: Interval, lefts: Interval, bias: i32): u32 {
  if (!lookup.reporting) return inBoth(lookup, rights, lefts, 0, false);
  const codes = reserveHits(lookup.hits, min(sizeOf(rights), sizeOf(lefts)));
  const count = inBoth(lookup, rights, lefts, codes, false);
  codesOfRanks(lookup, codes, count, bias, codes);
  keepHits(lookup.hits, count);
  return count;
}

/** Finds the anchors that match `wanted` for `right` and `left` letters, given the rank interval of each side. */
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

/** Searches the orders. `key` is the `sideKey` of the seed's longer side. Returns the number of occurrences. */
export function findInOrders(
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
  const avoidsTree = lookup.strategy != Strategy.Range;
  const isFew = areFew(lookup, sizeOf(ranks)) || shorter == 0;
  if (sizeOf(ranks) == 0 || lookup.strategy == Strategy.Verify || (avoidsTree && isFew))
    return verifyOtherSide(lookup, left, ranks, wanted, shorter, bias);
  const others =
    avoidsTree && !hasKey && sizeOf(ranks) <= HULL_LIMIT
      ? narrow(lookup, !left, hullOf(lookup, left, ranks), wanted, shorter, 0)
      : findSide(directoryOf(lookup, !left), wanted, shorter);
  return left ? findInBoth(lookup, others, ranks, bias) : findInBoth(lookup, ranks, others, bias);
}

/** While a pattern's bucket is missing, requests the slot that comes next if its key is heavy. */
function requestKey(lookup: Lookup, pattern: usize, length: i32, seed: i32): void {
  if (lookup.bucketCount == 0 || requestBucket(lookup, hashKey(pattern + seed, lookup.keyLength))) return;
  const directory = directoryOf(lookup, leftIsLonger(lookup, seed, length));
  requestWords(
    lookup,
    directory.slots,
    homeSlot(directory, sideKey(directory, pattern + seed)),
    1,
    HEAVY_DOUBT,
  );
}

/** Searches one strand of a pattern that is at least a window long. Returns its count. */
export function searchOne(lookup: Lookup, pattern: usize, length: i32, strand: i32): u32 {
  const seed = findSeed(lookup, pattern, length);
  if (seed == NO_SEED) return findInRuns(lookup, byte(pattern, 0), length, strand);
  if (isRemote(lookup)) requestKey(lookup, pattern, length, seed);
  const light = lightAnchorsOf(lookup, pattern + seed);
  if (light != HEAVY) return takeLight(lookup, lookup.light, light, pattern, length, seed, strand - 2 * seed);
  const key = sideKey(directoryOf(lookup, leftIsLonger(lookup, seed, length)), pattern + seed);
  return findInOrders(lookup, pattern, length, seed, key, strand);
}
