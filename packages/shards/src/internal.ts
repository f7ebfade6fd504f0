// Shared among the bd-anchors packages. Not part of the public interface.
export * from './portable';
export { collectForScans } from './build/build-collection';
export { Catalogs } from './catalog';
export { nodeCollection } from './node-collection';
export { Dispatcher } from './threads/dispatcher';
export { drain, encodeCollection, encodeShards, shardsOfFiles } from './build/file-pieces';
export { LoadedShard } from './residency/loaded-shard';
export type { LocalShard } from './residency/local-shard';
export { openForServing, openWithOwnPool } from './open-collection';
export { PagedShard, planCache } from './residency/paged-shard';
export { Pool } from './threads/pool';
export { type Column, type Part, shownColumns } from './queries/query';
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
export { markOnThisThread, markingBytes, type MarkPartitions } from './repeats/marking';
export { groupIntoJobs, marksOf } from './repeats/marking-jobs';
export { repeatsWith } from './repeats/stream-repeats';
export { compressedOnThreads } from './threads/compress-threads';
export { recordTableOf, wholeTaskRunner, whyNotInPlace } from './collection-access';
export { openPathOrUrl } from './remote/download';
export { warnOfShortQueries } from './warnings/lengths';
export { addRetries, type Notes } from './warnings/notes';
export { partInputs, watchFor } from './warnings/watches';
export { finishNotes } from './warnings/whole-search';
export type { CachePlan } from './threads/requests';
export { indexName, indexNames } from './index-names';
export { packPairs, pairAt } from './amplicons/pairs';
export { excerptAt, Excerpts } from './excerpts/excerpts';
export { SHOW_TEXT } from './excerpts/show-text';
