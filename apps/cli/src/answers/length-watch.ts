// Warns of patterns and queries that are too short to have hits, or for the index to find them.
import { foldBatch } from '@bd-anchors/bd-index/internal';
import type { Alphabet } from '@bd-anchors/core-strings';
import { bytewise } from '@bd-anchors/core-strings/internal';
import type { ErrorOptions } from '@bd-anchors/edit-search';
import { type QueryBatch, textAt } from '@bd-anchors/formats/internal';
import type { CollectionInfo } from '@bd-anchors/shards';
import type { Tallies } from '../output/tallies';

/** With shorter pieces, an index has too many candidates to beat a scan. */
const USEFUL_PIECE = 20;

function asSearched(batch: QueryBatch, alphabet: Alphabet): QueryBatch {
  return alphabet === 'prose' ? { ...batch, ...foldBatch(batch) } : batch;
}

/** The records whose length is in `[least, below)`. */
function withLengths({ offsets }: QueryBatch, least: number, below: number): number[] {
  const found: number[] = [];
  for (let i = 1; i < offsets.length; i++) {
    const length = offsets[i] - offsets[i - 1];
    if (length >= least && length < below) found.push(i - 1);
  }
  return found;
}

export function warnOfLengths(
  batch: QueryBatch,
  [least, below]: [number, number],
  nouns: string,
  describe: (name: string) => string,
  warnings: Tallies,
): void {
  const code = `LENGTH ${least} ${below}`;
  for (const i of withLengths(batch, least, below))
    warnings.add(code, nouns, () => textAt(batch.names, i), describe);
}

/** Warns of queries that cannot hold a shared passage. */
export function warnOfShortQueries(
  batch: QueryBatch,
  { alphabet, minLength }: Pick<CollectionInfo, 'alphabet' | 'minLength'>,
  warnings: Tallies,
  otherAdvice = '',
): void {
  const problem = `is shorter than --min-length ${minLength} and cannot match; lower that${otherAdvice}`;
  warnOfLengths(
    asSearched(batch, alphabet),
    [0, minLength],
    'queries',
    (name) => `query ${name} ${problem}`,
    warnings,
  );
}

export function warnOfEmptyQueries(batch: QueryBatch, alphabet: Alphabet, warnings: Tallies): void {
  const describe = (name: string): string => `query ${name} is empty, and so is a part of every record`;
  warnOfLengths(asSearched(batch, alphabet), [0, 1], 'queries', describe, warnings);
}

function warnOfTooFewLetters(batch: QueryBatch, errors: number, isText: boolean, warnings: Tallies): void {
  const describe = (name: string): string =>
    `pattern ${name} has no more letters than the ${errors} errors allowed, and so gets no hits; allow fewer`;
  for (const i of withLengths(batch, 1, (isText ? 4 : 1) * errors + 1))
    if (!isText || [...textAt(batch, i)].length <= errors)
      warnings.add('TOO_MANY_ERRORS', 'patterns', () => textAt(batch.names, i), describe);
}

/** Names the window that would have served the shortest of the patterns that an index could. */
function warnOfShortPieces(batch: QueryBatch, errors: number, minLength: number, warnings: Tallies): void {
  const { names, offsets } = batch;
  const short = withLengths(batch, USEFUL_PIECE * (errors + 1), minLength * (errors + 1));
  const serving = short.reduce(
    (least, i) => Math.min(least, Math.floor((offsets[i + 1] - offsets[i]) / (errors + 1))),
    minLength,
  );
  const describe = (name: string): string =>
    `with ${errors} errors, pattern ${name} is too short for the index's --min-length of ${minLength}, and is found by a scan of the text; --min-length ${serving} would serve`;
  for (const i of short) warnings.add('SHORT_PIECES', 'patterns', () => textAt(names, i), describe);
}

export function watchLengths(
  given: QueryBatch,
  { alphabet, minLength }: CollectionInfo,
  flags: ErrorOptions,
  isIndexed: boolean,
  warnings: Tallies,
): void {
  const batch = asSearched(given, alphabet);
  const errors = flags.edits ?? flags.mismatches ?? 0;
  warnOfLengths(batch, [0, 1], 'patterns', (name) => `pattern ${name} is empty and has no hits`, warnings);
  if (errors > 0) warnOfTooFewLetters(batch, errors, bytewise(alphabet) === 'text', warnings);
  if (!isIndexed || flags.circular) return;
  if (errors > 0) return warnOfShortPieces(batch, errors, minLength, warnings);
  const tooShort = `is shorter than the index's --min-length of ${minLength}; such patterns are found by a slower scan of the text`;
  warnOfLengths(batch, [1, minLength], 'patterns', (name) => `pattern ${name} ${tooShort}`, warnings);
}
