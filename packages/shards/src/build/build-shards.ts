import type { BuildOptions } from '@bd-anchors/bd-index';
import { ShardBuilder, type Shard } from '@bd-anchors/bd-index/internal';
import { LIMITS } from '@bd-anchors/core-strings';
import {
  checkLimit,
  checkOptions,
  deferRejection,
  Heap,
  say,
  spellingCheck,
  warnCaller,
} from '@bd-anchors/core-strings/internal';
import { constructOn } from './parallel-construction';
import type { Pool } from '../threads/pool';
import { openSource, type RecordSource, warnOfPath } from './record-source';
import {
  buildBytes,
  checkResources,
  isOverfull,
  planShards,
  RESOURCE_OPTIONS,
  type ResourceOptions,
  threadsWithin,
} from '../resources/resources';

/** The options of `buildCollection` and `writeCollection`. */
export interface ShardOptions extends BuildOptions, ResourceOptions {
  /**
   * The most letters in a shard, unless one record has more. By default up to 2^29, and fewer for a small ℓ or
   * under `maxMemory`. Every query visits every shard.
   */
  shardSize?: number;
}

const checkSpelling = spellingCheck<ShardOptions>(
  ...RESOURCE_OPTIONS,
  'minLength',
  'alphabet',
  'scheme',
  'reduce',
  'order',
  'shardSize',
);

/** Warns a program of likely mistakes in a call that builds a collection. */
export function warnOfBuildMistakes(source: RecordSource, options: ShardOptions): void {
  checkSpelling(checkOptions(options));
  warnOfPath(source, options);
  if ((options as { dropLetters?: string }).dropLetters && !(Symbol.asyncIterator in Object(source)))
    warnCaller(
      options,
      'UNKNOWN_OPTION',
      say`a build takes no ${{ option: 'dropLetters' }}; give that to ${{ call: 'readRecords' }}`,
    );
}

export interface BuiltShard {
  shard: Shard;
  isLast: boolean;
}

export interface BuildKind {
  /** Whether the records have already been cut to one shard, and so must not be cut again. */
  isOneShard?: boolean;
  /** The shards have no anchors, and are only to be scanned. */
  isUnsampled?: boolean;
}

/** A text with fewer letters is built on this thread, which finishes before a worker could start. */
const PARALLEL_LETTERS = 2 ** 22;

/**
 * Groups records into shards and builds them, several at once if threads and memory allow. Each shard is valid only
 * until the next is requested: heaps are reused, since the garbage collector does not free them promptly.
 */
export async function* buildShards(
  source: RecordSource,
  options: ShardOptions,
  pool: Pool,
  { isOneShard, isUnsampled }: BuildKind = {},
): AsyncGenerator<BuiltShard> {
  const resources = checkResources(options);
  const { parameters, batches } = await openSource(source, options);
  const { shardSize, heaps } = isOneShard
    ? { shardSize: Infinity, heaps: 1 }
    : planShards(parameters, resources, options.shardSize);
  const shared = resources.threads > 1;
  const newHeap = (): Heap => new Heap({ shared, maxBytes: resources.shardMemory / heaps });
  const building: Promise<Shard>[] = [];
  let builder = new ShardBuilder(parameters, { heap: newHeap(), isUnsampled });
  let [total, records, recordLength, name] = [0, 0, 0, ''];

  const isParallel = (): boolean => shared && !isUnsampled && total >= PARALLEL_LETTERS;

  /** Sizes the pool to the memory that is left while shards of `letters` letters in all are built. */
  function fitThreads(letters: number): void {
    const spare =
      resources.budget === Infinity ? Infinity : resources.budget - buildBytes(parameters, letters);
    pool.size = Math.min(resources.threads, threadsWithin(spare));
  }

  function startIndexing(): void {
    building.push(deferRejection(constructOn(isParallel() ? pool : undefined, builder.begin(), options)));
  }

  /** Starts to index the current shard without its last record, which moves to a new shard. */
  async function* cut(): AsyncGenerator<BuiltShard> {
    const carried = builder.dropLastRecord();
    startIndexing();
    const oldest = building.length < heaps ? undefined : await building.shift();
    if (oldest) yield { shard: oldest, isLast: false };
    oldest?.heap.clear();
    builder = new ShardBuilder(parameters, { heap: oldest?.heap ?? newHeap(), isUnsampled });
    builder.startRecord(name);
    builder.append(carried());
    records = 1;
  }

  fitThreads(heaps * shardSize);
  try {
    for await (const { names, letters, offsets } of batches) {
      options.signal?.throwIfAborted();
      const size = offsets[names.length];
      total += size;
      if (isParallel()) pool.warmUp();
      if (names.length > 1 && !isOverfull(builder.letters + size, records + names.length, shardSize)) {
        builder.addBatch(names, { letters, offsets });
        [records, recordLength, name] = [
          records + names.length,
          size - offsets[names.length - 1],
          names[names.length - 1],
        ];
        continue;
      }
      for (let i = -1; i < names.length; i++) {
        if (i >= 0) {
          builder.startRecord((name = names[i]));
          [records, recordLength] = [records + 1, 0];
        }
        const piece = letters.subarray(offsets[i] ?? 0, offsets[i + 1]);
        if (i < 0 && piece.length === 0) continue;
        checkLimit('letters in a record', (recordLength += piece.length), LIMITS.letters);
        if (isOverfull(builder.letters + piece.length, records, shardSize)) yield* cut();
        builder.append(piece);
      }
    }
    if (total < shardSize) fitThreads(total);
    startIndexing();
    for (let built = building.shift(); built; built = building.shift())
      yield { shard: await built, isLast: building.length === 0 };
  } finally {
    await Promise.allSettled(building);
  }
}
