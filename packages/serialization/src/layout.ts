// A whole file: the header, one or more shards, and the trailer.
import type { Shard, IndexParameters } from '@bd-anchors/bd-index/internal';
import type { ProgressOptions } from '@bd-anchors/core-strings';
import { bytesOf } from '@bd-anchors/core-strings/internal';
import type { CatalogPages } from './catalog';
import { checksum } from './codecs';
import { FrameReader, FrameWriter, type RandomAccess } from './frames';
import { headerFields, readHeader } from './header';
import type { StoredShard } from './stored-shard';
import * as version1 from './version-1';
import * as version2 from './version-2';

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
    yield* version2.writeShard(body, shard, options);
    this.#lastChecksums.push(body.chain);
  }

  *end(): Generator<Uint8Array> {
    yield* new FrameWriter(trailerSeed(this.#lastChecksums)).map({ shards: this.#lastChecksums.length - 1 });
  }
}

export interface Layout {
  version: number;
  parameters: IndexParameters;
  shards: StoredShard[];
}

/** Reads all of a file but the bodies of its shards. */
export function readLayout(source: RandomAccess): Layout {
  let reader = new FrameReader(source);
  const { version, parameters } = readHeader(reader);
  const kept: CatalogPages = new Map();
  const shards: StoredShard[] = [];
  const lastChecksums: number[] = [];
  for (;;) {
    lastChecksums.push(reader.chain);
    reader = new FrameReader(source, reader.position);
    if (reader.remaining <= MAX_TRAILER_BYTES) break;
    shards.push(
      version === 1
        ? version1.openShard(reader, parameters, false)
        : version2.openShard(reader, parameters, kept),
    );
  }
  reader.chain = trailerSeed(lastChecksums);
  if (reader.map().shards !== shards.length || shards.length === 0)
    throw reader.damaged('its trailer is wrong');
  if (reader.remaining > 0) throw reader.damaged('bytes follow its end');
  return { version, parameters, shards };
}

export type Head = Omit<Layout, 'shards'> & Pick<StoredShard, 'catalog' | 'catalogEnd'>;

/** Reads a file no further than the catalog of its first shard. */
export function readHead(source: RandomAccess): Head {
  const header = new FrameReader(source);
  const { version, parameters } = readHeader(header);
  const reader = new FrameReader(source, header.position);
  const { catalog, catalogEnd } =
    version === 1
      ? version1.openShard(reader, parameters, true)
      : version2.openShard(reader, parameters, new Map());
  return { version, parameters, catalog, catalogEnd };
}
