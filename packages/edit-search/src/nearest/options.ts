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

/** Options of `Dictionary.nearest` and `Dictionary.nearestBatch`. */
export interface NearestOptions extends StrategyOptions {
  /** How many strings to return; default 10. It may be `Infinity`. */
  k?: number;
  /** Give every string within `maxDistance`, which must be set, instead of the `k` nearest. */
  all?: boolean;
  /** Leave out strings whose edit distance to the query is greater than this. By default there is no limit. */
  maxDistance?: number;
  /** Also give the strings that tie with the K-th. */
  ties?: boolean;
  /** `exact`, the default, gives the true K nearest. `fast` looks only at the strings that seeds suggest. */
  mode?: 'exact' | 'fast';
  /**
   * `whole`, the default, compares whole strings. With `infix` (semi-global alignment), a string's distance is that of
   * its nearest substring. Ties between substrings go to the first end, and then to the smallest start.
   */
  align?: 'whole' | 'infix';
  /** Give each answer's identity: the percentage of its alignment's columns that match. */
  identity?: boolean;
  /** Default `forward`. With `both`, for DNA only, the nearer strand of the query counts; `+` wins a tie. */
  strand?: 'forward' | 'both';
  /** Give each answer's alignment, of the query (on the answer's strand) to the string. */
  cigar?: boolean;
  /**
   * @internal With `cigar`: give the alignment that vsearch's affine gap scores prefer, instead of one with the fewest
   * edits. It may include letters beside an `infix`, as end gaps.
   */
  affine?: boolean;
  /** τ: a string with fewer seed hits than this counts as having none. Default 1. */
  tau?: number;
  /**
   * δ: strings whose estimate of matching letters is within δ of the K-th best are compared in full; the paper uses 0.
   * By default, up to 4K + 60 strings are compared, with estimates down to about half the K-th best.
   */
  delta?: number;
  /**
   * The most frequent seeds are dropped until a query has at most this many seed hits. The default is 1,000 plus 3 for
   * each byte of the query.
   */
  maxSeedHits?: number;
}

/** `NearestOptions` after validation, with the defaults filled in. */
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
