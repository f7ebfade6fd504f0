import { concat } from '@bd-anchors/core-strings/internal';

/**
 * The hits of a list of patterns. The hits of pattern `i` are rows `[offsets[i], offsets[i + 1])`, ordered by record,
 * start and strand. If there is no `end` column, a hit ends at its start plus its pattern's length.
 */
export interface HitColumns {
  /** Each pattern's number of occurrences, including any that `maxHits` left out of the rows. */
  counts: Float64Array;
  /** Each pattern's first row, followed by the total number of rows. */
  offsets: Uint32Array;
  /** The record's number, from 0. */
  record: Uint32Array;
  /** The 0-based offset in the record, on the forward strand. */
  start: Uint32Array;
  /** The exclusive end. Present in prose, where a hit's length may differ from its pattern's. */
  end?: Uint32Array;
  /** 0 for `+`, 1 for `-`. */
  strand: Uint8Array;
}

/** Hit columns in which a missing column means all zeros. Zeros need not be written, which saves fresh pages. */
export type HitPart = Omit<HitColumns, 'record' | 'strand'> & Partial<HitColumns>;

/** Caps the rows that are allocated on the strength of an estimate. */
const GUESSED_ROWS = 2 ** 25;
const GUESS_MARGIN = 1.1;

/** Cuts a column to `length`. Copies if much is unused: a view keeps its whole buffer, also when sent to a thread. */
function trimmed<Column extends Uint8Array | Uint32Array | Float64Array>(
  column: Column,
  length: number,
): Column {
  if (length === column.length) return column;
  return (length > 0.75 * column.length ? column.subarray(0, length) : column.slice(0, length)) as Column;
}

/** Joins the columns of consecutive lists of patterns. */
export class HitColumnsBuilder {
  patterns = 0;
  rows = 0;
  readonly #counts: Float64Array;
  readonly #offsets: Uint32Array;
  #start = new Uint32Array(0);
  #record: Uint32Array | undefined;
  #strand: Uint8Array | undefined;

  /** Makes room for `total` patterns. Without `rows`, the number of rows is estimated from the parts added so far. */
  constructor(total: number, rows = 0) {
    this.#counts = new Float64Array(total);
    this.#offsets = new Uint32Array(total + 1);
    if (rows > 0) this.#resize(rows);
  }

  add({ counts, offsets, record, start, strand }: HitPart): this {
    const [first, firstRow, ends] = [this.patterns, this.rows, this.#offsets];
    const [patterns, rows] = [first + counts.length, firstRow + start.length];
    this.#counts.set(counts, first);
    if (rows > 0) for (let i = 1; i <= counts.length; i++) ends[first + i] = firstRow + offsets[i];
    if (rows > this.#start.length) {
      const guess = (GUESS_MARGIN * rows * (this.#counts.length - patterns)) / patterns;
      this.#resize(rows + Math.ceil(guess && Math.max(rows / 4, Math.min(guess, GUESSED_ROWS + rows))));
    }
    this.#start.set(start, firstRow);
    if (record) (this.#record ??= new Uint32Array(this.#start.length)).set(record, firstRow);
    if (strand) (this.#strand ??= new Uint8Array(this.#start.length)).set(strand, firstRow);
    [this.patterns, this.rows] = [patterns, rows];
    return this;
  }

  finish(): HitColumns {
    const { patterns, rows } = this;
    return {
      counts: trimmed(this.#counts, patterns),
      offsets: trimmed(this.#offsets, patterns + 1),
      record: this.#record ? trimmed(this.#record, rows) : new Uint32Array(rows),
      start: trimmed(this.#start, rows),
      strand: this.#strand ? trimmed(this.#strand, rows) : new Uint8Array(rows),
    };
  }

  #resize(capacity: number): void {
    const moved = <Column extends Uint8Array | Uint32Array>(old: Column, larger: Column): Column => {
      larger.set(old.subarray(0, this.rows));
      return larger;
    };
    this.#start = moved(this.#start, new Uint32Array(capacity));
    this.#record &&= moved(this.#record, new Uint32Array(capacity));
    this.#strand &&= moved(this.#strand, new Uint8Array(capacity));
  }
}

export function joinHitColumns(parts: HitColumns[]): HitColumns {
  if (parts.length === 1) return parts[0];
  const total = (column: 'counts' | 'start'): number =>
    parts.reduce((sum, part) => sum + part[column].length, 0);
  const columns = new HitColumnsBuilder(total('counts'), total('start'));
  for (const part of parts) columns.add(part);
  return {
    ...columns.finish(),
    ...(parts[0]?.end && {
      end: concat(
        Uint32Array,
        parts.map(({ end = [] }) => end),
      ),
    }),
  };
}
