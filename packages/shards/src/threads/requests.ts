// The messages between a pool and its worker threads.
import type { BuildJob, IndexParameters, Shard } from '@bd-anchors/bd-index/internal';
import type { ErrorCode } from '@bd-anchors/core-strings';
import type { Region, Wording } from '@bd-anchors/core-strings/internal';
import type { CatalogData, Descriptor, PageLocation } from '@bd-anchors/serialization/internal';
import type { Task } from '../running/tasks';

/** Names a cache of which each thread has one. */
export interface CachePlan {
  id: number;
  bytes: number;
}

/** All that a thread needs to search a shard in place. */
export interface ShardInFile {
  parameters: IndexParameters;
  file: Descriptor;
  location: PageLocation;
  cache: CachePlan;
}

/** What a thread needs to know of a collection, beside its shards. */
export interface SharedCatalogs {
  parameters: IndexParameters;
  shards: CatalogData[];
}

/** How to reach a shard is sent the first time that a worker meets its `place`, and when another takes that place. */
export interface ShardAddress {
  place: string;
  /** With the region that this worker may use beside it. */
  inMemory?: { shard: ReturnType<Shard['share']>; region: Region };
  inFile?: ShardInFile;
}

/** The catalogs come with the first whole task that a thread gets. */
export interface WholeTask {
  input: unknown;
  shards: ShardAddress[];
  catalogs?: SharedCatalogs;
}

export type Request =
  { job: BuildJob; region: Region } | { task: Task; shards: ShardAddress[] } | WholeTask | NamedJob;

/** After `pieces` the thread goes on once it is sent the word `resume`. */
export type Reply = { result: unknown } | { pieces: Uint8Array[] } | { code: ErrorCode; wording: Wording };

/** The result of a whole task, with its last pieces. */
export interface WholeResult {
  pieces: Uint8Array[];
  value: unknown;
}

/** One of the jobs that need no shard, which `thread-jobs.ts` lists. */
export interface NamedJob {
  name: string;
  input: unknown;
}
