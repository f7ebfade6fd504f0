// Shared among the bd-anchors packages. Not part of the public interface.
export { imageOf, indexFromImage } from './bd-index';
export { checkParameters, findUnsafeArray } from './check-image';
export { ARRAY_NAMES, arrayBytes, IndexImage, type IndexParameters, type Shape } from './image';
export { engineOf } from './pattern-index';
export { firstWindows } from './first-windows';
export { checkBatch, checkStrategy, searchesBothStrands } from './search-options';
