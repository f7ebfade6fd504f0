// Opens a saved index with nothing but what a browser has: one thread, and no files.
import type { Shard } from '@bd-anchors/bd-index/internal';
import {
  checkChoice,
  checkOptions,
  concat,
  nextTurn,
  spellingCheck,
} from '@bd-anchors/core-strings/internal';
import { bytesAsSource, readLayout, RemoteFile } from '@bd-anchors/serialization/internal/portable';
import { catalogOf, Catalogs } from '../catalog';
import { Collection } from '../collection';
import { runnerOnThisThread } from '../running/tasks';
import {
  announce,
  byteSourceOf,
  CACHE_BYTES,
  REMOTE_OPTIONS,
  type RemoteIndex,
  type RemoteOptions,
} from './remote-options';
import { RemoteShards } from './remote-shards';

/** The options of `openCollection` in a browser. */
export interface BrowserOptions extends RemoteOptions {
  /** `memory` downloads the index and loads it. Otherwise it is searched where it is. Default `disk`. */
  load?: 'auto' | 'memory' | 'disk';
}

const checkSpelling = spellingCheck<BrowserOptions>(
  ...REMOTE_OPTIONS,
  'load',
  'signal',
  'onProgress',
  'onWarning',
);

/** Makes a collection of shards that are loaded. They are searched on the calling thread. */
export function collectionOfShards(shards: Shard[], formatVersion?: number): Collection {
  const catalogs = new Catalogs(shards[0].parameters, shards.map(catalogOf));
  return Collection.of({ catalogs, runner: runnerOnThisThread(() => shards), formatVersion });
}

async function load(bytes: Uint8Array, name: string, signal?: AbortSignal): Promise<Collection> {
  const { shards: stored, version } = readLayout(bytesAsSource(bytes, name));
  const shards: Shard[] = [];
  for (const { read } of stored) {
    signal?.throwIfAborted();
    const steps = read();
    let step = steps.next();
    while (!step.done) step = steps.next();
    shards.push(step.value);
    await nextTurn();
  }
  return collectionOfShards(shards, version);
}

/**
 * Opens a saved index. From a URL, which may be relative to the page, a `Blob` or a `SliceSource`, each search fetches
 * only the pages that it reads. Bytes, and files of format version 1, are loaded. Searches run on the calling thread, so
 * call them from a Web Worker if they scan the text.
 *
 * Throws `IO_ERROR` if the file cannot be read, `NOT_AN_INDEX` if it is none, and `DAMAGED_INDEX` if a check fails.
 *
 * @example
 * const genome = await openCollection('genome.bda');
 * console.log(await genome.locate(sequence));
 */
export async function openCollection(
  index: RemoteIndex | Uint8Array,
  options: BrowserOptions = {},
): Promise<Collection> {
  checkSpelling(checkOptions(options));
  const { signal, onProgress } = options;
  const where = checkChoice('load', options.load ?? 'disk', ['auto', 'memory', 'disk']);
  if (index instanceof Uint8Array) return load(index, options.name ?? 'the input', signal);
  const file = new RemoteFile(byteSourceOf(index, options), { onProgress, cacheBytes: CACHE_BYTES });
  const layout = await file.open(signal);
  if (layout && where !== 'memory') {
    const catalogs = new Catalogs(layout.parameters, file.catalogs);
    return Collection.of({
      catalogs,
      runner: new RemoteShards(file, catalogs, options),
      formatVersion: layout.version,
    });
  }
  await announce(file.source, 'file', file.size, options);
  const pieces: Uint8Array[] = [];
  for await (const piece of file.download({ signal })) pieces.push(piece);
  return load(concat(Uint8Array, pieces), file.name, signal).catch((error: unknown) => {
    throw file.explain(error);
  });
}
