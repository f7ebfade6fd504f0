// Ranks the grams (k-mers) of a text by a cheap 16-bit hash of their middle letters. Such ranks often tie, so a gram
// also has a key: a hash of all of its letters, computed only for the few grams that have the least rank.
import { keyAddress } from '@bd-anchors/anchors/kernel/least-key';
import { HASHED_LETTERS, hashShortKeys } from '@bd-anchors/anchors/kernel/short-keys';
import { reverseComplement } from '@bd-anchors/core-strings/kernel/alphabet';
import { hashKey } from '@bd-anchors/core-strings/kernel/hash';
import { RollingHashes } from './rolling-hash';

/** Ranks the first `count` grams. Their `length` is even, so that both strands have the same middle letters. */
export function rankGrams(ranks: RollingHashes, letters: usize, count: i32, length: i32): void {
  const middle = (length - HASHED_LETTERS) >> 1;
  hashShortKeys(letters + middle, count, ranks.hashes);
  if (!ranks.bothStrands) return;
  reverseComplement(letters, count + length - 1, ranks.mirror);
  hashShortKeys(ranks.mirror + middle, count, ranks.mirrorHashes);
  const backwards = i8x16(14, 15, 12, 13, 10, 11, 8, 9, 6, 7, 4, 5, 2, 3, 0, 1);
  const end = keyAddress<i16>(ranks.hashes, count);
  for (
    let forward = ranks.hashes, reverse = keyAddress<i16>(ranks.mirrorHashes, count);
    forward < end;
    forward += 16
  )
    v128.store(forward, i16x8.add(v128.load(forward), i8x16.swizzle(v128.load((reverse -= 16)), backwards)));
}

/** The key of one of the `count` grams that `rankGrams` ranked last. */
// @inline
export function keyOfGram(ranks: RollingHashes, letters: usize, gram: i32, count: i32, length: i32): i32 {
  const forward = hashKey(letters + gram, length);
  return <i32>(ranks.bothStrands ? forward + hashKey(ranks.mirror + (count - 1 - gram), length) : forward);
}
