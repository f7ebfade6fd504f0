import { heapBytes, type IndexImage } from '@bd-anchors/bd-index/internal';
import { Heap } from '@bd-anchors/core-strings/internal';
import {
  bytesAsSource,
  FileEncoder,
  finishReading,
  readLayout,
  writeAtomically,
} from '@bd-anchors/serialization/internal';
import type { AsyncOptions } from '@bd-anchors/core-strings';
import type { Collection, CollectionInfo, RecordSource, ShardOptions } from '@bd-anchors/shards';
import { collectionOf, drain, encodeShards, shardsOfFiles } from '@bd-anchors/shards/internal';
import { buildOnWorkers } from './build';
import { Calls } from './calls';
import { Link, type NatsOptions } from './connection';
import { Jobs } from './jobs';
import { checkName, Library, type ShardEntry } from './library';
import { RemoteShards } from './remote-shards';
import { contentId } from './store';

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

  /**
   * Has the workers index records. The collection appears, or replaces one of its name, only when all of its
   * shards exist. The same call after an interruption builds only those that are missing.
   */
  async build(name: string, source: RecordSource, options: ShardOptions = {}): Promise<CollectionInfo> {
    checkName(name);
    const jobs = await Jobs.open(this.#link, this.#library);
    return this.#publish(name, await buildOnWorkers(this.#link, this.#library, jobs, source, options));
  }

  /** Copies a saved index to the cluster. It needs no worker. */
  async push(name: string, path: string, options: AsyncOptions = {}): Promise<CollectionInfo> {
    checkName(name);
    const entries: ShardEntry[] = [];
    for await (const image of shardsOfFiles([path], options)) {
      const encoder = new FileEncoder();
      const pieces = [...encoder.shard(image), ...encoder.end()];
      entries.push(await this.#library.addShard(contentId(pieces), pieces));
    }
    return this.#publish(name, entries);
  }

  /** Saves a collection as a file. It needs no worker. */
  async pull(name: string, path: string, options: AsyncOptions = {}): Promise<CollectionInfo> {
    const images = this.#images(await this.#library.shardsOf(name), options);
    return drain(encodeShards(images, {}), (pieces) => writeAtomically(path, pieces, options.signal));
  }

  /** The collection as it is now, searched on the workers. It is valid until the cluster is closed. */
  async open(name: string): Promise<Collection> {
    const entries = await this.#library.shardsOf(name);
    const catalogs = await this.#library.catalogsOf(entries);
    const wanted = entries.map(({ id }, shard) => ({ id, bytes: heapBytes(catalogs.shards[shard].shape) }));
    const shards = new RemoteShards(
      this.#link,
      await Calls.open(this.#link),
      name,
      wanted,
      catalogs.info.alphabet === 'dna',
    );
    await shards.place();
    return collectionOf(catalogs, shards);
  }

  close(): Promise<void> {
    return this.#link.nats.close();
  }

  async #publish(name: string, entries: ShardEntry[]): Promise<CollectionInfo> {
    const { info } = await this.#library.catalogsOf(entries);
    await this.#library.publish(name, entries);
    return info;
  }

  async *#images(entries: ShardEntry[], { signal, onProgress }: AsyncOptions): AsyncGenerator<IndexImage> {
    const heap = new Heap();
    const total = entries.reduce((sum, { bytes }) => sum + bytes, 0);
    let done = 0;
    for (const { id, bytes } of entries) {
      const [shard] = readLayout(bytesAsSource(await this.#library.shardFile(id), `shard ${id}`)).shards;
      heap.clear();
      yield await finishReading(shard.read(heap), bytes, { signal });
      onProgress?.({ phase: 'read', done: (done += bytes), total });
    }
  }
}
