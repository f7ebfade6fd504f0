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

/** The collection closes the file, and the pool. */
async function openWith(given: OpenFile, opening: Opening, isUnsampled = false): Promise<Collection> {
  const { dispatcher, load } = opening;
  const file =
    load === 'disk' && !given.descriptor
      ? await writeTemporary([given.read(0, given.size)], given.name)
      : given;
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

/** Opens a file with threads of its own. A file does not say that it `isUnsampled`: only temporary ones are. */
export function openOwned(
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
 * Opens a saved index, from a path or from its bytes. By default, if it fits `maxMemory` it is loaded and checked now;
 * otherwise each shard is, whenever its turn comes. See `load` for searching it in place.
 */
export async function openCollection(
  file: string | Uint8Array,
  options: ResourceOptions & { name?: string } = {},
): Promise<Collection> {
  checkSpelling(options);
  checkResources(options);
  if (typeof file === 'string') return openOwned(await openFile(file), options);
  return openOwned(
    { ...bytesAsSource(file, options.name ?? 'the input'), close: async () => undefined },
    options,
  );
}

/** Opens files that share one pool and one memory limit, and never keep this thread busy. */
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
