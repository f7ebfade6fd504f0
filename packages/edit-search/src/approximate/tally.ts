// Counts the hits of a batch as they are found, and keeps only those that can still be among its rows.
import { sortRows } from '@bd-anchors/bd-index/internal';
import { GrowingArray } from '@bd-anchors/core-strings/internal';
import type { ApproximateSearch } from './options';
import type { Strand } from './strands';

/** A row holds the pattern's index, twice the hit's position plus its strand, the hit's length and its distance. */
const ROW_WORDS = 4;

export class HitTally {
  /** How many patterns are still searched. Later ones are dropped, since the earlier ones have enough rows. */
  patterns: number;
  /** Once set, hits that start here or later are ignored. */
  until: number | undefined;
  readonly counts: Float64Array;
  readonly leastDistance: Float64Array;
  readonly secondDistance: Float64Array;
  /** If asked for: for each distance, each pattern's number of hits at it. */
  readonly byDistance: Float64Array[] | undefined;
  readonly #keptCounts: Float64Array;
  /** For each pattern, the greatest position among the first `maxHits` rows that were kept. */
  readonly #lastKeptPosition: Float64Array;
  readonly #rows = new GrowingArray(Uint32Array);
  #compactAt: number;

  /** `strands` has two entries for each pattern. Hits that start before `from` are ignored. */
  constructor(
    private readonly strands: (Strand | undefined)[],
    private readonly search: ApproximateSearch,
    private readonly maxRows: number,
    private readonly from: number,
  ) {
    this.patterns = strands.length / 2;
    [this.counts, this.leastDistance, this.secondDistance, this.#keptCounts, this.#lastKeptPosition] = [
      0,
      Infinity,
      Infinity,
      0,
      0,
    ].map((first) => new Float64Array(this.patterns).fill(first));
    if (search.byDistance)
      this.byDistance = Array.from({ length: search.errors + 1 }, () => new Float64Array(this.patterns));
    this.#compactAt = 2 * maxRows;
  }

  /** An upper bound on the number of rows in the answer. */
  get rows(): number {
    return this.#rows.length / ROW_WORDS;
  }

  /** Adds a hit of strand `number`. Hits arrive roughly by position, except those that wrap round an origin. */
  add(number: number, position: number, length: number, distance: number, wraps: boolean): void {
    const pattern = number >> 1;
    const { best, maxHits } = this.search;
    if (position < this.from || position >= (this.until ?? Infinity)) return;
    if (best && distance > this.leastDistance[pattern]) return;
    this.secondDistance[pattern] = Math.min(
      this.secondDistance[pattern],
      Math.max(this.leastDistance[pattern], distance),
    );
    if (distance < this.leastDistance[pattern]) {
      this.leastDistance[pattern] = distance;
      if (best) this.#startAfresh(pattern, distance);
    }
    this.counts[pattern]++;
    if (this.byDistance) this.byDistance[distance][pattern]++;
    if (maxHits === 0 || pattern >= this.patterns || this.isFullBefore(pattern, position)) return;
    if (!wraps && this.#keptCounts[pattern]++ < maxHits)
      this.#lastKeptPosition[pattern] = Math.max(this.#lastKeptPosition[pattern], position);
    const rows = this.#rows;
    const at = rows.length;
    const words = rows.extend(ROW_WORDS);
    words[at] = pattern;
    words[at + 1] = 2 * position + (number & 1);
    words[at + 2] = length;
    words[at + 3] = distance;
    if (rows.length >= ROW_WORDS * this.#compactAt) this.#compact();
  }

  /** Whether a pattern has its `maxHits` rows before `position`, so that only a better hit could still be listed. */
  isFullBefore(pattern: number, position: number): boolean {
    return this.#keptCounts[pattern] >= this.search.maxHits && position > this.#lastKeptPosition[pattern];
  }

  /** Yields each remaining pattern's sorted rows, of three words: 2 × position + strand, length and distance. */
  *rowsByPattern(): Generator<Uint32Array> {
    const starts = this.#compact();
    const rows = this.#rows.view();
    const grouped = new Uint32Array(3 * starts[this.patterns]);
    for (let at = 0; at < rows.length; at += ROW_WORDS) {
      const target = 3 * starts[rows[at]]++;
      for (let field = 0; field < 3; field++) grouped[target + field] = rows[at + 1 + field];
    }
    for (let pattern = 0, from = 0; pattern < this.patterns; from = starts[pattern++])
      yield sortRows(grouped.subarray(3 * from, 3 * starts[pattern])).subarray(0, 3 * this.search.maxHits);
  }

  #startAfresh(pattern: number, distance: number): void {
    this.counts[pattern] = this.#keptCounts[pattern] = this.#lastKeptPosition[pattern] = 0;
    this.secondDistance[pattern] = Infinity;
    for (const counts of this.byDistance ?? []) counts[pattern] = 0;
    if (pattern < this.patterns) this.#setLimit(pattern, distance);
  }

  #setLimit(pattern: number, limit: number): void {
    for (const strand of [this.strands[2 * pattern], this.strands[2 * pattern + 1]])
      if (strand) strand.state.limit = limit;
  }

  /**
   * Drops the rows that better hits have replaced, and the patterns beyond `maxRows`. Returns where each pattern's rows
   * would start if they were grouped.
   */
  #compact(): Uint32Array {
    const rows = this.#rows.view();
    const isWanted = (at: number): boolean =>
      rows[at] < this.patterns && (!this.search.best || rows[at + 3] === this.leastDistance[rows[at]]);
    const starts = new Uint32Array(this.patterns + 1);
    for (let at = 0; at < rows.length; at += ROW_WORDS) if (isWanted(at)) starts[rows[at] + 1]++;
    let patterns = 0;
    for (; patterns < this.patterns && starts[patterns] < this.maxRows; patterns++)
      starts[patterns + 1] += starts[patterns];
    while (this.patterns > patterns) this.#setLimit(--this.patterns, -1);
    let length = 0;
    for (let at = 0; at < rows.length; at += ROW_WORDS)
      if (isWanted(at)) for (let field = 0; field < ROW_WORDS; field++) rows[length++] = rows[at + field];
    this.#rows.length = length;
    this.#compactAt = 2 * Math.max(this.maxRows, length / ROW_WORDS);
    return starts;
  }
}
