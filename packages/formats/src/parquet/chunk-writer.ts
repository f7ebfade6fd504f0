// Writes a column chunk a page at a time, from values as they are stored. hyparquet-writer encodes the pages.
import { concat } from '@bd-anchors/core-strings/internal';
import crc32 from 'crc-32';
import type { CompressionCodec, DecodedArray, Encoding } from 'hyparquet';
import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writePageHeader } from 'hyparquet-writer/src/datapage.js';
import { writeRleBitPackedHybrid } from 'hyparquet-writer/src/encoding.js';
import { writePlain } from 'hyparquet-writer/src/plain.js';
import { snappyCompress } from 'hyparquet-writer/src/snappy.js';
import { brotliPage, gzipPage } from '../node/page-compressors';
import { loadZstd } from '../zstd/encoder';
import { hadoopLz4, lz4Block } from './lz4';
import { storedType } from './pages';
import type { Leaf } from './schema';

/** A page ends at the first row boundary after either limit is reached. */
const PAGE = { bytes: 2 ** 20, entries: 20_000 };

type PageHeader = Parameters<typeof writePageHeader>[1];
type Compress = (bytes: Uint8Array) => Uint8Array;

const COMPRESSORS: Partial<Record<CompressionCodec, Compress>> = {
  UNCOMPRESSED: (bytes) => bytes,
  SNAPPY: snappyCompress,
  GZIP: gzipPage,
  BROTLI: brotliPage,
  LZ4: hadoopLz4,
  LZ4_RAW: lz4Block,
};

/** Views floats as integers with the same bits, since a JavaScript number may change the payload of a NaN. */
export function asBits(values: DecodedArray): DecodedArray {
  if (values instanceof Float32Array) return new Int32Array(values.buffer, values.byteOffset, values.length);
  return values instanceof Float64Array
    ? new BigInt64Array(values.buffer, values.byteOffset, values.length)
    : values;
}

function bitsFor(greatest: number): number {
  return 32 - Math.clz32(greatest);
}

/** What the footer needs to know of a written chunk. Offsets count from the chunk's start. */
export interface ChunkSummary {
  entries: number;
  nulls: number;
  bytes: number;
  unpackedBytes: number;
  firstDataPage: number;
  encodings: Set<Encoding>;
}

export class ChunkWriter {
  readonly summary: ChunkSummary = {
    entries: 0,
    nulls: 0,
    bytes: 0,
    unpackedBytes: 0,
    firstDataPage: 0,
    encodings: new Set(['RLE']),
  };
  /** Finished pages. The caller removes them as it writes them. */
  readonly pieces: Uint8Array[] = [];
  hasChecksums = false;
  #definition: number[] = [];
  #repetition: number[] = [];
  #values: unknown[] = [];
  #valueBytes = 0;
  #isIndexed = false;
  #dictionarySize = 0;

  private constructor(
    private readonly leaf: Leaf,
    private readonly compress: Compress,
  ) {}

  static async create(leaf: Leaf, codec: CompressionCodec): Promise<ChunkWriter> {
    const compress = codec === 'ZSTD' ? await loadZstd() : COMPRESSORS[codec];
    if (!compress) throw new Error(`its codec is ${codec}`);
    return new ChunkWriter(leaf, compress);
  }

  /** Writes the dictionary page, before any call of `add`. Both methods take floats as `asBits` gives them. */
  writeDictionary(values: unknown[]): void {
    const body = new ByteWriter();
    this.#writePlain(body, values);
    const header = { num_values: values.length, encoding: 'PLAIN' } as const;
    this.#writePage(body, { type: 'DICTIONARY_PAGE', dictionary_page_header: header });
    this.summary.firstDataPage = this.summary.bytes;
    this.#dictionarySize = values.length;
  }

  /** Adds an entry. `value` is undefined for a null or an empty list; with `isIndexed` it is a dictionary index. */
  add(repetition: number, definition: number, value: unknown, isIndexed: boolean): void {
    const isFull = this.#valueBytes >= PAGE.bytes || this.#definition.length >= PAGE.entries;
    if ((isFull && repetition === 0) || isIndexed !== this.#isIndexed) this.flush();
    this.#isIndexed = isIndexed;
    this.#repetition.push(repetition);
    this.#definition.push(definition);
    if (value !== undefined) this.#values.push(value);
    if (value instanceof Uint8Array) this.#valueBytes += value.length;
  }

  flush(): void {
    const entries = this.#definition.length;
    if (entries === 0) return;
    const body = new ByteWriter(this.#valueBytes + 16 * entries);
    this.#writeLevels(body, this.#repetition, this.leaf.maxRepetition);
    this.#writeLevels(body, this.#definition, this.leaf.maxDefinition);
    if (this.#isIndexed) {
      const width = Math.max(1, bitsFor(this.#dictionarySize - 1));
      body.appendUint8(width);
      writeRleBitPackedHybrid(body, this.#values, width);
    } else this.#writePlain(body, this.#values);
    const encoding = this.#isIndexed ? 'RLE_DICTIONARY' : 'PLAIN';
    const levels = { definition_level_encoding: 'RLE', repetition_level_encoding: 'RLE' } as const;
    this.#writePage(body, {
      type: 'DATA_PAGE',
      data_page_header: { num_values: entries, encoding, ...levels },
    });
    this.summary.encodings.add(encoding);
    this.summary.entries += entries;
    this.summary.nulls += entries - this.#values.length;
    [this.#repetition, this.#definition, this.#values, this.#valueBytes] = [[], [], [], 0];
  }

  #writeLevels(body: ByteWriter, levels: number[], greatest: number): void {
    if (greatest === 0) return;
    const encoded = new ByteWriter();
    body.appendUint32(writeRleBitPackedHybrid(encoded, levels, bitsFor(greatest)));
    body.appendBytes(encoded.getBytes());
  }

  #writePlain(body: ByteWriter, values: unknown[]): void {
    const { type, type_length: length } = storedType(this.leaf);
    writePlain(body, values, type === 'FLOAT' ? 'INT32' : type === 'DOUBLE' ? 'INT64' : type, length);
    this.summary.encodings.add('PLAIN');
  }

  #writePage(
    body: ByteWriter,
    fields: Omit<PageHeader, 'uncompressed_page_size' | 'compressed_page_size'>,
  ): void {
    const packed = this.compress(body.getBytes());
    const header = new ByteWriter();
    writePageHeader(header, {
      ...fields,
      uncompressed_page_size: body.offset,
      compressed_page_size: packed.length,
      crc: this.hasChecksums ? crc32.buf(packed) : undefined,
    });
    this.pieces.push(concat(Uint8Array, [header.getBytes(), packed]));
    this.summary.bytes += header.offset + packed.length;
    this.summary.unpackedBytes += header.offset + body.offset;
  }
}
