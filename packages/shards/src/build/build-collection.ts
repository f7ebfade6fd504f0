import { heapBytes, type Shard } from '@bd-anchors/bd-index/internal';
import { BdError } from '@bd-anchors/core-strings';
import { type OpenFile, writeTemporary } from '@bd-anchors/serialization/internal';
import { buildShards, type BuiltShard, warnOfBuildMistakes, type ShardOptions } from './build-shards';
import { catalogOf, Catalogs } from '../catalog';
import type { Collection } from '../collection';
import { nodeCollection } from '../node-collection';
import { Dispatcher } from '../threads/dispatcher';
import { encodeShards, shardsIn } from './file-pieces';
import { fitThreads, MAX_RESIDENT_SHARDS } from '../residency/choose-residency';
import { resident } from '../residency/residency';
import { LoadedShard } from '../residency/loaded-shard';
import { LocalShards } from '../residency/local-shards';
import { openWithOwnPool } from '../open-collection';
import { Pool } from '../threads/pool';
import type { RecordSource } from './record-source';
import { checkResources } from '../resources/resources';

/** Keeps the built shards in memory, or writes them to a temporary file if they may not all fit the budget. */
async function keepShards(
  shards: AsyncGenerator<BuiltShard>,
  options: ShardOptions,
): Promise<Shard[] | OpenFile> {
  const { threads, shardMemory, budget } = checkResources(options);
  if (shardMemory < Infinity) return writeTemporary(encodeShards(shardsIn(shards), options));
  const kept: Shard[] = [];
  let bytes = 0;
  for await (const { shard, isLast } of shards) {
    bytes += heapBytes(shard.shape);
    // While a shard is copied out of the heap that built it, it takes memory twice.
    const fits = bytes + shard.heap.peak <= budget / 2;
    if (!fits && !isLast) {
      const all = async function* (): AsyncGenerator<Shard> {
        yield* [...kept.splice(0), shard];
        yield* shardsIn(shards);
      };
      return await writeTemporary(encodeShards(all(), options));
    }
    if (kept.push(fits ? shard.compacted(threads > 1) : shard) <= MAX_RESIDENT_SHARDS) continue;
    throw new BdError(
      'LIMIT_EXCEEDED',
      `more than ${MAX_RESIDENT_SHARDS} shards in memory; use larger shards, or save the index`,
    );
  }
  return kept;
}

async function buildAndOpen(
  source: RecordSource,
  options: ShardOptions,
  isUnsampled: boolean,
): Promise<Collection> {
  const { threads, budget } = checkResources(options);
  const pool = new Pool(threads);
  const kept = await keepShards(buildShards(source, options, pool, { isUnsampled }), options).catch(
    async (error: unknown) => {
      await pool.close();
      throw error;
    },
  );
  if (!Array.isArray(kept)) {
    await pool.close();
    return openWithOwnPool(kept, options, isUnsampled);
  }
  pool.size = threads;
  const scratch = fitThreads(pool, budget - kept.reduce((sum, { heap }) => sum + heap.peak, 0));
  const shards = kept.map((built) => new LoadedShard(built, scratch / kept.length));
  const dispatcher = new Dispatcher(threads > 1 ? pool : undefined, false);
  return nodeCollection({
    catalogs: new Catalogs(kept[0].parameters, kept.map(catalogOf)),
    runner: new LocalShards(resident(shards), dispatcher, () => pool.close()),
    budget,
    threads,
  });
}

/**
 * Indexes the records of `source` and returns a collection, which the caller must close. The index is kept in memory,
 * or in a temporary file under `maxMemory` or if a container's memory limit is too small. Throws `BAD_ARGUMENT` for a
 * bad option, and `LIMIT_EXCEEDED` for too long a record or too many shards.
 */
export async function buildCollection(source: RecordSource, options: ShardOptions = {}): Promise<Collection> {
  warnOfBuildMistakes(source, options);
  return buildAndOpen(source, options, false);
}

/**
 * Stores records as `buildCollection` does, but samples no anchors. The collection can still locate and count, by one
 * scan for each batch, and find the exact nearest strings.
 */
export function collectForScans(source: RecordSource, options: ShardOptions): Promise<Collection> {
  return buildAndOpen(source, options, true);
}
