// Hits with mismatches only.
import { firstPlace, lastPlace, mismatches, pieceStart, Strand } from './strand';
import { addHit, Doubt, Stretch } from './stretch';

/** Stands for the row of the gram that led to a window, if none did. */
const NO_GRAM = -1;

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

/** Tries every window that the stretch owns. */
export function sweepWindows(stretch: Stretch, strand: Strand): void {
  for (let end = stretch.from + 1; end <= stretch.to; end++)
    tryWindow(stretch, strand, end - strand.length, NO_GRAM);
  stretch.steps += <f64>(stretch.to - stretch.from);
}
