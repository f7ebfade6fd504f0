// Joins the hits of a pair's primers into products. The time is that of the hits plus the products.
import type { ApproximateColumns } from '@bd-anchors/edit-search';

/** The hits of one primer on one strand, sorted by record and start. */
export type Sites = Pick<ApproximateColumns, 'record' | 'start' | 'end' | 'distance'>;

/** The sites of a primer on the forward strand and on the reverse strand. */
export type Binding = [plus: Sites, minus: Sites];

export interface Product {
  record: number;
  start: number;
  end: number;
  /** 0 if the forward primer binds at the start, and 1 if the reverse primer does. */
  strand: number;
  forwardDistance: number;
  reverseDistance: number;
}

export interface ProductRules {
  maxLength: number;
  /** The length of a record, if records are circular. */
  circumferenceOf?: (record: number) => number;
}

/** Splits the rows of one pattern by strand. */
export function bindingOf(hits: ApproximateColumns, pattern: number): Binding {
  const [from, to] = [hits.offsets[pattern], hits.offsets[pattern + 1]];
  const sitesOn = (strand: number): Sites => {
    const rows = new Uint32Array(to - from)
      .map((_, i) => from + i)
      .filter((row) => hits.strand[row] === strand);
    const [record, start, end, distance] = [hits.record, hits.start, hits.end, hits.distance].map((column) =>
      rows.map((row) => column[row]),
    );
    return { record, start, end, distance };
  };
  return [sitesOn(0), sitesOn(1)];
}

/** Walks along the `+` sites of one primer, and keeps up with the `-` sites of its partner. */
class Join {
  #site = 0;
  /** The partner's first site in the current record, and its first that starts at or after the current site. */
  #firstInRecord = 0;
  #firstAhead = 0;

  constructor(
    private readonly sites: Sites,
    private readonly partner: Sites,
    private readonly strand: number,
  ) {}

  /** The record of the current site, or `Infinity` after the last. */
  get record(): number {
    return this.#site < this.sites.record.length ? this.sites.record[this.#site] : Infinity;
  }

  get start(): number {
    return this.sites.start[this.#site];
  }

  /** Adds the products of the current site, and moves to the next. */
  step(products: Product[], { maxLength, circumferenceOf }: ProductRules): void {
    const { record, start, sites, partner, strand } = this;
    const [siteEnd, distance] = [sites.end[this.#site], sites.distance[this.#site++]];
    const isInRecord = (row: number): boolean => partner.record[row] === record;
    while (partner.record[this.#firstInRecord] < record) this.#firstInRecord++;
    this.#firstAhead = Math.max(this.#firstAhead, this.#firstInRecord);
    while (isInRecord(this.#firstAhead) && partner.start[this.#firstAhead] < start) this.#firstAhead++;

    const addFrom = (first: number, last: number, shift: number): void => {
      for (let row = first; row < last && isInRecord(row); row++) {
        const [end, other] = [partner.end[row] + shift, partner.distance[row]];
        if (end - start > maxLength) return;
        if (end < siteEnd) continue;
        const [forwardDistance, reverseDistance] = strand ? [other, distance] : [distance, other];
        products.push({ record, start, end, strand, forwardDistance, reverseDistance });
      }
    };
    addFrom(this.#firstAhead, partner.record.length, 0);
    // In a circle, the sites behind this one lie ahead of it too, after the origin.
    if (circumferenceOf) addFrom(this.#firstInRecord, this.#firstAhead, circumferenceOf(record));
  }
}

/** Sorts the products of one start. Those that alternate primers share become one, with the least distances. */
function distinct(products: Product[]): Product[] {
  const kept: Product[] = [];
  for (const product of products.sort((a, b) => a.end - b.end || a.strand - b.strand)) {
    const last = kept.at(-1);
    if (last?.end !== product.end || last.strand !== product.strand) kept.push(product);
    else {
      last.forwardDistance = Math.min(last.forwardDistance, product.forwardDistance);
      last.reverseDistance = Math.min(last.reverseDistance, product.reverseDistance);
    }
  }
  return kept;
}

/** Yields the products of each start in turn, which may be none. They are sorted by record, start, end and strand. */
export function* productsOf(
  forward: Binding[],
  reverse: Binding[],
  rules: ProductRules,
): Generator<Product[]> {
  const joins = forward.flatMap((first) =>
    reverse.flatMap((second) => [new Join(first[0], second[1], 0), new Join(second[0], first[1], 1)]),
  );
  for (;;) {
    const { record, start } = joins.reduce((a, b) =>
      (b.record - a.record || b.start - a.start) < 0 ? b : a,
    );
    if (record === Infinity) return;
    const products: Product[] = [];
    for (const join of joins) if (join.record === record && join.start === start) join.step(products, rules);
    yield products.length > 1 ? distinct(products) : products;
  }
}
