// Shared among the bd-anchors packages. Not part of the public interface.
export { indexOf, shardOf } from './bd-index';
export { type BuildJob, runBuildJobIn } from './build-jobs';
export { checkParameters, findUnsafeArray } from './check-shard';
export { firstWindows } from './first-windows';
export { Strategy } from './generated/kernel';
export { joinHitColumns } from './hit-columns';
export { locateParts, type Search } from './locate';
export { matchParts, type MatchSearch } from './match';
export { MatchColumnsBuilder } from './match-columns';
export {
  checkBatch,
  checkMatchOptions,
  checkSearchOptions,
  checkStrategy,
  searchesBothStrands,
} from './search-options';
export { ARRAY_NAMES, arrayBytes, heapBytes, indexBytes, type IndexParameters, type Shape } from './shape';
export { Shard } from './shard';
export { checkBuildOptions, ShardBuilder } from './shard-builder';
export { verifyShard } from './verify';
