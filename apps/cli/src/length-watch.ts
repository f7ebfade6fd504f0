// Warns of patterns and queries that are too short to have hits, or for the index to find them.
import { foldBatch } from '@bd-anchors/bd-index/internal';
import type { Alphabet } from '@bd-anchors/core-strings';
import { bytewise, stringAt } from '@bd-anchors/core-strings/internal';
import type { ErrorOptions } from '@bd-anchors/edit-search';
import type { RecordBatch } from '@bd-anchors/formats';
import type { CollectionInfo } from '@bd-anchors/shards';
import { warnOfLengths } from './queries';
import type { Reporter } from './reporter';

/** With shorter pieces, an index has too many candidates to beat a scan. */
const USEFUL_PIECE = 20;
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

function asSearched(batch: RecordBatch, alphabet: Alphabet): RecordBatch {
  return alphabet === 'prose' ? { ...batch, ...foldBatch(batch) } : batch;
}

/** Warns of queries that cannot hold a shared passage. */
export function warnOfShortQueries(
  batch: RecordBatch,
  { alphabet, minLength }: Pick<CollectionInfo, 'alphabet' | 'minLength'>,
  reporter: Reporter,
  otherMend = '',
): void {
  const problem = `is shorter than --min-length ${minLength} and cannot match; lower that${otherMend}`;
  warnOfLengths(
    asSearched(batch, alphabet),
    [0, minLength],
    'queries',
    (name) => `query ${name} ${problem}`,
    reporter,
  );
}

export function warnOfEmptyQueries(batch: RecordBatch, alphabet: Alphabet, reporter: Reporter): void {
  const describe = (name: string): string => `query ${name} is empty, and so is a part of every record`;
  warnOfLengths(asSearched(batch, alphabet), [0, 1], 'queries', describe, reporter);
}

function warnOfTooFewLetters(batch: RecordBatch, errors: number, isText: boolean, reporter: Reporter): void {
  batch.names.forEach((name, i) => {
    const bytes = batch.offsets[i + 1] - batch.offsets[i];
    if (
      bytes === 0 ||
      bytes > (isText ? 4 : 1) * errors ||
      (isText && [...decoder.decode(stringAt(batch, i))].length > errors)
    )
      return;
    const message = `pattern ${name} has no more letters than the ${errors} errors allowed, and so gets no hits; allow fewer`;
    reporter.warnOfEach({ code: 'TOO_MANY_ERRORS', message }, name, 'patterns');
  });
}

/** Names the window that would have served the shortest of the patterns that an index could. */
function warnOfShortPieces(
  { names, offsets }: RecordBatch,
  errors: number,
  minLength: number,
  reporter: Reporter,
): void {
  const pieceOf = (i: number): number => Math.floor((offsets[i + 1] - offsets[i]) / (errors + 1));
  const places = [...names.keys()].filter((i) => pieceOf(i) >= USEFUL_PIECE && pieceOf(i) < minLength);
  if (places.length === 0) return;
  const serving = places.reduce((least, i) => Math.min(least, pieceOf(i)), minLength);
  const problem = `with ${errors} errors, pattern ${names[places[0]]} is too short for the index's --min-length of ${minLength}`;
  const message = `${problem}, and is found by a scan of the text; --min-length ${serving} would serve`;
  for (const i of places) reporter.warnOfEach({ code: 'SHORT_PIECES', message }, names[i], 'patterns');
}

export function watchLengths(
  given: RecordBatch,
  { alphabet, minLength }: CollectionInfo,
  flags: ErrorOptions,
  isIndexed: boolean,
  reporter: Reporter,
): void {
  const batch = asSearched(given, alphabet);
  const errors = flags.edits ?? flags.mismatches ?? 0;
  warnOfLengths(batch, [0, 1], 'patterns', (name) => `pattern ${name} is empty and has no hits`, reporter);
  if (errors > 0) warnOfTooFewLetters(batch, errors, bytewise(alphabet) === 'text', reporter);
  if (!isIndexed || flags.circular) return;
  if (errors > 0) return warnOfShortPieces(batch, errors, minLength, reporter);
  const tooShort = `is shorter than the index's --min-length of ${minLength}; such patterns are found by a slower scan of the text`;
  warnOfLengths(batch, [1, minLength], 'patterns', (name) => `pattern ${name} ${tooShort}`, reporter);
}
