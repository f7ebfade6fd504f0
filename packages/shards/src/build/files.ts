import type { AsyncOptions } from '@bd-anchors/core-strings';
import { writeAtomically } from '@bd-anchors/serialization/internal';
import { checkShardSpelling, type ShardOptions } from './build-shards';
import type { CollectionInfo } from '../catalog';
import { drain, encodeCollection, encodeShards, shardsOfFiles } from './file-pieces';
import type { RecordSource } from './record-source';

/** Indexes records into a file, a few shards at a time. If this fails, an older file at `path` is untouched. */
export function writeCollection(
  source: RecordSource,
  path: string,
  options: ShardOptions = {},
): Promise<CollectionInfo> {
  checkShardSpelling(options);
  return drain(encodeCollection(source, options), (pieces) => writeAtomically(path, pieces, options.signal));
}

/**
 * Joins saved indexes that have equal parameters, without sorting again. Only where the default schemes `randomized` and
 * `keyed` meet are the former's shards indexed again. `path` may be one of the inputs.
 */
export function mergeCollections(
  paths: readonly string[],
  path: string,
  options: AsyncOptions = {},
): Promise<CollectionInfo> {
  return drain(encodeShards(shardsOfFiles(paths, options), options), (pieces) =>
    writeAtomically(path, pieces, options.signal),
  );
}
