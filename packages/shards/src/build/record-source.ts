import { fitToText } from '@bd-anchors/anchors/internal';
import type { BuildOptions } from '@bd-anchors/bd-index';
import { checkBuildOptions, type IndexParameters } from '@bd-anchors/bd-index/internal';
import { type Alphabet, foldLetters, letterCounts, recordsOf, type Text } from '@bd-anchors/core-strings';
import { checkOptions, concat, lookAhead } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from '@bd-anchors/formats';

/**
 * A text, or a stream of records such as a reader from `@bd-anchors/formats`. A stream's `alphabet` is the default
 * alphabet of the index.
 */
export type RecordSource = Text | (AsyncIterable<RecordBatch> & { alphabet?: Alphabet });

/** All shards must have the same r, so its default is chosen from this many letters at the start of the text. */
const SAMPLE_LETTERS = 2 ** 20;

async function* batchesOf(text: Text): AsyncGenerator<RecordBatch> {
  for (const { name, letters } of recordsOf(text))
    yield { names: [name], letters, offsets: Uint32Array.of(0, letters.length) };
}

/** Returns the parameters of a build and all of its records, including any that were read ahead to choose r. */
export async function openSource(
  source: RecordSource,
  options: BuildOptions,
): Promise<{ parameters: IndexParameters; batches: AsyncIterable<RecordBatch> }> {
  const stream =
    typeof source === 'object' && source !== null && Symbol.asyncIterator in source ? source : undefined;
  const checked = checkBuildOptions({
    ...checkOptions(options),
    alphabet: options.alphabet ?? stream?.alphabet,
  });
  const batches = stream ?? batchesOf(source as Text);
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
