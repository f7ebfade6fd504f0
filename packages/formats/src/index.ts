export type { RecordBatch } from './batch';
export type { ByteSource } from './byte-stream';
export type { Format } from './detect-format';
export { type ReadOptions, readRecords, type RecordReader, type Warning } from './read-records';
export { type HitRow, hitTable, type MatchRow, matchTable, plainTable, type Table } from './tables';
