/**
 * Streaming readers for sequence files, tables and text, and writers for results as TSV, BED, PAF or JSONL.
 *
 * @example
 * const reader = await readRecords('>one\nACGT\nAC\n>two\nGG\n', { wholeRecords: true });
 * console.log(reader.format, reader.alphabet); // fasta dna
 *
 * @packageDocumentation
 */
export type { RecordBatch } from './batch';
export type { ByteSource } from './bytes/byte-stream';
export type { Format, ReadOptions, RecordReader, Warning } from './read-options';
export { readRecords } from './read-records';
export { type HitRow, hitTable, type MatchRow, matchTable, plainTable, type Table } from './tables';
export type { CutOptions, CutTotals } from './rewrite/cutter';
export { cleanPattern } from './letters/clean-pattern';
export { type Primer, type PrimerPair, type PrimerReadOptions, readPrimerPairs } from './primer-pairs';
