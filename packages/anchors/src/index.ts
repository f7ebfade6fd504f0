export { AnchorStream } from './anchor-stream';
export { anchors } from './anchors';
export { anchorDensity } from './density';
export { findOrder, type FoundOrder, type OrderOptions } from './find-order';
export type { AnchorOptions, Scheme } from './parameters';
export { SCHEMES } from './parameters';
