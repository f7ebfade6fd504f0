import crc32 from 'crc-32';
import type { ColumnMetaData } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';

/** Where the pages of a column chunk lie. */
export function chunkRange(column: ColumnMetaData): [start: number, end: number] {
  const start = Number(column.dictionary_page_offset || column.data_page_offset);
  return [start, start + Number(column.total_compressed_size)];
}

/**
 * Checks that the pages of a column chunk claim no more than the footer does, which the limits were checked
 * against, and that those with a checksum match it. The decoder does neither. Throws a plain error.
 */
export function checkPages(bytes: Uint8Array, column: ColumnMetaData): void {
  const reader = { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset: 0 };
  const allValues = Number(column.num_values);
  let [unpacked, values] = [0, 0];
  while (values < allValues) {
    const header = parquetHeader(reader);
    const data = header.data_page_header ?? header.data_page_header_v2;
    const { compressed_page_size: packedSize, uncompressed_page_size: size } = header;
    const count = (data ?? header.dictionary_page_header)?.num_values ?? 0;
    const page = bytes.subarray(reader.offset, (reader.offset += packedSize));
    if (data) values += count;
    unpacked += size;
    const fits =
      size >= 0 &&
      count >= 0 &&
      page.length === packedSize &&
      (data ? values <= allValues : count <= 8 * size);
    if (!fits || unpacked > Number(column.total_uncompressed_size))
      throw new Error('a page is larger than its column');
    if (header.crc !== undefined && crc32.buf(page) !== (header.crc | 0))
      throw new Error('a page has a wrong checksum');
  }
}
