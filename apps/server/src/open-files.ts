import type { Collection, RemoteOptions, ResourceOptions } from '@bd-anchors/shards';
import { indexNames, openForServing } from '@bd-anchors/shards/internal';

/**
 * Opens index files for `serve`, and returns them by base name, without `.bda`. They share one pool of threads and
 * one memory limit. A file at a URL is downloaded. Throws `BAD_ARGUMENT` if two files have the same base name.
 */
export async function openFiles(
  files: string[],
  options: ResourceOptions & RemoteOptions,
): Promise<Map<string, Collection>> {
  const names = indexNames(files);
  const collections = await openForServing(files, options);
  return new Map(names.map((name, i) => [name, collections[i]]));
}
