import type { LocateOptions } from '@bd-anchors/bd-index';
import { checkSearchOptions, type IndexParameters, type Search } from '@bd-anchors/bd-index/internal';
import { BdError, LIMITS } from '@bd-anchors/core-strings';
import { bytewise, checkChoice, checkInteger, checkOptions, say } from '@bd-anchors/core-strings/internal';

/**
 * The errors that a hit may have; by default none. With `mismatches` or `edits`, which exclude each other, a letter of
 * the `text` alphabet is a code point. A pattern with no more letters than allowed errors has no hits.
 */
export interface ErrorOptions {
  /**
   * The greatest Hamming distance: every substring of the pattern's length with at most this many mismatches is a hit.
   */
  mismatches?: number;
  /**
   * The greatest edit (Levenshtein) distance. Each site gives one hit. Give every end position the least distance of a
   * substring that ends there: a hit ends at each local minimum (the last position of a plateau), and has the smallest
   * start for that distance. Every exact occurrence is a hit too.
   */
  edits?: number;
  /** Keep only each pattern's hits of least distance. */
  best?: boolean;
  /**
   * For DNA and protein: an IUPAC code in a pattern also matches each letter that it stands for. Codes in the text are
   * not expanded.
   */
  degenerate?: boolean;
  /** With `mismatches`: allow no mismatch in this many letters at the start of the pattern as given. Default 0. */
  exactStart?: number;
  /** With `mismatches`: allow no mismatch in this many letters at the end of the pattern as given. Default 0. */
  exactEnd?: number;
  /**
   * Treat records as circular, unless they are shorter than the pattern. The `end` of a hit across the origin exceeds
   * the record's length.
   */
  circular?: boolean;
  /**
   * For DNA: a motif, such as `NGG`, that must follow each pattern without an error. A hit covers both. It implies
   * `degenerate`. With `edits`, each place of the PAM gives at most one hit: the nearest substring that touches it, then
   * the one with the fewest letters in gaps, and then the shortest.
   */
  pam?: string;
  /** Like `pam`, for a motif that comes before each pattern, such as `TTTV`. */
  pamBefore?: string;
}

/** Options of the methods of `ApproximateIndex`. */
export interface ApproximateOptions extends ErrorOptions, LocateOptions {
  /** Give each hit's alignment, as a CIGAR string. */
  cigar?: boolean;
}

/** `ApproximateOptions` after validation, with the defaults filled in. */
export interface ApproximateSearch
  extends Search, Required<Omit<ErrorOptions, 'mismatches' | 'edits' | 'pam' | 'pamBefore'>> {
  errors: number;
  allowsEdits: boolean;
  isUtf8: boolean;
  /** The PAM's letters in upper case, if patterns are guides. */
  pam?: { letters: string; isBefore: boolean };
  /** Whether to count each pattern's hits at each distance. */
  byDistance?: boolean;
  /** Patterns of fewer bytes are scanned for, even if the index could find their pieces. */
  scansBelow?: number;
  /** The fraction of its usual load of patterns that one pass takes. It is below 1 if memory is short. */
  passShare?: number;
  cigar: boolean;
}

const FLAGS = ['best', 'degenerate', 'circular', 'cigar'] as const;

export function allowsErrors({ mismatches, edits }: ErrorOptions): boolean {
  return mismatches !== undefined || edits !== undefined;
}

/** Whether the options need more than the index's exact search. */
export function isApproximate(options: ApproximateOptions): boolean {
  const { exactStart, exactEnd, pam, pamBefore } = checkOptions(options);
  return (
    allowsErrors(options) ||
    FLAGS.some((flag) => options[flag]) ||
    (exactStart ?? exactEnd ?? pam ?? pamBefore) !== undefined
  );
}

const MAX_PAM_LETTERS = 64;

/** The PAM that the options give, if any. */
export function pamOf({ pam, pamBefore }: ErrorOptions): ApproximateSearch['pam'] {
  if (pam !== undefined && pamBefore !== undefined)
    throw new BdError(
      'BAD_ARGUMENT',
      say`give ${{ option: 'pam' }} or ${{ option: 'pamBefore' }}, not both; a guide has one PAM`,
    );
  const [letters, isBefore] = [pam ?? pamBefore, pamBefore !== undefined];
  if (letters === undefined) return undefined;
  if (
    typeof letters === 'string' &&
    /^[ACGTURYKMSWBDHVN]+$/i.test(letters) &&
    letters.length <= MAX_PAM_LETTERS
  )
    return { letters: letters.toUpperCase(), isBefore };
  const option = isBefore ? 'pamBefore' : 'pam';
  throw new BdError(
    'BAD_ARGUMENT',
    say`${{ option }} is not a motif; give 1 to ${MAX_PAM_LETTERS} bases or IUPAC codes, such as ${isBefore ? 'TTTV' : 'NGG'}`,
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
  pamOf(options);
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
  const pam = pamOf(options);
  if (pam && parameters.alphabet !== 'dna')
    throw new BdError(
      'BAD_ARGUMENT',
      say`only dna has a PAM, and this index holds ${parameters.alphabet}; leave out ${{ option: pam.isBefore ? 'pamBefore' : 'pam' }}, or build it with ${{ option: 'alphabet', value: 'dna' }}`,
    );
  if (degenerate && isText)
    throw new BdError(
      'BAD_ARGUMENT',
      `only dna and protein have degenerate letters, and this index holds ${parameters.alphabet}`,
    );
  const errors = edits ?? mismatches ?? 0;
  return {
    ...checkSearchOptions({ strand, strategy, maxHits, sorted }, parameters),
    ...{ errors, best, circular, cigar, degenerate: degenerate || pam !== undefined },
    ...(pam && { pam }),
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

export function pamLengthOf({ pam }: ApproximateSearch): number {
  return pam?.letters.length ?? 0;
}
