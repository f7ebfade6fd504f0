// Keys that are computed once and shared between shards. With a key table, a key is the 32-bit hash for that table,
// with bit 32 set to tell it from `NO_KEY`. Otherwise it is the `sideKey` of the seed's longer side, and its lowest bit
// is 1 for the left side.
import { hashKey } from '@bd-anchors/core-strings/kernel/hash';
import { setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { homeEntry, likelyRank, sideKey } from '../storage/directory';
import { bucketOf, mayHoldKey } from '../storage/key-table';
import { findSeed, leftIsLonger, NO_SEED } from './locate';
import { directoryOf, Lookup } from '../lookup';
import { IN_PLACE } from '../storage/pages';

export const KEY_BYTES = 8;
/** The key of a pattern that no shard can rule out. */
const NO_KEY: u64 = 0;
/** The slots of this many keys are fetched together. */
const GROUP = 64;

function keyOf(lookup: Lookup, pattern: usize, length: i32): u64 {
  const seed = findSeed(lookup, pattern, length);
  if (seed == NO_SEED) return NO_KEY;
  if (lookup.bucketCount) return (<u64>hashKey(pattern + seed, lookup.keyLength)) | ((<u64>1) << 32);
  const left = leftIsLonger(lookup, seed, length);
  return sideKey(directoryOf(lookup, left), pattern + seed) ^ (<u64>!left);
}

/** Takes patterns as `searchBatch` does, and writes the key of each strand. */
export function findKeys(
  lookup: Lookup,
  forward: usize,
  mirror: usize,
  offsets: usize,
  patterns: i32,
  keys: usize,
): void {
  for (let i = 0; i < patterns; i++) {
    const length = word(offsets, i + 1) - word(offsets, i);
    store<u64>(keys, keyOf(lookup, forward + word(offsets, i), length));
    if (mirror) store<u64>((keys += KEY_BYTES), keyOf(lookup, mirror - word(offsets, i + 1), length));
    keys += KEY_BYTES;
  }
}

// @inline
function mayHold(lookup: Lookup, at: usize): bool {
  const key = load<u64>(at);
  if (key == NO_KEY) return true;
  return lookup.bucketCount
    ? mayHoldKey(lookup, <u32>key)
    : likelyRank(directoryOf(lookup, <bool>(key & 1)), key) >= 0;
}

/** Writes the indexes of the patterns that may occur, and returns their number. `first` is the first key's index. */
export function siftKeys(
  lookup: Lookup,
  keys: usize,
  first: i32,
  count: i32,
  bothStrands: bool,
  indexes: usize,
): i32 {
  let kept = 0;
  for (let from = 0; from < count; from += GROUP) {
    const to = min(from + GROUP, count);
    let sum = 0;
    for (let i = from; !IN_PLACE && i < to; i++) {
      const key = load<u64>(keys + KEY_BYTES * i);
      sum += lookup.bucketCount
        ? load<i32>(bucketOf(lookup, <u32>key))
        : homeEntry(directoryOf(lookup, <bool>(key & 1)), key);
    }
    lookup.prefetched = sum;
    for (let i = from; i < to; i += 1 + <i32>bothStrands) {
      const at = keys + KEY_BYTES * i;
      setWord(indexes, kept, (first + i) >> (<i32>bothStrands));
      kept += <i32>(mayHold(lookup, at) || (bothStrands && mayHold(lookup, at + KEY_BYTES)));
    }
  }
  return kept;
}
