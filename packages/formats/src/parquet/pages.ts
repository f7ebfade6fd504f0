// Reads a column chunk a page at a time, with its values as they are stored. hyparquet decodes the pages. Its own
// reader is not used, since that holds whole row groups, and rounds decimals and times.
import crc32 from 'crc-32';
import type { DecodedArray, PageHeader, ParquetType, RowGroup } from 'hyparquet';
import { decompressBrotli, decompressGzip, decompressLz4, decompressLz4Raw } from 'hyparquet-compressors';
import { parquetHeader } from 'hyparquet/src/column.js';
import { DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { decompressPage, readDataPage, readDataPageV2 } from 'hyparquet/src/datapage.js';
import { readPlain } from 'hyparquet/src/plain.js';
import { checkInputLimit } from '../input-limits';
import { unzstdWhole } from '../zstd/decoder';
import { chunkOf, type ParquetFile } from './file';
import type { Leaf } from './schema';

/** Snappy is built into the decoder. */
const compressors = {
  GZIP: decompressGzip,
  BROTLI: decompressBrotli,
  LZ4: decompressLz4,
  LZ4_RAW: decompressLz4Raw,
  ZSTD: unzstdWhole,
};

/** Small pages are read several at a time. */
const READ_AHEAD_BYTES = 2 ** 17;
const INT96_BYTES = 12;
export const SMALLER_GROUPS =
  "write it with smaller row groups, as DuckDB's ROW_GROUP_SIZE or pyarrow's row_group_size does";

/** A page of data. Each of its entries has two levels, and a value if its definition level is the leaf's greatest. */
export interface Page {
  entries: number;
  /** The definition levels. Empty if all equal the leaf's maximum. */
  definition: ArrayLike<number>;
  /** The repetition levels. Empty if the leaf is in no list. */
  repetition: ArrayLike<number>;
  /** The values or, if there is a dictionary, indexes into it. */
  values: DecodedArray;
  dictionary?: DecodedArray;
  hasChecksum: boolean;
}

/** Counts the entries whose level is `wanted`. If `levels` is empty, all entries count. */
export function countLevels(levels: ArrayLike<number>, wanted: number, entries: number): number {
  let count = entries;
  for (let i = 0; i < levels.length; i++) count -= Number(levels[i] !== wanted);
  return count;
}

/** The physical type in which a leaf's values are read and written. An INT96 is treated as raw bytes. */
export function storedType({ element }: Leaf): { type: ParquetType; type_length?: number } {
  if (element.type === 'INT96') return { type: 'FIXED_LEN_BYTE_ARRAY', type_length: INT96_BYTES };
  return { type: element.type as ParquetType, type_length: element.type_length };
}

function readerOf(bytes: Uint8Array): { view: DataView; offset: number } {
  return { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset: 0 };
}

/** Yields a chunk's page headers, and checks their sizes against the footer. `body` reads the page itself. */
export async function* pageHeaders(
  file: ParquetFile,
  group: RowGroup,
  leaf: Leaf,
): AsyncGenerator<{ header: PageHeader; entries: number; body(): Promise<Uint8Array> }> {
  const { chunk, start, end } = chunkOf(file, group, leaf.index);
  let held = { start, bytes: new Uint8Array(0) };
  /** Returns at least `length` bytes from `at`, or all that the chunk has left. */
  const bytesAt = async (at: number, length: number): Promise<Uint8Array> => {
    if (at < held.start || Math.min(end, at + length) > held.start + held.bytes.length)
      held = { start: at, bytes: await file.ranges.read(at, Math.min(end, at + length + READ_AHEAD_BYTES)) };
    return held.bytes.subarray(at - held.start);
  };
  /** Parses a header, and retries with more bytes on failure: its length is not stated, and statistics may be long. */
  const headerAt = async (at: number, length: number): Promise<[PageHeader, number]> => {
    const reader = readerOf(await bytesAt(at, length));
    try {
      return [parquetHeader(reader), at + reader.offset];
    } catch (error) {
      if (at + length >= end) throw error;
      return headerAt(at, 16 * length);
    }
  };
  let [entriesLeft, bytesLeft] = [Number(chunk.num_values), Number(chunk.total_uncompressed_size)];
  for (let at = start; entriesLeft > 0;) {
    const [header, bodyStart] = await headerAt(at, 2 ** 10);
    const { compressed_page_size: packedSize, uncompressed_page_size: size } = header;
    const data = header.data_page_header ?? header.data_page_header_v2;
    const entries = (data ?? header.dictionary_page_header)?.num_values ?? 0;
    at = bodyStart + packedSize;
    bytesLeft -= size;
    if (data) entriesLeft -= entries;
    const fits = packedSize >= 0 && size >= 0 && entries >= 0 && at <= end && bytesLeft >= 0;
    if (!fits || entriesLeft < 0 || (!data && entries > 8 * size))
      throw new Error('a page is larger than its column');
    checkInputLimit(
      'pageBytes',
      Math.max(size, packedSize),
      file.location,
      'bytes in a page',
      SMALLER_GROUPS,
    );
    checkInputLimit('pageValues', entries, file.location, 'values in a page', SMALLER_GROUPS);
    yield {
      header,
      entries,
      body: async () => (await bytesAt(bodyStart, packedSize)).subarray(0, packedSize),
    };
  }
}

/** The data pages of a leaf's chunk in a row group. Those with a checksum must match it. */
export async function* pagesOf(file: ParquetFile, group: RowGroup, leaf: Leaf): AsyncGenerator<Page> {
  const { codec } = chunkOf(file, group, leaf.index).chunk;
  const element = { ...leaf.element, ...storedType(leaf) };
  const { type } = element;
  const decoder = {
    type,
    element,
    schemaPath: leaf.path,
    pathInSchema: [],
    codec,
    compressors,
    parsers: DEFAULT_PARSERS,
  };
  let dictionary: DecodedArray | undefined;
  for await (const { header, entries, body } of pageHeaders(file, group, leaf)) {
    const packed = await body();
    const hasChecksum = header.crc !== undefined;
    if (hasChecksum && crc32.buf(packed) !== header.crc) throw new Error('a page has a wrong checksum');
    const size = header.uncompressed_page_size;
    // The LZ4 decoder refuses an empty block, which is the dictionary of a column of nulls.
    const unpack = (): Uint8Array =>
      size > 0 ? decompressPage(packed, size, codec, compressors) : new Uint8Array(0);
    if (header.dictionary_page_header)
      dictionary = readPlain(readerOf(unpack()), type, entries, element.type_length);
    const data = header.data_page_header ?? header.data_page_header_v2;
    if (!data || entries === 0) continue;
    const page = header.data_page_header
      ? readDataPage(unpack(), header.data_page_header, decoder)
      : readDataPageV2(packed, header, decoder);
    const isIndexed = data.encoding.endsWith('_DICTIONARY');
    const { definitionLevels: definition = [], repetitionLevels: repetition, dataPage: values } = page;
    const defined = countLevels(definition, leaf.maxDefinition, entries);
    const isKnown = (index: number): boolean => index >= 0 && index < (dictionary?.length ?? 0);
    if (values.length !== defined || (isIndexed && !(values as number[]).every(isKnown)))
      throw new Error('a page lacks some of its values');
    yield {
      entries,
      definition,
      repetition,
      values,
      dictionary: isIndexed ? dictionary : undefined,
      hasChecksum,
    };
  }
}
