// Shared among the bd-anchors packages. Not part of the public interface.
export { imageOf, indexFromImage } from './bd-index';
export { type BuildJob, type BuildResult, runBuildJob, scratchBytes } from './build-jobs';
export { checkParameters, findUnsafeArray } from './check-image';
export type { Construction } from './construction';
export { firstWindows } from './first-windows';
export { joinHitColumns } from './hit-columns';
export {
  ARRAY_NAMES,
  arrayBytes,
  heapBytes,
  indexBytes,
  IndexImage,
  type IndexParameters,
  type Shape,
} from './image';
export { checkBuildOptions, ImageBuilder } from './image-builder';
export { startMachine } from './kernel';
export { locateParts, type Search } from './locate';
export { matchParts, type MatchSearch } from './match';
export { MatchColumnsBuilder } from './match-columns';
export { engineOf } from './pattern-index';
export {
  checkBatch,
  checkMatchOptions,
  checkSearchOptions,
  checkStrategy,
  searchesBothStrands,
} from './search-options';
