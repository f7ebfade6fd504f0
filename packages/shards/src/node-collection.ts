import { Collection } from './collection';
import type { CollectionParts } from './collection-parts';
import { FileSpool } from './repeats/file-spool';
import type { MarkPartitions } from './repeats/marking';
import { spansOf } from './repeats/stream-repeats';

interface RepeatResources {
  /** The number of threads, unless the pool is shared with other collections. */
  threads?: number;
  /** Finds the repeated windows on a cluster. By default they are found in this process. */
  markPartitions?: MarkPartitions;
}

/** Makes a collection that uses temporary files and threads, which browsers lack, for work that is too large. */
export function nodeCollection({
  threads = 1,
  markPartitions,
  ...parts
}: CollectionParts & RepeatResources): Collection {
  return Collection.of({
    ...parts,
    openSpool: () => new FileSpool(),
    findSpans: (batches, plan, options) =>
      spansOf(batches, plan, { ...options, budget: parts.budget, threads }, markPartitions),
  });
}
