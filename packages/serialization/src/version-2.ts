// A shard of format version 2: a map, and then its sections in pages.
import {
  ARRAY_NAMES,
  chunksOf,
  DERIVED_NAMES,
  findUnsafeArray,
  type IndexParameters,
  PAGE_BYTES,
  type Shape,
  Shard,
} from '@bd-anchors/bd-index/internal';
import type { ProgressOptions } from '@bd-anchors/core-strings';
import type { Heap } from '@bd-anchors/core-strings/internal';
import { type CatalogPages, pagedCatalog, readNames } from './catalog';
import { damaged, type FrameReader, type FrameWriter, type RandomAccess } from './frames';
import { extentBefore, pagedSections, type PageLocation, sealPages } from './pages';
import { readSizes, SIZE_FIELDS, type StoredShard } from './stored-shard';

const COUNT_FIELDS = [...SIZE_FIELDS, 'exceptions'] as const;
/** A kernel addresses a shard's pages with 32 bits. */
const MAX_PAGES = 2 ** 32 / PAGE_BYTES;

export function* writeShard(
  writer: FrameWriter,
  given: Shard,
  { onProgress }: ProgressOptions,
): Generator<Uint8Array> {
  const shard = given.asBuilt();
  const { shape } = shard;
  const { digest, pieces } = sealPages(shape, shard.sections());
  const counts = Object.fromEntries(COUNT_FIELDS.map((field) => [field, shape[field]]));
  yield* writer.map({ ...counts, packed: shape.isPacked, originalBytes: shape.originalBytes ?? 0, digest });
  const total = extentBefore(shape).bytes;
  let done = 0;
  for (const piece of pieces) {
    yield piece;
    onProgress?.({ phase: 'write', done: (done += piece.length), total });
  }
}

function* load(
  source: RandomAccess,
  location: PageLocation,
  parameters: IndexParameters,
  heap?: Heap,
): Generator<number, Shard> {
  const { shape, position } = location;
  const sections = pagedSections(source, location);
  const shard = Shard.allocate(parameters, shape, readNames(shape, sections), heap);
  for (const name of [...ARRAY_NAMES, ...DERIVED_NAMES]) {
    const start = position + extentBefore(shape, name).bytes;
    const array = ARRAY_NAMES.find((own) => own === name);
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

/** Reads a shard's map, checks its claims against the file, and leaves the reader after the shard. */
export function openShard(reader: FrameReader, parameters: IndexParameters, kept: CatalogPages): StoredShard {
  const { packed, digest, ...fields } = reader.map();
  const { originalBytes, ...sizes } = readSizes(reader, fields, [...COUNT_FIELDS, 'originalBytes']);
  const isProse = parameters.alphabet === 'prose';
  const shape: Shape = { ...sizes, isPacked: packed === true, ...(isProse && { originalBytes }) };
  const extent = extentBefore(shape);
  if (extent.bytes > reader.remaining) throw reader.damaged('it is cut short');
  const isPossible =
    (packed === true ? parameters.alphabet === 'dna' : packed === false && shape.exceptions === 0) &&
    (shape.records > 0 || shape.letters === 0) &&
    Math.min(shape.rightSlots, shape.leftSlots) > 0 &&
    extent.pages - extentBefore(shape, 'recordStarts').pages < MAX_PAGES &&
    (isProse || originalBytes === 0);
  if (!isPossible || typeof digest !== 'number') throw reader.damaged('its sizes do not fit together');
  const { source, position } = reader;
  const location = { shape, position, digest };
  reader.position += extent.bytes;
  return {
    catalog: pagedCatalog(shape, pagedSections(source, location), kept, position),
    catalogEnd: position + extentBefore(shape, 'text').bytes,
    location,
    read: (heap) => load(source, location, parameters, heap),
  };
}
