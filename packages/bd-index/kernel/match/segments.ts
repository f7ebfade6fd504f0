// Matches the segments of a query. Looking up a segment's anchor takes two dependent cache misses, or six if its key is
// heavy. So each step is taken for many segments at once. In place, each segment is looked up alone.
import { hashKey } from '@bd-anchors/core-strings/kernel/hash';
import { setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { Directory, homeEntry, likelyRank, marksAfter, sideKey } from '../storage/directory';
import { BUCKET_SLOTS, bucketOf, HEAVY, listLight } from '../storage/key-table';
import { attemptWindows } from '../host';
import { directoryOf } from '../lookup';
import { MatchSearch } from './search';
import { matchInOrders, tryCandidate } from './windows';
import { positionAt, rightRankOf } from '../storage/orders';
import { IN_PLACE } from '../storage/pages';
import { prefetchLetter } from '../storage/text';

// @unmanaged
class Probe {
  key: u64 = 0;
  directory!: Directory;
  /** First a rank in the directory's order, then a right rank, and finally a text position. */
  location: i32 = 0;
}

export const AHEAD_SEGMENTS = 64;
const PROBE_BYTES = 16;
// The scratch space has two probes for each segment, and then these arrays of words.
const HASHES = 2 * AHEAD_SEGMENTS * PROBE_BYTES;
const HEAVY_SEGMENTS = HASHES + 4 * AHEAD_SEGMENTS;
const LIGHT_POSITIONS = HEAVY_SEGMENTS + 4 * AHEAD_SEGMENTS;
const LIGHT_SEGMENTS = LIGHT_POSITIONS + 4 * BUCKET_SLOTS * AHEAD_SEGMENTS;
export const AHEAD_BYTES = LIGHT_SEGMENTS + 4 * BUCKET_SLOTS * AHEAD_SEGMENTS;

// @inline
function probeAt(search: MatchSearch, index: i32): Probe {
  return changetype<Probe>(search.probes + PROBE_BYTES * index);
}

/** Lists the sides that `matchInOrders` looks up first, for the heavy segments of the block at `block`. */
function listProbes(search: MatchSearch, block: i32, heavy: i32): i32 {
  const lookup = search.lookup;
  const segments = search.scanner.segments;
  const keyLength = lookup.rightDirectory.keyLength;
  let count = 0;
  for (let i = 0; i < heavy; i++) {
    const segment = word(search.probes + HEAVY_SEGMENTS, i);
    const anchor = word(segments.anchors, segment);
    const onLeft = segment + 1 < segments.count ? anchor + 1 - word(segments.windows, segment + 1) : 0;
    const onRight = word(segments.windows, segment) + search.minLength - anchor;
    const sides = max(onLeft, onRight) < keyLength ? 2 : 1;
    for (let side = 0; side < sides; side++) {
      const probe = probeAt(search, count++);
      probe.directory = directoryOf(lookup, onLeft > onRight != (side == 1));
      probe.key = sideKey(probe.directory, search.query + block + anchor);
    }
  }
  return count;
}

function fetchFromOrders(search: MatchSearch, block: i32, heavy: i32): void {
  const lookup = search.lookup;
  const count = listProbes(search, block, heavy);
  let sum = 0;
  for (let i = 0; i < count; i++) sum += homeEntry(probeAt(search, i).directory, probeAt(search, i).key);
  let live = 0;
  for (let i = 0; i < count; i++) {
    const directory = probeAt(search, i).directory;
    const rank = likelyRank(directory, probeAt(search, i).key);
    probeAt(search, live).directory = directory;
    probeAt(search, live).location = rank;
    live += <i32>(rank >= 0);
  }
  for (let i = 0; i < live; i++) {
    const probe = probeAt(search, i);
    const left = probe.directory.left;
    sum += marksAfter(probe.directory, probe.location);
    probe.location = select<i32>(
      rightRankOf(lookup, true, select<i32>(probe.location, 0, left)),
      probe.location,
      left,
    );
  }
  for (let i = 0; i < live; i++)
    probeAt(search, i).location = positionAt(lookup, false, probeAt(search, i).location);
  for (let i = 0; i < live; i++) sum += prefetchLetter(lookup, probeAt(search, i).location);
  lookup.prefetched = sum;
}

/**
 * Matches one segment against the light anchor at `position` or, if `position` is `HEAVY`, against the orders.
 * In place, it is matched against all anchors.
 */
// @inline
function matchSegment(search: MatchSearch, block: i32, windows: i32, segment: i32, position: i32): void {
  const segments = search.scanner.segments;
  const anchor = block + word(segments.anchors, segment);
  const first = block + word(segments.windows, segment);
  const last = block + (segment + 1 < segments.count ? word(segments.windows, segment + 1) : windows) - 1;
  if (IN_PLACE) attemptWindows(anchor, first, last);
  else if (position == HEAVY) matchInOrders(search, anchor, first, last, 0);
  else tryCandidate(search, position, anchor, first, last, 0);
}

/** Matches the segments whose keys are light. Lists those that may be heavy, and returns their number. */
function matchLight(search: MatchSearch, block: i32, windows: i32, from: i32, to: i32): i32 {
  const lookup = search.lookup;
  const hashes = search.probes + HASHES;
  const positions = search.probes + LIGHT_POSITIONS;
  const owners = search.probes + LIGHT_SEGMENTS;
  for (let segment = from; segment < to; segment++) {
    const key = search.query + block + word(search.scanner.segments.anchors, segment);
    setWord(hashes, segment - from, hashKey(key, lookup.keyLength));
  }
  let sum = 0;
  for (let i = 0; i < to - from; i++) sum += load<i32>(bucketOf(lookup, word(hashes, i)));
  let listed = 0;
  let heavy = 0;
  for (let segment = from; segment < to; segment++) {
    const light = listLight(lookup, word(hashes, segment - from), wordAddress(positions, listed));
    for (let four = 0; four < 3; four++)
      v128.store(wordAddress(owners, listed + 4 * four), i32x4.splat(segment));
    listed += max(light, 0);
    setWord(search.probes + HEAVY_SEGMENTS, heavy, segment);
    heavy += <i32>(light == HEAVY);
  }
  for (let i = 0; i < listed; i++) sum += prefetchLetter(lookup, word(positions, i));
  lookup.prefetched = sum;
  for (let i = 0; i < listed; i++) matchSegment(search, block, windows, word(owners, i), word(positions, i));
  return heavy;
}

/** Finds the matches that start in segments `[from, to)` of a block, which are at most `AHEAD_SEGMENTS`. */
export function matchSegmentsStep(search: MatchSearch, block: i32, windows: i32, from: i32, to: i32): void {
  if (IN_PLACE) {
    for (let segment = from; segment < to; segment++) matchSegment(search, block, windows, segment, HEAVY);
    return;
  }
  const heavySegments = search.probes + HEAVY_SEGMENTS;
  let heavy = to - from;
  if (search.lookup.bucketCount) heavy = matchLight(search, block, windows, from, to);
  else for (let i = 0; i < heavy; i++) setWord(heavySegments, i, from + i);
  fetchFromOrders(search, block, heavy);
  for (let i = 0; i < heavy; i++) matchSegment(search, block, windows, word(heavySegments, i), HEAVY);
}
