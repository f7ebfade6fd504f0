// Chooses, from `load` and the available memory, whether a file's shards are loaded or searched in place.
import { heapBytes } from '@bd-anchors/bd-index/internal';
import { type AsyncOptions, BdError } from '@bd-anchors/core-strings';
import { Heap, say } from '@bd-anchors/core-strings/internal';
import { finishReading, type Layout, type OpenFile } from '@bd-anchors/serialization/internal';
import { catalogOf, type Catalogs } from '../catalog';
import type { Dispatcher } from '../threads/dispatcher';
import { resident, type Residency, InPlaceAtFirst, inPlaceOrInTurn, inTurn } from './residency';
import { LoadedShard } from './loaded-shard';
import { PagedShard, planCache } from './paged-shard';
import type { Pool } from '../threads/pool';
import { limitFor, type Load, type Resources, threadBytes, threadsWithin } from '../resources/resources';

/** Each shard in memory takes 10 GiB of address space, and a process has space for about 13,000. */
export const MAX_RESIDENT_SHARDS = 2000;
/** Estimated milliseconds to load a shard: a fixed cost, and a cost for each byte. */
const LOAD_COST = { shard: 1, byte: 1.5e-6 };

export interface Opening extends AsyncOptions {
  load: Load;
  dispatcher: Dispatcher;
  /** This file's share of the memory limit, which is divided equally among `files` files. */
  memory: Pick<Resources, 'shardMemory' | 'budget'>;
  files: number;
}

/** Shrinks the pool to fit in half of the `spare` bytes that the shards leave. Returns the bytes that then remain. */
export function fitThreads(pool: Pool | undefined, spare: number, files = 1): number {
  if (!pool || spare === Infinity) return spare;
  pool.size = Math.min(pool.size, threadsWithin((files * spare) / 2));
  return spare - threadBytes(pool.size) / files;
}

function tooLarge(file: OpenFile, bytes: number, files: number, isPaged: boolean): BdError {
  const problem = `a shard of ${file.name} takes ${Math.ceil(bytes / 2 ** 20)} MiB, more than the memory limit leaves`;
  const inPlace = isPaged
    ? say`search it in place with ${{ option: 'load', value: 'disk' }}`
    : say`upgrade it with ${{ call: 'mergeCollections' }}, to search it in place`;
  return new BdError(
    'OUT_OF_MEMORY',
    say`${problem}; give ${limitFor(files * bytes)} or more, or ${inPlace}`,
  );
}

/** Chooses how the shards are held. If it loads them all at once, it closes the file. */
export async function chooseResidency(
  file: OpenFile,
  { parameters, shards }: Layout,
  catalogs: Catalogs,
  opening: Opening,
): Promise<Residency> {
  const {
    memory,
    files,
    dispatcher: { pool, isResponsive },
  } = opening;
  const sizes = shards.map(({ catalog }) => heapBytes(catalog.shape));
  const total = sizes.reduce((sum, size) => sum + size);
  const largest = sizes.reduce((most, size) => Math.max(most, size));
  const { descriptor } = file;
  const locations = shards.flatMap(({ location }) => location ?? []);
  const load = descriptor && locations.length > 0 ? opening.load : 'memory';
  if (load === 'memory' && largest > memory.shardMemory)
    throw tooLarge(file, largest, files, locations.length > 0);
  const mayLoad = load === 'memory' || (load === 'auto' && largest <= memory.budget);
  const isResident = shards.length <= MAX_RESIDENT_SHARDS && total <= Math.max(memory.budget, largest);
  const spare = fitThreads(pool, memory.budget - (mayLoad ? (isResident ? total : largest) : 0), files);
  const newHeap = (bytes: number): Heap => new Heap({ bytes, shared: pool !== undefined });

  async function loadAll({ signal, onProgress }: AsyncOptions): Promise<Residency> {
    const loaded: LoadedShard[] = [];
    for (const [index, bytes] of sizes.entries()) {
      const shard = await finishReading(shards[index].read(newHeap(bytes)), file.size, {
        signal,
        onProgress,
      });
      catalogs.shards[index] = catalogOf(shard);
      loaded.push(new LoadedShard(shard, (spare * bytes) / total));
    }
    return resident(loaded);
  }

  let turnHeap: Heap | undefined;
  const turns = inTurn(async (index) => {
    (turnHeap ??= newHeap(largest)).clear();
    return new LoadedShard(await finishReading(shards[index].read(turnHeap), file.size, {}), spare);
  });

  if (load === 'memory' || !descriptor) {
    if (isResident) return loadAll(opening).finally(file.close);
    shards.forEach(({ catalog }, index) => (catalogs.shards[index] = catalog.held()));
    return turns;
  }
  const cache = planCache(spare / 2, pool?.size ?? 0);
  const inPlace = resident(
    locations.map((location) => new PagedShard({ parameters, file: descriptor, location, cache })),
  );
  if (!mayLoad) return inPlace;
  const loadCost = LOAD_COST.shard * shards.length + LOAD_COST.byte * file.size;
  if (!isResident) return inPlaceOrInTurn(inPlace, turns, loadCost);
  return new InPlaceAtFirst(
    inPlace,
    () => loadAll({ onProgress: opening.onProgress }),
    loadCost,
    !isResponsive,
  );
}
