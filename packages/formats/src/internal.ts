// Shared among the bd-anchors packages, on Node. Not part of the public interface.
export * from './portable';
export { BatchBuilder, WHOLE_BATCH, wholeRecords } from './batch';
export { type Chunks, peek } from './bytes/byte-stream';
export { fileChunks } from './node/files';
export { displayPath, namesIn, systemPath } from './node/file-names';
export { type FileEvents, openListed } from './node/listed-files';
export { type Listing, type ListedFile, listPath } from './node/walk';
export { listFirst, type TallyEntry } from './tally';
export { joinInputs, type OpenInput, type TextBatch } from './join-inputs';
export { SkippedFiles } from './node/skipped-files';
export {
  compressed,
  type Compression,
  compressionNamedBy,
  compressionOf,
  compressZstdFrame,
  expectedLetters,
  zstdFrames,
} from './node/compress';
export { checkCutOptions, Cutter, type MarkedRecord } from './rewrite/cutter';
export { checkRewritable, checkTableName, isNamedAsTable, isTable, jsonlName } from './rewrite/output-format';
export { becomesJsonl, rewriteFile } from './rewrite/rewrite';
export type { RewriteChecks } from './read-options';
export { escapeControls } from './tables';
export { ChunkCutter } from './node/chunks/chunk-cutter';
export { type Chunk, ChunkParser } from './node/chunks/parse-chunk';
export { hashStrings, toQueryBatch } from './query-batch';
export { type HitRows, type RecordTable } from './writers/hit-rows';
export { lengthRange, type Lines, RowWriter, tableLines } from './writers/row-writer';
export { MAX_READ_NAME } from './writers/sam';
export { HashSet } from './hash-set';
export { answerLines } from './writers/answer-table';
export { hitFormat } from './writers/hit-format';
export { primerPairsOf } from './primer-pairs';
