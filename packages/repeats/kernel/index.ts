export { foldLetters } from '@bd-anchors/core-strings/kernel/alphabet';
export { addSegments, markRepeats } from './marker';
export { DISTINCT_BYTES, GROUP_WINDOW_BYTES } from './groups';
export { repartition, routeListed, flushPartition, SEGMENT_BYTES } from './partition';
export { ENTRY_BYTES, listSegments, PERIODIC } from './segments';
export { flushMarks, MARK_BYTES, MARK_CAPACITY } from './marks';
export { addKeys, countKeys } from './key-filter';
