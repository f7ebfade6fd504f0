// Step 2 of the paper: the hits in each string are chained, and the chain estimates how many letters match.
import type { HitColumns } from '@bd-anchors/bd-index';
import type { Cut } from '../distance/comparison';

/** The hits of a query's seeds, grouped by dictionary string for colinear chaining. */
export class Chains {
  /** The strings that have hits. */
  readonly records: number[] = [];
  /** The hits of `records[i]` are `[offsets[i], offsets[i + 1])`: by rising query start, then falling start. */
  readonly #offsets: Uint32Array;
  readonly #queryStarts: Uint32Array;
  readonly #starts: Uint32Array;
  /** For the last chain found: each hit's predecessor, and the last hit of the best chain of each length. */
  readonly #previous: Int32Array;
  readonly #tails: Int32Array;

  /** `slots` is scratch space with one entry for each string. It must be all zeros, and is left all zeros. */
  constructor(seedStarts: Uint32Array, { offsets, record, start }: HitColumns, slots: Uint32Array) {
    for (let row = 0; row < record.length; row++)
      if (slots[record[row]]++ === 0) this.records.push(record[row]);
    this.#offsets = new Uint32Array(this.records.length + 1);
    this.records.forEach((string, i) => {
      this.#offsets[i + 1] = this.#offsets[i] + slots[string];
      slots[string] = this.#offsets[i];
    });
    this.#queryStarts = new Uint32Array(record.length);
    this.#starts = new Uint32Array(record.length);
    for (let seed = 0; seed < seedStarts.length; seed++) {
      // Falling starts keep two hits of one seed out of one chain.
      for (let row = offsets[seed + 1] - 1; row >= offsets[seed]; row--) {
        const hit = slots[record[row]]++;
        this.#queryStarts[hit] = seedStarts[seed];
        this.#starts[hit] = start[row];
      }
    }
    for (const string of this.records) slots[string] = 0;
    this.#previous = new Int32Array(record.length);
    this.#tails = new Int32Array(seedStarts.length);
  }

  hitCount(i: number): number {
    return this.#offsets[i + 1] - this.#offsets[i];
  }

  /** How many letters the chain of `records[i]` matches. A seed counts only up to where the next begins. */
  identity(i: number, seedLength: number): number {
    const [queryStarts, starts, previous] = [this.#queryStarts, this.#starts, this.#previous];
    let matched = seedLength;
    for (let hit = this.#chainEnd(i); previous[hit] >= 0; hit = previous[hit]) {
      matched += Math.min(
        seedLength,
        queryStarts[hit] - queryStarts[previous[hit]],
        starts[hit] - starts[previous[hit]],
      );
    }
    return matched;
  }

  /** Where each seed of the chain starts in the query and in `records[i]`. Both offsets rise strictly. */
  cuts(i: number): Cut[] {
    const cuts: Cut[] = [];
    for (let hit = this.#chainEnd(i); hit >= 0; hit = this.#previous[hit])
      cuts.push([this.#queryStarts[hit], this.#starts[hit]]);
    return cuts.reverse();
  }

  /** Finds a longest increasing subsequence of the starts, and returns its last hit. O(h log h). */
  #chainEnd(i: number): number {
    const [starts, tails] = [this.#starts, this.#tails];
    let longest = 0;
    for (let hit = this.#offsets[i]; hit < this.#offsets[i + 1]; hit++) {
      let low = longest > 0 && starts[tails[longest - 1]] < starts[hit] ? longest : 0;
      for (let high = longest; low < high;) {
        const middle = (low + high) >>> 1;
        if (starts[tails[middle]] < starts[hit]) low = middle + 1;
        else high = middle;
      }
      this.#previous[hit] = low > 0 ? tails[low - 1] : -1;
      tails[low] = hit;
      if (low === longest) longest++;
    }
    return tails[longest - 1];
  }
}
