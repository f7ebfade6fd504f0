// How many queries of a test set a text holds.
import { checkShare } from '@bd-anchors/core-strings/internal';

/** The option of `matchTotals`. */
export interface MatchTotalsOptions {
  /** A query is matched if more than this share of it is covered. From 0 to below 1; default 0.5. */
  above?: number;
}

/** How many of some queries are matched. */
export interface MatchTotals {
  queries: number;
  matched: number;
  /** `matched` divided by `queries`, to four significant digits. It is 0 if there are no queries. */
  share: number;
}

export class MatchTally {
  readonly #above: number;
  #queries = 0;
  #matched = 0;

  constructor({ above = 0.5 }: MatchTotalsOptions) {
    this.#above = checkShare('above', above);
  }

  get totals(): MatchTotals {
    const [queries, matched] = [this.#queries, this.#matched];
    return { queries, matched, share: Number((matched / (queries || 1)).toPrecision(4)) };
  }

  add({ covered, length }: { covered: number; length: number }): void {
    this.#queries++;
    this.#matched += Number(covered / length > this.#above);
  }
}
