// Searches an array of signed keys for the least. `Key` is i32 or, in the keyed scheme, i16.

// @inline
export function keyAddress<Key>(keys: usize, index: i32): usize {
  return keys + <usize>index * sizeof<Key>();
}

// @inline
export function keyAt<Key>(keys: usize, index: i32): i32 {
  const at = keyAddress<Key>(keys, index);
  return sizeof<Key>() == 2 ? <i32>load<i16>(at) : load<i32>(at);
}

// @inline
function lesser<Key>(a: v128, b: v128): v128 {
  return sizeof<Key>() == 2 ? i16x8.min_s(a, b) : i32x4.min_s(a, b);
}

/** The least lane, in every lane. */
// @inline
export function leastLane<Key>(lanes: v128): v128 {
  const half = lesser<Key>(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  const quarter = lesser<Key>(half, i32x4.shuffle(half, half, 1, 0, 3, 2));
  if (sizeof<Key>() == 4) return quarter;
  return i16x8.min_s(quarter, i16x8.shuffle(quarter, quarter, 1, 0, 3, 2, 5, 4, 7, 6));
}

/** The least of the keys from `first` to `last`, both included. */
// @inline
export function leastKey<Key>(keys: usize, first: i32, last: i32): i32 {
  const perStep = 32 / <i32>sizeof<Key>();
  let least = keyAt<Key>(keys, first);
  if (last - first + 1 < perStep) {
    for (let i = first + 1; i <= last; i++) least = min(least, keyAt<Key>(keys, i));
  } else {
    const end = keyAddress<Key>(keys, last + 1 - perStep);
    let a = v128.load(end);
    let b = v128.load(end, 16);
    for (let at = keyAddress<Key>(keys, first); at < end; at += 32) {
      a = lesser<Key>(a, v128.load(at));
      b = lesser<Key>(b, v128.load(at, 16));
    }
    const lanes = leastLane<Key>(lesser<Key>(a, b));
    least = sizeof<Key>() == 2 ? i16x8.extract_lane_s(lanes, 0) : i32x4.extract_lane(lanes, 0);
  }
  return least;
}

/** A bit mask of the 16-bit keys that are above their bound, among the 16 at `at`. */
// @inline
function shortsAbove(at: usize, bounds: v128): u64 {
  const low = i16x8.gt_s(v128.load(at), bounds);
  return <u64>(<u32>i8x16.bitmask(i8x16.narrow_i16x8_s(low, i16x8.gt_s(v128.load(at, 16), bounds))));
}

/** A bit mask of the 16-bit keys that are at most their bound, among the 64 at `at`. Testing 64 saves most branches. */
// @inline
export function shortsAtMost(at: usize, bounds: v128): u64 {
  const low = shortsAbove(at, bounds) | (shortsAbove(at + 32, bounds) << 16);
  return ~(low | (shortsAbove(at + 64, bounds) << 32) | (shortsAbove(at + 96, bounds) << 48));
}

/** A bit mask of the 32-bit keys that are at most their bound, among the 16 at `at`. */
// @inline
function wordsAtMost(at: usize, bounds: v128): u64 {
  const low = i16x8.narrow_i32x4_s(i32x4.gt_s(v128.load(at), bounds), i32x4.gt_s(v128.load(at, 16), bounds));
  const high = i16x8.narrow_i32x4_s(
    i32x4.gt_s(v128.load(at, 32), bounds),
    i32x4.gt_s(v128.load(at, 48), bounds),
  );
  return <u64>(<u32>(i8x16.bitmask(i8x16.narrow_i16x8_s(low, high)) ^ 0xffff));
}

/** The first index in `[from, to)` whose key is at most `bound`, or `max(from, to)` if there is none. */
// @inline
export function firstAtMost<Key>(keys: usize, from: i32, to: i32, bound: i32): i32 {
  const bounds = sizeof<Key>() == 2 ? i16x8.splat(<i16>bound) : i32x4.splat(bound);
  let index = from;
  while (index < to) {
    const at = keyAddress<Key>(keys, index);
    const found = sizeof<Key>() == 2 ? shortsAtMost(at, bounds) : wordsAtMost(at, bounds);
    if (found) {
      index += <i32>ctz(found);
      break;
    }
    index += sizeof<Key>() == 2 ? 64 : 16;
  }
  return min(index, max(from, to));
}
