const LANE_FACTOR: i32 = 0x2c1b3c6d;
const LOW_FACTOR: u64 = 0x9e3779b97f4a7c15;
const HIGH_FACTOR: u64 = 0xd6e8feb86659fd93;

// @inline
function absorb(state: v128, block: v128, factor: v128): v128 {
  const product = i32x4.mul(v128.xor(state, block), factor);
  return v128.xor(product, i32x4.shr_u(product, 15));
}

/** Mixes two 64-bit words into one hash. Its high bits are the best mixed. */
// @inline
export function mixLongs(low: u64, high: u64): u64 {
  const sum = low * LOW_FACTOR + high;
  return (sum ^ (sum >> 32)) * HIGH_FACTOR;
}

/** A vector whose first `length` bytes are all ones, and the rest zero. */
// @inline
export function prefixMask(length: i32): v128 {
  return i8x16.lt_s(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat(<i8>length));
}

/** A fingerprint of `length` letters. Saved indexes hold these, so it must never change. */
export function fingerprint(letters: usize, length: i32): u64 {
  const factor = i32x4.splat(LANE_FACTOR);
  let state = factor;
  if (length < 16) {
    state = absorb(state, v128.and(v128.load(letters), prefixMask(length)), factor);
  } else {
    const last = letters + length - 16;
    for (let at = letters; at < last; at += 16) state = absorb(state, v128.load(at), factor);
    state = absorb(state, v128.load(last), factor);
  }
  return mixLongs(i64x2.extract_lane(state, 0), i64x2.extract_lane(state, 1));
}

/** Saved indexes depend on `hashKey`, so it must never change. */
const KEY_FACTOR: u64 = 0x9fb21c651e98df25;

// @inline
function absorbWord(hash: u64, letters: usize): u64 {
  const product = (hash ^ load<u64>(letters)) * KEY_FACTOR;
  return product ^ (product >> 32);
}

/** Hashes the key at `letters`, which has at least eight letters. The last word may overlap the word before it. */
// @inline
export function hashKey(letters: usize, keyLength: i32): u32 {
  const last = letters + keyLength - 8;
  let hash: u64 = 0;
  for (let at = letters; at < last; at += 8) hash = absorbWord(hash, at);
  return <u32>((absorbWord(hash, last) * KEY_FACTOR) >> 32);
}
