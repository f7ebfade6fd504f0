// The letters of a text. Searches read them only through this file, which hides how they are stored: a byte each or, in
// packed DNA, two bits. Letters other than the four bases are then *exceptions*, and are listed in runs.
import { matchSide } from '@bd-anchors/core-strings/kernel/compare';
import { CACHE_LINE } from '@bd-anchors/core-strings/kernel/prefetch';
import { matchBases, unpackBases } from '@bd-anchors/core-strings/kernel/two-bit';
import { byte, setWord, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import {
  BUFFER_BYTES,
  checkStored,
  IN_PLACE,
  requestBytes,
  requestWords,
  storedBytes,
  storedWord,
} from './pages';
import { Records, requestRecordAt, sideLength } from './records';

/** The fields of a run of exceptions, as word indexes. */
const START = 0;
const END = 1;
const LETTER = 2;
export const EXCEPTION_WORDS = 3;
export const EXCEPTION_BLOCK_BITS = 10;
/** Up to this many runs, a binary search beats `exceptionBlocks`, which costs a cache miss or a page read. */
const FEW_EXCEPTIONS = IN_PLACE ? 1024 : 128;

/** How many letters are copied out at once to be compared. They take the first half of the buffer. */
const COMPARED_LETTERS = 128;
/** How many letters are unpacked at once. In place, their packed bytes take the second half of the buffer. */
const UNPACKED_LETTERS = 1024;

/** A request for the letters at an anchor covers this many on each side. */
const REQUESTED_LETTERS = 64;

// @unmanaged
export class ShardText extends Records {
  letters!: usize;
  isPacked: bool = false;
  exceptions: usize = 0;
  exceptionCount: i32 = 0;
  /** For each block of positions, the first run of exceptions that ends after its start. */
  exceptionBlocks: usize = 0;
}

// @inline
function exception(text: ShardText, run: i32, field: i32): i32 {
  return storedWord(text, text.exceptions, EXCEPTION_WORDS * run + field);
}

// @inline
function skipExceptions(text: ShardText, run: i32, position: i32): i32 {
  while (run < text.exceptionCount && exception(text, run, END) <= position) run++;
  return run;
}

export function fillExceptionBlocks(text: ShardText): void {
  for (let block = 0, run = 0; block <= text.length >> EXCEPTION_BLOCK_BITS; block++)
    setWord(text.exceptionBlocks, block, (run = skipExceptions(text, run, block << EXCEPTION_BLOCK_BITS)));
}

// @inline
function searchExceptions(text: ShardText, position: i32): i32 {
  let from = 0;
  for (let size = text.exceptionCount; size > 1; size -= size >> 1)
    from += select<i32>(size >> 1, 0, exception(text, from + (size >> 1) - 1, END) <= position);
  return from + <i32>(exception(text, from, END) <= position);
}

/** The first run of exceptions that ends after `position`. */
// @inline
function exceptionAfter(text: ShardText, position: i32): i32 {
  if (text.exceptionCount <= FEW_EXCEPTIONS) return searchExceptions(text, position);
  const first = storedWord(text, text.exceptionBlocks, position >> EXCEPTION_BLOCK_BITS);
  checkStored(first >= 0);
  return skipExceptions(text, first, position);
}

/** Writes the letters `[from, to)` at `out`, and up to 15 bytes past them. */
function copyLetters(text: ShardText, from: i32, to: i32, out: usize): void {
  checkStored(0 <= from && from <= to && to <= text.length);
  if (!text.isPacked) {
    const letters = storedBytes(text, text.letters + from, to - from, out);
    if (letters != out) memory.copy(out, letters, to - from);
    return;
  }
  for (let start = from; start < to; start += UNPACKED_LETTERS) {
    const count = min(to - start, UNPACKED_LETTERS);
    const bytes = ((start & 3) + count + 3) >> 2;
    const bases = storedBytes(text, text.letters + (start >> 2), bytes, text.buffer + BUFFER_BYTES / 2);
    unpackBases(bases, start & 3, count, out + (start - from));
  }
  if (text.exceptionCount == 0) return;
  for (let run = exceptionAfter(text, from); run < text.exceptionCount; run++) {
    const start = max(exception(text, run, START), from);
    if (start >= to) break;
    const end = min(exception(text, run, END), to);
    checkStored(start <= end);
    memory.fill(out + (start - from), <u8>exception(text, run, LETTER), end - start);
  }
}

/** Returns the address of the letters `[from, to)` as bytes. Packed or paged letters are copied to `spare`. */
export function lettersAt(text: ShardText, from: i32, to: i32, spare: usize): usize {
  if (!IN_PLACE && !text.isPacked) return text.letters + from;
  copyLetters(text, from, to, spare);
  return spare;
}

function copiedLetter(text: ShardText, position: i32): i32 {
  if (!IN_PLACE && basesOnSide(text, false, position) > 0) {
    const code = (byte(text.letters, position >> 2) >> (2 * (position & 3))) & 3;
    return (0x47544341 >> (8 * code)) & 255; // A, C, T and G
  }
  copyLetters(text, position, position + 1, text.buffer);
  return byte(text.buffer, 0);
}

// @inline
export function letterAt(text: ShardText, position: i32): i32 {
  return IN_PLACE || text.isPacked ? copiedLetter(text, position) : byte(text.letters, position);
}

function requestExceptions(text: ShardText, position: i32, doubt: i32): bool {
  if (text.exceptionCount <= FEW_EXCEPTIONS)
    return requestWords(text, text.exceptions, 0, EXCEPTION_WORDS * text.exceptionCount, doubt);
  const block = position >> EXCEPTION_BLOCK_BITS;
  if (!requestWords(text, text.exceptionBlocks, block, 1, doubt)) return false;
  const run = min(storedWord(text, text.exceptionBlocks, block), text.exceptionCount - 1);
  return requestWords(text, text.exceptions, EXCEPTION_WORDS * run, EXCEPTION_WORDS, doubt);
}

/** Like `requestBytes`, for `length` letters from `start`, and for their record. They may lie outside the text. */
export function requestLetters(text: ShardText, start: i32, length: i32, doubt: i32): bool {
  const from = max(start, 0);
  const to = start + min(length, text.length - from);
  if (from >= to) return true;
  const shift = 2 * <i32>text.isPacked;
  const first = from >> shift;
  const hasLetters = requestBytes(text, text.letters + first, ((to - 1) >> shift) + 1 - first, doubt);
  const hasRecord = requestRecordAt(text, from, doubt);
  return requestExceptions(text, from, doubt) && hasLetters && hasRecord;
}

/** Like `requestBytes`, for the letters on both sides of an anchor. */
export function requestAround(text: ShardText, position: i32, doubt: i32): bool {
  return requestLetters(text, position - REQUESTED_LETTERS, 2 * REQUESTED_LETTERS, doubt);
}

/** Touches a letter, and returns a value to add to `prefetched`. Clamps `position`, as an index may be forged. */
// @inline
export function prefetchLetter(text: ShardText, position: i32): i32 {
  return byte(text.letters, <i32>(min<u32>(position, text.length) >> (2 * <u32>text.isPacked)));
}

/**
 * Prefetches `length` letters from each of `starts`, which may lie outside the text and are overwritten. The loop is
 * kept short so that the processor has the most cache misses in flight.
 */
export function prefetchSpans(text: ShardText, starts: usize, count: i32, length: i32): void {
  const shift = 2 * <i32>text.isPacked;
  const lastStart = i32x4.splat(max(text.length - length, 0));
  const end = wordAddress(starts, count);
  for (let at = starts; at < end; at += 16)
    v128.store(at, i32x4.shr_u(i32x4.min_u(v128.load(at), lastStart), shift));
  const lastByte = (max(min(length, text.length), 1) + (1 << shift) - 2) >> shift;
  let sum = 0;
  for (let offset = 0; offset < lastByte + CACHE_LINE; offset += CACHE_LINE) {
    const letters = text.letters + min(offset, lastByte);
    for (let at = starts; at < end; at += 4) sum += byte(letters, load<i32>(at));
  }
  text.prefetched = sum;
}

/** The number of bases on one side of `position` before the nearest exception, or `i32.MAX_VALUE` if there is none. */
// @inline
export function basesOnSide(text: ShardText, left: bool, position: i32): i32 {
  if (text.exceptionCount == 0) return i32.MAX_VALUE;
  const run = exceptionAfter(text, position);
  const ahead = run < text.exceptionCount ? exception(text, run, START) - position : i32.MAX_VALUE;
  if (!left) return max(ahead, 0);
  return ahead < 0 ? 0 : run > 0 ? position - exception(text, run - 1, END) : i32.MAX_VALUE;
}

function indirectAgreement(
  text: ShardText,
  left: bool,
  position: i32,
  wanted: usize,
  agreed: i32,
  limit: i32,
): i32 {
  while (agreed < limit) {
    const here = left ? position - agreed : position + agreed;
    const wantedHere = left ? wanted - agreed : wanted + agreed;
    let count = IN_PLACE ? 0 : min(limit - agreed, basesOnSide(text, left, here));
    let more: i32;
    if (count > 0) {
      more = matchBases(left, text.letters, here, wantedHere, count);
    } else {
      count = min(limit - agreed, COMPARED_LETTERS);
      copyLetters(text, left ? here - count : here, left ? here : here + count, text.buffer);
      more = matchSide(left, left ? text.buffer + count : text.buffer, wantedHere, 0, count);
    }
    agreed += more;
    if (more < count) break;
  }
  return min(agreed, limit);
}

/**
 * How many letters agree on one side of `position` and of `wanted`, given that the first `known` do. `limit` is the
 * most to compare, and stays within the text.
 */
// @inline
export function agreement(
  text: ShardText,
  left: bool,
  position: i32,
  wanted: usize,
  known: i32,
  limit: i32,
): i32 {
  return IN_PLACE || text.isPacked
    ? indirectAgreement(text, left, position, wanted, known, limit)
    : matchSide(left, text.letters + position, wanted, known, limit);
}

/** Whether `length` letters on one side of `position` equal those on that side of `wanted`. */
// @inline
export function sideMatches(text: ShardText, left: bool, position: i32, wanted: usize, length: i32): bool {
  return (
    length <= (left ? position : text.length - position) &&
    agreement(text, left, position, wanted, 0, length) == length &&
    sideLength(text, left, position) >= length
  );
}
