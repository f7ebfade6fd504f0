import type { Comparison } from '../distance/comparison';

/** A string of the dictionary, by its place, with its distance. */
export interface Ranked {
  record: number;
  distance: number;
  /** 1 if the query's other strand is the nearer. */
  strand: 0 | 1;
  /** Of the nearest substring, in bytes. */
  start?: number;
  end?: number;
  cigar?: string;
}

export interface Cutoff {
  k: number;
  maxDistance: number;
  ties: boolean;
}

function byDistance(a: Ranked, b: Ranked): number {
  return a.distance - b.distance || a.record - b.record || a.strand - b.strand;
}

/** Cuts a sorted list after its K-th string, or after those that tie with that. */
function cutOff(sorted: Ranked[], { k, ties }: Cutoff): Ranked[] {
  let end = Math.min(k, sorted.length);
  while (ties && end < sorted.length && sorted[end].distance === sorted[k - 1].distance) end++;
  sorted.length = end;
  return sorted;
}

/** The best of `found` in order, each record once. */
export function selectBest(found: Ranked[], cutoff: Cutoff): Ranked[] {
  const seen = new Set<number>();
  return cutOff(
    found.toSorted(byDistance).filter(({ record }) => !seen.has(record) && seen.add(record)),
    cutoff,
  );
}

/** The strings with their nearest substrings and their alignments, if those are wanted. */
export function described(
  best: Ranked[],
  comparison: Comparison,
  { cigar, identity, affine }: Record<'cigar' | 'identity' | 'affine', boolean>,
): Ranked[] {
  if (!cigar && !identity && !comparison.isInfix) return best;
  return best.map((one) => ({
    ...one,
    ...comparison.describe(one.record, one.distance, cigar || identity, affine),
  }));
}

/** The nearest strings so far, and the distance that another must be within to join them. Give it each string once. */
export class Ranking {
  readonly #found: Ranked[] = [];
  /** The K-th best at the last sort. */
  #worst: Ranked | undefined;
  #sortAt: number;

  constructor(private readonly cutoff: Cutoff) {
    this.#sortAt = cutoff.k;
  }

  /** How many it holds. */
  get size(): number {
    return this.#found.length;
  }

  boundFor(record: number): number {
    const worst = this.#worst;
    if (!worst) return this.cutoff.maxDistance;
    return record < worst.record || this.cutoff.ties ? worst.distance : worst.distance - 1;
  }

  offer(record: number, distance: number, strand: 0 | 1): void {
    this.add({ record, distance, strand });
  }

  add(string: Ranked): void {
    if (this.#found.push(string) < this.#sortAt) return;
    this.#worst = this.best()[this.cutoff.k - 1];
    // Sorting after every sixteenth keeps the cost of a large K in proportion. A stale bound is only looser.
    this.#sortAt = this.#found.length + 1 + (this.#found.length >> 4);
  }

  /** In order. The list is its own, and changes when more are added. */
  best(): Ranked[] {
    return cutOff(this.#found.sort(byDistance), this.cutoff);
  }
}
