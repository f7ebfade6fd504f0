import {
  ARRAY_NAMES,
  arrayBytes,
  findUnsafeArray,
  Shard,
  type IndexParameters,
  type Shape,
} from '@bd-anchors/bd-index/internal';
import { LIMITS, type PackedStrings, type ProgressOptions } from '@bd-anchors/core-strings';
import { bytesOf, type Heap } from '@bd-anchors/core-strings/internal';
import { applyExceptions, packDna, unpackBases } from './codecs';
import { CHUNK_BYTES, type Fields, type FrameReader, type FrameWriter } from './frames';

const SIZE_FIELDS = [
  'records',
  'letters',
  'anchors',
  'runs',
  'rightSlots',
  'leftSlots',
  'nameBytes',
] as const;

/** A part of the file, as a function, because a view into a heap does not outlive a search. */
interface Section {
  bytes: () => Uint8Array;
  isDna?: boolean;
}

const CATALOG_SECTIONS = 3;

function sectionsOf(shard: Shard): Section[] {
  return [
    { bytes: () => bytesOf(shard.names.offsets) },
    { bytes: () => shard.names.letters },
    { bytes: () => bytesOf(shard.storedArray('recordStarts')) },
    { bytes: () => shard.storedText(), isDna: shard.parameters.alphabet === 'dna' },
    ...ARRAY_NAMES.filter((name) => name !== 'recordStarts').map((name) => ({
      bytes: () => bytesOf(shard.storedArray(name)),
    })),
  ];
}

function* chunksOf(sections: Section[]): Generator<{ chunk: Uint8Array; isDna?: boolean }> {
  for (const { bytes, isDna } of sections) {
    for (let at = 0; at < bytes().length; at += CHUNK_BYTES)
      yield { chunk: bytes().subarray(at, at + CHUNK_BYTES), isDna };
  }
}

export function* writeShard(
  writer: FrameWriter,
  shard: Shard,
  { onProgress }: ProgressOptions,
): Generator<Uint8Array> {
  const sizes = { ...shard.shape, nameBytes: shard.names.letters.length };
  yield* writer.map(Object.fromEntries(SIZE_FIELDS.map((field) => [field, sizes[field]])));
  const total = sectionsOf(shard).reduce((sum, { bytes }) => sum + bytes().length, 0);
  let done = 0;
  for (const { chunk, isDna } of chunksOf(sectionsOf(shard))) {
    done += chunk.length;
    for (const bin of isDna ? packDna(chunk) : [chunk.slice()]) yield* writer.bin(bin);
    onProgress?.({ phase: 'write', done, total });
  }
}

/** Checks the sizes that a shard claims against the limits and the file, before anything is allocated. */
function readSizes(reader: FrameReader, fields: Fields, isDna: boolean): Shape & { nameBytes: number } {
  const sizes = {} as Shape & { nameBytes: number };
  for (const field of SIZE_FIELDS) {
    const size = fields[field];
    if (typeof size !== 'number' || !Number.isInteger(size) || size < 0 || size > LIMITS.letters) {
      throw reader.damaged(`its number of ${field} is impossible`);
    }
    sizes[field] = size;
  }
  const leastBytes =
    arrayBytes(sizes) + 4 * sizes.records + sizes.nameBytes + sizes.letters / (isDna ? 4 : 1);
  if (leastBytes > reader.remaining) throw reader.damaged('it is cut short');
  return sizes;
}

function readDna(reader: FrameReader, letters: Uint8Array): void {
  const packed = reader.bin();
  if (packed.length === 0) return readPlain(reader, letters);
  if (packed.length !== Math.ceil(letters.length / 4)) throw reader.damaged('an array has the wrong length');
  unpackBases(packed, letters);
  if (!applyExceptions(reader.bin(), letters)) throw reader.damaged('a run of letters is out of place');
}

function readPlain(reader: FrameReader, chunk: Uint8Array): void {
  const bytes = reader.bin();
  if (bytes.length !== chunk.length) throw reader.damaged('an array has the wrong length');
  chunk.set(bytes);
}

/** What a shard says of its records, which comes first in it. */
export interface Catalog {
  shape: Shape;
  names: PackedStrings;
  recordStarts: Uint32Array;
}

/** Reads the start of the shard whose map is `fields`. */
export function readCatalog(reader: FrameReader, fields: Fields, { alphabet }: IndexParameters): Catalog {
  const { nameBytes, ...shape } = readSizes(reader, fields, alphabet === 'dna');
  const names = { letters: new Uint8Array(nameBytes), offsets: new Uint32Array(shape.records + 1) };
  const recordStarts = new Uint32Array(shape.records + 1);
  const sections = [names.offsets, names.letters, recordStarts].map((array) => ({
    bytes: () => bytesOf(array),
  }));
  for (const { chunk } of chunksOf(sections)) readPlain(reader, chunk);
  return { shape, names, recordStarts };
}

/** Reads the rest of a shard, into `heap` if one is given, and pauses after each chunk. */
export function* readBody(
  reader: FrameReader,
  catalog: Catalog,
  parameters: IndexParameters,
  heap?: Heap,
): Generator<void, Shard> {
  const shard = Shard.allocate(parameters, catalog.shape, catalog.names, heap);
  shard.storedArray('recordStarts').set(catalog.recordStarts);
  for (const { chunk, isDna } of chunksOf(sectionsOf(shard).slice(CATALOG_SECTIONS))) {
    (isDna ? readDna : readPlain)(reader, chunk);
    yield;
  }
  const unsafe = findUnsafeArray(shard);
  if (unsafe) throw reader.damaged(`its ${unsafe} array is impossible`);
  return shard;
}
