/**
 * Bidirectional string anchors (bd-anchors): the positions at which the windows of a text have their least rotation.
 *
 * @example
 * anchors('aabaaabcbda', { minLength: 5 }); // Uint32Array [3, 4, 5, 10]
 *
 * @packageDocumentation
 */
export { AnchorStream } from './anchor-stream';
export { anchors } from './anchors';
export { anchorDensity } from './density';
export { findOrder, type FoundOrder, type OrderOptions } from './find-order';
export type { AnchorOptions, Scheme } from './parameters';
export { SCHEMES } from './parameters';
