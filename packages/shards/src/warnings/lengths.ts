// Warns of patterns and queries that are too short to have hits, or for the index to find them.
import { foldBatch, type IndexParameters } from '@bd-anchors/bd-index/internal';
import { textAt } from '@bd-anchors/core-strings';
import { bytewise, say, type Wording } from '@bd-anchors/core-strings/internal';
import type { ErrorOptions } from '@bd-anchors/edit-search';
import type { QueryBatch } from '@bd-anchors/formats/internal/portable';
import type { SearchTallies } from './notes';
import type { SearchCode } from './search-warning';

/** If a pattern's pigeonhole pieces are shorter than this, an index has too many candidates to beat a scan. */
const USEFUL_PIECE = 20;

type Folding = Pick<IndexParameters, 'alphabet' | 'proseFolding'>;

function asSearched(batch: QueryBatch, folding: Folding): QueryBatch {
  return folding.alphabet === 'prose' ? { ...foldBatch(batch, folding), names: batch.names } : batch;
}

/** The indexes of the inputs whose length is in `[least, below)`. */
function withLengths({ offsets }: QueryBatch, least: number, below: number): number[] {
  const found: number[] = [];
  for (let i = 1; i < offsets.length; i++) {
    const length = offsets[i] - offsets[i - 1];
    if (length >= least && length < below) found.push(i - 1);
  }
  return found;
}

/** Warns of the inputs whose length is in `[least, below)`. */
export function warnOfLengths(
  code: SearchCode,
  batch: QueryBatch,
  [least, below]: [number, number],
  nouns: string,
  describe: (name: string) => Wording,
  warnings: SearchTallies,
): void {
  for (const i of withLengths(batch, least, below))
    warnings.add(code, nouns, () => textAt(batch.names, i), describe);
}

/** Warns of queries that are shorter than the shortest match. */
export function warnOfShortQueries(
  batch: QueryBatch,
  { minLength, shortQueries, ...folding }: Folding & { minLength: number; shortQueries?: boolean },
  warnings: SearchTallies,
  otherAdvice: Wording = '',
): void {
  const describe = (name: string): Wording =>
    say`query ${name} is shorter than ${{ option: 'minLength', value: minLength }} and cannot match; to find it whole, give ${{ option: 'shortQueries' }}${otherAdvice}`;
  if (shortQueries)
    return warnOfLengths(
      'EMPTY_QUERY',
      asSearched(batch, folding),
      [0, 1],
      'queries',
      (name) => `query ${name} is empty, and cannot match`,
      warnings,
    );
  warnOfLengths('SHORT_QUERY', asSearched(batch, folding), [0, minLength], 'queries', describe, warnings);
}

export function warnOfEmptyQueries(batch: QueryBatch, folding: Folding, warnings: SearchTallies): void {
  const describe = (name: string): string => `query ${name} is empty, and so is a part of every record`;
  warnOfLengths('EMPTY_QUERY', asSearched(batch, folding), [0, 1], 'queries', describe, warnings);
}

function warnOfTooFewLetters(
  batch: QueryBatch,
  errors: number,
  pamLength: number,
  isText: boolean,
  warnings: SearchTallies,
): void {
  const describe = (name: string): string =>
    `pattern ${name} has no more letters than the ${errors} errors allowed, and so gets no hits; allow fewer`;
  for (const i of withLengths(batch, 1, (isText ? 4 : 1) * errors + 1 - pamLength))
    if (!isText || [...textAt(batch, i)].length <= errors)
      warnings.add('TOO_MANY_ERRORS', 'patterns', () => textAt(batch.names, i), describe);
}

/**
 * Warns of patterns whose pieces are shorter than ℓ but long enough for an index, and names an ℓ that suits them all.
 */
function warnOfShortPieces(
  batch: QueryBatch,
  errors: number,
  minLength: number,
  warnings: SearchTallies,
): void {
  const { names, offsets } = batch;
  const short = withLengths(batch, USEFUL_PIECE * (errors + 1), minLength * (errors + 1));
  const serving = short.reduce(
    (least, i) => Math.min(least, Math.floor((offsets[i + 1] - offsets[i]) / (errors + 1))),
    minLength,
  );
  const describe = (name: string): Wording =>
    say`with ${errors} errors, pattern ${name} is too short for the index's ${{ option: 'minLength' }} of ${minLength}, and is found by a scan of the text; ${{ option: 'minLength', value: serving }} would serve`;
  for (const i of short) warnings.add('SHORT_PIECES', 'patterns', () => textAt(names, i), describe);
}

export function watchLengths(
  original: QueryBatch,
  parameters: IndexParameters,
  options: ErrorOptions,
  warnings: SearchTallies,
): void {
  const { alphabet, minLength, isUnsampled } = parameters;
  const batch = asSearched(original, parameters);
  const errors = options.edits ?? options.mismatches ?? 0;
  warnOfLengths(
    'EMPTY_PATTERN',
    batch,
    [0, 1],
    'patterns',
    (name) => `pattern ${name} is empty and has no hits`,
    warnings,
  );
  const pamLength = (options.pam ?? options.pamBefore)?.length ?? 0;
  if (errors > 0) warnOfTooFewLetters(batch, errors, pamLength, bytewise(alphabet) === 'text', warnings);
  if (isUnsampled || options.circular) return;
  if (errors > 0) return warnOfShortPieces(batch, errors, minLength, warnings);
  const describe = (name: string): Wording =>
    say`pattern ${name} is shorter than the index's ${{ option: 'minLength' }} of ${minLength}; such patterns are found by a slower scan of the text`;
  warnOfLengths('SHORT_PATTERN', batch, [1, minLength], 'patterns', describe, warnings);
}
