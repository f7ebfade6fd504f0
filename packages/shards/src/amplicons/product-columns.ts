// Gathers the products of pairs into the parts of an answer.
import { GrowingTable } from '@bd-anchors/core-strings/internal';
import type { Part } from '../queries/query';
import type { Product } from './products';

/** The totals of a pair. `shortest` and `longest` are 0 if it has no product. */
export interface AmpliconSummary {
  pair: string;
  products: number;
  /** The number of records with at least one product. */
  records: number;
  shortest: number;
  longest: number;
}

export interface ProductPart extends Part {
  start: Uint32Array;
  end: Uint32Array;
  strand: Uint8Array;
  forwardDistance: Uint32Array;
  reverseDistance: Uint32Array;
  counts: Float64Array;
  /** One for each pair. If a pair's rows go on in the next part, its totals are those so far. */
  summaries: AmpliconSummary[];
  /** The names of long primers that bind nowhere. */
  unbound: string[];
}

export class ProductColumns {
  readonly unbound: string[] = [];
  #summaries: AmpliconSummary[] = [];
  #continues = false;
  #lastRecord = -1;
  readonly #table = new GrowingTable({
    offsets: Uint32Array,
    record: Uint32Array,
    start: Uint32Array,
    end: Uint32Array,
    strand: Uint8Array,
    forwardDistance: Uint32Array,
    reverseDistance: Uint32Array,
  });
  readonly #columns = this.#table.columns;

  /** Products of a pair beyond `maxHits` count towards its totals, but get no rows. */
  constructor(private readonly maxHits: number) {}

  /** The rows and pairs since the last `take`. */
  get size(): number {
    return this.#columns.record.length + this.#summaries.length;
  }

  startPair(pair: string): void {
    this.#summaries.push({ pair, products: 0, records: 0, shortest: 0, longest: 0 });
    this.#columns.offsets.push(this.#columns.record.length);
    this.#lastRecord = -1;
  }

  add({ record, start, end, strand, forwardDistance, reverseDistance }: Product): void {
    const summary = this.#summaries[this.#summaries.length - 1];
    summary.shortest = Math.min(summary.shortest || Infinity, end - start);
    summary.longest = Math.max(summary.longest, end - start);
    summary.records += Number(record !== this.#lastRecord);
    this.#lastRecord = record;
    if (++summary.products > this.maxHits) return;
    this.#columns.record.push(record);
    this.#columns.start.push(start);
    this.#columns.end.push(end);
    this.#columns.strand.push(strand);
    this.#columns.forwardDistance.push(forwardDistance);
    this.#columns.reverseDistance.push(reverseDistance);
  }

  /** Returns what has been gathered. With `isWithinPair`, the next part continues the current pair. */
  take(isWithinPair = false): ProductPart {
    const summaries = this.#summaries;
    this.#columns.offsets.push(this.#columns.record.length);
    const part = {
      ...this.#table.take(),
      counts: Float64Array.from(summaries, ({ products }) => products),
      summaries,
      unbound: this.unbound.splice(0),
      ...(this.#continues && { continues: true }),
    };
    this.#continues = isWithinPair;
    this.#summaries = isWithinPair ? [{ ...summaries[summaries.length - 1] }] : [];
    if (isWithinPair) this.#columns.offsets.push(0);
    return part;
  }
}
