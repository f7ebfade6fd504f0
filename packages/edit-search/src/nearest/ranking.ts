import type { Comparison } from '../distance/comparison';

/** A dictionary string, by its record number, with its distance to the query. */
export interface RankedString {
  record: number;
  distance: number;
  /** 1 if the query's reverse complement is the nearer strand. */
  strand: 0 | 1;
  /** Where the nearest substring lies, in bytes. */
  start?: number;
  end?: number;
  cigar?: string;
}

export interface Cutoff {
  k: number;
  maxDistance: number;
  ties: boolean;
}

function byDistance(a: RankedString, b: RankedString): number {
  return a.distance - b.distance || a.record - b.record || a.strand - b.strand;
}

/** Cuts a sorted list after its K-th string or, with `ties`, after the last string at the same distance. */
function cutOff(sorted: RankedString[], { k, ties }: Cutoff): RankedString[] {
  let end = Math.min(k, sorted.length);
  while (ties && end < sorted.length && sorted[end].distance === sorted[k - 1].distance) end++;
  sorted.length = end;
  return sorted;
}

/** The best of `found` in order, each record once. */
export function selectBest(found: RankedString[], cutoff: Cutoff): RankedString[] {
  const seen = new Set<number>();
  return cutOff(
    found.toSorted(byDistance).filter(({ record }) => !seen.has(record) && seen.add(record)),
    cutoff,
  );
}

/** Adds each string's nearest substring and alignment, if the options ask for them. */
export function withDetails(
  best: RankedString[],
  comparison: Comparison,
  { cigar, identity, affine }: Record<'cigar' | 'identity' | 'affine', boolean>,
): RankedString[] {
  if (!cigar && !identity && !comparison.isInfix) return best;
  return best.map((answer) => ({
    ...answer,
    ...comparison.describe(answer.record, answer.distance, cigar || identity, affine),
  }));
}

/** Keeps the K nearest strings so far. Each string must be offered at most once. */
export class Ranking {
  readonly #found: RankedString[] = [];
  /** The K-th best at the last sort. */
  #kth: RankedString | undefined;
  #sortAt: number;

  constructor(private readonly cutoff: Cutoff) {
    this.#sortAt = cutoff.k;
  }

  /** How many strings it holds. */
  get size(): number {
    return this.#found.length;
  }

  /** The greatest distance at which `record` could still join the best K. Record -1 gives the loosest bound. */
  boundFor(record: number): number {
    const kth = this.#kth;
    if (!kth) return this.cutoff.maxDistance;
    return record < kth.record || this.cutoff.ties ? kth.distance : kth.distance - 1;
  }

  offer(record: number, distance: number, strand: 0 | 1): void {
    this.add({ record, distance, strand });
  }

  add(string: RankedString): void {
    if (this.#found.push(string) < this.#sortAt) return;
    this.#kth = this.best()[this.cutoff.k - 1];
    // Sorting only when the list has grown by a sixteenth keeps a large K cheap. A stale bound is only looser.
    this.#sortAt = this.#found.length + 1 + (this.#found.length >> 4);
  }

  /** The best strings, in order. The array is not a copy, so it changes when more strings are added. */
  best(): RankedString[] {
    return cutOff(this.#found.sort(byDistance), this.cutoff);
  }
}
