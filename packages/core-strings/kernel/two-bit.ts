// DNA at two bits a letter, the first letter in the lowest bits. The code is bits 1 and 2 of the letter's
// ASCII: A 0, C 1, T 2, G 3. Any other letter is an *exception*, and is listed in runs.
import { matchRight } from './compare';
import { byte, setWord } from './words';

const A: i8 = 0x41;
const C: i8 = 0x43;
const G: i8 = 0x47;
const T: i8 = 0x54;
const STEP = 1 << 16;

/** A lookup table that maps a code to its letter, and also the code shifted left by two bits. */
// @inline
function lettersOfCodes(): v128 {
  return i8x16(A, C, T, G, C, 0, 0, 0, T, 0, 0, 0, G, 0, 0, 0);
}

// @inline
function codesOf(letters: v128, three: v128): v128 {
  return v128.and(i16x8.shr_u(letters, 1), three);
}

// @inline
function packSixteen(letters: v128, three: v128): i32 {
  const codes = codesOf(letters, three);
  const pairs = v128.or(codes, i16x8.shr_u(codes, 6));
  const fours = v128.or(pairs, i32x4.shr_u(pairs, 12));
  return i32x4.extract_lane(i8x16.shuffle(fours, fours, 0, 4, 8, 12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0), 0);
}

function packStep(letters: usize, from: i32, to: i32, packed: usize): void {
  const three = i8x16.splat(3);
  for (let i = from; i < to; i += 16) setWord(packed, i >> 4, packSixteen(v128.load(letters + i), three));
}

/** Packs letters into whole 32-bit words, and pads the last word with zeros. `packed` may equal `letters`. */
export function packBases(letters: usize, length: i32, packed: usize): void {
  const whole = length & ~15;
  for (let from = 0; from < whole; from += STEP) packStep(letters, from, min(from + STEP, whole), packed);
  if (whole == length) return;
  const last = packSixteen(v128.load(letters + whole), i8x16.splat(3));
  setWord(packed, whole >> 4, last & ~(-1 << (2 * (length - whole))));
}

/** The 16 bases from `position`. */
// @inline
function basesAt(packed: usize, position: i32, table: v128, codeMask: v128, lowNibble: v128): v128 {
  const word = i32x4.splat(<i32>(load<u64>(packed + (position >> 2)) >> (2 * (position & 3))));
  const bits = v128.and(i8x16.shuffle(word, word, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3), codeMask);
  return i8x16.swizzle(table, v128.and(v128.or(bits, i16x8.shr_u(bits, 4)), lowNibble));
}

