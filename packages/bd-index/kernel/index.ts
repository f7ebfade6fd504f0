export { collectAnchors } from '@bd-anchors/anchors/kernel/segments';
export { foldLetters, reverseComplement } from '@bd-anchors/core-strings/kernel/alphabet';
export { listExceptions, packBases } from '@bd-anchors/core-strings/kernel/two-bit';
export { gather } from '@bd-anchors/core-strings/kernel/words';
export * from '@bd-anchors/suffix-array/kernel/sparse-sort';
export { GROUP, OVERRUN, PLAN_BYTES, searchBatch } from './locate/batch';
export { findSide } from './storage/directory';
export { clearMarks, FILL_SCRATCH_BYTES, fillSlots, markGroups } from './build/directory';
export { packEntries } from './storage/entries';
export { EXTENSION_MEMO_BYTES } from './match/extension';
export { appendHits, finishHits, SORT_SPARE_WORDS, sortCodes } from './locate/hits';
export { findBetween, searchOne } from './locate/locate';
export { matchQuery } from './match/match';
export { matchWindows } from './match/windows';
export { COVERED, ROW_WORDS } from './match/search';
export { MEMO_SLOT_BYTES } from './match/memo';
export { invert, narrow, positionAt } from './storage/orders';
export { BUFFER_BYTES, PAGE_BYTES, storedBytes, storedWord, SURE } from './storage/pages';
export { fillRecordBlocks, measureSides, recordAt } from './storage/records';
export { findRuns } from './storage/runs';
export { sampleBlock } from './build/sample';
export { SEARCH_BYTES } from './locate/searches';
export {
  addEntries,
  FEW_ENTRIES,
  FILTER_EXTRA_BITS,
  flushPairs,
  PROBES,
  scanForClass,
  scanForFew,
  SLOT_BYTES,
} from './locate/short-scan';
export {
  EXCEPTION_BLOCK_BITS,
  EXCEPTION_WORDS,
  fillExceptionBlocks,
  letterAt,
  lettersAt,
  requestLetters,
} from './storage/text';
export { findKeys, KEY_BYTES, siftKeys } from './locate/keys';
export { AHEAD_BYTES } from './match/segments';
export { areBelow, areSlotsBelow, isPermutation } from './storage/check-arrays';
export { LEAST_PACKED_SPAN, PAIRS_PER_ENTRY, scanPacked } from './locate/packed-scan';
export { BUCKET_BYTES, BUCKET_SLOTS } from './storage/key-table';
export { fillKeyTable, hashAnchorKeys, mergeEvicted, sampleHashes } from './build/key-table';
export { findLightBetween } from './locate/light-anchors';
