// One strand of a pattern, and how its letters compare with those of a stretch.
import { byte, word } from '@bd-anchors/core-strings/kernel/words';
import { Stretch } from './stretch';

const A = 0x41;
const ALL_LANES = 0xffff;

// @unmanaged
export class Strand {
  /** Twice the pattern's index in the batch, plus one for the reverse complement. */
  number!: i32;
  letters!: usize;
  length!: i32;
  /** The most errors that a hit may still have; -1 if no more hits are wanted. */
  limit!: i32;
  /**
   * Null, or a word for each letter, which is compared instead of any letter whose top bit is set. For UTF-8 the word
   * is the code point. Otherwise it is the bit set of the letters A to Z that an IUPAC code matches, or 0.
   */
  meanings: usize = 0;
  /** How many letters at the start, and at the end, allow no mismatch. */
  exactStart: i32 = 0;
  exactEnd: i32 = 0;
  /** For a guide: the address of its PAM, which is a `Strand` too, and whether that lies before it. Otherwise 0. */
  pam: usize = 0;
  pamLength: i32 = 0;
  isPamLeft: bool = false;
  /** For a guide with edits: how far a site's *key* lies beyond the end of a hit without gaps; see `guides.ts`. */
  keyShift: i32 = 0;
  /** A scan cuts the strand into `pieces` equal pieces. Some piece of every hit has at most `pieceErrors` errors. */
  pieces: i32 = 0;
  pieceErrors: i32 = 0;
  /** The end positions `(from, to]` that a scan has yet to verify (none if `to` is 0), and the next such strand. */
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
  return strand.length + strand.pamLength <= stretch.wrapsUpTo;
}

/** A hit of the strand must lie within the indexes `[textStart, textEnd)` of the stretch. */
// @inline
export function textStart(stretch: Stretch, strand: Strand): i32 {
  return wraps(stretch, strand) ? 0 : stretch.recordFrom;
}

// @inline
export function textEnd(stretch: Stretch, strand: Strand): i32 {
  return wraps(stretch, strand) ? stretch.length : stretch.recordTo;
}

function applyMeanings(
  stretch: Stretch,
  strand: Strand,
  row: i32,
  index: i32,
  different: i32,
  lanes: i32,
): i32 {
  for (; lanes; lanes &= lanes - 1) {
    const lane = ctz(lanes);
    const meaning = word(strand.meanings, row + lane);
    const letter = byte(stretch.letters, index + lane);
    if (meaning == 0) continue;
    const matches = stretch.isUtf8
      ? letter >= 0x80 && word(stretch.points, index + lane) == meaning
      : <u32>(letter - A) < 26 && ((meaning >> (letter - A)) & 1) == 1;
    different = matches ? different & ~(1 << lane) : different | (1 << lane);
  }
  return different;
}

/** Compares 16 letters from the strand's `row` and the stretch's `index`. Returns the bits of `lanes` that differ. */
// @inline
function differences(stretch: Stretch, strand: Strand, row: i32, index: i32, lanes: i32): i32 {
  const letters = v128.load(strand.letters + row);
  const different = ~i8x16.bitmask(i8x16.eq(letters, v128.load(stretch.letters + index))) & lanes;
  return strand.meanings
    ? applyMeanings(stretch, strand, row, index, different, i8x16.bitmask(letters) & lanes)
    : different;
}

// @inline
function firstLanes(count: i32): i32 {
  return ALL_LANES >> max(16 - count, 0);
}

/** The longest common extension from `row` and `index`, to the left or the right, up to `limit` letters. */
// @inline
export function agreement(
  stretch: Stretch,
  strand: Strand,
  left: bool,
  row: i32,
  index: i32,
  limit: i32,
): i32 {
  let length = 0;
  while (length < limit) {
    const different = left
      ? differences(
          stretch,
          strand,
          row - length - 16,
          index - length - 16,
          ALL_LANES ^ (ALL_LANES >> min(limit - length, 16)),
        )
      : differences(stretch, strand, row + length, index + length, firstLanes(limit - length));
    if (different) {
      length += left ? clz(different) - 16 : ctz(different);
      break;
    }
    length += 16;
  }
  return min(length, limit);
}

/** The Hamming distance of the rows `[from, to)` when the strand lies at `start`. It may stop once above `limit`. */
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
  /** A degenerate letter against a different letter that it stands for. */
  Meant,
  Different,
}

export function compareLetters(stretch: Stretch, strand: Strand, row: i32, index: i32): Column {
  if (differences(stretch, strand, row, index, 1)) return Column.Different;
  return (byte(strand.letters, row) ^ byte(stretch.letters, index)) & 0x7f ? Column.Meant : Column.Equal;
}
