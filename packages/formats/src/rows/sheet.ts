// The rows of a CSV file or of a worksheet.
import type { TextOrBytes } from './row-json';

export interface SheetRow {
  /** An empty cell may be missing. */
  cells: (TextOrBytes | undefined)[];
  /** The row's number, from 1, with empty rows counted. */
  number: number;
  /** The line of the file at which the row starts. */
  line: number;
  /** For CSV and TSV: the start and end of each cell, with its quotes, relative to `offset` in the input. */
  source?: { offset: number; bounds: number[] };
  /** For a workbook: the types of the cells that are neither text nor numbers. */
  types?: ('boolean' | 'date' | undefined)[];
}

export interface Sheet {
  /** The sheet's name in messages. */
  name: string;
  /** Set for CSV and TSV, in which an extra or missing cell shows that the quotes are wrong. */
  dialect?: Dialect;
  rows: AsyncIterable<SheetRow[]> | Iterable<SheetRow[]>;
}

/** Where a sequence stands in its sheet. */
export interface PrimerCell {
  /** The name of the sequence's record. */
  record: string;
  /** The sheet and the line, as messages give them. */
  location: string;
  rowName: string;
  /** The headings of the columns of sequences, and the index of its own among them. */
  headings: string[];
  column: number;
}

/** Decides which cells of a sheet become records. */
export interface SheetLayout {
  add(row: SheetRow): void;
}

const decoder = new TextDecoder();

export function cellText(cell: TextOrBytes | undefined): string {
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

/**
 * The index of the column with a heading, or -1. Without an exact match, `heading` may be a number such as `#2`, or
 * match when case and surrounding spaces are ignored.
 */
export function findColumn(headings: string[], heading: string): number {
  const exact = headings.indexOf(heading);
  const numbered = columnNumberOf(heading);
  if (exact < 0 && numbered !== undefined) return numbered < headings.length ? numbered : -1;
  return exact >= 0
    ? exact
    : headings.findIndex((other) => other.toLowerCase() === heading.trim().toLowerCase());
}

/** The columns of a context's `fields`: that of the first if there is one, or else those of the others. */
export function findColumns(headings: string[], fields: string[]): number[] {
  const columns = fields.map((field) => findColumn(headings, field));
  return columns[0] >= 0 ? [columns[0]] : columns.filter((column) => column >= 0);
}

/** The header stands within this many rows that are not empty. */
export const TITLE_ROWS = 30;

export interface Dialect {
  delimiter: string;
  /** False for TSV, which is often written without any quoting. */
  quotesAreSyntax: boolean;
}
