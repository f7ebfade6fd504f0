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
import type { Library } from '../store/collection-store';
import type { LoadRequest } from './placement';
import { type Question, withSentTask } from './sent-task';
import { shortId } from '../nats/subjects';

/** A shard that was asked for more recently than this is not pushed out. One in place takes only disk. */
const IDLE_MS = { inMemory: 10_000, inPlace: 600_000 };
/** For a worker whose capacity is all for shards in memory. */
const SMALL_CACHE_BYTES = 2 ** 24;

interface Served {
  shard: LocalShard;
  close?(): Promise<void>;
}

interface Held {
  /** In memory. */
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
  /** Shards are fetched one at a time, since each passes through memory once more on its way in. */
  #fetching: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly library: Library,
    readonly capacity: number,
    threads: number,
    private readonly mode: Load,
  ) {
    this.#pool = new Pool(threads);
    this.#dispatcher = new Dispatcher(this.#pool, true);
    this.#cache = planCache(mode === 'disk' ? capacity / 4 : SMALL_CACHE_BYTES, threads);
  }

  /** Of those in memory. */
  get bytes(): number {
    return this.#bytesOf(false);
  }

  get bytesInPlace(): number {
    return this.#bytesOf(true);
  }

  get shortIds(): string[] {
    return [...this.#held.keys()].map(shortId);
  }

  /** False if there is no memory for it. */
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

  /** The result of each shard, or null unless it serves them all. */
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

  /** The longest idle first. */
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
    for (const one of held) one.users++;
    try {
      return await work();
    } finally {
      for (const one of held) [one.users, one.lastUsed] = [one.users - 1, performance.now()];
    }
  }

  async #read(id: string, bytes: number): Promise<Served> {
    const file = bytesAsSource(await this.library.shardFile(id), `shard ${shortId(id)}`);
    const [stored] = readLayout(file).shards;
    const shard = await finishReading(stored.read(new Heap({ bytes, shared: true })), file.size, {});
    // What is free now is shared out by size.
    return { shard: new LoadedShard(shard, ((this.capacity - this.bytes) * bytes) / this.bytes) };
  }

  async #download(id: string): Promise<Served> {
    const file = await this.library.downloadShard(id, `shard ${shortId(id)}`);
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
