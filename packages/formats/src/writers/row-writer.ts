// Writes lines from columns, with no string or object for a row.
import { type PackedStrings, packStrings, sizeOf, textAt, toBytes } from '@bd-anchors/core-strings';
import { bytesOf, Heap } from '@bd-anchors/core-strings/internal';
import { Cell as KernelCell, CellKind, type Exports, RowCursor } from '../generated/kernel';
import { kernel } from '../kernel';
import { ByteSet } from '../letters/byte-set';
import { escapeControls } from '../tables';

/** Lines are handed over in pieces of about this many bytes. */
const PIECE_BYTES = 2 ** 20;
/** The most that a number or a tag takes, with what the kernel writes beyond it. */
const CELL_BYTES = 48;

/** A string for each row: that of its `index`, or else of the row's own number. */
export interface TextCell {
  strings: PackedStrings;
  index?: Uint32Array;
}

/** Whole numbers; strands, as 0 for `+` and 1 for `-`; strings; or one of the cells of SAM, which the kernel describes. */
export type Cell =
  | Uint32Array
  | Float64Array
  | { strands: Uint8Array }
  | TextCell
  | (Partial<TextCell> & { sam: 'Letters' | 'Qualities' | 'Cigar' | 'Edits'; strands?: Uint8Array });

/** Each of so many rows is one line: fixed text, and a value of each cell. */
export interface Lines {
  rows: number;
  template: (string | Cell)[];
}

/** How a format spells strings. One that has no `unsafe` byte, and from `least` to `most` bytes, stays as it is. */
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

/** Lines whose cells are parted by tabs. */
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

/** The lines of a table, without any header. A cell that `isNumeral` is a string that JSON does not quote. */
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

/** It keeps one heap for all its lines, so finish one `write` before the next. */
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
      const own = new KernelCell(heap, {
        kind: kindOf(cell),
        before: heap.store(fixed),
        beforeLength: fixed.length,
      });
      lineBytes += fixed.length + CELL_BYTES + (cell ? this.#fill(own, cell) : 0);
      if (cells.length > 0) cells[cells.length - 1].next = own.at;
      cells.push(own);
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
  #fill(own: KernelCell, cell: Cell): number {
    const heap = this.#heap;
    const {
      strings,
      index,
      strands,
    }: { strings?: PackedStrings; index?: ArrayBufferView; strands?: Uint8Array } = ArrayBuffer.isView(cell)
      ? { index: cell }
      : cell;
    if (index) own.values = heap.store(bytesOf(index));
    if (strands) own.strands = heap.store(strands);
    if (!strings) return 0;
    own.letters = heap.store(strings.letters);
    own.offsets = heap.store(strings.offsets);
    // The letters of a read on the other strand are written twice.
    return (strands ? 2 : 1) * lengthRange(strings)[1];
  }
}
