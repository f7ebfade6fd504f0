// One strand of a pattern, and how its letters compare with those of a stretch.
import { byte, word } from '@bd-anchors/core-strings/kernel/words';
import { Stretch } from './stretch';

const A = 0x41;
const ALL_LANES = 0xffff;

// @unmanaged
export class Strand {
  /** Twice the pattern's place, plus one for its reverse complement. */
  number!: i32;
  letters!: usize;
  length!: i32;
  /** The most errors of a hit that is still wanted; -1 if none is. */
  limit!: i32;
  /**
   * Unless null, a word for each letter, which decides where the letter's top bit is set. In UTF-8 it is the code
   * point. Otherwise it has a bit for each of A to Z that a degenerate letter matches, or is 0.
   */
  meanings: usize = 0;
  /** So many letters at each end allow no mismatch. */
  exactStart: i32 = 0;
  exactEnd: i32 = 0;
  /** For a scan, it is cut into equal pieces, of which any hit has one with at most `pieceErrors`. */
  pieces: i32 = 0;
  pieceErrors: i32 = 0;
  /** The ends `(from, to]` that a scan has yet to measure, unless `to` is 0, and the next strand that has some. */
  pendingFrom: i32 = 0;
  pendingTo: i32 = 0;
  nextPending: usize = 0;
}

// @inline
export function pieceStart(strand: Strand, piece: i32): i32 {
  return <i32>((<u64>piece * <u64>strand.length) / <u64>strand.pieces);
}

// @inline
export function wraps(stretch: Stretch, strand: Strand): bool {
  return strand.length <= stretch.wrapsUpTo;
}

/** The letters that a hit of the strand may take are `[firstPlace, lastPlace)`. */
// @inline
export function firstPlace(stretch: Stretch, strand: Strand): i32 {
  return wraps(stretch, strand) ? 0 : stretch.recordFrom;
}

// @inline
export function lastPlace(stretch: Stretch, strand: Strand): i32 {
  return wraps(stretch, strand) ? stretch.length : stretch.recordTo;
}

function byMeanings(stretch: Stretch, strand: Strand, row: i32, place: i32, different: i32, lanes: i32): i32 {
  for (; lanes; lanes &= lanes - 1) {
    const lane = ctz(lanes);
    const meaning = word(strand.meanings, row + lane);
    const letter = byte(stretch.letters, place + lane);
    if (meaning == 0) continue;
    const matches = stretch.isUtf8
      ? letter >= 0x80 && word(stretch.points, place + lane) == meaning
      : <u32>(letter - A) < 26 && ((meaning >> (letter - A)) & 1) == 1;
    different = matches ? different & ~(1 << lane) : different | (1 << lane);
  }
  return different;
}

/** Those of `lanes` in which the 16 letters from `row` of the strand and from `place` of the stretch differ. */
// @inline
function differences(stretch: Stretch, strand: Strand, row: i32, place: i32, lanes: i32): i32 {
  const own = v128.load(strand.letters + row);
  const different = ~i8x16.bitmask(i8x16.eq(own, v128.load(stretch.letters + place))) & lanes;
  return strand.meanings
    ? byMeanings(stretch, strand, row, place, different, i8x16.bitmask(own) & lanes)
    : different;
}

// @inline
function firstLanes(count: i32): i32 {
  return ALL_LANES >> max(16 - count, 0);
}

/** How many letters match on one side of `row` and `place`, up to `limit`. */
// @inline
export function agreement(
  stretch: Stretch,
  strand: Strand,
  left: bool,
  row: i32,
  place: i32,
  limit: i32,
): i32 {
  let length = 0;
  while (length < limit) {
    const different = left
      ? differences(
          stretch,
          strand,
          row - length - 16,
          place - length - 16,
          ALL_LANES ^ (ALL_LANES >> min(limit - length, 16)),
        )
      : differences(stretch, strand, row + length, place + length, firstLanes(limit - length));
    if (different) {
      length += left ? clz(different) - 16 : ctz(different);
      break;
    }
    length += 16;
  }
  return min(length, limit);
}

/** The mismatches of the letters `[from, to)` when the strand lies at `start`, or any number above `limit`. */
// @inline
export function mismatches(
  stretch: Stretch,
  strand: Strand,
  from: i32,
  to: i32,
  start: i32,
  limit: i32,
): i32 {
  let count = 0;
  for (let row = from; row < to && count <= limit; row += 16)
    count += popcnt(differences(stretch, strand, row, start + row, firstLanes(to - row)));
  return count;
}

export enum Column {
  Equal,
  /** A degenerate letter, and another that it stands for. */
  Meant,
  Different,
}

export function compareLetters(stretch: Stretch, strand: Strand, row: i32, place: i32): Column {
  if (differences(stretch, strand, row, place, 1)) return Column.Different;
  return (byte(strand.letters, row) ^ byte(stretch.letters, place)) & 0x7f ? Column.Meant : Column.Equal;
}
