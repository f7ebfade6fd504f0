import { stat } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { checkAnchorOptions } from '@bd-anchors/anchors/internal';
import { BdError, foldLetters } from '@bd-anchors/core-strings';
import type { RecordBatch } from '@bd-anchors/formats';
import { type Chunks, fileChunks, peek } from '@bd-anchors/formats/internal';
import { looksLikeIndex, SIGNATURE_BYTES } from '@bd-anchors/serialization/internal';
import {
  buildCollection,
  type Collection,
  type CollectionInfo,
  openCollection,
  type ResourceOptions,
  type ShardOptions,
} from '@bd-anchors/shards';
import { BASE_BYTES } from '@bd-anchors/shards/internal';
import { heapBytesUnderLimit } from './address-space';
import { withCluster } from './cluster';
import { flagFor } from './failure';
import { type BuildFlags, type ResourceFlags, showOrder } from './flags';
import { InputFiles } from './input-files';
import { type TextBatch, TextReader } from './inputs';
import { checkPaths } from './output';
import { plural, type Reporter } from './reporter';

export interface TargetFlags extends BuildFlags {
  output?: string;
  /** `--min-length` belongs to the query, and need not equal that of a saved index. */
  minLengthMayExceed?: boolean;
  /** Stands in for the default ℓ, given the first few million letters. */
  chooseMinLength?: (batches: TextBatch[]) => number;
}

const LETTERS_TO_CHOOSE_BY = 2 ** 24;

/** Shared memory and each thread reserve gigabytes of addresses, so under `ulimit -v` there is one thread, and a limit. */
function resourcesOf({ threads, maxMemory }: ResourceFlags, reporter: Reporter): ResourceOptions {
  const heapBytes = heapBytesUnderLimit();
  if (heapBytes === undefined) return { threads, maxMemory, onProgress: reporter.progress };
  if (Number(threads) > 1)
    reporter.warn({ code: 'ONE_THREAD', message: 'under `ulimit -v` one thread is used' });
  return {
    threads: 1,
    maxMemory: Math.min(maxMemory ?? Infinity, BASE_BYTES + heapBytes),
    onProgress: reporter.progress,
  };
}

export function describeSizes({ records, letters, anchors, shards }: CollectionInfo): string {
  const sizes = [plural(records, 'record'), plural(letters, 'letter'), plural(anchors, 'anchor')];
  return sizes.join(', ') + (shards > 1 ? ` in ${plural(shards, 'shard')}` : '');
}

/** Hands the inputs to `build`, and then says what they were taken for. */
export async function buildFrom<Built extends { info: CollectionInfo }>(
  inputs: InputFiles,
  flags: TargetFlags,
  reporter: Reporter,
  build: (source: AsyncIterable<RecordBatch>, options: ShardOptions) => Promise<Built>,
): Promise<Built> {
  const { scheme, reduce, order, shardSize } = flags;
  checkAnchorOptions(flags, 'randomized');
  const reader = new TextReader(inputs, flags, reporter);
  const rest = reader.batches();
  const first: TextBatch[] = [];
  for (let wanted = flags.chooseMinLength ? LETTERS_TO_CHOOSE_BY : 1; wanted > 0;) {
    const step = await rest.next();
    if (step.done) break;
    wanted -= first[first.push(step.value) - 1].batch.letters.length;
  }
  const minLength = flags.minLength ?? flags.chooseMinLength?.(first);
  const { alphabet } = first[0];
  async function* source(): AsyncGenerator<RecordBatch> {
    for (const { batch } of first.splice(0)) yield batch;
    for await (const { batch } of rest) yield batch;
  }
  const built = await build(source(), {
    minLength,
    scheme,
    reduce,
    order,
    shardSize,
    alphabet,
    ...resourcesOf(flags, reporter),
  });
  const takenFor = `format ${[...reader.formats].join('+')}, alphabet ${alphabet}, min length ${built.info.minLength}`;
  reporter.note(`indexed ${describeSizes(built.info)} (${takenFor})`);
  return built;
}

