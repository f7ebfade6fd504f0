export { configureScanner, scannerBytes } from '@bd-anchors/anchors/kernel/scan';
export {
  collectAnchors,
  segmentAnchors,
  segmentCount,
  segmentWindows,
} from '@bd-anchors/anchors/kernel/segments';
export { foldLetters, reverseComplement } from '@bd-anchors/core-strings/kernel/alphabet';
export * from '@bd-anchors/suffix-array/kernel/sparse-sort';
export { BATCH_SCRATCH_BYTES, searchBatch, searchOne, warmed } from './batch';
export { attachDirectory, findSide, sizeDirectories } from './directory';
export { clearMarks, FILL_SCRATCH_BYTES, fillSlots, markGroups, touched } from './directory-build';
export { appendHits, attachHits, finishHits, finishWords, hitCount, setHitCount } from './hits';
export { findBetween, setSearch } from './locate';
export { matchQuery } from './match';
export { attachOrders, foundFrom, foundTo, gather, invert, narrow, probed } from './orders';
export { chooseSample, sampleBlock } from './sample';
export { addEntries, attachShortScan, flushPairs, scanForClass } from './short-scan';
export { attachRuns, attachText, fillRecordBlocks, findRuns, measureRooms } from './text';
