import { fitToText } from '@bd-anchors/anchors/internal';
import type { BuildOptions } from '@bd-anchors/bd-index';
import { checkBuildOptions, type IndexParameters } from '@bd-anchors/bd-index/internal';
import { type Alphabet, foldLetters, type Text } from '@bd-anchors/core-strings';
import { checkOptions, concat, letterCounts, recordsOf } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from '@bd-anchors/formats';

/** A text, or a stream of records such as a reader from `@bd-anchors/formats`, whose alphabet is then the default. */
export type RecordSource = Text | (AsyncIterable<RecordBatch> & { alphabet?: Alphabet });

/** The default r of reduced anchors must be the same for every shard, so it goes by this many first letters. */
const SAMPLE_LETTERS = 2 ** 20;

function* batchesOf(text: Text): Generator<RecordBatch> {
  for (const { name, letters } of recordsOf(text))
    yield { names: [name], letters, offsets: Uint32Array.of(0, letters.length) };
}

/** The parameters of a build, and its records from the start. */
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
  const rest = (async function* () {
    yield* stream ?? batchesOf(source as Text);
  })();
  const first: RecordBatch[] = [];
  const sample: Uint8Array[] = [];
  for (let wanted = checked.reduce === undefined ? SAMPLE_LETTERS : 0; wanted > 0;) {
    const step = await rest.next();
    if (step.done) break;
    first.push(step.value);
    sample.push(step.value.letters.subarray(0, wanted));
    wanted -= step.value.letters.length;
  }
  const { reduce } = fitToText({ ...checked, order: undefined }, () =>
    letterCounts([foldLetters(concat(Uint8Array, sample), checked.alphabet)]),
  );
  const batches = (async function* () {
    yield* first.splice(0);
    yield* rest;
  })();
  return { parameters: { ...checked, reduce }, batches };
}
