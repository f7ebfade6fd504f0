// Every position gets a signed 32-bit key, such that a smaller key means a better anchor. Only positions
// with equal keys then need their rotations compared.
import { byte, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { firstAtMost, leastLane } from './least-key';

// The hash of the randomized scheme. Saved indexes depend on it, so it must never change. Under this seed
// no run of a common letter (bases, N, white space, NUL, rulers) has a small hash.
const HASH_SEED: i32 = 0x1b873593;
const HASH_FACTOR: i32 = 0x7feb352d;

const SIGN: i32 = i32.MIN_VALUE;

/** Space for the vectors that run past the end of an array of keys or codes. */
export const SLACK = 64;

// @inline
function absorb(hashes: v128, words: v128, factor: v128): v128 {
  return i32x4.mul(v128.xor(hashes, words), factor);
}

/** Stores four vectors, of which vector `i` holds the keys `i`, `i + 4`, `i + 8` and `i + 12`, in order. */
// @inline
function storeInterleaved(to: usize, a: v128, b: v128, c: v128, d: v128): void {
  const abLow = i32x4.shuffle(a, b, 0, 4, 1, 5);
  const cdLow = i32x4.shuffle(c, d, 0, 4, 1, 5);
  const abHigh = i32x4.shuffle(a, b, 2, 6, 3, 7);
  const cdHigh = i32x4.shuffle(c, d, 2, 6, 3, 7);
  v128.store(to, i64x2.shuffle(abLow, cdLow, 0, 2));
  v128.store(to, i64x2.shuffle(abLow, cdLow, 1, 3), 16);
  v128.store(to, i64x2.shuffle(abHigh, cdHigh, 0, 2), 32);
  v128.store(to, i64x2.shuffle(abHigh, cdHigh, 1, 3), 48);
}

/**
 * Writes 16 keys by hash: `h = (h ^ word) * factor` over the little-endian words of `span` letters. The last word
 * ends where the letters do; fewer than four letters are padded with zeros. Each lane of the result is the
 * least of four consecutive keys.
 */
// @inline
function hashSixteen(at: usize, lastWord: i32, mask: v128, seed: v128, factor: v128, keys: usize): v128 {
  let a = seed;
  let b = seed;
  let c = seed;
  let d = seed;
  const last = at + lastWord;
  for (let next = at; next < last; next += 4) {
    a = absorb(a, v128.load(next), factor);
    b = absorb(b, v128.load(next, 1), factor);
    c = absorb(c, v128.load(next, 2), factor);
    d = absorb(d, v128.load(next, 3), factor);
  }
  a = absorb(a, v128.and(v128.load(last), mask), factor);
  b = absorb(b, v128.and(v128.load(last, 1), mask), factor);
  c = absorb(c, v128.and(v128.load(last, 2), mask), factor);
  d = absorb(d, v128.and(v128.load(last, 3), mask), factor);
  storeInterleaved(keys, a, b, c, d);
  return i32x4.min_s(i32x4.min_s(a, b), i32x4.min_s(c, d));
}

// @inline
function lastWordMask(span: i32): v128 {
  return i32x4.splat(span < 4 ? (1 << (span << 3)) - 1 : -1);
}

export function hashKeys(letters: usize, count: i32, span: i32, keys: usize): void {
  const seed = i32x4.splat(HASH_SEED);
  const factor = i32x4.splat(HASH_FACTOR);
  const mask = lastWordMask(span);
  for (let i = 0; i < count; i += 16)
    hashSixteen(letters + i, max(span - 4, 0), mask, seed, factor, wordAddress(keys, i));
}

/** Writes 16 or more keys as `hashKeys` does. Returns the position of the least, or -1 on a tie. */
export function hashToLeast(letters: usize, count: i32, span: i32, keys: usize): i32 {
  const seed = i32x4.splat(HASH_SEED);
  const factor = i32x4.splat(HASH_FACTOR);
  const mask = lastWordMask(span);
  // Each lane tracks its least key so far, and the first and the last step at which that key occurred.
  let least = i32x4.splat(i32.MAX_VALUE);
  let first = i32x4.splat(0);
  let last = first;
  for (let next = 0; next < count; next += 16) {
    const i = min(next, count - 16);
    const four = hashSixteen(letters + i, max(span - 4, 0), mask, seed, factor, wordAddress(keys, i));
    const step = i32x4.splat(i);
    first = i32x4.max_s(first, v128.and(step, i32x4.gt_s(least, four)));
    last = i32x4.max_s(last, v128.andnot(step, i32x4.gt_s(four, least)));
    least = i32x4.min_s(least, four);
  }
  const others = i32x4.gt_s(least, leastLane<i32>(least));
  const from = i32x4.extract_lane(leastLane<i32>(v128.or(first, i32x4.shr_u(others, 1))), 0);
  const to = 16 - i32x4.extract_lane(leastLane<i32>(i32x4.neg(v128.andnot(last, others))), 0);
  const key = i32x4.extract_lane(leastLane<i32>(least), 0);
  const position = firstAtMost<i32>(keys, from, to, key);
  return firstAtMost<i32>(keys, position + 1, to, key) == to ? position : -1;
}

/**
 * Gives the letters that occur dense codes from 0, in the order of `letterOrder`. Returns the bits that a code needs.
 */
export function assignCodes(letters: usize, length: i32, letterOrder: usize, codes: usize): i32 {
  memory.fill(codes, 0, 256);
  let i = 0;
  for (; i + 4 <= length; i += 4) {
    const four = load<u32>(letters + i);
    store<u8>(codes + (four & 255), 1);
    store<u8>(codes + ((four >> 8) & 255), 1);
    store<u8>(codes + ((four >> 16) & 255), 1);
    store<u8>(codes + (four >> 24), 1);
  }
  for (; i < length; i++) store<u8>(codes + byte(letters, i), 1);
  let used = 0;
  for (let rank = 0; rank < 256; rank++) {
    const letter = byte(letterOrder, rank);
    const occurs = byte(codes, letter);
    store<u8>(codes + letter, used * occurs);
    used += occurs;
  }
  return max(1, 32 - clz(used - 1));
}

// @inline
function topBits(count: i32): i32 {
  return -1 << (32 - count);
}

/** Writes the code of each letter, looking up 16 at once in each row of 16 codes that is not all zero. */
export function encodeLetters(letters: usize, length: i32, codes: usize, coded: usize): void {
  memory.fill(coded, 0, length + SLACK);
  for (let row = 0; row < 256; row += 16) {
    const table = v128.load(codes + row);
    if (!v128.any_true(table)) continue;
    const first = i8x16.splat(<i8>row);
    for (let i = 0; i < length; i += 16) {
      const found = i8x16.swizzle(table, i8x16.sub(v128.load(letters + i), first));
      v128.store(coded + i, v128.or(v128.load(coded + i), found));
    }
  }
}

/** Writes lexicographic keys: each packs the codes of `span` letters, the first in the top bits. */
export function packKeys(coded: usize, length: i32, bits: i32, span: i32, keys: usize): void {
  // The first loop packs four codes into each key. The second appends the keys that are 4, 8, ... positions ahead.
  const highFirst = i8x16(3, 2, 1, 0, 4, 3, 2, 1, 5, 4, 3, 2, 6, 5, 4, 3);
  const lowBytes = i16x8.splat(0xff);
  const lowHalves = i32x4.splat(0xffff);
  const reach = (span - 1) & ~3;
  for (let i = 0; i < length + reach; i += 4) {
    const four = i8x16.swizzle(v128.load(coded + i), highFirst);
    const pairs = v128.or(v128.and(four, lowBytes), i16x8.shl(i16x8.shr_u(four, 8), bits));
    const packed = v128.or(v128.and(pairs, lowHalves), i32x4.shl(i32x4.shr_u(pairs, 16), 2 * bits));
    v128.store(wordAddress(keys, i), i32x4.shl(packed, 32 - 4 * bits));
  }
  const mask = i32x4.splat(topBits(span * bits));
  const sign = i32x4.splat(SIGN);
  for (let at = keys, end = wordAddress(keys, length); at < end; at += 16) {
    let key = v128.load(at);
    for (let ahead = 4; ahead <= reach; ahead += 4) {
      key = v128.or(key, i32x4.shr_u(v128.load(wordAddress(at, ahead)), ahead * bits));
    }
    v128.store(at, v128.xor(v128.and(key, mask), sign));
  }
}

/** The packed key of the rotation that starts `tail` letters before the end of window `[start, end)`. */
// @inline
export function wrappedKey(keys: usize, start: i32, end: i32, tail: i32, bits: i32, span: i32): i32 {
  const head = (word(keys, start) ^ SIGN) >>> (tail * bits);
  return ((word(keys, end - tail) & topBits(tail * bits)) | head) & topBits(span * bits);
}

/** For each window, the least key among its last `span` positions, excluding the last `reduce`. */
export function leastEndKeys(
  keys: usize,
  windows: i32,
  windowLength: i32,
  reduce: i32,
  bits: i32,
  span: i32,
  least: usize,
): void {
  const sign = i32x4.splat(SIGN);
  const mask = i32x4.splat(topBits(span * bits));
  memory.copy(least, wordAddress(keys, windowLength - span), (<usize>windows) << 2);
  for (let tail = reduce + 1; tail < span; tail++) {
    const tails = wordAddress(keys, windowLength - tail);
    const shift = tail * bits;
    const tailMask = i32x4.splat(topBits(shift));
    for (let at: usize = 0, end = (<usize>windows) << 2; at < end; at += 16) {
      const head = v128.and(i32x4.shr_u(v128.xor(v128.load(keys + at), sign), shift), mask);
      const wrapped = v128.or(v128.and(v128.load(tails + at), tailMask), head);
      v128.store(least + at, i32x4.min_s(v128.load(least + at), wrapped));
    }
  }
}
