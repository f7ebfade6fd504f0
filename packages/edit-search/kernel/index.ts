export { foldLetters, reverseComplement } from '@bd-anchors/core-strings/kernel/alphabet';
export { LANE_BYTES, laneResult } from './distance/band';
export { BLOCK_BYTES } from './distance/columns';
export { pairDistances, rangeDistance } from './distance/distance';
export { countLetters, COUNTS_BYTES, countsBound, excessBound } from './nearest/letter-counts';
export { otherDistanceBefore } from './approximate/edits';
export { sweepEdits } from './approximate/guides';
export { markPams } from './approximate/pam';
export { HASHES_BYTES, PASSED_BYTES, SPREAD_BYTES } from './approximate/gram-filter';
export { CANDIDATES_BYTES, scanStretch } from './approximate/gram-scan';
export { addGrams, GRAM_BYTES, sortGrams } from './approximate/grams';
export { FILTERED_ROWS, ROW_LIST_BYTES, sweepWindows } from './approximate/mismatches';
export { alignmentScratchBytes, isUngapped, writeAlignment } from './approximate/align';
export { mayHitGap } from './approximate/gaps';
export { appendDecoded, Doubt, flushHits, HIT_CAPACITY, HIT_WORDS } from './approximate/stretch';
export { isAscii, narrowAll, widen } from './distance/letters';
export {
  buildProfile,
  clearRanges,
  closeQuery,
  LETTER_RANGES,
  openQuery,
  ROW_TABLE_BYTES,
} from './distance/profile';
export { missingGramsBound, sketchBound, takeSketch } from './nearest/sketch';
export { laneEnd, pairInfixDistances } from './distance/infix';
export { nextWithin, SHORT_QUERY, writeSignature } from './nearest/short-strings';
