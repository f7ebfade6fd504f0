import { BdError } from '@bd-anchors/core-strings';
import {
  type ColumnMetaData,
  type FileMetaData,
  flatten,
  parquetMetadata,
  parquetRead,
  parquetSchema,
  type RowGroup,
  type DecodedArray,
} from 'hyparquet';
import { decompressBrotli, decompressGzip, decompressLz4, decompressLz4Raw } from 'hyparquet-compressors';
import { BatchBuilder, type RecordBatch } from '../batch';
import { type ByteRanges, hasSignature } from '../byte-stream';
import type { ReadContext } from '../context';
import { checkInputLimit } from '../input-limits';
import { decodeName } from '../readers/parser';
import { Utf8Checker } from '../utf8';
import { unzstdWhole } from '../zstd/decoder';
import { keysOf } from './field-path';
import { checkPages, chunkRange } from './parquet-pages';
import { rowAsJson } from './row-json';
import { missingField, RowRecords } from './row-records';

/** Snappy is built into the decoder. */
const COMPRESSORS = {
  GZIP: decompressGzip,
  BROTLI: decompressBrotli,
  LZ4: decompressLz4,
  LZ4_RAW: decompressLz4Raw,
  ZSTD: unzstdWhole,
};

/** The footer's length, and the magic. */
const TAIL_BYTES = 8;
const BATCH = { letters: 2 ** 20, records: 2 ** 14 };
const SMALLER_GROUPS =
  "write it with smaller row groups, as DuckDB's ROW_GROUP_SIZE or pyarrow's row_group_size does";

async function readFooter({ size, read }: ByteRanges, name: string): Promise<FileMetaData> {
  const tail = await read(Math.max(0, size - TAIL_BYTES), size);
  if (!hasSignature(tail, 'PAR1', 4)) throw new Error('it has no footer');
  const length = new DataView(tail.buffer).getUint32(0, true);
  if (length + TAIL_BYTES > size) throw new Error('its footer is larger than the file');
  checkInputLimit('parquetFooterBytes', length, name, 'bytes in the footer', 'split the file');
  return parquetMetadata(await read(size - TAIL_BYTES - length, size), { geoparquet: false });
}

/** The column chunks of a row group that make up some top-level columns. */
function chunksOf(group: RowGroup, columns: string[]): ColumnMetaData[] {
  return group.columns.flatMap(({ meta_data: chunk }) =>
    chunk && columns.includes(chunk.path_in_schema[0]) ? [chunk] : [],
  );
}

function checkSizes(group: RowGroup, columns: string[], place: string): void {
  const total = (...sizes: (keyof ColumnMetaData)[]): number =>
    chunksOf(group, columns).reduce(
      (sum, chunk) => sum + Math.max(0, ...sizes.map((size) => Number(chunk[size]))),
      0,
    );
  const bytes = total('total_uncompressed_size', 'total_compressed_size');
  checkInputLimit('rowGroupBytes', bytes, place, 'bytes in a row group', SMALLER_GROUPS);
  const values = Math.max(total('num_values'), Number(group.num_rows));
  checkInputLimit('rowGroupValues', values, place, 'values in a row group', SMALLER_GROUPS);
}

/** One top-level column of a row group. Strings stay bytes, unless they are nested and so may be the keys of a map. */
async function readColumn(
  ranges: ByteRanges,
  metadata: FileMetaData,
  group: RowGroup,
  column: string,
  context: ReadContext,
): Promise<DecodedArray> {
  const chunks = chunksOf(group, [column]);
  const loaded: { start: number; bytes: Uint8Array<ArrayBuffer> }[] = [];
  for (const chunk of chunks) {
    const [start, end] = chunkRange(chunk);
    if (!(start >= 0 && start <= end && end <= ranges.size))
      throw new Error('a column lies outside the file');
    checkPages(loaded[loaded.push({ start, bytes: await ranges.read(start, end) }) - 1].bytes, chunk);
  }
  const slice = async (start: number, end = ranges.size): Promise<ArrayBuffer> => {
    const held = loaded.find((chunk) => chunk.start === start && chunk.bytes.length === end - start);
    return (held?.bytes ?? (await ranges.read(start, end))).buffer;
  };
  const isNested = chunks.some(({ path_in_schema: path }) => path.length > 1);
  const pages: DecodedArray[] = [];
  await parquetRead({
    file: { byteLength: ranges.size, slice },
    metadata: { ...metadata, row_groups: [group], num_rows: group.num_rows },
    columns: [column],
    compressors: COMPRESSORS,
    parsers: { stringFromBytes: (bytes) => (bytes && isNested ? decodeName(bytes, context) : bytes) },
    onChunk: ({ columnData }) => pages.push(columnData),
  });
  const values = flatten(pages);
  if (values.length !== Number(group.num_rows))
    throw new Error(`column ${column} does not have a value for each row`);
  return values;
}

async function* readRowGroups(
  ranges: ByteRanges,
  context: ReadContext,
  at: { place: string },
): AsyncGenerator<RecordBatch> {
  const { name, field } = context;
  const metadata = await readFooter(ranges, name);
  const batch = new BatchBuilder();
  const records = new RowRecords(batch, context);
  const present = parquetSchema(metadata).children.map(({ element }) => element.name);
  const columnFor = (path: string): string[] =>
    keysOf(path)
      .filter((key) => present.includes(key))
      .slice(0, 1);
  if (columnFor(field).length === 0) throw missingField('BAD_PARQUET', name, present, context);
  const columns = context.onRow ? present : [...new Set([field, records.nameField].flatMap(columnFor))];
  metadata.row_groups.forEach((group, i) => checkSizes(group, columns, `${name}, row group ${i + 1}`));
  const utf8 = new Utf8Checker();
  const take = (): RecordBatch => {
    const taken = batch.take();
    if (!utf8.accepts(taken.letters)) context.notUtf8();
    return taken;
  };
  let number = 0;
  for (const [i, group] of metadata.row_groups.entries()) {
    if (Number(group.num_rows) === 0) continue;
    at.place = `${name}, row group ${i + 1}`;
    const values: DecodedArray[] = [];
    for (const column of columns) values.push(await readColumn(ranges, metadata, group, column, context));
    for (let place = 0; place < values[0].length; place++) {
      const row = Object.fromEntries(columns.map((column, j) => [column, values[j][place]]));
      number++;
      context.onRow?.(
        rowAsJson(Object.entries(row), (column) => columnFor(field).includes(column)),
        field,
      );
      records.add(
        records.textsOf(row, 'BAD_PARQUET', () => `${name}, row ${number}`),
        records.idOf(row),
        number,
      );
      if (batch.letters >= BATCH.letters || batch.records >= BATCH.records) yield take();
    }
  }
  if (number !== Number(metadata.num_rows)) throw new Error('its row groups do not hold all of its rows');
  yield take();
}

/** Reads only the columns of the text and the name, a row group at a time. */
export async function* readParquet(ranges: ByteRanges, context: ReadContext): AsyncGenerator<RecordBatch> {
  const at = { place: context.name };
  try {
    yield* readRowGroups(ranges, context, at);
  } catch (error) {
    if (error instanceof BdError || !(error instanceof Error) || error.name === 'AbortError') throw error;
    const problem = `the Parquet data is cut short, damaged or of a kind that is not read (${error.message})`;
    throw new BdError('BAD_PARQUET', `${at.place}: ${problem}; copy it again, or write it anew`, {
      cause: error,
    });
  }
}
