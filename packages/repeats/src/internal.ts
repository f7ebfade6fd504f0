// Shared among the bd-anchors packages. Not part of the public interface.
export { MARKING_BYTES, repeatsIn } from './find-repeats';
export { PartitionMarker } from './marker';
export { checkRepeatOptions, REPEAT_OPTIONS, type RepeatPlan } from './options';
export { isCounted, Partitioner, type PartitionSizes } from './partitioner';
export { RepeatFinder, type SideSearch } from './repeat-finder';
export type { PunctuationRule } from './spans';
export { bytesIn, type Spooled, spoolInMemory } from './spool';
export type { TextBlock } from './text-blocks';
export { THREAD_STEPS } from './thread-steps';
