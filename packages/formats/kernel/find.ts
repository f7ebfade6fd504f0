// SIMD searches for the rare bytes that readers care about. Each `find` returns `length` or more if it finds nothing.

/**
 * The offset of the first byte that is in `set`. The set is a bitmap of 32 bytes, in which byte `b` is bit `b >> 4 & 7`
 * of entry `(b & 15) + 16 * (b >> 7)`.
 */
export function findInSet(bytes: usize, length: i32, set: usize): i32 {
  const low = v128.load(set);
  const high = v128.load(set, 16);
  const bits = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128);
  const entryMask = i8x16.splat(<i8>0x8f);
  const top = i8x16.splat(<i8>0x80);
  for (let i = 0; i < length; i += 16) {
    const block = v128.load(bytes + i);
    const entry = v128.and(block, entryMask);
    const rows = v128.or(i8x16.swizzle(low, entry), i8x16.swizzle(high, v128.xor(entry, top)));
    const found = v128.and(rows, i8x16.swizzle(bits, i8x16.shr_u(block, 4)));
    if (v128.any_true(found)) return i + ctz(i8x16.bitmask(i8x16.ne(found, i8x16.splat(0))));
  }
  return length;
}

// @inline
function bytesEqual(bytes: usize, value: i32): v128 {
  return i8x16.eq(v128.load(bytes), i8x16.splat(<i8>value));
}

/**
 * The first offset from `from` at which UTF-8 has a character that may combine with the one before it: U+0300 to
 * U+037F, U+1140 to U+117F, U+3099 or U+309A.
 */
export function findMark(bytes: usize, from: i32, length: i32): i32 {
  for (let i = from; i < length; i += 16) {
    const at = bytes + i;
    if (i8x16.bitmask(v128.load(at)) == 0) continue;
    const accents = v128.or(bytesEqual(at, 0xcc), bytesEqual(at, 0xcd));
    const vowels = v128.and(bytesEqual(at, 0xe1), bytesEqual(at + 1, 0x85));
    const voicings = v128.and(
      v128.and(bytesEqual(at, 0xe3), bytesEqual(at + 1, 0x82)),
      v128.or(bytesEqual(at + 2, 0x99), bytesEqual(at + 2, 0x9a)),
    );
    const found = i8x16.bitmask(v128.or(v128.or(accents, vowels), voicings));
    if (found) return i + ctz(found);
  }
  return length;
}

/** Writes the offset of each LF and CR as a 32-bit word, and returns their number. */
export function listLineEnds(bytes: usize, length: i32, offsets: usize): i32 {
  let count = 0;
  for (let i = 0; i < length; i += 16) {
    let found = i8x16.bitmask(v128.or(bytesEqual(bytes + i, 0x0a), bytesEqual(bytes + i, 0x0d)));
    for (; found != 0 && i + ctz(found) < length; found &= found - 1)
      store<i32>(offsets + 4 * count++, i + ctz(found));
  }
  return count;
}
