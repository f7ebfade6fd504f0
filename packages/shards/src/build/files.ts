import { type AsyncOptions, BdError } from '@bd-anchors/core-strings';
import { writeAtomically } from '@bd-anchors/serialization/internal';
import { warnOfBuildMistakes, type ShardOptions } from './build-shards';
import type { CollectionInfo } from '../catalog';
import { drain, encodeCollection, encodeShards, shardsOfFiles } from './file-pieces';
import type { RecordSource } from './record-source';

/**
 * Indexes records into a file, a few shards at a time, and returns the index's parameters and sizes. If this fails, an
 * older file at `path` is untouched. Throws `BAD_ARGUMENT` for a bad option, and `IO_ERROR` if it cannot write.
 */
export async function writeCollection(
  source: RecordSource,
  path: string,
  options: ShardOptions = {},
): Promise<CollectionInfo> {
  checkPath(path);
  warnOfBuildMistakes(source, options);
  return drain(encodeCollection(source, options), (pieces) => writeAtomically(path, pieces, options.signal));
}

/**
 * Joins saved indexes into one file at `path`, which may be one of the inputs, and returns its parameters and sizes.
 * Nothing is sorted again, unless the inputs mix the default schemes `randomized` and `keyed`, or two foldings of prose:
 * the shards of the earlier kind are then indexed again. Throws `UNEQUAL_PARAMETERS` if the parameters differ in any other way.
 */
export async function mergeCollections(
  paths: readonly string[],
  path: string,
  options: AsyncOptions = {},
): Promise<CollectionInfo> {
  checkPath(path);
  return drain(encodeShards(shardsOfFiles(paths, options), options), (pieces) =>
    writeAtomically(path, pieces, options.signal),
  );
}

function checkPath(path: unknown): void {
  if (typeof path !== 'string') throw new BdError('BAD_ARGUMENT', 'give the path of the file to write');
}
