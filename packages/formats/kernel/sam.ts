// Writers for the SAM fields that are more than a number or a name. They follow the conventions of `output.ts`.
import { byte } from '@bd-anchors/core-strings/kernel/words';
import { writeNumber } from './output';

const ZERO = 0x30;
const NINE = 0x39;
const EQUAL = 0x3d;
const DELETION = 0x44;
const INSERTION = 0x49;
const MATCH = 0x4d;
const N = 0x4e;
const CLIP = 0x53;
/** A tab and `NM:i:`. */
const EDITS_TAG: u64 = 0x3a693a4d4e09;

/** Writes letters in upper case, with T for U, and N for anything that is not an IUPAC letter. */
export function writeSamLetters(out: usize, letters: usize, length: i32): void {
  // What A to P, and Q to Z, become.
  const fromA = i8x16(0x41, 0x42, 0x43, 0x44, 0, 0, 0x47, 0x48, 0, 0, 0x4b, 0, 0x4d, 0, 0, 0);
  const fromQ = i8x16(0, 0x52, 0x53, 0x54, 0x54, 0x56, 0x57, 0, 0x59, 0, 0, 0, 0, 0, 0, 0);
  for (let i = 0; i < length; i += 16) {
    const number = i8x16.sub(v128.or(v128.load(letters + i), i8x16.splat(0x20)), i8x16.splat(0x61));
    const known = v128.or(
      i8x16.swizzle(fromA, number),
      i8x16.swizzle(fromQ, i8x16.sub(number, i8x16.splat(16))),
    );
    v128.store(out + i, v128.bitselect(i8x16.splat(<i8>N), known, i8x16.eq(known, i8x16.splat(0))));
  }
}

export function writeQualities(out: usize, qualities: usize, length: i32, isReverse: bool): usize {
  const backwards = i8x16(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
  for (let i = 0; i < length; i += 16)
    v128.store(
      out + i,
      isReverse ? i8x16.swizzle(v128.load(qualities + length - i - 16), backwards) : v128.load(qualities + i),
    );
  return out + length;
}

// @inline
function writeRun(out: usize, count: i32, operation: i32): usize {
  if (count == 0) return out;
  out = writeNumber(out, count);
  store<u8>(out, operation);
  return out + 1;
}

/** Writes a CIGAR with `M` for every column without a gap. A null `cigar` means an exact hit of `length` letters. */
export function writeSamCigar(out: usize, cigar: usize, length: i32): usize {
  let aligned = cigar ? 0 : length;
  for (let i = 0, count = 0; cigar && i < length; i++) {
    const char = byte(cigar, i);
    if (char <= NINE) {
      count = 10 * count + char - ZERO;
      continue;
    }
    if (char == INSERTION || char == DELETION || char == CLIP) {
      out = writeRun(writeRun(out, aligned, MATCH), count, char);
      aligned = 0;
    } else aligned += count;
    count = 0;
  }
  return writeRun(out, aligned, MATCH);
}

function countUnknown(letters: usize, length: i32): i32 {
  let count = 0;
  for (let i = 0; i < length; i += 16)
    count += popcnt(
      i8x16.bitmask(i8x16.eq(v128.load(letters + i), i8x16.splat(<i8>N))) &
        (0xffff >> max(i + 16 - length, 0)),
    );
  return count;
}

/** Writes the NM tag, in which an N and a degenerate match count as differences. `read` is the SEQ field's letters. */
export function writeEditCount(out: usize, cigar: usize, length: i32, read: usize): usize {
  let edits = cigar ? 0 : countUnknown(read, length);
  for (let i = 0, count = 0; cigar && i < length; i++) {
    const char = byte(cigar, i);
    if (char <= NINE) {
      count = 10 * count + char - ZERO;
      continue;
    }
    edits += char == EQUAL ? countUnknown(read, count) : char == CLIP ? 0 : count;
    if (char != DELETION) read += count;
    count = 0;
  }
  store<u64>(out, EDITS_TAG);
  return writeNumber(out + 6, edits);
}
