import { GrowingTable } from '@bd-anchors/core-strings/internal';
import type { HitColumns } from '../locate/hit-columns';

/**
 * The maximal matches of a list of queries. The matches of query `i` are rows `[offsets[i], offsets[i + 1])`, ordered
 * by record, start, strand and `queryStart`. `maxHits` cuts only the rows; counts and coverage stay complete.
 */
export interface MatchColumns extends HitColumns {
  /** The match's 0-based start in the query as given, whatever the strand. */
  queryStart: Uint32Array;
  /** The match's length in the query. It is also the length in the record, unless there is an `end` column. */
  length: Uint32Array;
  /** For each query, the number of its letters that lie in some match. */
  covered: Uint32Array;
  /** For each query, the length of its longest match. */
  longest: Uint32Array;
  /** The maximal stretches of the queries that matches cover, as half-open pairs of start and end. */
  spans: Uint32Array;
  /** The stretches of query `i` are pairs `[spanOffsets[i], spanOffsets[i + 1])` of `spans`. */
  spanOffsets: Uint32Array;
}

/** Columns that grow a row or a query at a time. */
export class MatchColumnsBuilder {
  readonly #table = new GrowingTable({
    counts: Float64Array,
    strand: Uint8Array,
    end: Uint32Array,
    offsets: Uint32Array,
    record: Uint32Array,
    start: Uint32Array,
    queryStart: Uint32Array,
    length: Uint32Array,
    covered: Uint32Array,
    longest: Uint32Array,
    spans: Uint32Array,
    spanOffsets: Uint32Array,
  });
  readonly #columns = this.#table.columns;

  constructor() {
    this.#columns.offsets.push(0);
    this.#columns.spanOffsets.push(0);
  }

  get rows(): number {
    return this.#columns.strand.length;
  }

  reserve(rows: number): void {
    const { record, start, queryStart, length } = this.#columns;
    for (const column of [record, start, this.#columns.strand, queryStart, length]) column.reserve(rows);
  }

  addRow(
    record: number,
    start: number,
    strand: number,
    queryStart: number,
    length: number,
    end?: number,
  ): void {
    if (end !== undefined) this.#columns.end.push(end);
    this.#columns.record.push(record);
    this.#columns.start.push(start);
    this.#columns.strand.push(strand);
    this.#columns.queryStart.push(queryStart);
    this.#columns.length.push(length);
  }

  /** Ends a query's rows. `stretches` are its covered stretches, sorted by start; they may overlap. */
  endQuery(count: number, longest: number, stretches: Iterable<[start: number, end: number]>): void {
    const { spans, spanOffsets, covered, offsets } = this.#columns;
    let [letters, reached] = [0, -1];
    for (const [start, end] of stretches) {
      if (end <= reached) continue;
      if (start > reached) spans.push(start);
      else spans.length--;
      spans.push(end);
      letters += end - Math.max(start, reached);
      reached = end;
    }
    spanOffsets.push(spans.length / 2);
    covered.push(letters);
    offsets.push(this.rows);
    this.#columns.longest.push(longest);
    this.#columns.counts.push(count);
  }

  finish(): MatchColumns {
    const { end, ...columns } = this.#table.take();
    return end.length > 0 ? { ...columns, end } : columns;
  }
}
