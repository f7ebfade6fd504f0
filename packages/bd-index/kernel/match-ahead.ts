// The lookups of a query's anchors each wait for four cache misses in turn. So before some anchors are matched, those
// misses are taken for all of them at once.
import { word } from '@bd-anchors/core-strings/kernel/words';
import { Directory, homeEntry, likelyRank, marksAfter, sideKey } from './directory';
import { directoryOf } from './lookup';
import { MatchSearch } from './match-search';
import { positionAt, rightRankOf } from './orders';
import { prefetchLetter } from './text';

// @unmanaged
class Probe {
  key: u64 = 0;
  directory!: Directory;
  /** A rank in its order, then in the right order, and then a position. */
  place: i32 = 0;
}

export const AHEAD_SEGMENTS = 48;
const PROBE_BYTES = 16;
export const AHEAD_BYTES = 2 * AHEAD_SEGMENTS * PROBE_BYTES;

// @inline
function probeAt(search: MatchSearch, index: i32): Probe {
  return changetype<Probe>(search.probes + PROBE_BYTES * index);
}

/** Lists the sides that `matchWindows` looks up first, for some segments of the block at `block`. */
function listProbes(search: MatchSearch, block: i32, from: i32, to: i32): i32 {
  const lookup = search.lookup;
  const segments = search.scanner.segments;
  const keyLength = lookup.rightDirectory.keyLength;
  let count = 0;
  for (let segment = from; segment < to; segment++) {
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

export function fetchAhead(search: MatchSearch, block: i32, from: i32, to: i32): void {
  const lookup = search.lookup;
  const count = listProbes(search, block, from, to);
  let sum = 0;
  for (let i = 0; i < count; i++) sum += homeEntry(probeAt(search, i).directory, probeAt(search, i).key);
  let live = 0;
  for (let i = 0; i < count; i++) {
    const directory = probeAt(search, i).directory;
    const rank = likelyRank(directory, probeAt(search, i).key);
    probeAt(search, live).directory = directory;
    probeAt(search, live).place = rank;
    live += <i32>(rank >= 0);
  }
  for (let i = 0; i < live; i++) {
    const probe = probeAt(search, i);
    const left = probe.directory.left;
    sum += marksAfter(probe.directory, probe.place);
    probe.place = select<i32>(
      rightRankOf(lookup, true, select<i32>(probe.place, 0, left)),
      probe.place,
      left,
    );
  }
  for (let i = 0; i < live; i++)
    probeAt(search, i).place = positionAt(lookup, false, probeAt(search, i).place);
  for (let i = 0; i < live; i++) sum += prefetchLetter(lookup, probeAt(search, i).place);
  lookup.prefetched = sum;
}
