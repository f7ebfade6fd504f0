import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { heapBytes, type IndexImage } from '@bd-anchors/bd-index/internal';
import { BdError } from '@bd-anchors/core-strings';
import { Heap } from '@bd-anchors/core-strings/internal';
import {
  bytesAsSource,
  finishReading,
  openFile,
  type OpenFile,
  readLayout,
} from '@bd-anchors/serialization/internal';
import { buildShards, type ShardOptions } from './build-shards';
import { catalogOf, Catalogs } from './catalog';
import { type Collection, collectionOf } from './collection';
import { writeCollection } from './files';
import { LoadedShard } from './loaded-shard';
import { LocalShards, type Threading } from './local-shards';
import { Pool } from './pool';
import type { RecordSource } from './record-source';
import { BASE_BYTES, checkResources, type ResourceOptions } from './resources';
import { Turnstile } from './turnstile';

/** Each shard in memory takes 10 GiB of address space, and a process has room for about 13,000. */
const MAX_RESIDENT_SHARDS = 2000;

/** Opens a file under the given threading. `release` is called when the collection is closed. */
async function openWith(
  file: OpenFile,
  options: ResourceOptions,
  threading: Threading,
  release: () => Promise<void>,
): Promise<Collection> {
  try {
    const { shardMemory } = checkResources(options);
    const { parameters, shards } = readLayout(file);
    const catalogs = new Catalogs(parameters, shards);
    const sizes = shards.map(({ shape }) => heapBytes(shape));
    const shared = threading.pool !== undefined;
    const load = async (shard: number, heap: Heap, reading: ResourceOptions): Promise<LoadedShard> =>
      new LoadedShard(await finishReading(shards[shard].read(heap), file.size, reading));

    if (shards.length <= MAX_RESIDENT_SHARDS && sizes.reduce((sum, size) => sum + size) <= shardMemory) {
      const loaded: LoadedShard[] = [];
      for (const [shard, bytes] of sizes.entries())
        loaded.push(await load(shard, new Heap({ bytes, shared }), options));
      await file.close();
      return collectionOf(catalogs, new LocalShards(loaded, threading, release));
    }
    const bytes = sizes.reduce((most, size) => Math.max(most, size));
    if (bytes > shardMemory) {
      const problem = `a shard of ${file.name} takes ${Math.ceil(bytes / 2 ** 20)} MiB, more than the memory limit leaves`;
      throw new BdError(
        'OUT_OF_MEMORY',
        `${problem}; raise the limit to ${Math.ceil((BASE_BYTES + bytes) / 2 ** 20)}MiB, or build the index again under it`,
      );
    }
    const heap = new Heap({ bytes, shared });
    const turnstile = new Turnstile((shard) => (heap.clear(), load(shard, heap, {})));
    return collectionOf(catalogs, new LocalShards(turnstile, threading, () => release().finally(file.close)));
  } catch (error) {
    await file.close();
    throw error;
  }
}

function inMemory(bytes: Uint8Array, name: string): OpenFile {
  return { ...bytesAsSource(bytes, name), close: async () => undefined };
}

function ownThreading(options: ResourceOptions): { pool: Pool; threading: Threading } {
  const pool = new Pool(checkResources(options).threads);
  return { pool, threading: { pool: pool.size > 1 ? pool : undefined, responsive: false } };
}

/**
 * Opens a saved index, from a path or from its bytes. If it fits `maxMemory` it is loaded and checked now;
 * otherwise each shard is, whenever its turn comes.
 */
export async function openCollection(
  file: string | Uint8Array,
  options: ResourceOptions & { name?: string } = {},
): Promise<Collection> {
  const { pool, threading } = ownThreading(options);
  const source =
    typeof file === 'string' ? await openFile(file) : inMemory(file, options.name ?? 'the input');
  return openWith(source, options, threading, () => pool.close());
}

/** Opens files that share one pool and one memory limit, and never keep this thread busy. */
export async function openForServing(paths: string[], options: ResourceOptions): Promise<Collection[]> {
  const { threads, shardMemory } = checkResources(options);
  const pool = new Pool(threads);
  const share =
    shardMemory < Infinity
      ? { maxMemory: Math.floor(Number(options.maxMemory) - shardMemory * (1 - 1 / paths.length)) }
      : {};
  const collections: Collection[] = [];
  for (const file of paths) {
    collections.push(
      await openWith(await openFile(file), { ...options, ...share }, { pool, responsive: true }, () =>
        pool.close(),
      ),
    );
  }
  pool.warmUp();
  return collections;
}

/** Opens the bytes of a file on a pool that stays the caller's, and never keeps this thread busy. */
export function openOnPool(bytes: Uint8Array, name: string, pool: Pool): Promise<Collection> {
  return openWith(inMemory(bytes, name), {}, { pool, responsive: true }, async () => undefined);
}

async function buildThroughFile(source: RecordSource, options: ShardOptions): Promise<Collection> {
  const folder = await mkdtemp(path.join(tmpdir(), 'bda-'));
  try {
    await writeCollection(source, path.join(folder, 'index.bda'), options);
    return await openCollection(path.join(folder, 'index.bda'), options);
  } finally {
    // An open file outlives its name.
    await rm(folder, { recursive: true, force: true });
  }
}

/** Indexes records in memory or, under `maxMemory`, in a temporary file. */
export async function buildCollection(source: RecordSource, options: ShardOptions = {}): Promise<Collection> {
  const { pool, threading } = ownThreading(options);
  if (checkResources(options).shardMemory < Infinity) return buildThroughFile(source, options);
  const images: IndexImage[] = [];
  try {
    for await (const image of buildShards(source, options, pool)) {
      if (images.push(image.compacted(pool.size > 1)) <= MAX_RESIDENT_SHARDS) continue;
      throw new BdError(
        'LIMIT_EXCEEDED',
        `more than ${MAX_RESIDENT_SHARDS} shards in memory; use larger shards, or save the index`,
      );
    }
  } catch (error) {
    await pool.close();
    throw error;
  }
  const shards = images.map((image) => new LoadedShard(image));
  return collectionOf(
    new Catalogs(images[0].parameters, images.map(catalogOf)),
    new LocalShards(shards, threading, () => pool.close()),
  );
}
