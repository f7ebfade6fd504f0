import { PageCache, Shard } from '@bd-anchors/bd-index/internal';
import { descriptorAsSource, pagedSections } from '@bd-anchors/serialization/internal';
import type { CachePlan, ShardAddress, ShardInFile } from '../threads/requests';
import type { LocalShard } from './local-shard';
import type { ThreadSlot } from '../threads/pool';

/**
 * The bounds on a page cache. A miss costs a few microseconds while the system caches the file, so a larger cache would
 * gain little. Allocating 64 MiB or more would also start a full garbage collection.
 */
const CACHE_BYTES = { least: 2 ** 19, most: 2 ** 25 };

let ids = 0;
const caches = new WeakMap<CachePlan, PageCache>();

/** Plans a page cache for each thread, by dividing `bytes` among the pool's threads and this one. */
export function planCache(bytes: number, poolSize: number): CachePlan {
  return {
    id: ++ids,
    bytes: Math.max(CACHE_BYTES.least, Math.min(bytes / (poolSize + 1), CACHE_BYTES.most)),
  };
}

export function openInPlace({ parameters, file, location, cache }: ShardInFile): Shard {
  if (!caches.has(cache)) caches.set(cache, new PageCache(cache.bytes));
  const sections = pagedSections(descriptorAsSource(file), location);
  return Shard.inPlace(parameters, location.shape, sections, caches.get(cache) as PageCache);
}

/** A shard that is searched in place. Each thread reads it through a separate page cache. */
export class PagedShard implements LocalShard {
  readonly isInPlace = true;
  readonly nearestThreads = Infinity;
  readonly #key = `file ${++ids}`;
  #shard: Shard | undefined;

  constructor(private readonly inFile: ShardInFile) {}

  get shard(): Shard {
    return (this.#shard ??= openInPlace(this.inFile));
  }

  threadsFor(): number {
    return Infinity;
  }

  addressFor({ known }: ThreadSlot): ShardAddress {
    const key = this.#key;
    if (known.has(key)) return { key };
    known.set(key, 0);
    return { key, inFile: this.inFile };
  }
}
