// Shared among the bd-anchors packages, on Node. Not part of the public interface.
export { type Chunks, peek } from './byte-stream';
export { fileChunks } from './node/files';
export { escapeControls } from './tables';
export { describeOddLetter, findOddLetter } from './odd-letters';
export { BatchBuilder } from './batch';
