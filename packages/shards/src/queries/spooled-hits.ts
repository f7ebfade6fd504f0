// A scan finds hits by position, but an answer lists them by pattern. If they are too many to hold, the hits of each
// range of the text wait in temporary storage, and are then read back a pattern at a time.
import type { ApproximateColumns } from '@bd-anchors/edit-search';
import { ApproximateColumnsBuilder } from '@bd-anchors/edit-search/internal';
import type { Spooled } from '@bd-anchors/repeats/internal';
import type { HitPart } from './pages';

/** A row holds twice the pattern's index plus the strand, and the record, start, end and distance. */
const ROW_WORDS = 5;
/** Blocks are small, since one block of every range is in memory while the hits are read. */
const BLOCK_ROWS = 256;

/** The hits of one range, in the order of the patterns. */
class SpooledRange {
  readonly #blocks: Iterator<Uint8Array>;
  readonly #cigarBlocks: Iterator<Uint8Array>;
  #words = new Uint32Array(0);
  #cigars: string[] | undefined;
  #row = 0;

  constructor(part: ApproximateColumns, firstRecord: number, [rows, cigars]: Spooled[]) {
    const block = new Uint32Array(ROW_WORDS * BLOCK_ROWS);
    for (let first = 0, pattern = 0; first < part.start.length; first += BLOCK_ROWS) {
      const end = Math.min(first + BLOCK_ROWS, part.start.length);
      for (let row = first, at = 0; row < end; row++) {
        while (part.offsets[pattern + 1] <= row) pattern++;
        block[at++] = 2 * pattern + part.strand[row];
        block[at++] = firstRecord + part.record[row];
        block[at++] = part.start[row];
        block[at++] = part.end[row];
        block[at++] = part.distance[row];
      }
      rows.append(new Uint8Array(block.buffer, 0, 4 * ROW_WORDS * (end - first)));
      if (part.cigar) cigars.append(new TextEncoder().encode(part.cigar.slice(first, end).join()));
    }
    this.#blocks = rows.pieces()[Symbol.iterator]();
    this.#cigarBlocks = cigars.pieces()[Symbol.iterator]();
  }

  /** Moves a pattern's rows to `columns` until that has `maxRows`. Any rows of earlier patterns are skipped. */
  take(pattern: number, columns: ApproximateColumnsBuilder, maxRows: number): void {
    for (; columns.rows < maxRows && this.#hasRow(); this.#row++) {
      const words = this.#words;
      const at = ROW_WORDS * this.#row;
      if (words[at] >>> 1 > pattern) return;
      if (words[at] >>> 1 < pattern) continue;
      const cigar = this.#cigars?.[this.#row];
      columns.addRow(words[at + 1], words[at + 2], words[at + 3], words[at] & 1, words[at + 4], cigar);
    }
  }

  /** Reads the next block if this one is used up. */
  #hasRow(): boolean {
    if (ROW_WORDS * this.#row < this.#words.length) return true;
    const [block, cigars] = [this.#blocks.next(), this.#cigarBlocks.next()];
    if (block.done) return false;
    this.#words = new Uint32Array(block.value.slice().buffer);
    this.#cigars = cigars.done ? undefined : new TextDecoder().decode(cigars.value).split(',');
    this.#row = 0;
    return true;
  }
}

/** Gathers the hits of a batch from ranges of the shards, and gives them back by pattern. */
export class SpooledHits {
  readonly #byShard: SpooledRange[][] = [];
  readonly #rows: Float64Array;
  readonly #counts: Float64Array;
  readonly #least: Float64Array;
  readonly #second: Float64Array;

  /** `patterns` is lowered to the fewest that any range has answered. */
  constructor(
    public patterns: number,
    private readonly withCigar: boolean,
    private readonly spool: () => Spooled,
  ) {
    [this.#rows, this.#counts, this.#least, this.#second] = [0, 0, Infinity, Infinity].map((first) =>
      new Float64Array(patterns).fill(first),
    );
  }

  /** Adds the next range of a shard. */
  add(shard: number, firstRecord: number, part: ApproximateColumns): void {
    (this.#byShard[shard] ??= []).push(new SpooledRange(part, firstRecord, [this.spool(), this.spool()]));
    this.patterns = Math.min(this.patterns, part.counts.length);
    for (let i = 0; i < this.patterns; i++) {
      const least = part.leastDistance[i];
      this.#rows[i] += part.offsets[i + 1] - part.offsets[i];
      this.#counts[i] += part.counts[i];
      this.#second[i] = Math.min(this.#second[i], part.secondDistance[i], Math.max(this.#least[i], least));
      this.#least[i] = Math.min(this.#least[i], least);
    }
  }

  /** Keeps only as many of the first patterns as have up to `maxRows` rows so far. */
  limitRows(maxRows: number): void {
    for (let i = 0, rows = 0; i < this.patterns; i++)
      if ((rows += this.#rows[i]) > maxRows) this.patterns = i;
  }

  /**
   * Yields the hits in parts of up to `maxRows`. A pattern that has more gets parts of its own. One whose rows were cut
   * short in some range gets a single part, with its count and no rows.
   */
  *parts(maxRows: number): Generator<HitPart> {
    const ranges = this.#byShard.flat();
    const isWhole = (i: number): boolean => this.#rows[i] === this.#counts[i];
    for (let next = 0, left = 0; next < this.patterns;) {
      const [columns, continues] = [new ApproximateColumnsBuilder(this.withCigar), left > 0];
      const isAlone = !isWhole(next) || this.#rows[next] > maxRows;
      do {
        const [before, total] = [columns.rows, isWhole(next) ? this.#rows[next] : 0];
        if (total > 0) for (const range of ranges) range.take(next, columns, maxRows);
        columns.endPattern(this.#counts[next], this.#least[next], this.#second[next]);
        left = (continues ? left : total) - (columns.rows - before);
        if (left === 0) next++;
      } while (
        !isAlone &&
        next < this.patterns &&
        isWhole(next) &&
        columns.rows + this.#rows[next] <= maxRows
      );
      yield continues ? { ...columns.finish(), continues } : columns.finish();
    }
  }
}
