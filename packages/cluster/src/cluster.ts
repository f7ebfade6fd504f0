import { heapBytes, type Shard } from '@bd-anchors/bd-index/internal';
import { Heap } from '@bd-anchors/core-strings/internal';
import type { RepeatColumns } from '@bd-anchors/repeats';
import {
  bytesAsSource,
  FileEncoder,
  finishReading,
  readLayout,
  writeAtomically,
} from '@bd-anchors/serialization/internal';
import type { AsyncOptions } from '@bd-anchors/core-strings';
import type {
  Collection,
  CollectionInfo,
  DedupOptions,
  DedupOutput,
  DedupTotals,
  RecordSource,
  ResourceOptions,
  ShardOptions,
  StreamRepeatOptions,
} from '@bd-anchors/shards';
import {
  nodeCollection,
  dedupWith,
  drain,
  encodeShards,
  repeatsWith,
  shardsOfFiles,
} from '@bd-anchors/shards/internal';
import { buildOnWorkers } from './jobs/build';
import { contentId, DamagedObject } from './store/bucket';
import { Calls } from './nats/calls';
import { Claims } from './store/claims';
import { Link, type NatsOptions } from './nats/connection';
import { catalogsOf, checkName, CollectionStore, type ShardEntry } from './store/collection-store';
import { prune, type Pruned, type PruneOptions } from './store/prune';
import { RemoteShards } from './search/remote-shards';
import { markOnWorkers } from './jobs/repeat-jobs';

/** One collection, as `Cluster.list` describes it. */
export interface CollectionSummary {
  /** The name under which it was built or pushed. */
  name: string;
  /** Its parameters and sizes. Missing if the collection is damaged. */
  info?: CollectionInfo;
  /** The size of its shards in the store. Collections may share shards. */
  storedBytes: number;
}

/**
 * A client for the named collections on a NATS server with JetStream. Calls throw `CLUSTER_UNAVAILABLE` if the server
 * refuses them, or is away or full for `patienceSeconds`. A name has up to 200 letters, digits, dots, hyphens and
 * underscores, and does not start with a dot; any other is a `BAD_ARGUMENT`.
 */
export class Cluster {
  readonly #link: Link;
  readonly #store: CollectionStore;

  private constructor(link: Link, store: CollectionStore) {
    this.#link = link;
    this.#store = store;
  }

  /** Connects, and creates the store if it is missing. An unreachable server is `CLUSTER_UNAVAILABLE` at once. */
  static async connect(options: NatsOptions): Promise<Cluster> {
    const link = await Link.open(options);
    try {
      return new Cluster(link, await CollectionStore.open(link));
    } catch (error) {
      await link.nats.close();
      throw error;
    }
  }

  /** The names of all collections, sorted. */
  names(): Promise<string[]> {
    return this.#store.collections();
  }

  /** Describes all collections, damaged ones included, sorted by name. */
  async list(): Promise<CollectionSummary[]> {
    const summaries: CollectionSummary[] = [];
    for (const name of await this.names()) {
      const summary: CollectionSummary = { name, storedBytes: 0 };
      try {
        const entries = await this.#store.manifestOf(name);
        if (!entries) continue;
        summary.storedBytes = entries.reduce((sum, { bytes }) => sum + bytes, 0);
        await this.#store.checkWhole(entries);
        summary.info = await this.#store.infoOf(entries);
      } catch (error) {
        if (!(error instanceof DamagedObject)) throw error;
      }
      summaries.push(summary);
    }
    return summaries;
  }

  /** Removes a collection's name; its shards stay until `prune`. Throws `NOT_AN_INDEX` for an unknown name. */
  remove(name: string): Promise<void> {
    return this.#store.remove(name);
  }

