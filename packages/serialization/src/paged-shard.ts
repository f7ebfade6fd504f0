// A shard from format version 2 on: its sections in pages, and a map that gives their sizes.
import {
  ARRAY_NAMES,
  chunksOf,
  findUnsafeArray,
  type IndexParameters,
  PAGE_BYTES,
  type Shape,
  Shard,
} from '@bd-anchors/bd-index/internal';
import type { ProgressOptions } from '@bd-anchors/core-strings';
import type { Heap } from '@bd-anchors/core-strings/internal';
import { type CatalogPages, pagedCatalog, readNames } from './catalog';
import { damaged, type Fields, type FrameReader, type RandomAccess } from './frames';
import { FORMAT_VERSION } from './header';
import {
  catalogBytesOf,
  extentBefore,
  pagedSections,
  type PageLocation,
  sealPages,
  sectionsOf,
} from './pages';
import { readSizes, SIZE_FIELDS, type StoredShard, withoutKeyTable } from './stored-shard';

const COUNT_FIELDS = [...SIZE_FIELDS, 'exceptions'] as const;
/** The fields of the key table, which exist from version 3 on. */
const TABLE_FIELDS = ['sorted', 'buckets', 'lightLimit'] as const;
/** The size of the pages of a shard whose map states none, as in format version 2. */
const UNSTATED_PAGE_BYTES = 4096;
/** A kernel addresses a shard's pages with 32 bits. */
const MAX_PAGED_BYTES = 2 ** 32;

/** Yields a shard's framed pages, and returns its map. */
export function* writePages(input: Shard, { onProgress }: ProgressOptions): Generator<Uint8Array, Fields> {
  const shard = input.asBuilt();
  const { shape } = shard;
  const paging = { shape, version: FORMAT_VERSION, pageBytes: PAGE_BYTES };
  const { digest, pieces } = sealPages(paging, shard.sections());
  const total = extentBefore(paging).bytes;
  let done = 0;
  for (const piece of pieces) {
    yield piece;
    onProgress?.({ phase: 'write', done: (done += piece.length), total });
  }
  const counts = Object.fromEntries([...COUNT_FIELDS, ...TABLE_FIELDS].map((field) => [field, shape[field]]));
  return {
    ...counts,
    packed: shape.isPacked,
    originalBytes: shape.originalBytes ?? 0,
    pageBytes: PAGE_BYTES,
    digest,
  };
}

function* load(
  source: RandomAccess,
  location: PageLocation,
  parameters: IndexParameters,
  heap?: Heap,
): Generator<number, Shard> {
  const { shape, position } = location;
  const sections = pagedSections(source, { ...location, frontBytes: 0 });
  const shard = Shard.allocate(parameters, shape, readNames(shape, sections), heap);
  for (const name of sectionsOf(location).filter(
    (candidate) => candidate !== 'nameStarts' && candidate !== 'names',
  )) {
    const start = position + extentBefore(location, name).bytes;
    const array = ARRAY_NAMES.find((candidate) => candidate === name);
    for (const [from, length] of chunksOf(name, shape)) {
      const chunk = sections.read(name, from, length);
      // The other sections are only checked: it is safer to derive them again than to trust them.
      if (array) shard.storedBytes(array).set(chunk, from);
      yield start + from + length;
    }
  }
  const unsafe = findUnsafeArray(shard);
  if (unsafe) throw damaged(source, position, `its ${unsafe} array is impossible`);
  return shard;
}

/** Reads a shard's map, and checks that its sizes are consistent. */
export function readShardMap(
  reader: FrameReader,
  parameters: IndexParameters,
  version: number,
): Omit<PageLocation, 'position'> {
  const { packed, digest, pageBytes = UNSTATED_PAGE_BYTES, ...fields } = reader.map();
  const { originalBytes, ...sizes } = readSizes(reader, fields, [...COUNT_FIELDS, 'originalBytes']);
  const table = version < 3 ? withoutKeyTable(sizes) : readSizes(reader, fields, TABLE_FIELDS);
  const isProse = parameters.alphabet === 'prose';
  const shape: Shape = { ...sizes, ...table, isPacked: packed === true, ...(isProse && { originalBytes }) };
  if (pageBytes !== PAGE_BYTES && pageBytes !== UNSTATED_PAGE_BYTES)
    throw reader.damaged('its pageBytes is unknown');
  const paging = { shape, version, pageBytes };
  const isPossible =
    (packed === true ? parameters.alphabet === 'dna' : packed === false && shape.exceptions === 0) &&
    (shape.records > 0 || shape.letters === 0) &&
    Math.min(shape.rightSlots, shape.leftSlots) > 0 &&
    (parameters.scheme === 'keyed'
      ? shape.buckets > 0 && shape.sorted <= shape.anchors
      : shape.buckets + shape.lightLimit === 0 && shape.sorted === shape.anchors) &&
    extentBefore(paging).pages - extentBefore(paging, 'recordStarts').pages < MAX_PAGED_BYTES / pageBytes &&
    (isProse || originalBytes === 0);
  if (!isPossible || typeof digest !== 'number') throw reader.damaged('its sizes do not fit together');
  return { ...paging, digest };
}

export function openPagedShard(
  source: RandomAccess,
  location: PageLocation,
  parameters: IndexParameters,
  catalogPages: CatalogPages,
): StoredShard {
  const { shape, position } = location;
  return {
    catalog: pagedCatalog(shape, pagedSections(source, location), catalogPages, position),
    catalogEnd: position + catalogBytesOf(location),
    location,
    read: (heap) => load(source, location, parameters, heap),
  };
}
