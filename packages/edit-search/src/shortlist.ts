// Step 3 of the paper: the strings with the best estimates become candidates.
import type { Chains } from './chain';
import type { Comparison } from './string-store';

export interface Candidate {
  record: number;
  /** The letters that its chain matches; 0 if it has none. */
  estimate: number;
  /** On its distance. The upper one is known only for the most promising. */
  lowerBound: number;
  upperBound: number;
}

export interface ShortlistRule {
  k: number;
  tau: number;
  /** Strings whose estimate is within this of the K-th best are candidates. */
  delta: number;
  /** So are this many of the best, with or without a chain. At least K. */
  least: number;
}

function byPromise(a: Candidate, b: Candidate): number {
  return b.estimate - a.estimate || a.lowerBound - b.lowerBound || a.record - b.record;
}

/** The candidates among `strings`, most promising first. Applying it to the joined results of parts gives the same. */
export function applyRule<T extends Candidate>(strings: T[], { k, delta, least }: ShortlistRule): T[] {
  const sorted = strings.toSorted(byPromise);
  const threshold = Math.max(1, (sorted[k - 1]?.estimate ?? 0) - delta);
  return sorted.filter(({ estimate }, rank) => rank < least || estimate >= threshold);
}

/** The `count`-th least of `values`, or Infinity if they are fewer. */
function nthLeast(values: Float64Array, count: number): number {
  return values.toSorted()[count - 1] ?? Infinity;
}

/** The candidates that have a chain. The gaps of the first K are closed for an upper bound. */
export function chainedCandidates(
  chains: Chains,
  seedLength: number,
  comparison: Comparison,
  rule: ShortlistRule,
): Candidate[] {
  const estimates = Float64Array.from(chains.records, (_, i) =>
    chains.hitCount(i) < rule.tau ? 0 : chains.identity(i, seedLength),
  );
  const sorted = estimates.toSorted().reverse();
  const floor = Math.max(1, Math.min(sorted[rule.least - 1] ?? 0, (sorted[rule.k - 1] ?? 0) - rule.delta));
  const strings: (Candidate & { chain: number })[] = [];
  chains.records.forEach((record, chain) => {
    if (estimates[chain] < floor) return;
    strings.push({
      record,
      chain,
      estimate: estimates[chain],
      lowerBound: comparison.lowerBound(record),
      upperBound: Infinity,
    });
  });
  return applyRule(strings, rule).map(({ chain, ...candidate }, rank) =>
    rank < rule.k
      ? { ...candidate, upperBound: comparison.upperBound(candidate.record, chains.cuts(chain)) }
      : candidate,
  );
}

/** Makes up the number of candidates with the strings of least lower bound among the `size` of the dictionary. */
export function fillUp(
  chained: Candidate[],
  size: number,
  comparison: Comparison,
  rule: ShortlistRule,
): Candidate[] {
  if (chained.length >= rule.least) return chained;
  const bounds = new Float64Array(size).map((_, record) => comparison.lowerBound(record));
  for (const { record } of chained) bounds[record] = Infinity;
  const ceiling = Math.min(nthLeast(bounds, rule.least - chained.length), Number.MAX_VALUE);
  const strings = [...chained];
  bounds.forEach((lowerBound, record) => {
    if (lowerBound <= ceiling) strings.push({ record, estimate: 0, lowerBound, upperBound: Infinity });
  });
  return applyRule(strings, rule);
}
