import { foldLetters, type PackedStrings, reverseComplement, stringAt } from '@bd-anchors/core-strings';
import { bytewise } from '@bd-anchors/core-strings/internal';
import type { Shard } from '../storage/shard';
import type { Search } from './search';
import { type Entry, scanForEntries } from './short-scan';

/** The most hits held at once. A batch with more is counted first, and then gathered in parts. */
const HIT_BUDGET = 2 ** 22;

/** The strands of a pattern, as a scan takes them. */
export function entriesOf(
  { parameters }: Shard,
  letters: Uint8Array,
  pattern: number,
  bothStrands: boolean,
): Entry[] {
  const forward: Entry = { letters: foldLetters(letters, bytewise(parameters.alphabet)), pattern, strand: 0 };
  return bothStrands ? [forward, { letters: reverseComplement(letters), pattern, strand: 1 }] : [forward];
}

/** Scans the text for the patterns of a batch that are shorter than a window, and holds their hits. */
export class ShortPatterns {
  readonly #keep: number;
  #counts: Uint32Array | undefined;
  /** The codes of the hits of patterns `[first, first + offsets.length - 1)`. */
  #held = { first: 0, offsets: new Uint32Array(1), codes: new Uint32Array(0) };

  constructor(
    private readonly shard: Shard,
    private readonly patterns: PackedStrings,
    private readonly search: Omit<Search, 'strategy'>,
    private readonly budget = Math.min(HIT_BUDGET, search.maxGathered ?? Infinity),
  ) {
    const { maxHits } = search;
    // The two strands of a hit at one position arrive in either order, so one more is kept for the sort.
    this.#keep = maxHits === 0 ? 0 : Math.min(maxHits + 1, 2 ** 32 - 1);
  }

  count(pattern: number): number {
    this.#counts ??= this.#scan(0, this.patterns.offsets.length - 1, this.budget);
    return this.#counts[pattern];
  }

  /** Returns hit codes that include the pattern's first `maxHits`. Going back to an earlier pattern may cost a scan. */
  codes(pattern: number): Uint32Array {
    if (this.#kept(pattern) === 0) return new Uint32Array(0);
    if (pattern < this.#held.first || pattern >= this.#held.first + this.#held.offsets.length - 1) {
      const total = this.patterns.offsets.length - 1;
      let end = pattern + 1;
      for (let hits = this.#kept(pattern); end < total && (hits += this.#kept(end)) <= this.budget;) end++;
      this.#scan(pattern, end, Infinity);
    }
    const { first, offsets, codes } = this.#held;
    return codes.subarray(offsets[pattern - first], offsets[pattern - first + 1]);
  }

  #kept(pattern: number): number {
    const kept = Math.min(this.count(pattern), this.#keep);
    return kept > (this.search.maxGathered ?? Infinity) ? 0 : kept;
  }

  #scan(first: number, end: number, budget: number): Uint32Array {
    const { shortestIndexed } = this.shard;
    const entries: Entry[] = [];
    for (let pattern = 0; pattern < end - first; pattern++) {
      const letters = stringAt(this.patterns, first + pattern);
      if (letters.length >= shortestIndexed || (this.#counts && this.#kept(first + pattern) === 0)) continue;
      entries.push(...entriesOf(this.shard, letters, pattern, this.search.bothStrands));
    }
    if (entries.some(({ letters }) => letters.length > 0)) this.shard.prepareScan('text');
    const limits = { patterns: end - first, keep: this.#keep, budget };
    const { counts, pairs } = scanForEntries(this.shard.lookup(), entries, limits);
    if (pairs) this.#hold(first, counts, pairs);
    return counts;
  }

  #hold(first: number, counts: Uint32Array, pairs: Uint32Array): void {
    const offsets = new Uint32Array(counts.length + 1);
    counts.forEach((count, i) => (offsets[i + 1] = offsets[i] + Math.min(count, this.#keep)));
    const next = offsets.slice();
    const codes = new Uint32Array(pairs.length / 2);
    for (let i = 0; i < pairs.length; i += 2) codes[next[pairs[i]]++] = pairs[i + 1];
    this.#held = { first, offsets, codes };
  }
}
