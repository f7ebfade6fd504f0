import type { HitColumns } from '@bd-anchors/bd-index';
import { GrowingTable } from '@bd-anchors/core-strings/internal';

/** The hits of a list of patterns, as columns. Rows that tie on record, start and strand are sorted by end. */
export interface ApproximateColumns extends HitColumns {
  /** Each hit's exclusive end. It exceeds the record's length if the hit crosses the origin of a circular record. */
  end: Uint32Array;
  /** Each hit's number of mismatches or edits. */
  distance: Uint32Array;
  /** For each pattern, the least distance of all its hits; `Infinity` if it has none. */
  leastDistance: Float64Array;
  /**
   * For each pattern, the distance of its second-best hit, which equals `leastDistance` in a tie; `Infinity` if it has
   * no second hit. Hits beyond `maxHits` count, but hits that `best` leaves out do not.
   */
  secondDistance: Float64Array;
  /**
   * Only with `cigar`: the pattern, on the hit's strand, aligned with the fewest gaps. `=` match, `X` mismatch, `I` a
   * letter of the pattern only, `D` of the text only, and `M` a letter that a degenerate (IUPAC) letter stands for.
   */
  cigar?: string[];
}

/** With `byDistance`: for each distance from 0 to the most errors allowed, each pattern's number of hits at it. */
export type CountedColumns = ApproximateColumns & { byDistance?: Float64Array[] };

/** Columns that grow a row or a pattern at a time. */
export class ApproximateColumnsBuilder {
  readonly #table = new GrowingTable({
    counts: Float64Array,
    offsets: Uint32Array,
    record: Uint32Array,
    start: Uint32Array,
    end: Uint32Array,
    strand: Uint8Array,
    distance: Uint32Array,
    leastDistance: Float64Array,
    secondDistance: Float64Array,
  });
  readonly #columns = this.#table.columns;
  readonly #cigar: string[] | undefined;

  constructor(withCigar: boolean) {
    this.#columns.offsets.push(0);
    this.#cigar = withCigar ? [] : undefined;
  }

  get rows(): number {
    return this.#columns.start.length;
  }

  addRow(record: number, start: number, end: number, strand: number, distance: number, cigar = ''): void {
    this.#columns.record.push(record);
    this.#columns.start.push(start);
    this.#columns.end.push(end);
    this.#columns.strand.push(strand);
    this.#columns.distance.push(distance);
    this.#cigar?.push(cigar);
  }

  /** Copies the rows `[from, to)`, whose records count from `firstRecord`. */
  addRows(part: ApproximateColumns, from: number, to: number, firstRecord = 0): void {
    for (let row = from; row < to; row++)
      this.addRow(
        firstRecord + part.record[row],
        part.start[row],
        part.end[row],
        part.strand[row],
        part.distance[row],
        part.cigar?.[row],
      );
  }

  endPattern(count: number, leastDistance: number, secondDistance: number): void {
    this.#columns.offsets.push(this.rows);
    this.#columns.counts.push(count);
    this.#columns.leastDistance.push(leastDistance);
    this.#columns.secondDistance.push(secondDistance);
  }

  /** Copies the patterns `[from, to)`. */
  addPatterns(part: ApproximateColumns, from = 0, to = part.counts.length): this {
    for (let i = from; i < to; i++) {
      this.addRows(part, part.offsets[i], part.offsets[i + 1]);
      this.endPattern(part.counts[i], part.leastDistance[i], part.secondDistance[i]);
    }
    return this;
  }

  finish(): ApproximateColumns {
    return { ...this.#table.take(), ...(this.#cigar && { cigar: this.#cigar }) };
  }
}

export function joinApproximate(parts: ApproximateColumns[], withCigar: boolean): ApproximateColumns {
  if (parts.length === 1) return parts[0];
  return parts
    .reduce((all, part) => all.addPatterns(part), new ApproximateColumnsBuilder(withCigar))
    .finish();
}
