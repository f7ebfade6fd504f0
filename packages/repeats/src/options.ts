import { type Alphabet, BdError } from '@bd-anchors/core-strings';
import {
  checkChoice,
  checkInteger,
  checkOptions,
  say,
  searchesBothStrands,
  type StrandOptions,
} from '@bd-anchors/core-strings/internal';

/** A window is repeated if its letters occur `minCopies` times. In DNA, a reverse complement is a copy, and a window with an N is none. */
export interface RepeatOptions extends StrandOptions {
  /** The letters in a window. In an index, its ℓ, which is the default, or more. Otherwise the default is 64. */
  minLength?: number;
  /** `first`, the default, leaves the earliest copy of each window unmarked. */
  keep?: 'first' | 'none';
  /** Default 2. */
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
  /** If windows are marked for having a copy in a reference: the letters of that, which come first. Otherwise -1. */
  referenceEnd: number;
}

const DEFAULT_LENGTH = 64;
const MAX_COPIES = 2 ** 29;
const MAX_LENGTH = 2 ** 20;

/** `indexed` is the ℓ of an index, if the text is that of one. */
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
      say`${{ option: 'minLength' }} must be at least that of the index, not ${minLength}; ask for ${indexed} or more, or give the text itself`,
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
