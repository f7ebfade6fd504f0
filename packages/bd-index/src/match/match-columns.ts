import { GrowingArray } from '@bd-anchors/core-strings/internal';
import type { HitColumns } from '../locate/hit-columns';

/**
 * The maximal matches of a list of queries. Those of query `i` are rows `[offsets[i], offsets[i + 1])`, ordered
 * by record, start, strand and `queryStart`. All but the rows is whole even if `maxHits` cut those.
 */
export interface MatchColumns extends HitColumns {
  /** 0-based, on the query as given. */
  queryStart: Uint32Array;
  /** In the query; and in the record too, unless there is an `end`. */
  length: Uint32Array;
  /** For each query, the letters that lie in some match, and the length of the longest. */
  covered: Uint32Array;
  longest: Uint32Array;
  /** Start and end of each maximal covered stretch; those of query `i` are pairs `[spanOffsets[i], spanOffsets[i + 1])`. */
  spans: Uint32Array;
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

  /** `stretches` are the covered ones by rising start. They may overlap. */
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
