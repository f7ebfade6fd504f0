import type { StrategyOptions } from '@bd-anchors/bd-index';
import { checkStrategy } from '@bd-anchors/bd-index/internal';
import { type Alphabet, BdError, LIMITS } from '@bd-anchors/core-strings';
import {
  checkChoice,
  checkCount,
  checkInteger,
  checkOptions,
  say,
  searchesBothStrands,
} from '@bd-anchors/core-strings/internal';
import type { Cutoff } from './ranking';
import type { ShortlistRule } from './shortlist';

export interface NearestOptions extends StrategyOptions {
  /** How many answers; default 10. It may be `Infinity`. */
  k?: number;
  /** Give every string within `maxDistance`, which must be set, in place of the `k` nearest. */
  all?: boolean;
  /** Leave out strings that are further from the query than this. */
  maxDistance?: number;
  /** Also give the strings that tie with the K-th. */
  ties?: boolean;
  /** `exact`, the default, gives the true K nearest. `fast` looks only at the strings that seeds suggest. */
  mode?: 'exact' | 'fast';
  /**
   * `whole`, the default, compares whole strings. With `infix`, a string's distance is that of its nearest substring: of
   * those, the one with the first end, and the smallest start for it.
   */
  align?: 'whole' | 'infix';
  /** Give each answer's matching columns over all columns of its alignment, as a percentage. */
  identity?: boolean;
  /** Default `forward`. With `both`, a DNA string's distance is that to the nearer strand of the query; `+` wins a tie. */
  strand?: 'forward' | 'both';
  /** Give each answer's alignment, of the query (on the answer's strand) to the string. */
  cigar?: boolean;
  /**
   * @internal With `cigar`: give the alignment that vsearch's scores prefer, in place of one with the fewest edits. It may
   * take in letters beside an `infix`, as gaps at its ends.
   */
  affine?: boolean;
  /** τ: a string with fewer seed hits counts as having none. Default 1. */
  tau?: number;
  /**
   * δ: strings whose estimate of matching letters is within δ of the K-th best are compared in full; the paper
   * uses 0. By default, up to 4K + 60 are, down to about half the K-th estimate.
   */
  delta?: number;
  /** The most frequent seeds are dropped until a query has at most this many hits. Default 1,000 plus 3 a letter. */
  maxSeedHits?: number;
}

/** Checked options. */
export interface NearestPlan extends Cutoff, ShortlistRule, StrategyOptions {
  exact: boolean;
  bothStrands: boolean;
  isInfix: boolean;
  cigar: boolean;
  affine: boolean;
  identity: boolean;
  maxSeedHits: number | undefined;
}

export function seedBudget({ maxSeedHits }: NearestPlan, queryBytes: number): number {
  return maxSeedHits ?? 1000 + 3 * queryBytes;
}

function checkK({ k, all, maxDistance }: NearestOptions): number {
  if (all && (maxDistance === undefined || (k ?? Infinity) !== Infinity))
    throw new BdError(
      'BAD_ARGUMENT',
      say`${{ option: 'all' }} needs ${{ option: 'maxDistance' }}, and takes no ${{ option: 'k' }}`,
    );
  return all || k === Infinity ? Infinity : checkInteger('k', k ?? 10, 1, LIMITS.k);
}

export function checkNearestOptions(
  options: NearestOptions,
  { alphabet, minLength }: { alphabet: Alphabet; minLength: number },
): NearestPlan {
  const k = checkK(checkOptions(options));
  const exact = checkChoice('mode', options.mode ?? 'exact', ['exact', 'fast']) === 'exact';
  const { delta, maxSeedHits, strategy } = options;
  checkStrategy({ strategy }, {});
  return {
    k,
    exact,
    strategy,
    maxDistance: checkCount('maxDistance', options.maxDistance ?? Infinity, 0),
    ties: Boolean(options.ties),
    isInfix: checkChoice('align', options.align ?? 'whole', ['whole', 'infix']) === 'infix',
    cigar: Boolean(options.cigar),
    affine: Boolean(options.affine),
    identity: Boolean(options.identity),
    bothStrands: searchesBothStrands({ strand: options.strand ?? 'forward' }, { alphabet }),
    tau: checkInteger('tau', options.tau ?? 1, 0),
    delta: checkInteger('delta', delta ?? 0, 0),
    most: delta === undefined ? 4 * k + 60 : k,
    seedLength: minLength,
    maxSeedHits: maxSeedHits === undefined ? undefined : checkCount('maxSeedHits', maxSeedHits, 0),
  };
}
