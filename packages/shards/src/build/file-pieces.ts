// Produces the bytes of an index file as a stream, from records or from the shards of other files.
import type { IndexParameters, Shape, Shard } from '@bd-anchors/bd-index/internal';
import { BdError, type ProgressOptions } from '@bd-anchors/core-strings';
import { Heap } from '@bd-anchors/core-strings/internal';
import { FileEncoder, finishReading, readLayout } from '@bd-anchors/serialization/internal';
import { buildShards, type BuiltShard, type ShardOptions } from './build-shards';
import { type CollectionInfo, describe } from '../catalog';
import { commonParameters, indexAgain } from './merge-parameters';
import { openPathOrUrl } from '../remote/download';
import type { RemoteOptions } from '../remote/remote-options';
import { openInPlace, planCache } from '../residency/paged-shard';
import { Pool } from '../threads/pool';
import type { RecordSource } from './record-source';
import { checkResources, type ResourceOptions } from '../resources/resources';

/** Yields the bytes of an index file in pieces, and returns a description of the collection in it. */
export type FilePieces = AsyncGenerator<Uint8Array, CollectionInfo>;

/** Encodes one or more shards as an index file. */
export async function* encodeShards(shards: AsyncIterable<Shard>, options: ProgressOptions): FilePieces {
  const encoder = new FileEncoder();
  const shapes: Shape[] = [];
  let parameters: IndexParameters | undefined;
  for await (const original of shards) {
    const shard = original.asBuilt();
    parameters = shard.parameters;
    shapes.push(shard.shape);
    yield* encoder.shard(shard, options);
  }
  const info = describe(parameters as IndexParameters, shapes);
  yield* encoder.end();
  return info;
}

export async function* shardsIn(shards: AsyncIterable<BuiltShard>): AsyncGenerator<Shard> {
  for await (const { shard } of shards) yield shard;
}

/** Indexes records and encodes the index as a file. With `isOneShard`, all of the records go into one shard. */
export async function* encodeCollection(
  source: RecordSource,
  options: ShardOptions,
  isOneShard = false,
): FilePieces {
  const pool = new Pool(checkResources(options).threads);
  try {
    return yield* encodeShards(shardsIn(buildShards(source, options, pool, { isOneShard })), options);
  } finally {
    await pool.close();
  }
}

/** Yields the shards of index files one at a time, each checked. The files' parameters are compared first. */
export async function* shardsOfFiles(
  paths: readonly string[],
  options: RemoteOptions & Pick<ResourceOptions, 'load'> & { onRefold?: (file: string) => void },
): AsyncGenerator<Shard> {
  if (!Array.isArray(paths) || paths.length === 0)
    throw new BdError('BAD_ARGUMENT', 'give a list of one or more index files');
  const files = [];
  try {
    for (const path of paths) files.push(await openPathOrUrl(path, options));
    const layouts = files.map((file) => ({
      ...readLayout(file),
      name: file.name,
      size: file.size,
      descriptor: file.descriptor,
    }));
    const common = commonParameters(layouts);
    for (const { name, parameters } of layouts)
      if (parameters.proseFolding !== common.proseFolding) options.onRefold?.(name);
    const heap = new Heap();
    let buildHeap: Heap | undefined;
    // Each shard is read once, from start to end, so the smallest page cache does.
    const cache = planCache(0, 0);
    for (const { parameters, shards, size, descriptor: file } of layouts) {
      for (const { location, read } of shards) {
        heap.clear();
        if (parameters.scheme !== common.scheme || parameters.proseFolding !== common.proseFolding)
          yield indexAgain(
            await finishReading(read(heap), size, options),
            common,
            (buildHeap ??= new Heap()),
          );
        else if (options.load === 'disk' && file && location)
          yield openInPlace({ parameters, file, location, cache });
        else yield await finishReading(read(heap), size, options);
      }
    }
  } finally {
    for (const file of files) await file.close();
  }
}

/** Passes the pieces to `write`, and returns what the file holds. */
export async function drain(
  pieces: FilePieces,
  write: (pieces: AsyncIterable<Uint8Array>) => Promise<void>,
): Promise<CollectionInfo> {
  let info: CollectionInfo | undefined;
  await write(
    (async function* () {
      info = yield* pieces;
    })(),
  );
  return info as CollectionInfo;
}
