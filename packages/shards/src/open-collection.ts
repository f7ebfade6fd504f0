import { spellingCheck } from '@bd-anchors/core-strings/internal';
import {
  bytesAsSource,
  openFile,
  type OpenFile,
  readLayout,
  writeTemporary,
} from '@bd-anchors/serialization/internal';
import { Catalogs } from './catalog';
import { Collection } from './collection';
import { Dispatcher } from './threads/dispatcher';
import { chooseResidency, type Opening } from './residency/choose-residency';
import { LocalShards } from './residency/local-shards';
import { Pool } from './threads/pool';
import { checkResources, RESOURCE_OPTIONS, type ResourceOptions } from './resources/resources';

const checkSpelling = spellingCheck<ResourceOptions & { name?: string }>(...RESOURCE_OPTIONS, 'name');

/** Opens a collection from a file. The collection takes over closing both the file and the pool. */
async function openWith(original: OpenFile, opening: Opening, isUnsampled = false): Promise<Collection> {
  const { dispatcher, load } = opening;
  const file =
    load === 'disk' && !original.descriptor
      ? await writeTemporary([original.read(0, original.size)], original.name)
      : original;
  try {
    const layout = readLayout(file);
    layout.parameters.isUnsampled = isUnsampled;
    const catalogs = new Catalogs(
      layout.parameters,
      layout.shards.map(({ catalog }) => catalog),
    );
    const residency = await chooseResidency(file, layout, catalogs, opening);
    const release = (): Promise<void> => Promise.resolve(dispatcher.pool?.close()).finally(file.close);
    return Collection.of({
      catalogs,
      runner: new LocalShards(residency, dispatcher, release),
      formatVersion: layout.version,
      budget: opening.memory.budget,
      threads: dispatcher.isResponsive ? undefined : dispatcher.pool?.size,
    });
  } catch (error) {
    await file.close();
    throw error;
  }
}

/**
 * Opens a file with a new pool of threads. The caller must say if it `isUnsampled` (has no anchors): the format does
 * not record that, since only temporary files are.
 */
export function openWithOwnPool(
  file: OpenFile,
  options: ResourceOptions,
  isUnsampled = false,
): Promise<Collection> {
  const { threads, load, ...memory } = checkResources(options);
  const dispatcher = new Dispatcher(threads > 1 ? new Pool(threads) : undefined, false);
  return openWith(
    file,
    { signal: options.signal, onProgress: options.onProgress, load, memory, files: 1, dispatcher },
    isUnsampled,
  );
}

/**
 * Opens a saved index, from a path or from its bytes. The caller must close the collection. `name` is what messages
 * call an index that is given as bytes.
 *
 * By default the index is loaded and checked now if it fits `maxMemory`. Otherwise each search loads and checks the
 * shards one at a time. See `load` for searching in place. Throws `IO_ERROR` if the file cannot be read,
 * `DAMAGED_INDEX` if a check fails, and `OUT_OF_MEMORY` if a shard is too large to load.
 */
export async function openCollection(
  file: string | Uint8Array,
  options: ResourceOptions & { name?: string } = {},
): Promise<Collection> {
  checkSpelling(options);
  checkResources(options);
  if (typeof file === 'string') return openWithOwnPool(await openFile(file), options);
  return openWithOwnPool(
    { ...bytesAsSource(file, options.name ?? 'the input'), close: async () => undefined },
    options,
  );
}

/** Opens files for a server. They share one pool and one memory limit, and long searches run only on worker threads. */
export async function openForServing(paths: string[], options: ResourceOptions): Promise<Collection[]> {
  const { threads, load, shardMemory, budget } = checkResources(options);
  const pool = new Pool(threads);
  const files = paths.length;
  const memory = { shardMemory: shardMemory / files, budget: budget / files };
  const collections: Collection[] = [];
  for (const path of paths)
    collections.push(
      await openWith(await openFile(path), { load, memory, files, dispatcher: new Dispatcher(pool, true) }),
    );
  pool.warmUp();
  return collections;
}
