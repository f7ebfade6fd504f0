import { BdError } from '@bd-anchors/core-strings';
import {
  type ColumnMetaData,
  type FileMetaData,
  parquetMetadata,
  parquetSchema,
  type RowGroup,
} from 'hyparquet';
import { type ByteRanges, hasSignature } from '../bytes/byte-stream';
import { checkInputLimit } from '../input-limits';
import { type Schema, schemaOf } from './schema';

export const MAGIC = 'PAR1';
/** A file ends with the footer's length and the magic number. */
export const TAIL_BYTES = 8;

/** A Parquet file whose footer has been read. */
export interface ParquetFile {
  ranges: ByteRanges;
  /** The footer's raw bytes, including the tail. */
  footer: Uint8Array;
  metadata: FileMetaData;
  schema: Schema;
  /** The file and row group being read, for error messages. */
  location: string;
}

async function openParquet(ranges: ByteRanges, name: string): Promise<ParquetFile> {
  const { size, read } = ranges;
  const tail = await read(Math.max(0, size - TAIL_BYTES), size);
  if (!hasSignature(tail, MAGIC, 4)) throw new Error('it has no footer');
  const length = new DataView(tail.buffer).getUint32(0, true);
  if (length + TAIL_BYTES > size) throw new Error('its footer is larger than the file');
  checkInputLimit('parquetFooterBytes', length, name, 'bytes in the footer', 'split the file');
  const footer = await read(size - TAIL_BYTES - length, size);
  const metadata = parquetMetadata(footer, { geoparquet: false });
  const rows = metadata.row_groups.reduce((sum, group) => sum + group.num_rows, 0n);
  if (rows !== metadata.num_rows) throw new Error('its row groups do not hold all of its rows');
  return { ranges, footer, metadata, schema: schemaOf(parquetSchema(metadata)), location: name };
}

/** The chunk of a leaf column in a row group, and where its pages lie. */
export function chunkOf(
  file: ParquetFile,
  group: RowGroup,
  leaf: number,
): { chunk: ColumnMetaData; start: number; end: number } {
  const { meta_data: chunk, file_path: path } = group.columns[leaf] ?? {};
  if (!chunk || path) throw new Error('a column is encrypted, or lies in another file');
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const end = start + Number(chunk.total_compressed_size);
  if (!(start >= 0 && start <= end && end <= file.ranges.size))
    throw new Error('a column lies outside the file');
  return { chunk, start, end };
}

/** Opens a file for `work`, and turns the decoder's plain errors into `BAD_PARQUET`. */
export async function* withParquet<Item>(
  ranges: ByteRanges,
  name: string,
  work: (file: ParquetFile) => AsyncIterable<Item>,
): AsyncGenerator<Item> {
  let file: ParquetFile | undefined;
  try {
    yield* work((file = await openParquet(ranges, name)));
  } catch (error) {
    if (error instanceof BdError || !(error instanceof Error) || error.name === 'AbortError') throw error;
    const problem = `the Parquet data is cut short, damaged or of a kind that is not read (${error.message})`;
    throw new BdError(
      'BAD_PARQUET',
      `${file?.location ?? name}: ${problem}; copy it again, or write it anew`,
      {
        cause: error,
      },
    );
  }
}
