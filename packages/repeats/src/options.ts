import { type Alphabet, BdError } from '@bd-anchors/core-strings';
import {
  checkChoice,
  checkInteger,
  checkOptions,
  say,
  searchesBothStrands,
  type StrandOptions,
} from '@bd-anchors/core-strings/internal';

/**
 * What counts as a repeat. A window is repeated if its letters occur at least `minCopies` times. In DNA, a reverse
 * complement counts as a copy unless `strand` is `forward`, and windows with an N are ignored.
 */
export interface RepeatOptions extends StrandOptions {
  /** The letters in a window. Default 64; for an index, the default and the minimum are the index's ℓ. */
  minLength?: number;
  /** `first`, the default, leaves the earliest copy of each window unmarked. */
  keep?: 'first' | 'none';
  /** How often a window must occur to be repeated: 2, the default, or more. */
  minCopies?: number;
}

export const REPEAT_OPTIONS = ['minLength', 'keep', 'minCopies', 'strand'] as const;

/** Checked options. It is plain data, so it can be sent to a worker. */
export interface RepeatPlan {
  alphabet: Alphabet;
  minLength: number;
  bothStrands: boolean;
  keepsFirst: boolean;
  minCopies: number;
  /** The number of letters in the reference, which comes first; `Infinity` until that is known; -1 if there is none. */
  referenceEnd: number;
}

const DEFAULT_LENGTH = 64;
const MAX_COPIES = 2 ** 29;
const MAX_LENGTH = 2 ** 20;

/** Checks the options and fills in defaults. If the text comes from an index, `indexed` is that index's ℓ. */
export function checkRepeatOptions(
  options: RepeatOptions,
  alphabet: Alphabet,
  indexed?: number,
  hasReference = false,
): RepeatPlan {
  const minLength = checkInteger(
    'minLength',
    checkOptions(options).minLength ?? indexed ?? DEFAULT_LENGTH,
    1,
    MAX_LENGTH,
  );
  if (indexed !== undefined && minLength < indexed)
    throw new BdError(
      'BAD_ARGUMENT',
      say`${{ option: 'minLength' }} must be at least that of the index, not ${minLength}; ask for ${indexed} or more, or search the text itself and not its index`,
    );
  if (hasReference && (options.keep ?? options.minCopies) !== undefined)
    throw new BdError(
      'BAD_ARGUMENT',
      'against a reference one copy there is enough, and none is kept; leave out what to keep and the number of copies',
    );
  return {
    alphabet,
    minLength,
    bothStrands: searchesBothStrands(options, { alphabet }),
    keepsFirst: checkChoice('keep', options.keep ?? 'first', ['first', 'none']) === 'first',
    minCopies: checkInteger('minCopies', options.minCopies ?? 2, 2, MAX_COPIES),
    referenceEnd: hasReference ? Infinity : -1,
  };
}
