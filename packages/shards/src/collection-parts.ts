import type { Catalogs } from './catalog';
import type { MarkPartitions } from './repeats/marking';
import type { ShardRunner } from './running/tasks';

/** What a collection is made of. */
export interface CollectionParts {
  catalogs: Catalogs;
  runner: ShardRunner;
  /** Of the file, if it was opened from one. */
  formatVersion?: number;
  /** What the memory limit that it was opened with leaves. */
  budget?: number;
  /** The threads that it was opened with, unless it shares them. */
  threads?: number;
  /** Where repeats are marked, if not in this process. */
  markPartitions?: MarkPartitions;
}
