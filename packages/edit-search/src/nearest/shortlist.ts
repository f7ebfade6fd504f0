// Step 3 of the paper: the strings with the best estimates become candidates.
import { attemptEach } from '@bd-anchors/bd-index/internal';
import type { Chains } from './chain';
import type { Comparison } from '../distance/comparison';
import { LONG_QUERY } from './distance-caps';

export interface Candidate {
  record: number;
  /** How many letters the string's chain matches; 0 if it has no chain. */
  estimate: number;
  lowerBound: number;
  /** For the first K candidates: an upper bound on the distance of this candidate, or of one ranked a little lower. */
  likelyBound: number;
}

export interface ShortlistRule {
  k: number;
  tau: number;
  /** Strings whose estimate is within this of the K-th best are candidates. */
  delta: number;
  /** The best K are always candidates. So are those of the best `most` that reach `relaxedThreshold`. */
  most: number;
  seedLength: number;
}

function byEstimate(a: Candidate, b: Candidate): number {
  return b.estimate - a.estimate || a.lowerBound - b.lowerBound || a.record - b.record;
}

/** One in this many of the first K candidates gets an upper bound, which costs about as much as a distance. */
const CLOSE_EVERY = 6;

/** About half the K-th estimate. It is 0 or less if that estimate is weak, which admits strings without a chain. */
function relaxedThreshold(kthEstimate: number, { seedLength }: ShortlistRule): number {
  return kthEstimate / 2 - seedLength;
}

/** The candidates among `strings`, best first. Applying it to each part and then to their union gives the same. */
export function selectCandidates<T extends Candidate>(strings: T[], rule: ShortlistRule): T[] {
  const sorted = strings.toSorted(byEstimate);
  const kth = sorted[rule.k - 1]?.estimate ?? 0;
  const [deltaThreshold, relaxed] = [Math.max(1, kth - rule.delta), relaxedThreshold(kth, rule)];
  return sorted.filter(
    ({ estimate }, rank) =>
      rank < rule.k || estimate >= deltaThreshold || (rank < rule.most && estimate >= relaxed),
  );
}

/** The `count`-th least of `values`, or Infinity if there are fewer. */
function nthLeast(values: Float64Array, count: number): number {
  return values.toSorted()[count - 1] ?? Infinity;
}

/** The candidates that have a chain. Aligning the gaps between a chain's seeds gives an upper bound. */
export function chainedCandidates(chains: Chains, comparison: Comparison, rule: ShortlistRule): Candidate[] {
  const estimates = new Uint32Array(chains.records.length);
  for (let i = 0; i < estimates.length; i++)
    if (chains.hitCount(i) >= rule.tau) estimates[i] = chains.identity(i, rule.seedLength);
  const sorted = estimates.toSorted();
  const [kth, last] = [rule.k, rule.most].map((rank) => sorted[sorted.length - rank] ?? 0);
  const floor = Math.max(
    1,
    Math.min(Math.max(last, Math.min(kth, relaxedThreshold(kth, rule))), kth - rule.delta),
  );
  const strong = [...estimates.keys()].filter((chain) => estimates[chain] >= floor);
  const strings = attemptEach(strong, (chain) => ({
    record: chains.records[chain],
    chain,
    estimate: estimates[chain],
    lowerBound: comparison.lowerBound(chains.records[chain]),
    likelyBound: Infinity,
  }));
  const candidates = selectCandidates(strings, rule);
  // These cases get no upper bounds. A long gap would cost its length squared, and `distanceCaps` bounds a long query
  // anyway. An infix has no fixed ends to align up to.
  if (comparison.queryLength >= LONG_QUERY || comparison.isInfix) return candidates;
  for (let rank = Math.min(rule.k, candidates.length) - 1; rank >= 0; rank -= CLOSE_EVERY) {
    const bound = comparison.upperBound(candidates[rank].record, chains.cuts(candidates[rank].chain));
    for (const candidate of candidates.slice(Math.max(0, rank - CLOSE_EVERY + 1), rank + 1))
      candidate.likelyBound = bound;
  }
  return candidates;
}

/** Whether the candidates that have a chain are too few or too weak. */
export function needsPadding(chained: Candidate[], rule: ShortlistRule): boolean {
  return chained.length < rule.most && relaxedThreshold(chained[rule.k - 1]?.estimate ?? 0, rule) <= 0;
}

/** Adds the strings of least lower bound to the candidates. `size` is the dictionary's size. */
export function padShortlist(
  chained: Candidate[],
  size: number,
  comparison: Comparison,
  rule: ShortlistRule,
): Candidate[] {
  const bounds = new Float64Array(size).map((_, record) => comparison.lowerBound(record));
  for (const { record } of chained) bounds[record] = Infinity;
  const ceiling = Math.min(nthLeast(bounds, rule.most - chained.length), Number.MAX_VALUE);
  const strings = [...chained];
  bounds.forEach((lowerBound, record) => {
    if (lowerBound <= ceiling) strings.push({ record, estimate: 0, lowerBound, likelyBound: Infinity });
  });
  return selectCandidates(strings, rule);
}
