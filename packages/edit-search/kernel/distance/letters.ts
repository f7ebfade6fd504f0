// A string is *narrow*, with one byte for each letter, or *wide*, with a 32-bit word. Queries are always wide.
import { byte, setWord, word } from '@bd-anchors/core-strings/kernel/words';

/** A byte that is not part of any UTF-8 character counts as one letter, whose value is this constant plus the byte. */
const STRAY_BYTES = 0x110000;
export const LETTER_VALUES = STRAY_BYTES + 256;

// @inline
export function letterAt(letters: usize, index: i32, wide: bool): i32 {
  return wide ? word(letters, index) : byte(letters, index);
}

// @inline
export function advanceBy(letters: usize, count: i32, wide: bool): usize {
  return letters + ((<usize>count) << (wide ? 2 : 0));
}

export function isAscii(bytes: usize, length: i32): bool {
  let i = 0;
  while (i + 16 <= length && i8x16.bitmask(v128.load(bytes + i)) == 0) i += 16;
  while (i < length && byte(bytes, i) < 0x80) i++;
  return i == length;
}

/** Decodes the `size` bytes at `at` to a code point, or to -1 if they are malformed or overlong. */
function decode(at: usize, size: i32): i32 {
  let point = byte(at, 0) & (0xff >> (size + 1));
  for (let i = 1; i < size; i++) {
    if ((byte(at, i) & 0xc0) != 0x80) return -1;
    point = (point << 6) | (byte(at, i) & 0x3f);
  }
  const least = size == 2 ? 0x80 : size == 3 ? 0x800 : 0x10000;
  return point >= least && point < STRAY_BYTES ? point : -1;
}

/**
 * Writes `length` bytes to `to` as a wide string, decoded if `utf8`, and returns its length. A null `to` only counts.
 */
export function widen(bytes: usize, length: i32, utf8: bool, to: usize): i32 {
  let count = 0;
  for (let i = 0; i < length; count++) {
    let letter = byte(bytes, i);
    let size = 1;
    if (utf8 && letter >= 0x80) {
      const claimed = clz(~(letter << 24));
      const point = claimed >= 2 && claimed <= 4 && i + claimed <= length ? decode(bytes + i, claimed) : -1;
      letter = point < 0 ? STRAY_BYTES + letter : point;
      size = point < 0 ? 1 : claimed;
    }
    if (to) setWord(to, count, letter);
    i += size;
  }
  return count;
}

/** How many bytes a letter from `widen` took in UTF-8. */
// @inline
export function sizeOfLetter(letter: i32): i32 {
  return letter < 0x80 || letter >= STRAY_BYTES ? 1 : letter < 0x800 ? 2 : letter < 0x10000 ? 3 : 4;
}

/** A wide letter as a byte: ASCII as it is, and any other as a hash with the top bit set. */
// @inline
function narrowed(letter: i32): i32 {
  return letter < 0x80 ? letter : ((letter ^ (letter >> 7)) & 0x7f) | 0x80;
}

export function narrowAll(letters: usize, length: i32, bytes: usize): void {
  for (let i = 0; i < length; i++) store<u8>(bytes + i, narrowed(word(letters, i)));
}
