import type { HitColumns } from '@bd-anchors/bd-index';
import { GrowingArray } from '@bd-anchors/core-strings/internal';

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

/** Columns that grow a row or a pattern at a time. */
export class ApproximateColumnsBuilder {
  readonly #counts = new GrowingArray(Float64Array);
  readonly #leastDistance = new GrowingArray(Float64Array);
  readonly #secondDistance = new GrowingArray(Float64Array);
  readonly #offsets = new GrowingArray(Uint32Array);
  readonly #record = new GrowingArray(Uint32Array);
  readonly #start = new GrowingArray(Uint32Array);
  readonly #end = new GrowingArray(Uint32Array);
  readonly #distance = new GrowingArray(Uint32Array);
  readonly #strand = new GrowingArray(Uint8Array);
  readonly #cigar: string[] | undefined;

  constructor(withCigar: boolean) {
    this.#offsets.push(0);
    this.#cigar = withCigar ? [] : undefined;
  }

  get rows(): number {
    return this.#start.length;
  }

  addRow(record: number, start: number, end: number, strand: number, distance: number, cigar = ''): void {
    this.#record.push(record);
    this.#start.push(start);
    this.#end.push(end);
    this.#strand.push(strand);
    this.#distance.push(distance);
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
    this.#offsets.push(this.rows);
    this.#counts.push(count);
    this.#leastDistance.push(leastDistance);
    this.#secondDistance.push(secondDistance);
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
    return {
      counts: this.#counts.view(),
      offsets: this.#offsets.view(),
      record: this.#record.view(),
      start: this.#start.view(),
      end: this.#end.view(),
      strand: this.#strand.view(),
      distance: this.#distance.view(),
      leastDistance: this.#leastDistance.view(),
      secondDistance: this.#secondDistance.view(),
      ...(this.#cigar && { cigar: this.#cigar }),
    };
  }
}

export function joinApproximate(parts: ApproximateColumns[], withCigar: boolean): ApproximateColumns {
  if (parts.length === 1) return parts[0];
  return parts
    .reduce((all, part) => all.addPatterns(part), new ApproximateColumnsBuilder(withCigar))
    .finish();
}