  /** Frees whatever no collection uses. It is safe to call while a build or a push runs. */
  prune(options: PruneOptions = {}): Promise<Pruned> {
    return prune(this.#store, options);
  }

  /**
   * Indexes the records on the workers. The collection appears, or replaces one of the same name, only when all of
   * its shards exist. After an interruption, the same call builds only the shards that are missing or damaged. Throws
   * `CLUSTER_UNAVAILABLE` if no worker connects within `patienceSeconds`.
   */
  async build(name: string, source: RecordSource, options: ShardOptions = {}): Promise<CollectionInfo> {
    return this.#publish(name, (claims) => buildOnWorkers(this.#store, claims, source, options));
  }

  /** Copies the index file at `path` to the cluster, replacing any collection called `name`. It needs no worker. */
  push(name: string, path: string, options?: AsyncOptions): Promise<CollectionInfo>;
  /** Copies an index file to the cluster. With `load: 'disk'`, its pages are copied and no shard is loaded. */
  push(
    name: string,
    path: string,
    options: AsyncOptions & Pick<ResourceOptions, 'load'>,
  ): Promise<CollectionInfo>;
  async push(name: string, path: string, options: AsyncOptions = {}): Promise<CollectionInfo> {
    return this.#publish(name, async (claims) => {
      const entries: ShardEntry[] = [];
      for await (const shard of shardsOfFiles([path], options)) {
        const encoder = new FileEncoder();
        const pieces = [...encoder.shard(shard), ...encoder.end()];
        const id = contentId(pieces);
        await claims.add(id);
        entries.push((await this.#store.reuse(id)) ?? (await this.#store.addShard(id, pieces)));
      }
      return entries;
    });
  }

  /** Saves a collection as an index file. It needs no worker. Throws `NOT_AN_INDEX` for an unknown name. */
  async pull(name: string, path: string, options: AsyncOptions = {}): Promise<CollectionInfo> {
    const shards = this.#download(await this.#store.shardsOf(name), options);
    return drain(encodeShards(shards, {}), (pieces) => writeAtomically(path, pieces, options.signal));
  }

  /**
   * Opens the collection as it is now, to be searched on the workers until `close` is called on this client. Throws
   * `NOT_AN_INDEX` for an unknown name. A search throws `SHARD_UNAVAILABLE` if no worker can serve a shard.
   */
  async open(name: string): Promise<Collection> {
    const entries = await this.#store.shardsOf(name);
    const heads = await this.#store.headsOf(entries);
    const catalogs = catalogsOf(heads);
    const specs = heads.map(({ catalog, version }, shard) => ({
      id: entries[shard].id,
      bytes: heapBytes(catalog.shape),
      isPaged: version > 1,
    }));
    const shards = new RemoteShards(
      this.#link,
      await Calls.open(this.#link),
      name,
      specs,
      catalogs.info.alphabet === 'dna',
    );
    await shards.distribute();
    return nodeCollection({ catalogs, runner: shards, markPartitions: markOnWorkers(this.#store) });
  }

  /** Finds repeats like `streamRepeats` of `@bd-anchors/shards`, but the workers find the repeated windows. */
  streamRepeats(source: RecordSource, options: StreamRepeatOptions = {}): AsyncGenerator<RepeatColumns> {
    return repeatsWith(markOnWorkers(this.#store), source, options);
  }

  /**
   * Cuts repeats out of local files like `dedup` of `@bd-anchors/shards`, but the workers find the repeated windows.
   */
  dedup(inputs: readonly string[], output: DedupOutput, options: DedupOptions = {}): Promise<DedupTotals> {
    return dedupWith(markOnWorkers(this.#store), inputs, output, options);
  }

  /** Closes the connection. Collections from `open` can no longer be searched. */
  close(): Promise<void> {
    return this.#link.nats.close();
  }

  #publish(name: string, storeShards: (claims: Claims) => Promise<ShardEntry[]>): Promise<CollectionInfo> {
    checkName(name);
    return Claims.during(this.#store.bucket, async (claims) => {
      const entries = await storeShards(claims);
      const info = await this.#store.infoOf(entries);
      await claims.add(name);
      await this.#store.publish(name, entries);
      return info;
    });
  }

  async *#download(entries: ShardEntry[], { signal, onProgress }: AsyncOptions): AsyncGenerator<Shard> {
    const heap = new Heap();
    const total = entries.reduce((sum, { bytes }) => sum + bytes, 0);
    let done = 0;
    for (const { id, bytes } of entries) {
      const [stored] = readLayout(bytesAsSource(await this.#store.shardFile(id), `shard ${id}`)).shards;
      heap.clear();
      yield await finishReading(stored.read(heap), bytes, { signal });
      onProgress?.({ phase: 'read', done: (done += bytes), total });
    }
  }
}
