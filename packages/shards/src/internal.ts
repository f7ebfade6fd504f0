// Shared among the bd-anchors packages. Not part of the public interface.
export { collectForScans } from './build-collection';
export { Catalogs } from './catalog';
export {
  collectionOf,
  formatVersionOf,
  isUnsampled,
  recordTableOf,
  wholeTaskRunner,
  whyNotInPlace,
} from './collection';
export { Dispatcher } from './dispatcher';
export { drain, encodeCollection, encodeShards, shardsOfFiles } from './file-pieces';
export { LoadedShard } from './loaded-shard';
export type { LocalShard } from './local-shard';
export { openForServing, openOwned } from './open-collection';
export { type CachePlan, PagedShard, planCache } from './paged-shard';
export { Pool } from './pool';
export { QUERIES } from './queries';
export { type Column, type Part, type Query, shownColumns } from './queries/query';
export { openSource } from './record-source';
export {
  BASE_BYTES,
  buildBytes,
  checkResources,
  isOverfull,
  LEAST_MEMORY,
  type Load,
  planShards,
} from './resources';
export { demandOf, runQuery } from './run-query';
export {
  type AskOptions,
  type Demand,
  type ShardRunner,
  type Task,
  type WholeTaskRunner,
  withLetters,
} from './tasks';
export { serveThread } from './worker-main';
export { workerLimitFor, workerResources } from './worker-memory';
export { dedupWith } from './dedup/dedup';
export { inJobs, markHere, markingBytes, type MarkPartitions, marksOf } from './repeats/marking';
export { repeatsWith } from './repeats/stream-repeats';
export { compressedOnThreads } from './compress-threads';
