// What the shards of all format versions have in common.
import type { Shape, Shard } from '@bd-anchors/bd-index/internal';
import { LIMITS } from '@bd-anchors/core-strings';
import type { Heap } from '@bd-anchors/core-strings/internal';
import type { Catalog } from './catalog';
import type { Fields, FrameReader } from './frames';
import type { PageLocation } from './pages';

/** A shard in a file, whose body has not been read yet. */
export interface StoredShard {
  catalog: Catalog;
  /** The position in the file at which the catalog's sections end. */
  catalogEnd: number;
  /** Missing in format version 1, which cannot be searched in place. */
  location?: PageLocation;
  /** Reads and checks the whole shard, into `heap` if given. It yields its position in the file after each chunk. */
  read(heap?: Heap): Generator<number, Shard>;
}

/** Reads the named sizes from a shard's map, and checks them against the limits. */
export function readSizes<Name extends string>(
  reader: FrameReader,
  fields: Fields,
  names: readonly Name[],
): Record<Name, number> {
  const sizes = {} as Record<Name, number>;
  for (const name of names) {
    const size = fields[name];
    if (typeof size !== 'number' || !Number.isInteger(size) || size < 0 || size > LIMITS.letters)
      throw reader.damaged(`its number of ${name} is impossible`);
    sizes[name] = size;
  }
  return sizes;
}

export const SIZE_FIELDS = [
  'records',
  'letters',
  'anchors',
  'runs',
  'rightSlots',
  'leftSlots',
  'nameBytes',
] as const;

/** Before format version 3, every anchor was sorted. */
export function withoutKeyTable({
  anchors,
}: Pick<Shape, 'anchors'>): Pick<Shape, 'sorted' | 'buckets' | 'lightLimit'> {
  return { sorted: anchors, buckets: 0, lightLimit: 0 };
}
