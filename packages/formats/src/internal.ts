// Shared among the bd-anchors packages, on Node. Not part of the public interface.
export { BatchBuilder } from './batch';
export { type Chunks, peek } from './byte-stream';
export { ACCENT_MEND } from './letters/accents';
export { isDegenerate } from './letters/odd-letters';
export { typedPatterns } from './letters/steps';
export { fileChunks } from './node/files';
export { displayPath, systemPath } from './node/file-names';
export { type FileEvents, openListed } from './node/listed-files';
export { type Listing, type ListedFile, listPath } from './node/walk';
export { TableWriter } from './table-writer';
export { bedLayout, escapeControls, type LineLayout, pafLayout, plainLayout } from './tables';
export { listFirst, Tally } from './tally';
export { splitAtOrigin } from './split-at-origin';
export { samHeader, SamLines } from './sam';
export { mixedAlphabets } from './letters/alphabet';
export { compressed, compressionNamedBy, compressionOf, expectedLetters } from './node/compress';
export { checkCutOptions, Cutter, type MarkedRecord } from './rewrite/cuts';
export {
  brokenByCuts,
  checkRewritable,
  checkRewrittenName,
  rewriteFile,
  rewrittenName,
} from './rewrite/rewrite';
export { blast6Line } from './blast6';
