export { collectAnchors } from '@bd-anchors/anchors/kernel/segments';
export { foldLetters, reverseComplement } from '@bd-anchors/core-strings/kernel/alphabet';
export { listExceptions, packBases } from '@bd-anchors/core-strings/kernel/two-bit';
export { gather } from '@bd-anchors/core-strings/kernel/words';
export * from '@bd-anchors/suffix-array/kernel/sparse-sort';
export { GROUP, OVERRUN, PLAN_BYTES, searchBatch } from './batch';
export { findSide } from './directory';
export { clearMarks, FILL_SCRATCH_BYTES, fillSlots, markGroups } from './directory-build';
export { packEntries } from './entries';
export { EXTENSION_MEMO_BYTES } from './extension';
export { appendHits, finishHits, SORT_SPARE_WORDS, sortCodes } from './hits';
export { findBetween, searchOne } from './locate';
export { matchQuery } from './match';
export { COVERED, ROW_WORDS } from './match-search';
export { MEMO_SLOT_BYTES } from './memo';
export { invert, narrow, positionAt } from './orders';
export { BUFFER_BYTES, PAGE_BYTES, storedBytes, storedWord } from './pages';
export { fillRecordBlocks, measureSides, recordAt } from './records';
export { findRuns } from './runs';
export { sampleBlock } from './sample';
export { SEARCH_BYTES } from './searches';
export {
  addEntries,
  FEW_ENTRIES,
  FILTER_EXTRA_BITS,
  flushPairs,
  PROBES,
  scanForClass,
  scanForFew,
  SLOT_BYTES,
} from './short-scan';
export { EXCEPTION_BLOCK_BITS, EXCEPTION_WORDS, fillExceptionBlocks, letterAt, lettersAt } from './text';
export { findKeys, KEY_BYTES, siftKeys } from './keys';
export { AHEAD_BYTES } from './match-segments';
export { addSegments, markRepeats } from './repeat-marks';
export { DISTINCT_BYTES, GROUP_WINDOW_BYTES } from './repeat-groups';
export { dealAnew, dealListed, flushPartition, SEGMENT_BYTES } from './repeat-partition';
export { ENTRY_BYTES, listSegments, PERIODIC } from './repeat-segments';
export { flushMarks, MARK_BYTES, MARK_CAPACITY } from './marks';
export { addKeys, countKeys } from './key-filter';
export { areBelow, areSlotsBelow, isPermutation } from './check-arrays';
export { LEAST_PACKED_SPAN, PAIRS_PER_ENTRY, scanPacked } from './packed-scan';
export { BUCKET_BYTES, BUCKET_SLOTS } from './key-table';
export { fillKeyTable, hashAnchorKeys, mergeEvicted, sampleHashes } from './key-table-build';
export { findLightBetween } from './light-anchors';
