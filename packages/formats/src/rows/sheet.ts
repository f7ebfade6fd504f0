// The rows of a CSV file or of a worksheet.
import type { Piece } from './row-records';

export interface SheetRow {
  /** An empty cell may be missing. */
  cells: (Piece | undefined)[];
  /** From 1, with empty rows counted. */
  number: number;
  /** Where it starts in the file. */
  line: number;
}

export interface Sheet {
  /** As messages name it. */
  name: string;
  /** Whether a cell beyond the header, or a missing one, shows that the quotes are wrong. */
  isDelimited: boolean;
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

/** The column under a heading. Failing an exact one, case and surrounding spaces do not count. */
export function findColumn(headings: string[], heading: string): number {
  const exact = headings.indexOf(heading);
  return exact >= 0
    ? exact
    : headings.findIndex((other) => other.toLowerCase() === heading.trim().toLowerCase());
}

/** The header stands within this many rows that are not empty. */
export const TITLE_ROWS = 30;
