// Shared among the bd-anchors packages. Not part of the public interface.
export { indexOf, shardOf } from './bd-index';
export { type BuildJob, runBuildJobIn } from './build-jobs';
export { checkParameters, findUnsafeArray } from './check-shard';
export { firstWindows } from './first-windows';
export { PAGE_BYTES, Strategy } from './generated/kernel';
export { joinHitColumns } from './hit-columns';
export { findKeys, likelyPatterns } from './keys';
export { locateMany, type Search } from './locate';
export { locatePage, type Page } from './locate-page';
export { type LastRow, matchParts, type MatchSearch } from './match';
export { MatchColumnsBuilder } from './match-columns';
export {
  checkBatch,
  checkMatchOptions,
  checkSearchOptions,
  checkStrategy,
  searchesBothStrands,
} from './search-options';
export { PageCache, type StoredSections } from './page-cache';
export {
  ARRAY_NAMES,
  CHUNK_BYTES,
  chunksOf,
  DERIVED_NAMES,
  givenLetters,
  givenStarts,
  heapBytes,
  indexBytes,
  type IndexParameters,
  SECTION_BYTES,
  SECTION_NAMES,
  type SectionName,
  type Sections,
  type Shape,
} from './shape';
export { Shard } from './shard';
export { checkBuildOptions, ShardBuilder } from './shard-builder';
export { addRecordsOf, checkPages, verifyShard } from './verify';
export { sortRows } from './match-order';
export { checkPattern, withTruncation } from './pattern-index';
export { foldBatch, locateGiven } from './locate-given';
export { ProseSources } from './prose-text';
export { MARKING_BYTES, repeatsIn } from './repeats/find-repeats';
export { PartitionMarker } from './repeats/marker';
export { checkRepeatOptions, type RepeatPlan } from './repeats/options';
export { RepeatFinder } from './repeats/repeat-finder';
export { bytesIn, runAll, type Spooled, spoolInMemory } from './repeats/spool';
export type { ProseReach } from './repeats/spans';
export type { TextBlock } from './repeats/text-blocks';
export { Dealer } from './repeats/dealer';
export { storeFilter } from './repeats/wanted-keys';
export { dealWanted, isCounted, Partitioner, type PartitionSizes } from './repeats/partitioner';
export { partsOf, withCutBlock } from './repeats/segmenter';
export { type KernelInstance, startKernel } from './kernel';
