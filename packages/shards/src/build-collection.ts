import { heapBytes, type IndexImage } from '@bd-anchors/bd-index/internal';
import { BdError } from '@bd-anchors/core-strings';
import { type OpenFile, writeTemporary } from '@bd-anchors/serialization/internal';
import { buildShards, type BuiltShard, type ShardOptions } from './build-shards';
import { catalogOf, Catalogs } from './catalog';
import { type Collection, collectionOf } from './collection';
import { encodeShards, imagesOf } from './file-pieces';
import { LoadedShard } from './loaded-shard';
import { LocalShards } from './local-shards';
import { fitThreads, MAX_RESIDENT_SHARDS, openOwned } from './open-collection';
import { Pool } from './pool';
import type { RecordSource } from './record-source';
import { checkResources } from './resources';

/** The shards in memory; or in a temporary file, once they may not fit the budget together. */
async function keepShards(
  shards: AsyncGenerator<BuiltShard>,
  options: ShardOptions,
): Promise<IndexImage[] | OpenFile> {
  const { threads, shardMemory, budget } = checkResources(options);
  if (shardMemory < Infinity) return writeTemporary(encodeShards(imagesOf(shards), options));
  const images: IndexImage[] = [];
  let bytes = 0;
  for await (const { image, isLast } of shards) {
    bytes += heapBytes(image.shape);
    // Moving a shard out of its build's heap holds it twice for a while.
    const fits = bytes + image.heap.peak <= budget / 2;
    if (!fits && !isLast) {
      const all = async function* (): AsyncGenerator<IndexImage> {
        yield* [...images.splice(0), image];
        yield* imagesOf(shards);
      };
      return await writeTemporary(encodeShards(all(), options));
    }
    if (images.push(fits ? image.compacted(threads > 1) : image) <= MAX_RESIDENT_SHARDS) continue;
    throw new BdError(
      'LIMIT_EXCEEDED',
      `more than ${MAX_RESIDENT_SHARDS} shards in memory; use larger shards, or save the index`,
    );
  }
  return images;
}

/** Indexes records in memory or, under `maxMemory` or in too small a container, in a temporary file. */
export async function buildCollection(source: RecordSource, options: ShardOptions = {}): Promise<Collection> {
  const { threads, budget } = checkResources(options);
  const pool = new Pool(threads);
  const kept = await keepShards(buildShards(source, options, pool), options).catch(async (error: unknown) => {
    await pool.close();
    throw error;
  });
  if (!Array.isArray(kept)) {
    await pool.close();
    return openOwned(kept, options);
  }
  pool.size = threads;
  const scratch = fitThreads(pool, budget - kept.reduce((sum, { heap }) => sum + heap.peak, 0));
  const shards = kept.map((image) => new LoadedShard(image, scratch / kept.length));
  const threading = { pool: threads > 1 ? pool : undefined, responsive: false };
  return collectionOf(
    new Catalogs(kept[0].parameters, kept.map(catalogOf)),
    new LocalShards(shards, threading, () => pool.close()),
  );
}
