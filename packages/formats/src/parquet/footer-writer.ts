// The footer of a rewritten Parquet file. Only the row groups and the number of rows change: the schema, the key-value
// metadata and all else are copied from the old footer. Field numbers are those of parquet.thrift.
import { Encodings } from 'hyparquet/src/constants.js';
import { deserializeTCompactProtocol, readVarInt, readZigZagBigInt } from 'hyparquet/src/thrift.js';
import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { serializeTCompactProtocol } from 'hyparquet-writer/src/thrift.js';
import { stringBytes } from '../bytes/byte-stream';
import type { ChunkSummary } from './chunk-writer';
import { MAGIC, TAIL_BYTES } from './file';

/** A Thrift struct, with each field under `field_` and its number. */
type Struct = Record<`field_${number}`, unknown>;

/**
 * Header bytes in Thrift's compact protocol: for the field with the next number, by type, and for a list of structs.
 */
const NEXT_FIELD = { i32: 0x15, i64: 0x16, list: 0x19 };
const STRUCT_LIST = { type: 0x0c, longSize: 15 };

/** A chunk in the new file. Without a summary, it is a copy of the one at `oldStart`. */
export interface OutputChunk {
  start: number;
  oldStart: number;
  summary?: ChunkSummary;
}

/** A chunk's new metadata, without page indexes or Bloom filters. A re-encoded chunk's only statistic is its nulls. */
function columnChunk(old: Struct, { start, oldStart, summary }: OutputChunk): Struct {
  const meta = old.field_3 as Struct;
  const moved = (offset: unknown): bigint | undefined =>
    offset ? (offset as bigint) + BigInt(start - oldStart) : undefined;
  const unlessEmpty = (list: unknown): unknown =>
    (list as unknown[] | undefined)?.length ? list : undefined;
  const dictionaryPage = summary?.firstDataPage ? BigInt(start) : undefined;
  const written = {
    field_1: meta.field_1,
    field_2: summary ? [...summary.encodings].map((encoding) => Encodings.indexOf(encoding)) : meta.field_2,
    field_3: meta.field_3,
    field_4: meta.field_4,
    field_5: summary ? BigInt(summary.entries) : meta.field_5,
    field_6: summary ? BigInt(summary.unpackedBytes) : meta.field_6,
    field_7: summary ? BigInt(summary.bytes) : meta.field_7,
    field_8: unlessEmpty(meta.field_8),
    field_9: summary ? BigInt(start + summary.firstDataPage) : moved(meta.field_9),
    field_11: summary ? dictionaryPage : moved(meta.field_11),
    field_12: summary ? { field_3: BigInt(summary.nulls) } : meta.field_12,
    field_13: summary ? undefined : unlessEmpty(meta.field_13),
  };
  return { field_2: BigInt(start), field_3: written };
}

export class FooterWriter {
  /** The old footer before its number of rows, and after its row groups. */
  readonly #before: Uint8Array;
  readonly #after: Uint8Array;
  readonly #oldGroups: Struct[];
  readonly #groups: Struct[] = [];
  #rows = 0n;

  constructor(footer: Uint8Array) {
    const reader = { view: new DataView(footer.buffer, footer.byteOffset, footer.length), offset: 0 };
    const expect = (header: number): void => {
      if (footer[reader.offset++] !== header) throw new Error('the fields of its footer are out of order');
    };
    const readStructs = (): Struct[] => {
      expect(NEXT_FIELD.list);
      const size = footer[reader.offset++] >> 4;
      const length = size === STRUCT_LIST.longSize ? readVarInt(reader) : size;
      return Array.from({ length }, () => deserializeTCompactProtocol(reader));
    };
    expect(NEXT_FIELD.i32);
    readVarInt(reader);
    readStructs();
    this.#before = footer.subarray(0, reader.offset);
    expect(NEXT_FIELD.i64);
    readZigZagBigInt(reader);
    this.#oldGroups = readStructs();
    this.#after = footer.subarray(reader.offset, -TAIL_BYTES);
  }

  /** Adds the rewritten form of the old row group `index`. The leaves in `cutLeaves` may no longer be sorted. */
  addRowGroup(index: number, rows: number, chunks: OutputChunk[], cutLeaves: number[]): void {
    const old = this.#oldGroups[index];
    const columns = (old.field_1 as Struct[]).map((column, leaf) => columnChunk(column, chunks[leaf]));
    const total = (field: keyof Struct): bigint =>
      columns.reduce((sum, column) => sum + ((column.field_3 as Struct)[field] as bigint), 0n);
    const sortedBy = (old.field_4 ?? []) as Struct[];
    const isSorted =
      sortedBy.length > 0 && !sortedBy.some(({ field_1: leaf }) => cutLeaves.includes(leaf as number));
    this.#rows += BigInt(rows);
    this.#groups.push({
      field_1: columns,
      field_2: total('field_6'),
      field_3: BigInt(rows),
      field_4: isSorted ? sortedBy : undefined,
      field_5: BigInt(chunks[0].start),
      field_6: total('field_7'),
    });
  }

  /** The footer, its length and the magic. */
  finish(): Uint8Array {
    const writer = new ByteWriter();
    const { length } = this.#groups;
    writer.appendBytes(this.#before);
    writer.appendUint8(NEXT_FIELD.i64);
    writer.appendZigZag(this.#rows);
    writer.appendUint8(NEXT_FIELD.list);
    writer.appendUint8((Math.min(length, STRUCT_LIST.longSize) << 4) | STRUCT_LIST.type);
    if (length >= STRUCT_LIST.longSize) writer.appendVarInt(length);
    for (const group of this.#groups) serializeTCompactProtocol(writer, group);
    writer.appendBytes(this.#after);
    writer.appendUint32(writer.offset);
    writer.appendBytes(stringBytes(MAGIC));
    return writer.getBytes();
  }
}
