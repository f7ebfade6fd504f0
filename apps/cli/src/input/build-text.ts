// Turns input files into a collection.
import { checkAnchorOptions } from '@bd-anchors/anchors/internal';
import type { Alphabet } from '@bd-anchors/core-strings';
import { lookAhead } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from '@bd-anchors/formats';
import { plural, type TextBatch } from '@bd-anchors/formats/internal';
import {
  buildCollection,
  type Collection,
  type CollectionInfo,
  type ResourceOptions,
  type ShardOptions,
} from '@bd-anchors/shards';
import { BASE_BYTES, collectForScans } from '@bd-anchors/shards/internal';
import { heapBytesUnderLimit } from '../address-space';
import type { BuildFlags, ResourceFlags } from '../flags/flags';
import type { InputFiles } from './input-files';
import { TextReader } from './text-reader';
import type { Reporter } from '../output/reporter';

export interface TargetFlags extends BuildFlags {
  output?: string;
  /** Set if `--min-length` is an option of the query, and so need not equal that of a saved index. */
  minLengthMayExceed?: boolean;
  /** Chooses ℓ from the first few million letters, if `--min-length` is not given. */
  chooseMinLength?: (batches: TextBatch[]) => number;
  /** Called before an input is indexed. Returns whether scanning it would be quicker than building an index. */
  prefersScan?: (alphabet: Alphabet, minLength: number) => Promise<boolean>;
}

const LETTERS_TO_CHOOSE_BY = 2 ** 24;

/**
 * The resource options for the flags. Shared memory and each thread reserve gigabytes of address space, so under
 * `ulimit -v` this forces one thread and a memory limit.
 */
export function resourcesOf(
  { threads, maxMemory, load }: ResourceFlags,
  reporter: Reporter,
): ResourceOptions {
  const heapBytes = heapBytesUnderLimit();
  if (heapBytes === undefined) return { threads, maxMemory, load, onProgress: reporter.progress };
  if (Number(threads) > 1)
    reporter.warn({ code: 'ONE_THREAD', message: 'under `ulimit -v` one thread is used' });
  return {
    threads: 1,
    load,
    maxMemory: Math.min(maxMemory ?? Infinity, BASE_BYTES + heapBytes),
    onProgress: reporter.progress,
  };
}

export function describeSizes({ records, letters, anchors, shards }: CollectionInfo): string {
  const sizes = [plural(records, 'record'), plural(letters, 'letter'), plural(anchors, 'anchor')];
  return sizes.join(', ') + (shards > 1 ? ` in ${plural(shards, 'shard')}` : '');
}

interface Text {
  source: AsyncIterable<RecordBatch>;
  options: ShardOptions & { alphabet: Alphabet };
  /** Whether `prefersScan` chose scanning over indexing. */
  isScanned: boolean;
  /** Names the detected formats and alphabet. Call it after the inputs have been read. */
  describe(): string;
}

export async function openText(inputs: InputFiles, flags: TargetFlags, reporter: Reporter): Promise<Text> {
  const { scheme, reduce, order, shardSize } = flags;
  const { minLength: checkedMinLength } = checkAnchorOptions(flags, 'index');
  const reader = new TextReader(inputs, flags, reporter);
  let wanted = flags.chooseMinLength ? LETTERS_TO_CHOOSE_BY : 1;
  const { first, all } = await lookAhead(
    reader.batches(),
    ({ batch }) => (wanted -= batch.letters.length) <= 0,
  );
  const { alphabet } = first[0];
  const isScanned = Boolean(await flags.prefersScan?.(alphabet, checkedMinLength));
  const minLength = flags.minLength ?? (isScanned ? undefined : flags.chooseMinLength?.(first));
  async function* source(): AsyncGenerator<RecordBatch> {
    for await (const { batch } of all) yield batch;
  }
  return {
    source: source(),
    isScanned,
    options: { minLength, scheme, reduce, order, shardSize, alphabet, ...resourcesOf(flags, reporter) },
    describe: () => `format ${[...reader.formats].join('+')}, alphabet ${alphabet}`,
  };
}

type Build<Built> = (source: Text['source'], options: ShardOptions) => Promise<Built>;

async function indexText<Built extends { info: CollectionInfo }>(
  text: Text,
  reporter: Reporter,
  build: Build<Built>,
): Promise<Built> {
  const built = await build(text.source, text.options);
  reporter.note(
    `indexed ${describeSizes(built.info)} (${text.describe()}, min length ${built.info.minLength})`,
  );
  return built;
}

/** Passes the inputs to `build`, and then reports their sizes, formats and alphabet. */
export async function buildFrom<Built extends { info: CollectionInfo }>(
  inputs: InputFiles,
  flags: TargetFlags,
  reporter: Reporter,
  build: Build<Built>,
): Promise<Built> {
  return indexText(await openText(inputs, flags, reporter), reporter, build);
}

/** Makes a collection of the inputs: indexed, or only read into memory if scanning is quicker. */
export async function collectInputs(
  inputs: InputFiles,
  flags: TargetFlags,
  reporter: Reporter,
): Promise<Collection> {
  const text = await openText(inputs, flags, reporter);
  if (!text.isScanned) return indexText(text, reporter, buildCollection);
  const collection = await collectForScans(text.source, text.options);
  const { records, letters } = collection.info;
  reporter.note(`read ${plural(records, 'record')}, ${plural(letters, 'letter')} (${text.describe()})`);
  return collection;
}
