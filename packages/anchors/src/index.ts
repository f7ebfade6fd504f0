export { AnchorStream } from './anchor-stream';
export { anchors } from './anchors';
export type { AnchorOptions, Scheme } from './parameters';
