import type { AsyncOptions } from '@bd-anchors/core-strings';
import { writeAtomically } from '@bd-anchors/serialization/internal';
import { checkShardSpelling, type ShardOptions } from './build-shards';
import type { CollectionInfo } from '../catalog';
import { drain, encodeCollection, encodeShards, shardsOfFiles } from './file-pieces';
import type { RecordSource } from './record-source';

/**
 * Indexes records into a file, a few shards at a time, and returns the index's parameters and sizes. If this fails, an
 * older file at `path` is untouched. Throws `BAD_ARGUMENT` for a bad option, and `IO_ERROR` if it cannot write.
 */
export function writeCollection(
  source: RecordSource,
  path: string,
  options: ShardOptions = {},
): Promise<CollectionInfo> {
  checkShardSpelling(options);
  return drain(encodeCollection(source, options), (pieces) => writeAtomically(path, pieces, options.signal));
}

/**
 * Joins saved indexes into one file at `path`, which may be one of the inputs, and returns its parameters and sizes.
 * Nothing is sorted again, with one exception: if the inputs mix the default schemes `randomized` and `keyed`, the
 * `randomized` shards are indexed again. Throws `UNEQUAL_PARAMETERS` if the parameters differ in any other way.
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
