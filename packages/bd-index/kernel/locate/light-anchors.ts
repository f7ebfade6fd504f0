// Finds strings around light anchors, each of which is checked in the text.
import { hashKey } from '@bd-anchors/core-strings/kernel/hash';
import { setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { appendHits } from './hits';
import { HEAVY, listBucket, listLight } from '../storage/key-table';
import { Lookup } from '../lookup';
import { isRemote, SURE } from '../storage/pages';
import { requestLetters, sideMatches } from '../storage/text';

/** Writes at `lookup.light` the light anchors that may have the key at `letters`. Returns their number, or `HEAVY`. */
// @inline
export function lightAnchorsOf(lookup: Lookup, letters: usize): i32 {
  return lookup.bucketCount ? listLight(lookup, hashKey(letters, lookup.keyLength), lookup.light) : HEAVY;
}

/** Whether the pattern occurs with its offset `seed` aligned to `position` in the text. */
// @inline
export function occursAt(lookup: Lookup, position: i32, pattern: usize, length: i32, seed: i32): bool {
  return position >= seed && sideMatches(lookup, false, position - seed, pattern, length);
}

/** Checks the pattern at `count` anchors. Adds each occurrence as `2 * position + bias`, and returns their number. */
// @inline
export function takeLight(
  lookup: Lookup,
  positions: usize,
  count: i32,
  pattern: usize,
  length: i32,
  seed: i32,
  bias: i32,
): u32 {
  let found: u32 = 0;
  lookup.steps += <f64>count;
  if (isRemote(lookup))
    for (let i = 0; i < count; i++) requestLetters(lookup, word(positions, i) - seed, length, SURE);
  for (let i = 0; i < count; i++) {
    if (!occursAt(lookup, word(positions, i), pattern, length, seed)) continue;
    if (lookup.reporting) setWord(appendHits(lookup.hits, 1), 0, 2 * word(positions, i) + bias);
    found++;
  }
  return found;
}

/**
 * Adds as hits the light anchors that match `wanted` for `left` and `right` letters on their two sides. If `right` is
 * shorter than a key, every light anchor must be tried.
 */
export function findLightBetween(lookup: Lookup, wanted: usize, left: i32, right: i32): void {
  const light = lookup.light;
  const length = left + right;
  if (right >= lookup.keyLength) {
    takeLight(lookup, light, lightAnchorsOf(lookup, wanted), wanted - left, length, left, 0);
    return;
  }
  for (let bucket = 0; bucket < lookup.bucketCount; bucket++)
    takeLight(lookup, light, listBucket(lookup, bucket, light), wanted - left, length, left, 0);
}
