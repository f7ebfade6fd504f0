import type { Catalogs } from './catalog';
import type { MarkPartitions } from './repeats/marking';
import type { ShardRunner } from './running/tasks';

/** The internals of a collection. */
export interface CollectionParts {
  catalogs: Catalogs;
  runner: ShardRunner;
  /** The format version of the file, if the collection was opened from one. */
  formatVersion?: number;
  /** The bytes that the memory limit leaves for shards and searches. */
  budget?: number;
  /** The number of threads, unless the pool is shared with other collections. */
  threads?: number;
  /** Finds the repeated windows on a cluster. By default they are found in this process. */
  markPartitions?: MarkPartitions;
}
