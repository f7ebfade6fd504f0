// A whole file: the header, one or more shards, and the trailer.
import type { Shard, IndexParameters } from '@bd-anchors/bd-index/internal';
import type { ProgressOptions } from '@bd-anchors/core-strings';
import { bytesOf, type Heap } from '@bd-anchors/core-strings/internal';
import { checksum } from './codecs';
import { FrameReader, FrameWriter, type RandomAccess } from './frames';
import { headerFields, readHeader } from './header';
import { type Catalog, readBody, readCatalog, writeShard } from './shard';

/** Any shard is longer. */
const MAX_TRAILER_BYTES = 64;

/** Each shard's checksums start afresh, so that it can be read or copied alone. The trailer's ties them up. */
function trailerSeed(lastChecksums: number[]): number {
  return checksum(bytesOf(Uint32Array.from(lastChecksums)), 0);
}

/** Gives the bytes of a file in pieces: call `shard` for each, and then `end`. */
export class FileEncoder {
  readonly #lastChecksums: number[] = [];

  *shard(shard: Shard, options: ProgressOptions = {}): Generator<Uint8Array> {
    const [header, body] = [new FrameWriter(), new FrameWriter()];
    if (this.#lastChecksums.length === 0) {
      yield* header.map(headerFields(shard.parameters));
      this.#lastChecksums.push(header.chain);
    }
    yield* writeShard(body, shard, options);
    this.#lastChecksums.push(body.chain);
  }

  *end(): Generator<Uint8Array> {
    yield* new FrameWriter(trailerSeed(this.#lastChecksums)).map({ shards: this.#lastChecksums.length - 1 });
  }
}

/** A shard whose catalog has been read and checked. */
export interface StoredShard extends Catalog {
  /** Reads and checks the rest, pausing after each chunk with its place in the file. */
  read(heap?: Heap): Generator<number, Shard>;
}

export interface Layout {
  parameters: IndexParameters;
  shards: StoredShard[];
}

function storedShard(reader: FrameReader, catalog: Catalog, parameters: IndexParameters): StoredShard {
  const { source, position, chain } = reader;
  while (reader.skipBin());
  const end = reader.position;
  function* read(heap?: Heap): Generator<number, Shard> {
    const body = new FrameReader(source, position);
    body.chain = chain;
    const steps = readBody(body, catalog, parameters, heap);
    let step = steps.next();
    for (; !step.done; step = steps.next()) yield body.position;
    if (body.position !== end) throw body.damaged('a shard has the wrong length');
    return step.value;
  }
  return { ...catalog, read };
}

/** Reads all of a file but the bodies of its shards. */
export function readLayout(source: RandomAccess): Layout {
  let reader = new FrameReader(source);
  const parameters = readHeader(reader);
  const shards: StoredShard[] = [];
  const lastChecksums: number[] = [];
  for (;;) {
    lastChecksums.push(reader.chain);
    reader = new FrameReader(source, reader.position);
    if (reader.remaining <= MAX_TRAILER_BYTES) break;
    shards.push(storedShard(reader, readCatalog(reader, reader.map(), parameters), parameters));
  }
  reader.chain = trailerSeed(lastChecksums);
  if (reader.map().shards !== shards.length || shards.length === 0)
    throw reader.damaged('its trailer is wrong');
  if (reader.remaining > 0) throw reader.damaged('bytes follow its end');
  return { parameters, shards };
}

/** Reads a file only as far as the catalog of its first shard, which ends after `length` bytes. */
export function readHead(source: RandomAccess): {
  parameters: IndexParameters;
  catalog: Catalog;
  length: number;
} {
  const header = new FrameReader(source);
  const parameters = readHeader(header);
  const reader = new FrameReader(source, header.position);
  return { parameters, catalog: readCatalog(reader, reader.map(), parameters), length: reader.position };
}
