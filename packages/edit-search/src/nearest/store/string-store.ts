import { sortPairs, withScratch } from '@bd-anchors/core-strings/internal';
import { Comparison } from '../../distance/comparison';
import type { StringSource } from './string-source';

/** The strings of a dictionary, as the kernel compares them. */
export class StringStore {
  readonly size: number;
  #byLength: Uint32Array | undefined;

  constructor(readonly strings: StringSource) {
    this.size = strings.size;
  }

  /** The record numbers, sorted by rising length. A *rank* is an index into this array. */
  get byLength(): Uint32Array {
    if (this.#byLength) return this.#byLength;
    const keys = new Uint32Array(2 * this.size).map((_, half) =>
      half % 2 ? this.length(half >> 1) : half >> 1,
    );
    sortPairs(keys);
    return (this.#byLength = new Uint32Array(this.size).map((_, rank) => keys[2 * rank]));
  }

  /** The work done so far, in steps of 64 cells. */
  get steps(): number {
    return this.strings.workspace.steps;
  }

  /** The string's length in letters. */
  length(string: number): number {
    return this.strings.length(string);
  }

  /** The rank of the first string that has at least `length` letters. */
  firstWithLength(length: number): number {
    const { byLength } = this;
    let [low, high] = [0, byLength.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.length(byLength[middle]) < length) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The lower bound that length alone gives for the string at `rank`; `Infinity` if `rank` is out of range. */
  lengthBoundAt(rank: number, comparison: Comparison): number {
    return rank < 0 || rank >= this.size
      ? Infinity
      : comparison.lengthBound(this.length(this.byLength[rank]));
  }

  /** Runs `work` on a folded query. The comparison is valid only until `work` returns. */
  compare<Result>(query: Uint8Array, isInfix: boolean, work: (comparison: Comparison) => Result): Result {
    const { workspace, isUtf8 } = this.strings;
    return withScratch(workspace.heap, () => {
      const wide = workspace.storeWide(query, isUtf8);
      return workspace.withQuery(wide, (band) =>
        work(new Comparison(this.strings, band, query, wide, isInfix)),
      );
    });
  }
}
