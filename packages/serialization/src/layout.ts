// The layout of a whole file: the header, one or more shards, the *contents* (the shards' maps), and the trailer.
import type { IndexParameters, Shard } from '@bd-anchors/bd-index/internal';
import type { ProgressOptions } from '@bd-anchors/core-strings';
import { bytesOf, concat } from '@bd-anchors/core-strings/internal';
import type { CatalogPages } from './catalog';
import { checksum } from './codecs';
import {
  FrameReader,
  FrameWriter,
  MAX_MAP_FRAME_BYTES,
  NUMBER_FRAME_BYTES,
  type RandomAccess,
  withPreloaded,
} from './frames';
import { headerFields, readHeader } from './header';
import { openPagedShard, readShardMap, writePages } from './paged-shard';
import { extentBefore, frontBytesOf } from './pages';
import type { StoredShard } from './stored-shard';
import * as version1 from './version-1';

/** Before version 3, a remainder this short can only be the trailer. */
const MAX_TRAILER_BYTES = 64;
/** This many bytes at the end of a file are read at once. They hold the maps of about a hundred shards. */
export const TAIL_BYTES = 2 ** 14;
/** Only this many shards of a file keep their front (see `pages.ts`) in memory. */
const MAX_KEPT_FRONTS = 2 ** 8;

/**
 * Each map's checksum starts afresh, so a shard can be read or copied alone. The trailer's checksum covers them all.
 */
function trailerSeed(lastChecksums: number[]): number {
  return checksum(bytesOf(Uint32Array.from(lastChecksums)), 0);
}

/** Yields the bytes of a file in pieces: call `shard` for each shard, and then `end`. */
export class FileEncoder {
  readonly #checksums: number[] = [];
  readonly #contents: Uint8Array[] = [];

  *shard(shard: Shard, options: ProgressOptions = {}): Generator<Uint8Array> {
    const [header, map] = [new FrameWriter(), new FrameWriter()];
    if (this.#checksums.length === 0) {
      yield* header.map(headerFields(shard.parameters));
      this.#checksums.push(header.chain);
    }
    this.#contents.push(...map.map(yield* writePages(shard, options)));
    this.#checksums.push(map.chain);
  }

  *end(): Generator<Uint8Array> {
    const contents = concat(Uint8Array, this.#contents);
    yield contents;
    yield* new FrameWriter(trailerSeed(this.#checksums)).number(contents.length);
  }
}

export interface Layout {
  version: number;
  parameters: IndexParameters;
  shards: StoredShard[];
}

/** Opens the shards of version 1 or 2, where each map precedes its shard. `header` has just read the header. */
function walkShards(
  source: RandomAccess,
  header: FrameReader,
  version: number,
  parameters: IndexParameters,
): StoredShard[] {
  const catalogPages: CatalogPages = new Map();
  const [shards, lastChecksums]: [StoredShard[], number[]] = [[], [header.chain]];
  let reader = new FrameReader(source, header.position);
  for (; reader.remaining > MAX_TRAILER_BYTES; reader = new FrameReader(source, reader.position)) {
    shards.push(openNextShard(reader, version, parameters, catalogPages, false));
    lastChecksums.push(reader.chain);
  }
  reader.chain = trailerSeed(lastChecksums);
  if (reader.map().shards !== shards.length || shards.length === 0)
    throw reader.damaged('its trailer is wrong');
  if (reader.remaining > 0) throw reader.damaged('bytes follow its end');
  return shards;
}

/** Opens a shard that follows its map, and leaves the reader after it. */
function openNextShard(
  reader: FrameReader,
  version: number,
  parameters: IndexParameters,
  catalogPages: CatalogPages,
  isHead: boolean,
): StoredShard {
  if (version === 1) return version1.openShard(reader, parameters, isHead);
  const location = { ...readShardMap(reader, parameters, version), position: reader.position };
  if (extentBefore(location).bytes > reader.remaining) throw reader.damaged('it is cut short');
  reader.position += extentBefore(location).bytes;
  return openPagedShard(reader.source, location, parameters, catalogPages);
}

/** From version 3 on, the maps of all shards lie together at the end. Returns a reader at the first map. */
function findContents(source: RandomAccess, header: FrameReader): FrameReader {
  const end = source.size - NUMBER_FRAME_BYTES;
  const tail = withPreloaded(source, Math.max(0, source.size - TAIL_BYTES), source.size);
  const start = end < header.position ? NaN : end - new FrameReader(tail, end).uncheckedNumber();
  if (!(start >= header.position && start < end))
    throw new FrameReader(source, source.size).damaged('it is cut short, or its end is garbled');
  return new FrameReader(
    source.size - start > TAIL_BYTES ? withPreloaded(source, start, source.size) : tail,
    start,
  );
}

function readContents(
  source: RandomAccess,
  header: FrameReader,
  version: number,
  parameters: IndexParameters,
): StoredShard[] {
  const reader = findContents(source, header);
  const start = reader.position;
  const catalogPages: CatalogPages = new Map();
  const [shards, checksums]: [StoredShard[], number[]] = [[], [header.chain]];
  let { position } = header;
  for (; reader.remaining > NUMBER_FRAME_BYTES; checksums.push(reader.chain)) {
    reader.chain = 0;
    const location = { ...readShardMap(reader, parameters, version), position };
    if ((position += extentBefore(location).bytes) > start) throw reader.damaged('it is cut short');
    const frontBytes = shards.length < MAX_KEPT_FRONTS ? frontBytesOf(location) : 0;
    shards.push(openPagedShard(source, { ...location, frontBytes }, parameters, catalogPages));
  }
  reader.chain = trailerSeed(checksums);
  reader.number();
  if (position !== start) throw reader.damaged('its shards do not fill it');
  return shards;
}

function openHeader(source: RandomAccess): Omit<Layout, 'shards'> & { header: FrameReader } {
  const header = new FrameReader(withPreloaded(source, 0, Math.min(source.size, MAX_MAP_FRAME_BYTES)));
  return { ...readHeader(header), header };
}

export function readVersion(source: RandomAccess): number {
  return openHeader(source).version;
}

/** Reads all of a file but the bodies of its shards. */
export function readLayout(source: RandomAccess): Layout {
  const { version, parameters, header } = openHeader(source);
  return {
    version,
    parameters,
    shards: (version < 3 ? walkShards : readContents)(source, header, version, parameters),
  };
}

export type Head = Omit<Layout, 'shards'> & Pick<StoredShard, 'catalog'>;

/** Extracts the *head* of a newly written file of one shard: its header, the shard's map, and the catalog's pages. */
export function headOf(source: RandomAccess): Uint8Array {
  const { header } = openHeader(source);
  const [{ catalogEnd }] = readLayout(source).shards;
  const copy = (from: number, to: number): Uint8Array => source.read(from, to - from).slice();
  const map = copy(findContents(source, header).position, source.size - NUMBER_FRAME_BYTES);
  return concat(Uint8Array, [copy(0, header.position), map, copy(header.position, catalogEnd)]);
}

/** Reads a head. `source` has the size of the whole file. Before version 3, a file started with its head. */
export function readHead(source: RandomAccess): Head {
  const { version, parameters, header } = openHeader(source);
  const { catalog } = openNextShard(
    new FrameReader(source, header.position),
    version,
    parameters,
    new Map(),
    true,
  );
  return { version, parameters, catalog };
}
