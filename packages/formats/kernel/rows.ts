// Writes lines of text from columns. A line is a list of cells, each with some fixed text before it.
import { reverseComplement } from '@bd-anchors/core-strings/kernel/alphabet';
import { byte, word } from '@bd-anchors/core-strings/kernel/words';
import { copyBytes, writeNumber } from './output';
import { writeEditCount, writeQualities, writeSamCigar, writeSamLetters } from './sam';

export enum CellKind {
  /** Only the fixed text. */
  None,
  /** `values` has a word for each row. */
  Integer,
  /** `values` has a double for each row, which holds a whole number. */
  Count,
  /** `strands` has 0 for + and 1 for -. */
  Strand,
  /** One of the cell's strings. `values` has the string's index for each row, or is null if row `i` has string `i`. */
  Text,
  /** Like `Text`, for a read's letters or qualities in SAM's form, on the row's strand. */
  SamLetters,
  SamQualities,
  /**
   * The row's string is a CIGAR, which is written in SAM's form. If the cell has no strings, the row's value is the
   * length of an exact hit, or 0.
   */
  SamCigar,
  /** The NM tag, computed from the row's CIGAR and the letters of the last `SamLetters` cell. */
  SamEdits,
}

// @unmanaged
export class Cell {
  kind!: CellKind;
  before!: usize;
  beforeLength!: i32;
  values: usize = 0;
  strands: usize = 0;
  /** String `i` is `[offsets[i], offsets[i + 1])` from `letters`. */
  letters: usize = 0;
  offsets: usize = 0;
  /** The next cell of the line, or null. */
  next: usize = 0;
}

// @unmanaged
export class RowCursor {
  row: i32 = 0;
}

const PLUS = 0x2b;
const STAR = 0x2a;

/** Writes the rows `[cursor.row, rows)`, but stops once the output passes `limit`. Returns where the output ends. */
export function writeRows(cursor: RowCursor, first: Cell, rows: i32, out: usize, limit: usize): usize {
  let row = cursor.row;
  for (let read: usize = 0; row < rows && out < limit; row++) {
    for (let at = changetype<usize>(first); at; at = changetype<Cell>(at).next) {
      const cell = changetype<Cell>(at);
      const kind = cell.kind;
      out = copyBytes(out, cell.before, cell.beforeLength);
      if (kind == CellKind.None) continue;
      if (kind == CellKind.Integer || kind == CellKind.Count) {
        out = writeNumber(
          out,
          kind == CellKind.Count
            ? <u64>load<f64>(cell.values + 8 * row)
            : <u64>load<u32>(cell.values + 4 * row),
        );
        continue;
      }
      const isReverse = cell.strands != 0 && byte(cell.strands, row) == 1;
      if (kind == CellKind.Strand) {
        store<u8>(out++, PLUS + 2 * <i32>isReverse);
        continue;
      }
      const value = cell.values ? word(cell.values, row) : row;
      const letters = cell.offsets ? cell.letters + word(cell.offsets, value) : 0;
      const length = cell.offsets ? word(cell.offsets, value + 1) - word(cell.offsets, value) : value;
      if (kind == CellKind.Text) out = copyBytes(out, letters, length);
      else if (kind == CellKind.SamEdits) out = length > 0 ? writeEditCount(out, letters, length, read) : out;
      else if (length == 0 || (kind == CellKind.SamQualities && load<u8>(letters) == 0))
        store<u8>(out++, STAR);
      else if (kind == CellKind.SamCigar) out = writeSamCigar(out, letters, length);
      else if (kind == CellKind.SamQualities) out = writeQualities(out, letters, length, isReverse);
      else {
        // The reverse complement is made from a scratch copy beyond the end of the output.
        const folded = isReverse ? out + length + 16 : out;
        writeSamLetters(folded, letters, length);
        if (isReverse) reverseComplement(folded, length, out);
        read = out;
        out += length;
      }
    }
  }
  cursor.row = row;
  return out;
}
