import type { LocateOptions } from '@bd-anchors/bd-index';
import { checkSearchOptions, type IndexParameters, type Search } from '@bd-anchors/bd-index/internal';
import { BdError, LIMITS } from '@bd-anchors/core-strings';
import { bytewise, checkChoice, checkInteger, checkOptions, say } from '@bd-anchors/core-strings/internal';

/** With `mismatches` or `edits`, a letter of text is a code point. A pattern with no more letters than that has no hits. */
export interface ErrorOptions {
  /** A hit is each window of the pattern's length that differs from it in at most this many letters. */
  mismatches?: number;
  /**
   * Hits within this edit distance, one for each site. Of the ends of substrings, each with its least distance, a hit
   * is the last of a run of equal ones between greater ones, with its smallest start. So is every exact occurrence.
   */
  edits?: number;
  /** Only each pattern's hits of least distance. */
  best?: boolean;
  /** An IUPAC letter of a pattern also matches each letter that it stands for. Those of the text match only themselves. */
  degenerate?: boolean;
  /** With `mismatches`: so many letters at the start, or the end, of the pattern as given allow none. */
  exactStart?: number;
  exactEnd?: number;
  /** Records wrap, unless they are shorter than the pattern. A hit across the origin ends above the record's length. */
  circular?: boolean;
}

export interface ApproximateOptions extends ErrorOptions, LocateOptions {
  /** Give each hit's alignment. */
  cigar?: boolean;
}

/** Checked options. */
export interface ApproximateSearch extends Search, Required<Omit<ErrorOptions, 'mismatches' | 'edits'>> {
  errors: number;
  allowsEdits: boolean;
  isUtf8: boolean;
  /** Patterns of fewer bytes are scanned for, even if the index could find their pieces. */
  scansBelow?: number;
  /** The share of the usual patterns that one pass takes, if memory is short. */
  passShare?: number;
  cigar: boolean;
}

const FLAGS = ['best', 'degenerate', 'circular', 'cigar'] as const;

export function allowsErrors({ mismatches, edits }: ErrorOptions): boolean {
  return mismatches !== undefined || edits !== undefined;
}

/** Whether the options ask for more than the exact index answers alone. */
export function isApproximate(options: ApproximateOptions): boolean {
  const { exactStart, exactEnd } = checkOptions(options);
  return (
    allowsErrors(options) || FLAGS.some((flag) => options[flag]) || (exactStart ?? exactEnd) !== undefined
  );
}

/** Refuses options that contradict each other. */
export function checkErrorOptions(options: ErrorOptions): void {
  const { mismatches, edits } = options;
  if (mismatches !== undefined && edits !== undefined)
    throw new BdError(
      'BAD_ARGUMENT',
      say`give ${{ option: 'mismatches' }} or ${{ option: 'edits' }}, not both; edits include mismatches`,
    );
  const exact = (['exactStart', 'exactEnd'] as const).find((option) => options[option] !== undefined);
  if (exact && mismatches === undefined)
    throw new BdError('BAD_ARGUMENT', say`${{ option: exact }} works only with ${{ option: 'mismatches' }}`);
  checkInteger(edits === undefined ? 'mismatches' : 'edits', edits ?? mismatches ?? 0, 0, LIMITS.errors);
}

export function checkApproximateOptions(
  options: ApproximateOptions,
  parameters: IndexParameters,
): ApproximateSearch {
  const { strand, strategy, maxHits, sorted, mismatches, edits } = checkOptions(options);
  checkErrorOptions(options);
  const [best, degenerate, circular, cigar] = FLAGS.map((flag) =>
    checkChoice(flag, options[flag] ?? false, [true, false]),
  );
  const isText = bytewise(parameters.alphabet) === 'text';
  if (degenerate && isText)
    throw new BdError(
      'BAD_ARGUMENT',
      'only dna and protein have degenerate letters, and this index holds text',
    );
  const errors = edits ?? mismatches ?? 0;
  return {
    ...checkSearchOptions({ strand, strategy, maxHits, sorted }, parameters),
    ...{ errors, best, degenerate, circular, cigar },
    allowsEdits: edits !== undefined && errors > 0,
    isUtf8: isText && allowsErrors(options),
    exactStart: checkInteger('exactStart', options.exactStart ?? 0, 0),
    exactEnd: checkInteger('exactEnd', options.exactEnd ?? 0, 0),
  };
}

/** The most bytes in a letter. */
export function letterBytes({ isUtf8 }: ApproximateSearch): number {
  return isUtf8 ? 4 : 1;
}

/** By how many bytes a hit's length can differ from its pattern's. */
export function slackOf(search: ApproximateSearch): number {
  return search.isUtf8 || search.allowsEdits ? letterBytes(search) * search.errors : 0;
}