// @inline
function zipLow(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

// @inline
function zipHigh(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}

/**
 * Compares 16 `pairs` of codes with the 32 letters at `wanted`, and returns all zeros if they agree. `firsts` and
 * `seconds` map a pair to its first and second letter.
 */
// @inline
function differentBases(pairs: v128, firsts: v128, seconds: v128, wanted: usize): v128 {
  const even = i8x16.swizzle(firsts, pairs);
  const odd = i8x16.swizzle(seconds, pairs);
  return v128.or(
    v128.xor(zipLow(even, odd), v128.load(wanted)),
    v128.xor(zipHigh(even, odd), v128.load(wanted, 16)),
  );
}

/** Writes `length` bases from `position` on, and up to 15 bytes past them. */
export function unpackBases(packed: usize, position: i32, length: i32, letters: usize): void {
  const table = lettersOfCodes();
  const codeMask = i32x4.splat(0xc0300c03);
  const lowNibble = i8x16.splat(15);
  for (let i = 0; i < length; i += 16)
    v128.store(letters + i, basesAt(packed, position + i, table, codeMask, lowNibble));
}

/** How many bases from `position` agree with the letters from `wanted`, in whole blocks of 64 and up to `limit`. */
// @inline
function matchBlocks(packed: usize, position: i32, wanted: usize, limit: i32): i32 {
  const firsts = i8x16(A, C, T, G, A, C, T, G, A, C, T, G, A, C, T, G);
  const seconds = i8x16(A, A, A, A, C, C, C, C, T, T, T, T, G, G, G, G);
  const lowNibble = i8x16.splat(15);
  const shift = 2 * (position & 3);
  let length = 0;
  for (let at = packed + (position >> 2); length + 64 <= limit; at += 16, length += 64) {
    const bits = v128.or(i64x2.shr_u(v128.load(at), shift), i64x2.shl(v128.load(at, 1), 8 - shift));
    const low = v128.and(bits, lowNibble);
    const high = v128.and(i16x8.shr_u(bits, 4), lowNibble);
    const front = differentBases(zipLow(low, high), firsts, seconds, wanted + length);
    if (
      v128.any_true(v128.or(front, differentBases(zipHigh(low, high), firsts, seconds, wanted + length + 32)))
    )
      break;
  }
  return length;
}

/** How many bases on one side of `position` agree with the letters on that side of `wanted`, up to `limit`. */
// @inline
export function matchBases(left: bool, packed: usize, position: i32, wanted: usize, limit: i32): i32 {
  let length = left || limit < 64 ? 0 : matchBlocks(packed, position, wanted, limit);
  if (length == limit) return length;
  const table = lettersOfCodes();
  const codeMask = i32x4.splat(0xc0300c03);
  const lowNibble = i8x16.splat(15);
  const step = left ? -16 : 16;
  for (let offset = left ? -16 : length; length < limit; offset += step, length += 16) {
    const bases = basesAt(packed, position + offset, table, codeMask, lowNibble);
    const different = i8x16.bitmask(i8x16.eq(bases, v128.load(wanted + offset))) ^ 0xffff;
    if (different) {
      length += left ? clz(different) - 16 : ctz(different);
      break;
    }
  }
  return min(length, limit);
}

/** A 64-bit load holds at least this many bases, wherever in a byte the first base lies. */
const WORD_BASES = 28;

/** The bases from `position`, the first in the lowest bits. */
// @inline
function wordOfBases(packed: usize, position: i32): u64 {
  return load<u64>(packed + (position >> 2)) >> (<u64>(2 * (position & 3)));
}

/**
 * How many bases agree on one side of position `inA` of packed `a` and position `inB` of packed `b`, up to `limit`,
 * given that the first `known` do.
 */
// @inline
export function matchPacked(left: bool, a: usize, inA: i32, b: usize, inB: i32, known: i32, limit: i32): i32 {
  const unusedBits: u64 = 64 - 2 * WORD_BASES;
  let length = known;
  do {
    const offset = left ? -length - WORD_BASES : length;
    const different = (wordOfBases(a, inA + offset) ^ wordOfBases(b, inB + offset)) << unusedBits;
    if (different) {
      length += (<i32>(left ? clz(different) : ctz(different) - unusedBits)) >> 1;
      break;
    }
    length += WORD_BASES;
  } while (length < limit);
  return min(length, limit);
}

function findExceptionStep(letters: usize, from: i32, to: i32): i32 {
  const table = lettersOfCodes();
  const three = i8x16.splat(3);
  for (let i = from; i < to; i += 16) {
    const block = v128.load(letters + i);
    const exceptions = i8x16.bitmask(i8x16.eq(i8x16.swizzle(table, codesOf(block, three)), block)) ^ 0xffff;
    if (exceptions) return min(i + ctz(exceptions), to);
  }
  return to;
}

/**
 * Counts the runs of exceptions, and stops at `maxRuns + 1`. Unless `runs` is null, writes each run's start, end and
 * letter there.
 */
export function listExceptions(letters: usize, length: i32, runs: usize, maxRuns: i32): i32 {
  let count = 0;
  for (let i = 0; i < length;) {
    const stepEnd = min(i + STEP, length);
    if ((i = findExceptionStep(letters, i, stepEnd)) == stepEnd) continue;
    if (count == maxRuns) return count + 1;
    const end = i + 1 + matchRight(letters + i, letters + i + 1, length - i - 1);
    if (runs) {
      setWord(runs, 3 * count, i);
      setWord(runs, 3 * count + 1, end);
      setWord(runs, 3 * count + 2, byte(letters, i));
    }
    count++;
    i = end;
  }
  return count;
}
