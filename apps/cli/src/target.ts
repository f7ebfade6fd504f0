import { stat } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { checkAnchorOptions } from '@bd-anchors/anchors/internal';
import { type BdIndex, IndexBuilder } from '@bd-anchors/bd-index';
import { BdError, foldLetters } from '@bd-anchors/core-strings';
import { type Chunks, fileChunks, peek } from '@bd-anchors/formats/internal';
import { deserializeIndex } from '@bd-anchors/serialization';
import { looksLikeIndex, SIGNATURE_BYTES } from '@bd-anchors/serialization/internal';
import { loadIndex } from '@bd-anchors/serialization/node';
import { flagFor } from './failure';
import { type BuildFlags, showOrder } from './flags';
import { type Input, listInputs, type TextBatch, TextReader } from './inputs';
import { checkPaths } from './output';
import { plural, type Reporter } from './reporter';

interface TargetFlags extends BuildFlags {
  output?: string;
  /** `--min-length` belongs to the query, and need not equal that of a saved index. */
  minLengthMayExceed?: boolean;
  /** Stands in for the default ℓ, given all of the input. */
  chooseMinLength?: (batches: TextBatch[]) => number;
}

/** Indexes the inputs in memory, and says what they were taken for. */
export async function buildIndex(inputs: Input[], flags: TargetFlags, reporter: Reporter): Promise<BdIndex> {
  const options = {
    minLength: flags.minLength,
    scheme: flags.scheme,
    reduce: flags.reduce,
    order: flags.order,
  };
  checkAnchorOptions(options, 'randomized');
  const reader = new TextReader(inputs, flags, reporter);
  let batches: AsyncIterable<TextBatch> | TextBatch[] = reader.batches();
  if (flags.chooseMinLength && options.minLength === undefined) {
    const all: TextBatch[] = [];
    for await (const batch of batches) all.push(batch);
    options.minLength = flags.chooseMinLength(all);
    batches = all;
  }
  let builder: IndexBuilder | undefined;
  for await (const { batch, alphabet } of batches) {
    const { names, letters, offsets } = batch;
    builder ??= new IndexBuilder({ ...options, alphabet, onProgress: reporter.progress });
    if (offsets[0] > 0) builder.append(letters.subarray(0, offsets[0]));
    for (let i = 0; i < names.length; i++)
      builder.addRecord(names[i], letters.subarray(offsets[i], offsets[i + 1]));
  }
  const index = (builder as IndexBuilder).finish();
  const { alphabet, records, letters, anchors, minLength } = index.info;
  const sizes = [plural(records, 'record'), plural(letters, 'letter'), plural(anchors, 'anchor')].join(', ');
  reporter.note(
    `indexed ${sizes} (format ${[...reader.formats].join('+')}, alphabet ${alphabet}, min length ${minLength})`,
  );
  return index;
}

async function isFile(file: string): Promise<boolean> {
  return file !== '-' && (await stat(file).catch(() => undefined))?.isFile() === true;
}

/** Opens a saved index from a file or a pipe. `chunks` are its bytes, if it is open already. */
export async function openIndex(
  file: string,
  reporter: Reporter,
  chunks: Chunks = fileChunks(file),
): Promise<BdIndex> {
  if (!(await isFile(file))) return deserializeIndex(await buffer(chunks), { name: file });
  await chunks.return?.();
  return loadIndex(file, { onProgress: reporter.progress });
}

function checkAgainstSaved({ info }: BdIndex, file: string, flags: TargetFlags): void {
  const saved = { ...info, order: info.order ? showOrder(info.order) : '(none)' };
  const wanted = { ...flags, order: flags.order && showOrder(foldLetters(flags.order, info.alphabet)) };
  if (flags.minLengthMayExceed) wanted.minLength = undefined;
  for (const option of ['minLength', 'scheme', 'reduce', 'alphabet', 'order'] as const) {
    const given = wanted[option];
    if (given === undefined || given === 'auto' || given === saved[option]) continue;
    const conflict = `${file} was built with ${flagFor(option)} ${saved[option]}, not ${given}`;
    throw new BdError('BAD_ARGUMENT', `${conflict}; drop the flag, or build the index again`);
  }
}

/** The index that TARGET stands for. `queryFiles` and the output are checked first, since a build can be long. */
export async function openTarget(
  target: string,
  queryFiles: string[],
  flags: TargetFlags,
  reporter: Reporter,
): Promise<BdIndex> {
  const files = await listInputs([target]);
  await checkPaths([...files, ...queryFiles], flags.output);
  if (files[0] !== target)
    return buildIndex(
      files.map((file) => ({ file })),
      flags,
      reporter,
    );
  const { head, chunks } = await peek(fileChunks(target), SIGNATURE_BYTES);
  // By its name too: an index whose start is destroyed must not be searched as if it were a text.
  if (!looksLikeIndex(head) && !target.endsWith('.bda'))
    return buildIndex([{ file: target, chunks }], flags, reporter);
  const index = await openIndex(target, reporter, chunks);
  checkAgainstSaved(index, target, flags);
  return index;
}
