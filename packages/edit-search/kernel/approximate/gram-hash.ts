// Hashes and filters grams (k-mers), four at a time.
//
// A gram holds a code of `codeBits` for each letter, in two words. Letter j lies in byte j % 4 of its word. So if each
// byte of a text is given the codes of the letters 0, 4, 8 and 12 further on, any word read there is a word of a gram.

/** The most letters of a gram. */
export const GRAM_LETTERS = 32;

// @unmanaged
export class GramCoding {
  gramLength!: i32;
  /** A letter's code is `codeBits` of its bits, 2 or 4, from `codeShift` on. */
  codeShift!: i32;
  codeBits!: i32;
}

// @inline
export function codeOf(coding: GramCoding, letter: i32): i32 {
  return (letter >> coding.codeShift) & ((1 << coding.codeBits) - 1);
}

/** A mask of one code's bits, repeated in each byte of a word. */
// @inline
function fourCodes(coding: GramCoding): i32 {
  return codeOf(coding, 255) * 0x01010101;
}

/** Shifts a code to the bits of letter `index` of a gram. `code` may also be four codes, one in each byte. */
// @inline
export function shiftedCode(coding: GramCoding, code: i32, index: i32): u64 {
  const depth = (index >> 2) * coding.codeBits;
  return (<u64>code) << (4 * (depth & 8) + 8 * (index & 3) + (depth & 7));
}

/** A mask of the bits that a gram uses. */
export function gramMask(coding: GramCoding): u64 {
  let mask: u64 = 0;
  for (let i = 0; i < coding.gramLength; i++) mask |= shiftedCode(coding, codeOf(coding, 255), i);
  return mask;
}

export function codesOf(coding: GramCoding, letters: usize, length: i32): u64 {
  let codes: u64 = 0;
  for (let i = 0; i < length; i += 4) {
    const mask = fourCodes(coding) >>> (8 * max(i + 4 - length, 0));
    codes |= shiftedCode(coding, (load<i32>(letters + i) >>> coding.codeShift) & mask, i);
  }
  return codes;
}

// @inline
export function lettersInWord(coding: GramCoding): i32 {
  return 32 >> (coding.codeBits >> 1);
}

/** Writes the codes of `letters` in the layout above, so that `count` consecutive grams can be read as words. */
export function spreadCodes(coding: GramCoding, letters: usize, count: i32, spread: usize): void {
  const bits = coding.codeBits;
  const shift = coding.codeShift;
  const mask = i32x4.splat(fourCodes(coding));
  for (let i = 0; i < count + GRAM_LETTERS; i += 16) {
    let codes = i8x16.splat(0);
    for (let ahead = lettersInWord(coding) - 4; ahead >= 0; ahead -= 4)
      codes = v128.or(
        i32x4.shl(codes, bits),
        v128.and(i32x4.shr_u(v128.load(letters + i + ahead), shift), mask),
      );
    v128.store(spread + i, codes);
  }
}

// @inline
export function hashFour(low: v128, high: v128): v128 {
  const mixed = v128.xor(i32x4.mul(high, i32x4.splat(0x2c1b3c6d)), low);
  return i32x4.mul(v128.xor(mixed, i32x4.shr_u(mixed, 15)), i32x4.splat(0x7feb352d));
}

// @inline
export function hashOf(gram: u64): u32 {
  return i32x4.extract_lane(hashFour(i32x4.splat(<i32>gram), i32x4.splat(<i32>(gram >> 32))), 0);
}

/** The filter is a blocked Bloom filter. The top of a hash picks a word, and this picks a bit in each of its bytes. */
// @inline
export function filterBits(hashes: v128): v128 {
  const choices = v128.and(i32x4.mul(hashes, i32x4.splat(0x297a2d39)), i8x16.splat(0x70));
  return i8x16.swizzle(i8x16(1, 2, 4, 8, 16, 32, 64, -128, 0, 0, 0, 0, 0, 0, 0, 0), i32x4.shr_u(choices, 4));
}
