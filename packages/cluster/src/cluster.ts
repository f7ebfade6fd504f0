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
  collectionOf,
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
import { catalogsOf, checkName, Library, type ShardEntry } from './store/collection-store';
import { prune, type Pruned, type PruneOptions } from './store/prune';
import { RemoteShards } from './search/remote-shards';
import { markOnWorkers } from './jobs/repeat-jobs';

/** A line of the list of collections. */
export interface CollectionSummary {
  name: string;
  /** Missing if the collection is damaged. */
  info?: CollectionInfo;
  /** Of its shards in the store. Collections may share shards. */
  storedBytes: number;
}

/** The named collections on a NATS server with JetStream. */
export class Cluster {
  readonly #link: Link;
  readonly #library: Library;

  private constructor(link: Link, library: Library) {
    this.#link = link;
    this.#library = library;
  }

  static async connect(options: NatsOptions): Promise<Cluster> {
    const link = await Link.open(options);
    try {
      return new Cluster(link, await Library.open(link));
    } catch (error) {
      await link.nats.close();
      throw error;
    }
  }

  names(): Promise<string[]> {
    return this.#library.collections();
  }

  /** All collections, sorted by name. */
  async list(): Promise<CollectionSummary[]> {
    const summaries: CollectionSummary[] = [];
    for (const name of await this.names()) {
      const summary: CollectionSummary = { name, storedBytes: 0 };
      try {
        const entries = await this.#library.manifestOf(name);
        if (!entries) continue;
        summary.storedBytes = entries.reduce((sum, { bytes }) => sum + bytes, 0);
        await this.#library.checkWhole(entries);
        summary.info = await this.#library.infoOf(entries);
      } catch (error) {
        if (!(error instanceof DamagedObject)) throw error;
      }
      summaries.push(summary);
    }
    return summaries;
  }

  /** Removes a collection's name. Its shards stay until `prune`. */
  remove(name: string): Promise<void> {
    return this.#library.remove(name);
  }

  /** Frees whatever no collection uses. It is safe beside a running build or push. */
  prune(options: PruneOptions = {}): Promise<Pruned> {
    return prune(this.#library, options);
  }

  /**
   * Has the workers index records. The collection appears, or replaces one of its name, only when all of its
   * shards exist. The same call after an interruption builds only those that are missing or damaged.
   */
  async build(name: string, source: RecordSource, options: ShardOptions = {}): Promise<CollectionInfo> {
    return this.#publish(name, (claims) => buildOnWorkers(this.#library, claims, source, options));
  }

  /** Copies a saved index to the cluster. It needs no worker. */
  push(name: string, path: string, options?: AsyncOptions): Promise<CollectionInfo>;
  /** With `load: 'disk'`, pages are copied and no shard is loaded. */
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
        entries.push((await this.#library.reuse(id)) ?? (await this.#library.addShard(id, pieces)));
      }
      return entries;
    });
  }

  /** Saves a collection as a file. It needs no worker. */
  async pull(name: string, path: string, options: AsyncOptions = {}): Promise<CollectionInfo> {
    const shards = this.#download(await this.#library.shardsOf(name), options);
    return drain(encodeShards(shards, {}), (pieces) => writeAtomically(path, pieces, options.signal));
  }

  /** The collection as it is now, searched on the workers. It is valid until the cluster is closed. */
  async open(name: string): Promise<Collection> {
    const entries = await this.#library.shardsOf(name);
    const heads = await this.#library.headsOf(entries);
    const catalogs = catalogsOf(heads);
    const wanted = heads.map(({ catalog, version }, shard) => ({
      id: entries[shard].id,
      bytes: heapBytes(catalog.shape),
      isPaged: version > 1,
    }));
    const shards = new RemoteShards(
      this.#link,
      await Calls.open(this.#link),
      name,
      wanted,
      catalogs.info.alphabet === 'dna',
    );
    await shards.place();
    return collectionOf(catalogs, shards, markOnWorkers(this.#library));
  }

  /** As `streamRepeats` of `@bd-anchors/shards`, with the partitions marked by the workers. */
  streamRepeats(source: RecordSource, options: StreamRepeatOptions = {}): AsyncGenerator<RepeatColumns> {
    return repeatsWith(markOnWorkers(this.#library), source, options);
  }

  /** As `dedup` there, likewise. The files are this machine's. */
  dedup(inputs: readonly string[], output: DedupOutput, options: DedupOptions = {}): Promise<DedupTotals> {
    return dedupWith(markOnWorkers(this.#library), inputs, output, options);
  }

  close(): Promise<void> {
    return this.#link.nats.close();
  }

  #publish(name: string, store: (claims: Claims) => Promise<ShardEntry[]>): Promise<CollectionInfo> {
    checkName(name);
    return Claims.during(this.#library.bucket, async (claims) => {
      const entries = await store(claims);
      const info = await this.#library.infoOf(entries);
      await claims.add(name);
      await this.#library.publish(name, entries);
      return info;
    });
  }

  async *#download(entries: ShardEntry[], { signal, onProgress }: AsyncOptions): AsyncGenerator<Shard> {
    const heap = new Heap();
    const total = entries.reduce((sum, { bytes }) => sum + bytes, 0);
    let done = 0;
    for (const { id, bytes } of entries) {
      const [stored] = readLayout(bytesAsSource(await this.#library.shardFile(id), `shard ${id}`)).shards;
      heap.clear();
      yield await finishReading(stored.read(heap), bytes, { signal });
      onProgress?.({ phase: 'read', done: (done += bytes), total });
    }
  }
}
