// The keyed scheme ranks a position by a signed 16-bit hash of its next eight letters: `h = (h ^ pair) * factor` over
// their four little-endian pairs. A vector holds twice as many of these as of the other schemes' keys.
import { firstAtMost, keyAddress, keyAt, leastKey, leastLane, shortsAtMost } from './least-key';
import { recordAnchor, Segments } from './segments';

export const HASHED_LETTERS = 8;

// Saved indexes depend on these, so they must never change. Under them neither a run of a common letter nor a repeat of
// two bases has a hash in the least third.
const HASH_SEED: i16 = 0x2e91;
const HASH_FACTOR: i16 = <i16>0xe897;

/** The hashes at every second position from `at`. */
// @inline
function hashEight(at: usize, seed: v128, factor: v128): v128 {
  const first = i16x8.mul(v128.xor(seed, v128.load(at)), factor);
  const second = i16x8.mul(v128.xor(first, v128.load(at, 2)), factor);
  const third = i16x8.mul(v128.xor(second, v128.load(at, 4)), factor);
  return i16x8.mul(v128.xor(third, v128.load(at, 6)), factor);
}

/** Writes 16 keys, and returns the least of each two neighbours. */
// @inline
function hashSixteen(at: usize, seed: v128, factor: v128, keys: usize): v128 {
  const even = hashEight(at, seed, factor);
  const odd = hashEight(at + 1, seed, factor);
  v128.store(keys, i16x8.shuffle(even, odd, 0, 8, 1, 9, 2, 10, 3, 11));
  v128.store(keys, i16x8.shuffle(even, odd, 4, 12, 5, 13, 6, 14, 7, 15), 16);
  return i16x8.min_s(even, odd);
}

export function hashShortKeys(letters: usize, count: i32, keys: usize): void {
  const seed = i16x8.splat(HASH_SEED);
  const factor = i16x8.splat(HASH_FACTOR);
  for (let i = 0; i < count; i += 16) hashSixteen(letters + i, seed, factor, keyAddress<i16>(keys, i));
}

/** Writes 16 or more keys as `hashShortKeys` does. Returns the position of the least, or -1 on a tie. */
// @inline
export function hashToLeastShort(letters: usize, count: i32, keys: usize): i32 {
  const seed = i16x8.splat(HASH_SEED);
  const factor = i16x8.splat(HASH_FACTOR);
  const last = count - 16;
  let least = hashSixteen(letters + last, seed, factor, keyAddress<i16>(keys, last));
  for (let i = 0; i < last; i += 16)
    least = i16x8.min_s(least, hashSixteen(letters + i, seed, factor, keyAddress<i16>(keys, i)));
  return onlyLeast(keys, count, leastLane<i16>(least));
}

/** The index of the only key among `count` that equals the minimum, `least` (in every lane), or -1 if several do. */
// @inline
function onlyLeast(keys: usize, count: i32, least: v128): i32 {
  let index = 0;
  let found = 0;
  for (let from = 0; from < count; from += 64) {
    const within = u64.MAX_VALUE >> (<u64>max(0, from + 64 - count));
    const bits = shortsAtMost(keyAddress<i16>(keys, from), least) & within;
    index = select<i32>(from + <i32>ctz(bits), index, bits != 0);
    found += <i32>popcnt(bits);
  }
  return select<i32>(index, -1, found == 1);
}

/**
 * The fast path: answers the windows from `start` for as long as each has a unique least key among its `width` keys,
 * as most do. Returns the first window not answered, which is at most `windows`.
 */
export function scanUntied(keys: usize, width: i32, start: i32, windows: i32, segments: Segments): i32 {
  const newKeys = keyAddress<i16>(keys, width - 1);
  while (start < windows) {
    let least = leastKey<i16>(keys, start, start + width - 1);
    let anchor = start + onlyLeast(keyAddress<i16>(keys, start), width, i16x8.splat(<i16>least));
    if (anchor < start) return start;
    while (true) {
      recordAnchor(segments, start, anchor);
      const leaves = min(anchor + 1, windows);
      if ((start = firstAtMost<i16>(newKeys, start + 1, leaves, least)) == leaves) break;
      if (keyAt<i16>(newKeys, start) == least) return start;
      least = keyAt<i16>(newKeys, start);
      anchor = start + width - 1;
    }
  }
  return start;
}
