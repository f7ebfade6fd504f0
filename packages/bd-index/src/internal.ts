// Shared among the bd-anchors packages. Not part of the public interface.
export { indexOf, shardOf } from './bd-index';
export { type BuildJob, runBuildJobIn } from './build/build-jobs';
export { checkParameters, findUnsafeArray } from './storage/check-shard';
export { firstWindows } from './locate/first-windows';
export { PAGE_BYTES, Strategy, SURE } from './generated/kernel';
export { joinHitColumns } from './locate/hit-columns';
export { findKeys, likelyPatterns } from './locate/keys';
export { locateMany } from './locate/locate';
export { locatePage, type Page } from './locate/locate-page';
export { type LastRow, matchParts, type MatchSearch } from './match/match';
export { MatchColumnsBuilder } from './match/match-columns';
export { checkBatch, checkMatchOptions, checkSearchOptions, checkStrategy } from './search-options';
export { attemptEach, Attempts, MISSING_PAGES } from './storage/attempts';
export { PageCache, type PageRequests, type StoredSections } from './storage/page-cache';
export {
  ARRAY_NAMES,
  CHUNK_BYTES,
  chunksOf,
  originalLength,
  originalStartsName,
  heapBytes,
  indexBytes,
  type IndexParameters,
  SECTION_BYTES,
  SECTION_NAMES,
  type SectionName,
  type Sections,
  type Shape,
} from './storage/shape';
export { Shard } from './storage/shard';
export { checkBuildOptions, ShardBuilder } from './build/shard-builder';
export { addRecordsOf, checkPages, verifyShard } from './build/verify';
export { sortRows } from './match/sort-rows';
export { checkPattern, hitsIn, withTruncation } from './pattern-index';
export { foldBatch, locateInOriginal } from './locate/in-original';
export { OriginalOffsets } from './storage/prose-text';
export type { Search } from './locate/search';
export { locateParts } from './locate/locate';
