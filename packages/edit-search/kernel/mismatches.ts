// Hits with mismatches only.
import { firstPlace, lastPlace, mismatches, pieceStart, Strand } from './strand';
import { addHit, Doubt, Stretch } from './stretch';

/** Stands for the piece that led to a window, if none did. */
const NO_PIECE = -1;

/** Several pieces may lead to a hit. The first that is within its errors always does, and so it alone reports it. */
function isFirstPiece(stretch: Stretch, strand: Strand, start: i32, piece: i32): bool {
  const allowed = strand.pieceErrors;
  for (let own = 0, from = 0; own <= piece; own++) {
    const to = pieceStart(strand, own + 1);
    if (mismatches(stretch, strand, from, to, start, allowed) <= allowed) return own == piece;
    from = to;
  }
  return false;
}

function reportWindow(stretch: Stretch, strand: Strand, start: i32, distance: i32, piece: i32): void {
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
  if (piece == NO_PIECE || strand.pieces == 1 || isFirstPiece(stretch, strand, start, piece))
    addHit(stretch, strand.number, start, end, distance, Doubt.None);
}

// @inline
export function tryWindow(stretch: Stretch, strand: Strand, start: i32, piece: i32): void {
  if (start < 0 || start + strand.length > stretch.length) return;
  const distance = mismatches(stretch, strand, 0, strand.length, start, strand.limit);
  if (distance <= strand.limit) reportWindow(stretch, strand, start, distance, piece);
}

/** Tries every window that the stretch owns. */
export function sweepWindows(stretch: Stretch, strand: Strand): void {
  for (let end = stretch.from + 1; end <= stretch.to; end++)
    tryWindow(stretch, strand, end - strand.length, NO_PIECE);
  stretch.steps += <f64>(stretch.to - stretch.from);
}
