import {
  chunksOf,
  originalLength,
  originalStartsName,
  SECTION_BYTES,
  type SectionName,
  type Sections,
  type Shape,
  type StoredSections,
} from '@bd-anchors/bd-index/internal';
import { type PackedStrings, stringAt } from '@bd-anchors/core-strings';

/** The sizes of a shard, and the names and lengths of its records. */
export interface Catalog {
  shape: Shape;
  /** The record's name, in UTF-8. */
  name(record: number): Uint8Array;
  length(record: number): number;
  /** Returns this catalog in memory. A paged catalog is read whole. */
  held(): Catalog & { data: CatalogData };
}

/** All of a catalog, as plain data. */
export interface CatalogData {
  shape: Shape;
  names: PackedStrings;
  recordStarts: Uint32Array;
}

export function catalogInMemory(
  shape: Shape,
  names: PackedStrings,
  recordStarts: Uint32Array,
): ReturnType<Catalog['held']> {
  const catalog: ReturnType<Catalog['held']> = {
    data: { shape, names, recordStarts },
    shape,
    name: (record) => stringAt(names, record),
    length: (record) => recordStarts[record + 1] - recordStarts[record],
    held: () => catalog,
  };
  return catalog;
}

function readWhole(sections: Sections, name: SectionName, shape: Shape): Uint8Array {
  const bytes = new Uint8Array(SECTION_BYTES[name](shape));
  for (const [from, length] of chunksOf(name, shape)) bytes.set(sections.read(name, from, length), from);
  return bytes;
}

export function readNames(shape: Shape, sections: Sections): PackedStrings {
  return {
    offsets: new Uint32Array(readWhole(sections, 'nameStarts', shape).buffer),
    letters: readWhole(sections, 'names', shape),
  };
}

/** A cache of catalog pages, shared by the shards of one file. The oldest page is evicted first. */
export type CatalogPages = Map<string, Uint8Array>;
const MAX_KEPT_PAGES = 2 ** 11;

/** A catalog that reads its pages on demand. `key` tells its shard from the others that share `cache`. */
export function pagedCatalog(
  shape: Shape,
  sections: StoredSections,
  cache: CatalogPages,
  key: number,
): Catalog {
  const { pageBytes } = sections;

  function pageAt(name: SectionName, offset: number): Uint8Array {
    const from = offset - (offset % pageBytes);
    const id = `${key} ${name} ${from}`;
    let page = cache.get(id);
    if (page) return page;
    page = sections.read(name, from, Math.min(pageBytes, SECTION_BYTES[name](shape) - from)).slice();
    if (cache.set(id, page).size > MAX_KEPT_PAGES) cache.delete(cache.keys().next().value as string);
    return page;
  }

  function spanOf(name: SectionName, record: number, bound: number): [start: number, end: number] {
    const [start, end] = [4 * record, 4 * record + 4].map((offset) =>
      new DataView(pageAt(name, offset).buffer).getUint32(offset % pageBytes, true),
    );
    if (start > end || end > bound) throw sections.impossible();
    return [start, end];
  }

  return {
    shape,
    name(record) {
      const [start, end] = spanOf('nameStarts', record, shape.nameBytes);
      const name = new Uint8Array(end - start);
      for (let at = start; at < end; at += pageBytes - (at % pageBytes))
        name.set(pageAt('names', at).subarray(at % pageBytes, (at % pageBytes) + end - at), at - start);
      return name;
    },
    length(record) {
      const [start, end] = spanOf(originalStartsName(shape), record, originalLength(shape));
      return end - start;
    },
    held: () =>
      catalogInMemory(
        shape,
        readNames(shape, sections),
        new Uint32Array(readWhole(sections, originalStartsName(shape), shape).buffer),
      ),
  };
}
