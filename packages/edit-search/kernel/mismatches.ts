// Hits with mismatches only.
import { byte } from '@bd-anchors/core-strings/kernel/words';
import { firstPlace, lastPlace, mismatches, pieceStart, Strand } from './strand';
import { addHit, Doubt, Stretch } from './stretch';

/** Stands for the row of the gram that led to a window, if none did. */
const NO_GRAM = -1;
/** A sweep filters this many windows at once, by up to so many of their first letters. */
const LANES = 64;
export const FILTERED_ROWS = 64;

/** Several pieces may lead to a hit. The first that is within its errors always does, and so it alone reports it. */
function isFirstPiece(stretch: Stretch, strand: Strand, start: i32, gramRow: i32): bool {
  const allowed = strand.pieceErrors;
  for (let piece = 0, from = 0; from <= gramRow; piece++) {
    const to = pieceStart(strand, piece + 1);
    if (mismatches(stretch, strand, from, to, start, allowed) <= allowed) return gramRow < to;
    from = to;
  }
  return false;
}

function reportWindow(stretch: Stretch, strand: Strand, start: i32, distance: i32, gramRow: i32): void {
  const length = strand.length;
  const end = start + length;
  if (
    end <= stretch.from ||
    end > stretch.to ||
    start < firstPlace(stretch, strand) ||
    end > lastPlace(stretch, strand)
  )
    return;
  if (mismatches(stretch, strand, 0, strand.exactStart, start, 0) > 0) return;
  if (mismatches(stretch, strand, length - strand.exactEnd, length, start, 0) > 0) return;
  if (gramRow == NO_GRAM || strand.pieces == 1 || isFirstPiece(stretch, strand, start, gramRow))
    addHit(stretch, strand.number, start, end, distance, Doubt.None);
}

// @inline
export function tryWindow(stretch: Stretch, strand: Strand, start: i32, gramRow: i32): void {
  if (start < 0 || start + strand.length > stretch.length) return;
  const distance = mismatches(stretch, strand, 0, strand.length, start, strand.limit);
  if (distance <= strand.limit) reportWindow(stretch, strand, start, distance, gramRow);
}

/** Adds a mismatch to each of 16 counts whose letter differs. A count starts at 127 less the limit, and tips into its top bit. */
// @inline
function countMismatches(counts: v128, at: usize, letter: v128): v128 {
  return i8x16.sub(counts, i8x16.ne(v128.load(at), letter));
}

/** A bit for each of the `LANES` windows from `letters` on that may be a hit. Letters with `meanings` count as matches. */
// @inline
function filterWindows(strand: Strand, letters: usize): u64 {
  const rows = min(strand.length, FILTERED_ROWS);
  let first = i8x16.splat(<i8>(127 - min(strand.limit, 127)));
  let second = first;
  let third = first;
  let fourth = first;
  for (let row = 0, lookAt = strand.limit + 4; row < rows; row++) {
    if (strand.meanings && byte(strand.letters, row) >= 0x80) continue;
    const letter = v128.load8_splat(strand.letters + row);
    first = countMismatches(first, letters + row, letter);
    second = countMismatches(second, letters + row + 16, letter);
    third = countMismatches(third, letters + row + 32, letter);
    fourth = countMismatches(fourth, letters + row + 48, letter);
    if (row < lookAt) continue;
    if (i8x16.bitmask(v128.and(v128.and(first, second), v128.and(third, fourth))) == 0xffff) return 0;
    lookAt = row + 3;
  }
  const low = <u32>(i8x16.bitmask(first) | (i8x16.bitmask(second) << 16));
  const high = <u32>(i8x16.bitmask(third) | (i8x16.bitmask(fourth) << 16));
  return ~((<u64>low & 0xffffffff) | ((<u64>high) << 32));
}

/** Tries every window that the stretch owns. */
export function sweepWindows(stretch: Stretch, strand: Strand): void {
  const last = stretch.to - strand.length;
  let start = max(stretch.from + 1 - strand.length, 0);
  for (; start + LANES <= last + 1; start += LANES)
    for (let lanes = filterWindows(strand, stretch.letters + start); lanes; lanes &= lanes - 1)
      tryWindow(stretch, strand, start + <i32>ctz(lanes), NO_GRAM);
  for (; start <= last; start++) tryWindow(stretch, strand, start, NO_GRAM);
  stretch.steps += <f64>(stretch.to - stretch.from);
}
