import path from 'node:path';
import { BdError } from '@bd-anchors/core-strings';
import type { Collection, ResourceOptions } from '@bd-anchors/shards';
import { openForServing } from '@bd-anchors/shards/internal';

/**
 * Opens index files for `serve`, and returns them by base name, without `.bda`. They share one pool of threads and
 * one memory limit. Throws `BAD_ARGUMENT` if two files have the same base name.
 */
export async function openFiles(files: string[], options: ResourceOptions): Promise<Map<string, Collection>> {
  const names = files.map((file) => path.basename(file, '.bda'));
  const repeated = names.find((name, i) => names.indexOf(name) < i);
  if (repeated !== undefined)
    throw new BdError('BAD_ARGUMENT', `two indexes would be named "${repeated}"; rename a file`);
  const collections = await openForServing(files, options);
  return new Map(names.map((name, i) => [name, collections[i]]));
}
