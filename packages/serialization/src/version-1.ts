// Reads a shard of format version 1: a map, and then its arrays in bins whose checksums form a chain.
import {
  ARRAY_NAMES,
  findUnsafeArray,
  type IndexParameters,
  SECTION_BYTES,
  type Shape,
  Shard,
} from '@bd-anchors/bd-index/internal';
import { bytesOf, type Heap } from '@bd-anchors/core-strings/internal';
import { catalogInMemory } from './catalog';
import { unpackBases } from './codecs';
import { BIN_BYTES, FrameReader } from './frames';
import { readSizes, SIZE_FIELDS, type StoredShard, withoutKeyTable } from './stored-shard';

const RUN_BYTES = 8;

function* binsOf(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += BIN_BYTES) yield bytes.subarray(at, at + BIN_BYTES);
}

function readPlain(reader: FrameReader, into: Uint8Array): void {
  const bytes = reader.bin();
  if (bytes.length !== into.length) throw reader.damaged('an array has the wrong length');
  into.set(bytes);
}

/** Writes runs of other letters over the bases. Returns false unless the runs are in order and within `letters`. */
function applyRuns(runs: Uint8Array, letters: Uint8Array): boolean {
  if (runs.length % RUN_BYTES !== 0) return false;
  const view = new DataView(runs.buffer, runs.byteOffset, runs.length);
  for (let at = 0, end = 0; at < runs.length; at += RUN_BYTES) {
    const start = view.getUint32(at, true);
    if (start < end) return false;
    end = start + (view.getUint32(at + 4, true) >>> 8);
    if (end > letters.length) return false;
    letters.fill(runs[at + 4], start, end);
  }
  return true;
}

function readDna(reader: FrameReader, letters: Uint8Array): void {
  const packed = reader.bin();
  if (packed.length === 0) return readPlain(reader, letters);
  if (packed.length !== Math.ceil(letters.length / 4)) throw reader.damaged('an array has the wrong length');
  unpackBases(packed, letters);
  if (!applyRuns(reader.bin(), letters)) throw reader.damaged('a run of letters is out of place');
}

/** Checks the sizes that a shard claims against the file's, before anything is allocated. */
function readShape(reader: FrameReader, isDna: boolean): Shape {
  const sizes = readSizes(reader, reader.map(), SIZE_FIELDS);
  const shape = { ...sizes, ...withoutKeyTable(sizes), isPacked: false, exceptions: 0 };
  const arrayBytes = ARRAY_NAMES.reduce((sum, name) => sum + SECTION_BYTES[name](shape), 0);
  const leastBytes = arrayBytes + 4 * shape.records + shape.nameBytes - (isDna ? 0.75 * shape.letters : 0);
  if (leastBytes > reader.remaining) throw reader.damaged('it is cut short');
  return shape;
}

/** Reads a shard's catalog. Unless the source is only a head (`isHead`), it then moves the reader past the shard. */
export function openShard(reader: FrameReader, parameters: IndexParameters, isHead: boolean): StoredShard {
  const isDna = parameters.alphabet === 'dna';
  const shape = readShape(reader, isDna);
  const names = { letters: new Uint8Array(shape.nameBytes), offsets: new Uint32Array(shape.records + 1) };
  const recordStarts = new Uint32Array(shape.records + 1);
  for (const array of [names.offsets, names.letters, recordStarts])
    for (const bin of binsOf(bytesOf(array))) readPlain(reader, bin);
  const { source, position, chain } = reader;
  while (!isHead && reader.skipBin());
  const end = reader.position;

  function* read(heap?: Heap): Generator<number, Shard> {
    const body = new FrameReader(source, position);
    body.chain = chain;
    const shard = Shard.allocate(parameters, shape, names, heap);
    shard.storedBytes('recordStarts').set(bytesOf(recordStarts));
    for (const name of ARRAY_NAMES.filter((array) => array !== 'recordStarts')) {
      for (const bin of binsOf(shard.storedBytes(name))) {
        (isDna && name === 'text' ? readDna : readPlain)(body, bin);
        yield body.position;
      }
    }
    const unsafe = findUnsafeArray(shard);
    if (unsafe) throw body.damaged(`its ${unsafe} array is impossible`);
    if (body.position !== end) throw body.damaged('a shard has the wrong length');
    return shard;
  }
  return { catalog: catalogInMemory(shape, names, recordStarts), catalogEnd: position, read };
}
