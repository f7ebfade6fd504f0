import { heapBytes } from '@bd-anchors/bd-index/internal';
import { type AsyncOptions, BdError } from '@bd-anchors/core-strings';
import { Heap } from '@bd-anchors/core-strings/internal';
import {
  bytesAsSource,
  finishReading,
  openFile,
  type OpenFile,
  readLayout,
} from '@bd-anchors/serialization/internal';
import { Catalogs } from './catalog';
import { type Collection, collectionOf } from './collection';
import { LoadedShard } from './loaded-shard';
import { LocalShards, type Threading } from './local-shards';
import { OneAtATime } from './one-at-a-time';
import { Pool } from './pool';
import {
  checkResources,
  limitFor,
  type ResourceOptions,
  type Resources,
  threadBytes,
  threadsWithin,
} from './resources';

/** Each shard in memory takes 10 GiB of address space, and a process has space for about 13,000. */
export const MAX_RESIDENT_SHARDS = 2000;

interface Opening extends AsyncOptions, Threading {
  /** For this file, which is one of `files` that have equal shares of the limit. */
  memory: Pick<Resources, 'shardMemory' | 'budget'>;
  files?: number;
  /** Set if the threads are not to be fitted to the memory: what the shards may then take for scratch. */
  scratchMemory?: number;
  /** Called when the collection is closed. */
  release(): Promise<void>;
}

/** Threads get up to half of what the shards leave. Returns the rest. */
export function fitThreads(pool: Pool | undefined, spare: number, files = 1): number {
  if (!pool || spare === Infinity) return spare;
  pool.size = Math.min(pool.size, threadsWithin((files * spare) / 2));
  return spare - threadBytes(pool.size) / files;
}

async function openWith(file: OpenFile, opening: Opening): Promise<Collection> {
  const { memory, files = 1, pool, release } = opening;
  try {
    const { parameters, shards } = readLayout(file);
    const catalogs = new Catalogs(parameters, shards);
    const sizes = shards.map(({ shape }) => heapBytes(shape));
    const [total, largest] = [
      sizes.reduce((sum, size) => sum + size),
      sizes.reduce((most, size) => Math.max(most, size)),
    ];
    if (largest > memory.shardMemory) {
      const problem = `a shard of ${file.name} takes ${Math.ceil(largest / 2 ** 20)} MiB, more than the memory limit leaves`;
      const mend = `raise the limit to ${limitFor(files * largest)}, or build the index again under it`;
      throw new BdError('OUT_OF_MEMORY', `${problem}; ${mend}`);
    }
    const isResident = shards.length <= MAX_RESIDENT_SHARDS && total <= Math.max(memory.budget, largest);
    const held = isResident ? total : largest;
    const scratch = opening.scratchMemory ?? fitThreads(pool, memory.budget - held, files);
    const newHeap = (bytes: number): Heap => new Heap({ bytes, shared: pool !== undefined });
    const load = async (place: number, heap: Heap, reading: AsyncOptions): Promise<LoadedShard> => {
      const shard = await finishReading(shards[place].read(heap), file.size, reading);
      return new LoadedShard(shard, isResident ? (scratch * sizes[place]) / total : scratch);
    };

    if (isResident) {
      const loaded: LoadedShard[] = [];
      for (const [shard, bytes] of sizes.entries()) loaded.push(await load(shard, newHeap(bytes), opening));
      await file.close();
      return collectionOf(catalogs, new LocalShards(loaded, opening, release));
    }
    const heap = newHeap(largest);
    const inTurn = new OneAtATime((shard) => (heap.clear(), load(shard, heap, {})));
    return collectionOf(catalogs, new LocalShards(inTurn, opening, () => release().finally(file.close)));
  } catch (error) {
    await file.close();
    throw error;
  }
}

function inMemory(bytes: Uint8Array, name: string): OpenFile {
  return { ...bytesAsSource(bytes, name), close: async () => undefined };
}

/** Opens a file with threads of its own. */
export function openOwned(file: OpenFile, options: ResourceOptions): Promise<Collection> {
  const memory = checkResources(options);
  const pool = memory.threads > 1 ? new Pool(memory.threads) : undefined;
  const { signal, onProgress } = options;
  return openWith(file, {
    signal,
    onProgress,
    memory,
    pool,
    responsive: false,
    release: async () => pool?.close(),
  });
}

/**
 * Opens a saved index, from a path or from its bytes. If it fits `maxMemory` it is loaded and checked now;
 * otherwise each shard is, whenever its turn comes.
 */
export async function openCollection(
  file: string | Uint8Array,
  options: ResourceOptions & { name?: string } = {},
): Promise<Collection> {
  checkResources(options);
  return openOwned(
    typeof file === 'string' ? await openFile(file) : inMemory(file, options.name ?? 'the input'),
    options,
  );
}

/** Opens files that share one pool and one memory limit, and never keep this thread busy. */
export async function openForServing(paths: string[], options: ResourceOptions): Promise<Collection[]> {
  const { threads, shardMemory, budget } = checkResources(options);
  const pool = new Pool(threads);
  const files = paths.length;
  const memory = { shardMemory: shardMemory / files, budget: budget / files };
  const collections: Collection[] = [];
  for (const file of paths)
    collections.push(
      await openWith(await openFile(file), {
        memory,
        files,
        pool,
        responsive: true,
        release: () => pool.close(),
      }),
    );
  pool.warmUp();
  return collections;
}

/** Opens the bytes of a file on a pool that stays the caller's, and never keeps this thread busy. */
export function openOnPool(
  bytes: Uint8Array,
  name: string,
  pool: Pool,
  scratchMemory: number,
): Promise<Collection> {
  const memory = { shardMemory: Infinity, budget: Infinity };
  return openWith(inMemory(bytes, name), {
    memory,
    scratchMemory,
    pool,
    responsive: true,
    release: async () => undefined,
  });
}
