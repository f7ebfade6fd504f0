// The collections and shards that the cluster stores. `shard/ID` is an index file of one shard, `head/ID` has that
// file's header, map and catalog, and `collection/NAME` lists a collection's shards. They are written in that order.
import { BdError } from '@bd-anchors/core-strings';
import { concat, say, type Wording } from '@bd-anchors/core-strings/internal';
import {
  bytesAsSource,
  type Head,
  headOf,
  type OpenFile,
  readHead,
  writeTemporary,
} from '@bd-anchors/serialization/internal';
import type { CollectionInfo } from '@bd-anchors/shards';
import { Catalogs } from '@bd-anchors/shards/internal';
import { Bucket, DamagedObject } from './bucket';
import type { Link } from '../nats/connection';

export interface ShardEntry {
  id: string;
  bytes: number;
}

const COLLECTION = 'collection/';

export function checkName(name: string): string {
  if (typeof name === 'string' && /^[\w-][\w.-]{0,199}$/.test(name)) return name;
  throw new BdError(
    'BAD_ARGUMENT',
    "a collection's name can have up to 200 letters, digits, dots, hyphens and underscores",
  );
}

export function catalogsOf(heads: Head[]): Catalogs {
  return new Catalogs(
    heads[0].parameters,
    heads.map(({ catalog }) => catalog.held()),
  );
}

export class CollectionStore {
  private constructor(readonly bucket: Bucket) {}

  static async open(link: Link): Promise<CollectionStore> {
    return new CollectionStore(await Bucket.open(link, 'bda-library'));
  }

  /** A shard's id and size, or undefined unless the shard and its head are both complete. */
  async entry(id: string): Promise<ShardEntry | undefined> {
    if ((await this.bucket.sizeOf(`head/${id}`)) === undefined) return undefined;
    const bytes = await this.bucket.sizeOf(`shard/${id}`);
    return bytes === undefined ? undefined : { id, bytes };
  }

  /** Renews and returns a shard from an earlier run, if it reads back intact. Its damaged objects are removed. */
  async reuse(id: string): Promise<ShardEntry | undefined> {
    let isWhole = true;
    for (const name of [`shard/${id}`, `head/${id}`]) {
      try {
        if (!(await this.bucket.renew(name)) || !(await this.bucket.get(name))) isWhole = false;
      } catch (error) {
        if (!(error instanceof DamagedObject)) throw error;
        await this.bucket.remove(name);
        isWhole = false;
      }
    }
    return isWhole ? this.entry(id) : undefined;
  }

  async addShard(id: string, pieces: Uint8Array[]): Promise<ShardEntry> {
    const bytes = pieces.reduce((sum, { length }) => sum + length, 0);
    await this.bucket.putOnce(`shard/${id}`, pieces);
    const read = (position: number, length: number): Uint8Array => sliceOfPieces(pieces, position, length);
    await this.bucket.putOnce(`head/${id}`, [headOf({ name: id, size: bytes, read })]);
    return { id, bytes };
  }

  shardFile(id: string): Promise<Uint8Array> {
    return this.bucket.getExisting(`shard/${id}`);
  }

  /** Downloads a shard to a temporary file. */
  downloadShard(id: string, title: string): Promise<OpenFile> {
    return this.bucket.readExisting(`shard/${id}`, (chunks) => writeTemporary(chunks, title));
  }

  async headsOf(entries: ShardEntry[]): Promise<Head[]> {
    const heads = [];
    for (const { id, bytes } of entries) {
      heads.push(
        readHead({
          ...bytesAsSource(await this.bucket.getExisting(`head/${id}`), `shard ${id}`),
          size: bytes,
        }),
      );
    }
    return heads;
  }

  async infoOf(entries: ShardEntry[]): Promise<CollectionInfo> {
    return catalogsOf(await this.headsOf(entries)).info;
  }

  /** Writes a collection's list of shards. Throws unless every shard is complete both before and after the write. */
  async publish(name: string, shards: ShardEntry[]): Promise<void> {
    await this.checkWhole(shards);
    await this.bucket.put(COLLECTION + checkName(name), [Buffer.from(JSON.stringify({ shards }))]);
    await this.checkWhole(shards);
  }

  async checkWhole(shards: ShardEntry[]): Promise<void> {
    for (const { id } of shards)
      if (!(await this.entry(id))) throw new DamagedObject(`shard/${id}`, 'missing or damaged');
  }

  async shardsOf(name: string): Promise<ShardEntry[]> {
    const shards = await this.manifestOf(checkName(name));
    if (shards) return shards;
    throw noCollection(name, 'build or push it, or finish its build');
  }

  /** A collection's list of shards, or undefined if there is no such collection. */
  async manifestOf(name: string): Promise<ShardEntry[] | undefined> {
    const manifest = await this.bucket.get(COLLECTION + name);
    return manifest && (JSON.parse(Buffer.from(manifest).toString()) as { shards: ShardEntry[] }).shards;
  }

  async remove(name: string): Promise<void> {
    if (!(await this.bucket.remove(COLLECTION + checkName(name))))
      throw noCollection(name, say`${{ call: 'Cluster.list' }} has the names`);
  }

  async collections(): Promise<string[]> {
    const infos = await this.bucket.infos(COLLECTION);
    return infos.flatMap(({ name, deleted }) => (deleted ? [] : name.slice(COLLECTION.length))).sort();
  }

  /** The ids of the shards of all collections. */
  async usedShards(): Promise<Set<string>> {
    const used = new Set<string>();
    for (const name of await this.collections())
      for (const { id } of (await this.manifestOf(name)) ?? []) used.add(id);
    return used;
  }
}

function noCollection(name: string, advice: Wording): BdError {
  return new BdError('NOT_AN_INDEX', say`NATS has no collection named ${name}; ${advice}`);
}

function sliceOfPieces(pieces: Uint8Array[], position: number, length: number): Uint8Array {
  let offset = 0;
  const parts = pieces.map((piece) => {
    const from = position - offset;
    offset += piece.length;
    return piece.subarray(Math.max(0, from), Math.max(0, from + length));
  });
  return concat(Uint8Array, parts);
}
