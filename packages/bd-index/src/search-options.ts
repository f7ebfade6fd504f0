import { BdError, LIMITS, type PackedStrings, packStrings, type Strings } from '@bd-anchors/core-strings';
import {
  checkChoice,
  checkCount,
  checkInteger,
  checkLimit,
  checkOptions,
  say,
  searchesBothStrands,
  type StrandOptions,
} from '@bd-anchors/core-strings/internal';
import { Strategy } from './generated/kernel';
import type { Search } from './locate/search';
import type { MatchSearch } from './match/match';
import type { IndexParameters } from './storage/shape';

export const STRATEGIES = ['auto', 'range', 'verify'] as const;

/** Selects the search algorithm. */
export interface StrategyOptions {
  /**
   * How the two sides of an anchor are matched; the answers are the same. `range` (the paper's v1) searches
   * both and asks a range tree, which is built on first use. `verify` (v2) searches the longer side and checks
   * the other in the text. `auto`, the default, chooses for each pattern and needs no tree.
   */
  strategy?: (typeof STRATEGIES)[number];
}

/** Options for `count` and `countBatch`. */
export type SearchOptions = StrandOptions & StrategyOptions;

/** Options for `locate`, `locateBatch` and `locateInParts`. */
export interface LocateOptions extends SearchOptions {
  /** Keep only the first `maxHits` hits of each pattern. Counts stay complete. By default there is no cap. */
  maxHits?: number;
  /** Default true. If false, and without `maxHits`, each pattern's hits are unsorted, which is quicker for many. */
  sorted?: boolean;
}

/** Options for `match`, `matchBatch` and `matchInParts`. */
export interface MatchOptions extends StrandOptions {
  /** The shortest match to report: the index's ℓ, which is the default, or more. */
  minLength?: number;
  /** Keep only the first `maxHits` matches of each query. Counts and coverage stay complete. No cap by default. */
  maxHits?: number;
  /** Let a query that is shorter than `minLength` match where it occurs whole. Default false. */
  shortQueries?: boolean;
}

const KERNEL_STRATEGIES = { auto: Strategy.Auto, range: Strategy.Range, verify: Strategy.Verify };

/** Checks the `strategy` option. `MinimizerIndex` has only the right order, so it allows only `verify`. */
export function checkStrategy(
  options: StrategyOptions,
  { byMinimizers }: Pick<IndexParameters, 'byMinimizers'>,
): Strategy {
  const allowed: readonly (typeof STRATEGIES)[number][] = byMinimizers ? ['verify'] : STRATEGIES;
  return KERNEL_STRATEGIES[checkChoice('strategy', checkOptions(options).strategy ?? allowed[0], allowed)];
}

function checkMaxHits({ maxHits = Infinity }: { maxHits?: number }): number {
  return checkCount('maxHits', maxHits, 0);
}

export const ERROR_OPTIONS = ['mismatches', 'edits', 'degenerate', 'circular'] as const;
export type ErrorOption = (typeof ERROR_OPTIONS)[number];

/** Throws if an option asks for approximate search, since ignoring it would give a wrong answer. */
export function refuseErrors(options: object): void {
  const { mismatches, edits, degenerate, circular } = checkOptions(options) as Record<ErrorOption, unknown>;
  if (mismatches || edits || degenerate || circular)
    throw new BdError(
      'BAD_ARGUMENT',
      'this search is exact; use ApproximateIndex of @bd-anchors/edit-search',
    );
}

export function checkSearchOptions(options: LocateOptions, parameters: IndexParameters): Search {
  refuseErrors(options);
  return {
    bothStrands: searchesBothStrands(options, parameters),
    strategy: checkStrategy(options, parameters),
    maxHits: checkMaxHits(options),
    isUnsorted: !checkChoice('sorted', options.sorted ?? true, [true, false]),
  };
}

export function checkMatchOptions(options: MatchOptions, parameters: IndexParameters): MatchSearch {
  const minLength = checkInteger(
    'minLength',
    checkOptions(options).minLength ?? parameters.minLength,
    1,
    LIMITS.letters,
  );
  if (minLength < parameters.minLength) {
    const advice = `ask for ${parameters.minLength} or more, or build an index with a smaller one`;
    throw new BdError(
      'BAD_ARGUMENT',
      say`${{ option: 'minLength' }} must be at least that of the index, not ${minLength}; ${advice}`,
    );
  }
  const shortQueries = checkChoice('shortQueries', options.shortQueries ?? false, [true, false]);
  const bothStrands = searchesBothStrands(options, parameters);
  return { minLength, bothStrands, maxHits: checkMaxHits(options), ...(shortQueries && { shortQueries }) };
}

export function checkPatternLength(length: number): void {
  checkLimit('letters in a pattern', length, LIMITS.patternLength);
}

export function checkBatch(patterns: Strings): PackedStrings {
  const packed = packStrings(patterns);
  const { offsets } = packed;
  for (let i = 1; i < offsets.length; i++) checkPatternLength(offsets[i] - offsets[i - 1]);
  return packed;
}
