import { GrowingArray } from '@bd-anchors/core-strings/internal';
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
  readonly #counts = new GrowingArray(Float64Array);
  readonly #strand = new GrowingArray(Uint8Array);
  readonly #end = new GrowingArray(Uint32Array);
  readonly #words = {
    offsets: new GrowingArray(Uint32Array),
    record: new GrowingArray(Uint32Array),
    start: new GrowingArray(Uint32Array),
    queryStart: new GrowingArray(Uint32Array),
    length: new GrowingArray(Uint32Array),
    covered: new GrowingArray(Uint32Array),
    longest: new GrowingArray(Uint32Array),
    spans: new GrowingArray(Uint32Array),
    spanOffsets: new GrowingArray(Uint32Array),
  };

  constructor() {
    this.#words.offsets.push(0);
    this.#words.spanOffsets.push(0);
  }

  get rows(): number {
    return this.#strand.length;
  }

  reserve(rows: number): void {
    const { record, start, queryStart, length } = this.#words;
    for (const column of [record, start, this.#strand, queryStart, length]) column.reserve(rows);
  }

  addRow(
    record: number,
    start: number,
    strand: number,
    queryStart: number,
    length: number,
    end?: number,
  ): void {
    if (end !== undefined) this.#end.push(end);
    this.#words.record.push(record);
    this.#words.start.push(start);
    this.#strand.push(strand);
    this.#words.queryStart.push(queryStart);
    this.#words.length.push(length);
  }

  /** Ends a query's rows. `stretches` are its covered stretches, sorted by start; they may overlap. */
  endQuery(count: number, longest: number, stretches: Iterable<[start: number, end: number]>): void {
    const { spans, spanOffsets, covered, offsets } = this.#words;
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
    this.#words.longest.push(longest);
    this.#counts.push(count);
  }

  finish(): MatchColumns {
    const words = Object.entries(this.#words).map(([name, column]) => [name, column.view()]);
    return {
      counts: this.#counts.view(),
      strand: this.#strand.view(),
      ...Object.fromEntries(words),
      ...(this.#end.length > 0 && { end: this.#end.view() }),
    } as MatchColumns;
  }
}
