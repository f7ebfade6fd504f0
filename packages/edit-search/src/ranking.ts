import type { Comparison } from './comparison';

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

/** The best of `found` in order, each record once. */
export function selectBest(found: Ranked[], { k, ties }: Cutoff): Ranked[] {
  const seen = new Set<number>();
  const sorted = found
    .toSorted((a, b) => a.distance - b.distance || a.record - b.record || a.strand - b.strand)
    .filter(({ record }) => !seen.has(record) && seen.add(record));
  return sorted.filter(({ distance }, rank) => rank < k || (ties && distance === sorted[k - 1].distance));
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

/** The nearest strings so far, and the distance that another must be within to join them. */
export class Ranking {
  #found: Ranked[] = [];
  /** The K-th best at the last sort. */
  #worst: Ranked | undefined;
  #sortAt: number;

  constructor(private readonly cutoff: Cutoff) {
    this.#sortAt = cutoff.k;
  }

  boundFor(record: number): number {
    const worst = this.#worst;
    if (!worst) return this.cutoff.maxDistance;
    return record < worst.record || this.cutoff.ties ? worst.distance : worst.distance - 1;
  }

  offer(record: number, distance: number, strand: 0 | 1): void {
    if (this.#found.push({ record, distance, strand }) < this.#sortAt) return;
    this.#found = this.best();
    this.#worst = this.#found[this.cutoff.k - 1];
    // Sorting after every sixteenth keeps the cost of a large K in proportion. A stale bound is only looser.
    this.#sortAt = this.#found.length + 1 + (this.#found.length >> 4);
  }

  best(): Ranked[] {
    return selectBest(this.#found, this.cutoff);
  }
}
