import { fileURLToPath } from 'node:url';
import { spellingCheck } from '@bd-anchors/core-strings/internal';
import {
  bytesAsSource,
  isUrl,
  openFile,
  type OpenFile,
  readLayout,
  writeTemporary,
} from '@bd-anchors/serialization/internal';
import { Catalogs } from './catalog';
import type { Collection } from './collection';
import { nodeCollection } from './node-collection';
import { download, openPathOrUrl, remoteFileOf } from './remote/download';
import { RemoteAtFirst } from './remote/remote-at-first';
import { REMOTE_OPTIONS, type RemoteIndex, type RemoteOptions } from './remote/remote-options';
import { RemoteShards } from './remote/remote-shards';
import { Dispatcher } from './threads/dispatcher';
import { chooseResidency, type Opening } from './residency/choose-residency';
import { LocalShards } from './residency/local-shards';
import { Pool } from './threads/pool';
import { checkResources, RESOURCE_OPTIONS, type ResourceOptions } from './resources/resources';

const checkSpelling = spellingCheck<ResourceOptions & RemoteOptions>(...RESOURCE_OPTIONS, ...REMOTE_OPTIONS);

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
    return nodeCollection({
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

/** Opens an index that is read by ranges. It is downloaded only if `load` or its format version calls for that. */
async function openRemote(index: RemoteIndex, options: ResourceOptions & RemoteOptions): Promise<Collection> {
  const { load = 'auto', signal } = options;
  const { threads, budget, shardMemory } = checkResources(options);
  const file = remoteFileOf(index, options, budget);
  const layout = await file.open(signal);
  const openCopy = async (copying: RemoteOptions): Promise<Collection> =>
    openWithOwnPool(await download(file, copying), { ...copying, load }).catch((error: unknown) => {
      throw file.explain(error);
    });
  if (!layout || load === 'memory') return openCopy(options);
  const catalogs = new Catalogs(layout.parameters, file.catalogs);
  const remote = new RemoteShards(file, catalogs, options, shardMemory);
  const later = { ...options, signal: undefined };
  const runner =
    load === 'disk'
      ? remote
      : new RemoteAtFirst(file, catalogs, remote, async () => (await openCopy(later)).parts);
  return nodeCollection({ catalogs, runner, formatVersion: layout.version, budget, threads });
}

/**
 * Opens a saved index. The caller must close the collection. Throws `IO_ERROR` if the file cannot be read,
 * `DAMAGED_INDEX` if a check fails, and `OUT_OF_MEMORY` if a shard is too large to load.
 *
 * From a path or from bytes, the index is by default loaded and checked now if it fits `maxMemory`. Otherwise each
 * search loads and checks the shards one at a time. See `load` for searching in place.
 *
 * From an http or https URL, a `Blob` or a `SliceSource`, `load` defaults to `auto`: each search fetches only the pages
 * that it reads, until that has cost as much as a download of the file. `disk` never downloads it, and `memory` does so
 * now.
 */
export function openCollection(
  file: RemoteIndex | Uint8Array,
  options?: ResourceOptions & RemoteOptions,
): Promise<Collection>;
/** Opens a saved index from a path or from its bytes. `name` is what messages call an index that is given as bytes. */
export function openCollection(
  file: string | Uint8Array,
  options?: ResourceOptions & { name?: string },
): Promise<Collection>;
export async function openCollection(
  file: RemoteIndex | Uint8Array,
  options: ResourceOptions & RemoteOptions = {},
): Promise<Collection> {
  checkSpelling(options);
  checkResources(options);
  if (file instanceof URL && file.protocol === 'file:') return openCollection(fileURLToPath(file), options);
  if (typeof file === 'string' && !isUrl(file)) return openWithOwnPool(await openFile(file), options);
  if (!(file instanceof Uint8Array)) return openRemote(file, options);
  return openWithOwnPool(
    { ...bytesAsSource(file, options.name ?? 'the input'), close: async () => undefined },
    options,
  );
}

/** Opens files for a server. They share one pool and one memory limit, and long searches run only on worker threads. */
export async function openForServing(
  paths: string[],
  options: ResourceOptions & RemoteOptions,
): Promise<Collection[]> {
  const { threads, load, shardMemory, budget } = checkResources(options);
  const pool = new Pool(threads);
  const files = paths.length;
  const memory = { shardMemory: shardMemory / files, budget: budget / files };
  const collections: Collection[] = [];
  for (const path of paths)
    collections.push(
      await openWith(await openPathOrUrl(path, options), {
        load,
        memory,
        files,
        dispatcher: new Dispatcher(pool, true),
      }),
    );
  pool.warmUp();
  return collections;
}
