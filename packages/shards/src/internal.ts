// Shared among the bd-anchors packages. Not part of the public interface.
export { collectForScans } from './build/build-collection';
export { Catalogs } from './catalog';
export { collectionOf } from './collection';
export { Dispatcher } from './threads/dispatcher';
export { drain, encodeCollection, encodeShards, shardsOfFiles } from './build/file-pieces';
export { LoadedShard } from './residency/loaded-shard';
export type { LocalShard } from './residency/local-shard';
export { openForServing, openWithOwnPool } from './open-collection';
export { PagedShard, planCache } from './residency/paged-shard';
export { Pool } from './threads/pool';
export { QUERIES } from './queries';
export { type Part, type Query, shownColumns } from './queries/query';
export { openSource } from './build/record-source';
export {
  BASE_BYTES,
  buildBytes,
  checkResources,
  isOverfull,
  LEAST_MEMORY,
  type Load,
  planShards,
} from './resources/resources';
export { estimateCost, runQuery } from './running/run-query';
export {
  type AskOptions,
  type CostEstimate,
  type ShardRunner,
  type Task,
  type WholeTaskRunner,
  withLetters,
} from './running/tasks';
export { serveThread } from './threads/worker-main';
export { workerLimitFor, workerResources } from './resources/worker-memory';
export { dedupWith } from './dedup/dedup';
export {
  groupIntoJobs,
  markOnThisThread,
  markingBytes,
  type MarkPartitions,
  marksOf,
} from './repeats/marking';
export { repeatsWith } from './repeats/stream-repeats';
export { compressedOnThreads } from './threads/compress-threads';
export { partsOf, recordTableOf, wholeTaskRunner, whyNotInPlace } from './collection-access';
export { entriesOf } from './queries/entries';
export { search } from './running/search';
export { warnOfShortQueries } from './warnings/lengths';
export { addRetries, type Notes } from './warnings/notes';
export { partInputs, watchFor } from './warnings/watches';
export { finishNotes } from './warnings/whole-search';
export type { CachePlan } from './threads/requests';
