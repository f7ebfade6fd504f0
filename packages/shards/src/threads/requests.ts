// The messages between a pool and its worker threads.
import type { BuildJob, IndexParameters, Shard } from '@bd-anchors/bd-index/internal';
import type { ErrorCode } from '@bd-anchors/core-strings';
import type { Region, Wording } from '@bd-anchors/core-strings/internal';
import type { CatalogData, Descriptor, PageLocation } from '@bd-anchors/serialization/internal';
import type { Task } from '../running/tasks';

/** Describes a page cache. Each thread creates one cache for each `id`. */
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

/**
 * Tells a worker which shard to search. `inMemory` or `inFile` is sent only when the worker first meets the `key`, and
 * when another shard takes over that key.
 */
export interface ShardAddress {
  key: string;
  /** A loaded shard, with the scratch region that this worker may use in its heap. */
  inMemory?: { shard: ReturnType<Shard['share']>; region: Region };
  inFile?: ShardInFile;
}

/** A request for a whole task. Only the first one that a thread gets has `catalogs`. */
export interface WholeTask {
  input: unknown;
  shards: ShardAddress[];
  catalogs?: SharedCatalogs;
}

export type Request =
  { job: BuildJob; region: Region } | { task: Task; shards: ShardAddress[] } | WholeTask | NamedJob;

/** A worker's message. After sending `pieces`, the worker waits for the message `resume`. */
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
