import { Heap } from '@bd-anchors/core-strings/internal';
import {
  bytesAsSource,
  type Descriptor,
  finishReading,
  type PageLocation,
  readLayout,
} from '@bd-anchors/serialization/internal';
import {
  type CachePlan,
  Dispatcher,
  type Load,
  LoadedShard,
  type LocalShard,
  PagedShard,
  planCache,
  Pool,
} from '@bd-anchors/shards/internal';
import type { CollectionStore } from '../store/collection-store';
import type { LoadRequest } from './placement';
import { type Question, withSentTask } from './sent-task';
import { shortId } from '../nats/subjects';

/** A shard is not evicted until it has been idle this long. A shard in place takes only disk, so it may stay longer. */
const IDLE_MS = { inMemory: 10_000, inPlace: 600_000 };
/** The size of the page cache unless the mode is `disk`, since the capacity is then kept for shards in memory. */
const SMALL_CACHE_BYTES = 2 ** 24;

interface Served {
  shard: LocalShard;
  close?(): Promise<void>;
}

interface Held {
  /** The shard's size in memory, even if it is searched in place. */
  bytes: number;
  isInPlace: boolean;
  ready: Promise<Served>;
  users: number;
  lastUsed: number;
}

/** The shards that one worker serves. */
export class ServedShards {
  readonly #held = new Map<string, Held>();
  readonly #pool: Pool;
  readonly #dispatcher: Dispatcher;
  readonly #cache: CachePlan;
  /** Shards are fetched one at a time, since a shard is in memory twice while it is loaded. */
  #fetching: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly store: CollectionStore,
    readonly capacity: number,
    threads: number,
    private readonly mode: Load,
  ) {
    this.#pool = new Pool(threads);
    this.#dispatcher = new Dispatcher(this.#pool, true);
    this.#cache = planCache(mode === 'disk' ? capacity / 4 : SMALL_CACHE_BYTES, threads);
  }

  /** The total size of the shards that are in memory. */
  get bytes(): number {
    return this.#bytesOf(false);
  }

  get bytesInPlace(): number {
    return this.#bytesOf(true);
  }

  get shortIds(): string[] {
    return [...this.#held.keys()].map(shortId);
  }

  /** Starts to serve a shard. Returns false if there is no memory for it. */
  async load({ id, bytes, isPaged, isFirstCopy }: LoadRequest): Promise<boolean> {
    let held = this.#held.get(id);
    if (!held) {
      const wantsMemory = !isPaged || this.mode !== 'disk';
      if (wantsMemory && isFirstCopy && bytes <= this.capacity) this.evictFor(bytes);
      const isInPlace = !wantsMemory || this.bytes + bytes > this.capacity;
      if (isInPlace && wantsMemory && !(isPaged && isFirstCopy && this.mode === 'auto')) return false;
      if (isInPlace) for (const idle of this.#idle('inPlace')) this.#drop(idle);
      const ready = this.#fetching.then(() => (isInPlace ? this.#download(id) : this.#read(id, bytes)));
      this.#held.set(id, (held = { bytes, isInPlace, ready, users: 0, lastUsed: performance.now() }));
      this.#fetching = ready.catch(() => this.#held.delete(id));
    }
    await this.#using([held], () => held.ready);
    return true;
  }

  /** Runs a task and returns each shard's result, or null if this worker does not serve all of the shards. */
  async answer({ ids, cost, scanCost, ...sent }: Question, signal: AbortSignal): Promise<unknown[] | null> {
    const held = ids.flatMap((id) => this.#held.get(id) ?? []);
    if (held.length < ids.length) return null;
    return this.#using(held, async () => {
      const shards = (await Promise.all(held.map(({ ready }) => ready))).map(({ shard }) => shard);
      return withSentTask(sent, (task) => this.#dispatcher.run(shards, task, { cost, scanCost, signal }));
    });
  }

  /** Drops idle shards from memory, until `bytes` are free or none is left to drop. */
  evictFor(bytes: number): void {
    for (const id of this.#idle('inMemory')) if (this.bytes + bytes > this.capacity) this.#drop(id);
  }

  async close(): Promise<void> {
    await this.#pool.close();
    for (const id of [...this.#held.keys()]) this.#drop(id);
  }

  #bytesOf(inPlace: boolean): number {
    return [...this.#held.values()].reduce(
      (sum, { bytes, isInPlace }) => sum + (isInPlace === inPlace ? bytes : 0),
      0,
    );
  }

  /** The ids of the shards that may be evicted, least recently used first. */
  #idle(where: keyof typeof IDLE_MS): string[] {
    const since = performance.now() - IDLE_MS[where];
    return [...this.#held]
      .filter(
        ([, { isInPlace, users, lastUsed }]) =>
          isInPlace === (where === 'inPlace') && users === 0 && lastUsed < since,
      )
      .sort(([, a], [, b]) => a.lastUsed - b.lastUsed)
      .map(([id]) => id);
  }

  #drop(id: string): void {
    this.#held
      .get(id)
      ?.ready.then((served) => served.close?.())
      .catch(() => undefined);
    this.#held.delete(id);
    // A shard's memory is freed only when no thread holds it.
    this.#pool.renew();
  }

  async #using<Result>(held: Held[], work: () => Promise<Result>): Promise<Result> {
    for (const entry of held) entry.users++;
    try {
      return await work();
    } finally {
      for (const entry of held) [entry.users, entry.lastUsed] = [entry.users - 1, performance.now()];
    }
  }

  async #read(id: string, bytes: number): Promise<Served> {
    const file = bytesAsSource(await this.store.shardFile(id), `shard ${shortId(id)}`);
    const [stored] = readLayout(file).shards;
    const shard = await finishReading(stored.read(new Heap({ bytes, shared: true })), file.size, {});
    // Each shard's scratch space is a share of the memory that is free now, in proportion to its size.
    return { shard: new LoadedShard(shard, ((this.capacity - this.bytes) * bytes) / this.bytes) };
  }

  async #download(id: string): Promise<Served> {
    const file = await this.store.downloadShard(id, `shard ${shortId(id)}`);
    try {
      const { parameters, shards } = readLayout(file);
      const inFile = { file: file.descriptor as Descriptor, location: shards[0].location as PageLocation };
      return { shard: new PagedShard({ ...inFile, parameters, cache: this.#cache }), close: file.close };
    } catch (error) {
      await file.close();
      throw error;
    }
  }
}