async function isFile(file: string): Promise<boolean> {
  return file !== '-' && (await stat(file).catch(() => undefined))?.isFile() === true;
}

/** Opens a saved index from a file or a pipe. `chunks` are its bytes, if it is open already. */
export async function openIndex(
  file: string,
  flags: ResourceFlags,
  reporter: Reporter,
  chunks: Chunks = fileChunks(file),
): Promise<Collection> {
  const options = resourcesOf(flags, reporter);
  if (!(await isFile(file)))
    return openCollection(await buffer(chunks), { ...options, name: file === '-' ? 'standard input' : file });
  await chunks.return?.();
  return openCollection(file, options);
}

/** A saved index keeps the letters that it was built with. */
async function warnOfUndropped(
  index: Collection,
  file: string,
  { dropLetters = '' }: TargetFlags,
  reporter: Reporter,
): Promise<void> {
  if (dropLetters === '' || !(await index.countBatch([...dropLetters], { strand: 'forward' })).some(Boolean))
    return;
  const message = `${file} holds letters of --drop-letters, which only the patterns lose; build it again with that flag`;
  reporter.warn({ code: 'UNDROPPED', message });
}

function checkAgainstSaved({ info }: Collection, file: string, flags: TargetFlags, reporter: Reporter): void {
  if (flags.format !== 'auto') {
    const others = 'other files have --query-format and --output-format';
    reporter.warn({
      code: 'FORMAT_UNUSED',
      message: `--format has no effect, since ${file} is indexed already; ${others}`,
    });
  }
  const saved = { ...info, order: info.order ? showOrder(info.order) : '(none)' };
  const wanted = { ...flags, order: flags.order && showOrder(foldLetters(flags.order, info.alphabet)) };
  if (flags.minLengthMayExceed) wanted.minLength = undefined;
  for (const option of ['minLength', 'scheme', 'reduce', 'alphabet', 'order'] as const) {
    const given = wanted[option];
    if (given === undefined || given === 'auto' || given === saved[option]) continue;
    const conflict = `${file} was built with ${flagFor(option)} ${saved[option]}, not ${given}`;
    throw new BdError('BAD_ARGUMENT', `${conflict}; drop the flag, or build the index again`);
  }
  if (flags.shardSize === undefined) return;
  throw new BdError(
    'BAD_ARGUMENT',
    `${file} is cut into shards already; drop --shard-size, or build the index again`,
  );
}

async function openTarget(
  target: string,
  queryFiles: InputFiles,
  flags: TargetFlags,
  reporter: Reporter,
): Promise<Collection> {
  const files = await InputFiles.list([target], flags, reporter);
  await checkPaths([...files.all, ...queryFiles.all], flags.output);
  if (files.listings[0].isFolder) return buildFrom(files, flags, reporter, buildCollection);
  const { head, chunks } = await peek(fileChunks(files.all[0].path), SIGNATURE_BYTES);
  files.chunks = chunks;
  // By its name too: an index whose start is destroyed must not be searched as if it were a text.
  if (!looksLikeIndex(head) && !target.endsWith('.bda'))
    return buildFrom(files, flags, reporter, buildCollection);
  const index = await openIndex(target, flags, reporter, chunks);
  checkAgainstSaved(index, target, flags, reporter);
  await warnOfUndropped(index, target, flags, reporter);
  return index;
}

/** Runs `work` on what TARGET stands for. `queryFiles` and the output are checked first, since a build can be long. */
export async function withTarget(
  target: string,
  queryFiles: InputFiles,
  flags: TargetFlags,
  reporter: Reporter,
  work: (index: Collection) => Promise<void>,
): Promise<void> {
  if (flags.nats !== undefined) {
    await checkPaths(queryFiles.all, flags.output);
    return withCluster(flags, async (cluster) => {
      const collection = await cluster.open(target);
      checkAgainstSaved(collection, target, flags, reporter);
      await warnOfUndropped(collection, target, flags, reporter);
      await work(collection);
    });
  }
  const index = await openTarget(target, queryFiles, flags, reporter);
  await work(index).finally(() => index.close());
}
