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
  /** `--min-length` belongs to the query, and need not equal that of a saved index. */
  minLengthMayExceed?: boolean;
  /** Stands in for the default ℓ, given the first few million letters. */
  chooseMinLength?: (batches: TextBatch[]) => number;
  /** Asked before an input is indexed: whether scans of it would be quicker. */
  prefersScan?: (alphabet: Alphabet, minLength: number) => Promise<boolean>;
}

const LETTERS_TO_CHOOSE_BY = 2 ** 24;

/** Shared memory and each thread reserve gigabytes of addresses, so under `ulimit -v` there is one thread, and a limit. */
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
  /** What `prefersScan` has said. */
  isScanned: boolean;
  /** What the inputs were taken for, once they have been read. */
  describe(): string;
}

export async function openText(inputs: InputFiles, flags: TargetFlags, reporter: Reporter): Promise<Text> {
  const { scheme, reduce, order, shardSize } = flags;
  const { minLength: usual } = checkAnchorOptions(flags, 'index');
  const reader = new TextReader(inputs, flags, reporter);
  let wanted = flags.chooseMinLength ? LETTERS_TO_CHOOSE_BY : 1;
  const { first, all } = await lookAhead(
    reader.batches(),
    ({ batch }) => (wanted -= batch.letters.length) <= 0,
  );
  const { alphabet } = first[0];
  const isScanned = Boolean(await flags.prefersScan?.(alphabet, usual));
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

/** Hands the inputs to `build`, and then says what they were taken for. */
export async function buildFrom<Built extends { info: CollectionInfo }>(
  inputs: InputFiles,
  flags: TargetFlags,
  reporter: Reporter,
  build: Build<Built>,
): Promise<Built> {
  return indexText(await openText(inputs, flags, reporter), reporter, build);
}

/** Inputs, made ready for a search: indexed, or only read. */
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
