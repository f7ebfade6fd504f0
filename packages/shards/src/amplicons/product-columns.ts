// Gathers the products of pairs into the parts of an answer.
import { GrowingArray } from '@bd-anchors/core-strings/internal';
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
  readonly #firstRows = new GrowingArray(Uint32Array);
  readonly #record = new GrowingArray(Uint32Array);
  readonly #start = new GrowingArray(Uint32Array);
  readonly #end = new GrowingArray(Uint32Array);
  readonly #strand = new GrowingArray(Uint8Array);
  readonly #forwardDistance = new GrowingArray(Uint32Array);
  readonly #reverseDistance = new GrowingArray(Uint32Array);

  /** Products of a pair beyond `maxHits` count towards its totals, but get no rows. */
  constructor(private readonly maxHits: number) {}

  /** The rows and pairs since the last `take`. */
  get size(): number {
    return this.#record.length + this.#summaries.length;
  }

  startPair(pair: string): void {
    this.#summaries.push({ pair, products: 0, records: 0, shortest: 0, longest: 0 });
    this.#firstRows.push(this.#record.length);
    this.#lastRecord = -1;
  }

  add({ record, start, end, strand, forwardDistance, reverseDistance }: Product): void {
    const summary = this.#summaries[this.#summaries.length - 1];
    summary.shortest = Math.min(summary.shortest || Infinity, end - start);
    summary.longest = Math.max(summary.longest, end - start);
    summary.records += Number(record !== this.#lastRecord);
    this.#lastRecord = record;
    if (++summary.products > this.maxHits) return;
    this.#record.push(record);
    this.#start.push(start);
    this.#end.push(end);
    this.#strand.push(strand);
    this.#forwardDistance.push(forwardDistance);
    this.#reverseDistance.push(reverseDistance);
  }

  /** Returns what has been gathered. With `isWithinPair`, the next part continues the current pair. */
  take(isWithinPair = false): ProductPart {
    const summaries = this.#summaries;
    this.#firstRows.push(this.#record.length);
    const part = {
      offsets: this.#firstRows.take(),
      record: this.#record.take(),
      start: this.#start.take(),
      end: this.#end.take(),
      strand: this.#strand.take(),
      forwardDistance: this.#forwardDistance.take(),
      reverseDistance: this.#reverseDistance.take(),
      counts: Float64Array.from(summaries, ({ products }) => products),
      summaries,
      unbound: this.unbound.splice(0),
      ...(this.#continues && { continues: true }),
    };
    this.#continues = isWithinPair;
    this.#summaries = isWithinPair ? [{ ...summaries[summaries.length - 1] }] : [];
    if (isWithinPair) this.#firstRows.push(0);
    return part;
  }
}
