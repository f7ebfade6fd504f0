// The rows of a CSV file or of a worksheet.
import type { Piece } from './row-json';

export interface SheetRow {
  /** An empty cell may be missing. */
  cells: (Piece | undefined)[];
  /** From 1, with empty rows counted. */
  number: number;
  /** Where it starts in the file. */
  line: number;
  /** Of CSV and TSV: the start and end of each cell, with its quotes, from an offset in the input. */
  source?: { offset: number; bounds: number[] };
  /** Of a workbook: the cells that are neither text nor numbers. */
  types?: ('boolean' | 'date' | undefined)[];
}

export interface Sheet {
  /** As messages name it. */
  name: string;
  /** Of CSV and TSV, where a cell beyond the header, or a missing one, shows that the quotes are wrong. */
  dialect?: Dialect;
  rows: AsyncIterable<SheetRow[]> | Iterable<SheetRow[]>;
}

/** Which cells of a sheet are records. */
export interface SheetLayout {
  add(row: SheetRow): void;
}

const decoder = new TextDecoder();

export function cellText(cell: Piece | undefined): string {
  return (typeof cell === 'string' ? cell : cell ? decoder.decode(cell) : '').trim();
}

/** The column, from 0, that a field such as `#2` names. */
export function columnNumberOf(field: string): number | undefined {
  return /^#[1-9]\d*$/.test(field) ? Number(field.slice(1)) - 1 : undefined;
}

/** Whether a field is a column's number, which says that the table has no header. A heading of that name wins. */
export function isHeaderless(firstRow: string[], field: string): boolean {
  return columnNumberOf(field) !== undefined && !firstRow.includes(field);
}

/** The column under a heading. Failing an exact one, it may be a number, and case and surrounding spaces do not count. */
export function findColumn(headings: string[], heading: string): number {
  const exact = headings.indexOf(heading);
  const numbered = columnNumberOf(heading);
  if (exact < 0 && numbered !== undefined) return numbered < headings.length ? numbered : -1;
  return exact >= 0
    ? exact
    : headings.findIndex((other) => other.toLowerCase() === heading.trim().toLowerCase());
}

/** The header stands within this many rows that are not empty. */
export const TITLE_ROWS = 30;

export interface Dialect {
  delimiter: string;
  /** False for TSV, which is often written without any quoting. */
  quotesAreSyntax: boolean;
}
