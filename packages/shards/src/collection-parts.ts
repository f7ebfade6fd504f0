import type { Catalogs } from './catalog';
import type { FindSpans } from './repeats/find-spans';
import type { OpenSpool } from './repeats/spools';
import type { ShardRunner } from './running/tasks';

/** The internals of a collection. */
export interface CollectionParts {
  catalogs: Catalogs;
  runner: ShardRunner;
  /** The format version of the file, if the collection was opened from one. */
  formatVersion?: number;
  /** The bytes that the memory limit leaves for shards and searches. */
  budget?: number;
  /** Opens temporary storage for rows that are too many for the `budget`. By default that is in memory too. */
  openSpool?: OpenSpool;
  /** Finds repeats. By default that is done on this thread and in memory. */
  findSpans?: FindSpans;
}
