import { statSync } from 'node:fs';
import { fitToText } from '@bd-anchors/anchors/internal';
import type { BuildOptions } from '@bd-anchors/bd-index';
import { checkBuildOptions, type IndexParameters } from '@bd-anchors/bd-index/internal';
import {
  type Alphabet,
  BdError,
  foldLetters,
  letterCounts,
  recordsOf,
  type Text,
} from '@bd-anchors/core-strings';
import { checkOptions, concat, lookAhead, say, warnCaller } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from '@bd-anchors/formats';

/**
 * A text, or a stream of records such as a reader from `@bd-anchors/formats`. A stream's `alphabet` is the default
 * alphabet of the index.
 */
export type RecordSource = Text | (AsyncIterable<RecordBatch> & { alphabet?: Alphabet });

/** All shards must have the same r, so its default is chosen from this many letters at the start of the text. */
const SAMPLE_LETTERS = 2 ** 20;
const MAX_PATH_LENGTH = 1024;

async function* batchesOf(text: Text): AsyncGenerator<RecordBatch> {
  for (const { name, letters } of recordsOf(text))
    yield { names: [name], letters, offsets: Uint32Array.of(0, letters.length) };
}

async function* checkedBatches(stream: AsyncIterable<RecordBatch>): AsyncGenerator<RecordBatch> {
  for await (const batch of stream) {
    if (!batch?.offsets)
      throw new BdError(
        'BAD_ARGUMENT',
        say`the source is a stream, but not of records; pass it through ${{ call: 'readRecords' }}`,
      );
    yield batch;
  }
}

/** A source that is a string is the text itself. If it also names a file, the caller most likely meant the file. */
export function warnOfPath(source: unknown, options: object): void {
  const text = Array.isArray(source) ? source[0] : source;
  if (typeof text !== 'string' || text.length > MAX_PATH_LENGTH || !/^[^\0\n]*[./][^\0\n]*$/.test(text))
    return;
  try {
    if (!statSync(text).isFile()) return;
  } catch {
    return;
  }
  warnCaller(
    options,
    'PATH_AS_TEXT',
    say`"${text}" is taken as the text itself; to read that file, pass it through ${{ call: 'openRecords' }}`,
  );
}

/** Returns the parameters of a build and all of its records, including any that were read ahead to choose r. */
export async function openSource(
  source: RecordSource,
  options: BuildOptions,
): Promise<{ parameters: IndexParameters; batches: AsyncIterable<RecordBatch> }> {
  const stream =
    typeof source === 'object' && source !== null && Symbol.asyncIterator in source ? source : undefined;
  if (source instanceof Promise) throw new BdError('BAD_ARGUMENT', 'the source is a promise; await it first');
  const checked = checkBuildOptions({
    ...checkOptions(options),
    alphabet: options.alphabet ?? stream?.alphabet,
  });
  const batches = stream ? checkedBatches(stream) : batchesOf(source as Text);
  if (checked.reduce !== undefined) return { parameters: { ...checked, reduce: checked.reduce }, batches };
  const sample: Uint8Array[] = [];
  let wanted = SAMPLE_LETTERS;
  const { all } = await lookAhead(batches, ({ letters }) => {
    sample.push(letters.subarray(0, wanted));
    return (wanted -= letters.length) <= 0;
  });
  const { reduce } = fitToText({ ...checked, order: undefined }, () =>
    letterCounts([foldLetters(concat(Uint8Array, sample), checked.alphabet)]),
  );
  return { parameters: { ...checked, reduce }, batches: all };
}
