// Writes lines from columns, with no string or object for a row.
import { type PackedStrings, packStrings, sizeOf, textAt, toBytes } from '@bd-anchors/core-strings';
import { bytesOf, Heap } from '@bd-anchors/core-strings/internal';
import { Cell as KernelCell, CellKind, type Exports, RowCursor } from '../generated/kernel';
import { kernel } from '../kernel';
import { ByteSet } from '../letters/byte-set';
import { escapeControls } from '../tables';

/** Lines are handed over in pieces of about this many bytes. */
const PIECE_BYTES = 2 ** 20;
/** The most bytes that a number or a tag takes, including what the kernel may write past its end. */
const CELL_BYTES = 48;

/** A column of strings. Row `r` has string `index[r]`, or string `r` if there is no `index`. */
export interface TextCell {
  strings: PackedStrings;
  index?: Uint32Array;
}

/** A column of whole numbers, of strands (0 for `+`, 1 for `-`), of strings, or of a SAM field (see the kernel). */
export type Cell =
  | Uint32Array
  | Float64Array
  | { strands: Uint8Array }
  | TextCell
  | (Partial<TextCell> & { sam: 'Letters' | 'Qualities' | 'Cigar' | 'Edits'; strands?: Uint8Array });

/** `rows` lines of output. Each follows `template`: strings are fixed text, and cells give the row's values. */
export interface Lines {
  rows: number;
  template: (string | Cell)[];
}

/** How a format escapes strings. A string of `least` to `most` bytes with no `unsafe` byte needs no `spell`. */
export interface Escaping {
  unsafe: ByteSet;
  least?: number;
  most?: number;
  spell(text: string): string;
}

const isPrintable = (byte: number): boolean => byte >= 0x20 && byte < 0x7f;
const UNPRINTABLE = new ByteSet((byte) => !isPrintable(byte));

export const ESCAPINGS = {
  tsv: { unsafe: UNPRINTABLE, spell: escapeControls },
  bed: { unsafe: UNPRINTABLE, least: 1, spell: (text) => escapeControls(text) || '.' },
  jsonl: {
    unsafe: new ByteSet((byte) => !isPrintable(byte) || byte === 0x22 || byte === 0x5c),
    spell: (text) => escapeControls(JSON.stringify(text)).slice(1, -1),
  },
} satisfies Record<string, Escaping>;

/** The lengths of the shortest and the longest of some strings. */
export function lengthRange({ offsets }: PackedStrings): [shortest: number, longest: number] {
  let [shortest, longest] = [Infinity, 0];
  for (let i = 1; i < offsets.length; i++) {
    const length = offsets[i] - offsets[i - 1];
    if (length < shortest) shortest = length;
    if (length > longest) longest = length;
  }
  return [shortest, longest];
}

export function escaped(
  strings: PackedStrings,
  { unsafe, least = 0, most = Infinity, spell }: Escaping,
): PackedStrings {
  const [shortest, longest] = lengthRange(strings);
  if (shortest >= least && longest <= most && unsafe.find(strings.letters) === undefined) return strings;
  return packStrings(Array.from({ length: sizeOf(strings) }, (_, i) => spell(textAt(strings, i))));
}

function escapedCell(cell: string | Cell, escaping: Escaping): string | Cell {
  return typeof cell === 'object' && 'strings' in cell && cell.strings
    ? { ...cell, strings: escaped(cell.strings, escaping) }
    : cell;
}

/** Lines whose cells are separated by tabs. */
export function tabbedLines(
  rows: number,
  cells: (string | Cell)[],
  escaping: Escaping = ESCAPINGS.tsv,
): Lines {
  return {
    rows,
    template: cells.flatMap((cell, i) => [escapedCell(cell, escaping), i + 1 < cells.length ? '\t' : '\n']),
  };
}

/** The lines of a table, without a header. A column with `isNumeral` holds strings that JSON must not quote. */
export function tableLines(
  format: 'tsv' | 'jsonl',
  rows: number,
  columns: { name: string; cell: Cell; isNumeral?: boolean }[],
): Lines {
  if (format === 'tsv')
    return tabbedLines(
      rows,
      columns.map(({ cell }) => cell),
    );
  const members = columns.flatMap(({ name, cell, isNumeral }, i) => {
    const quote = isNumeral || ArrayBuffer.isView(cell) ? '' : '"';
    return [
      `${i > 0 ? ',' : '{'}${JSON.stringify(name)}:${quote}`,
      escapedCell(cell, ESCAPINGS.jsonl),
      quote,
    ];
  });
  return { rows, template: [...members, '}\n'] };
}

function kindOf(cell: Cell | undefined): CellKind {
  if (!cell) return CellKind.None;
  if (ArrayBuffer.isView(cell)) return cell instanceof Float64Array ? CellKind.Count : CellKind.Integer;
  if ('sam' in cell) return CellKind[`Sam${cell.sam}`];
  return 'strings' in cell ? CellKind.Text : CellKind.Strand;
}

/** Turns `Lines` into bytes. All calls share one heap, so finish one `write` before starting the next. */
export class RowWriter {
  readonly #heap = new Heap();
  readonly #exports: Exports = kernel.instantiate(this.#heap);

  *write({ rows, template }: Lines): Generator<Uint8Array<ArrayBuffer>> {
    if (rows === 0) return;
    const heap = this.#heap;
    heap.clear();
    const cells: KernelCell[] = [];
    let [before, lineBytes] = ['', 0];
    for (const cell of [...template, undefined]) {
      if (typeof cell === 'string') {
        before += cell;
        continue;
      }
      const fixed = toBytes(before);
      const kernelCell = new KernelCell(heap, {
        kind: kindOf(cell),
        before: heap.store(fixed),
        beforeLength: fixed.length,
      });
      lineBytes += fixed.length + CELL_BYTES + (cell ? this.#fill(kernelCell, cell) : 0);
      if (cells.length > 0) cells[cells.length - 1].next = kernelCell.at;
      cells.push(kernelCell);
      before = '';
    }
    const cursor = new RowCursor(heap);
    const out = heap.allocate(PIECE_BYTES + lineBytes);
    while (cursor.row < rows) {
      const end = this.#exports.writeRows(cursor.at, cells[0].at, rows, out, out + PIECE_BYTES) >>> 0;
      yield heap.allBytes.slice(out, end);
    }
  }

  /** Copies a cell's columns to the heap. Returns the most bytes that its string can take in a line. */
  #fill(kernelCell: KernelCell, cell: Cell): number {
    const heap = this.#heap;
    const {
      strings,
      index,
      strands,
    }: { strings?: PackedStrings; index?: ArrayBufferView; strands?: Uint8Array } = ArrayBuffer.isView(cell)
      ? { index: cell }
      : cell;
    if (index) kernelCell.values = heap.store(bytesOf(index));
    if (strands) kernelCell.strands = heap.store(strands);
    if (!strings) return 0;
    kernelCell.letters = heap.store(strings.letters);
    kernelCell.offsets = heap.store(strings.offsets);
    // The letters of a read on the other strand are written twice.
    return (strands ? 2 : 1) * lengthRange(strings)[1];
  }
}
