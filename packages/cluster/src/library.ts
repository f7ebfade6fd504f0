// What the cluster keeps. `shard/ID` is an index file of one shard, `head/ID` its start up to the end of its
// catalog, and `collection/NAME` the list of a collection's shards. Each is written after those it stands on.
import { BdError } from '@bd-anchors/core-strings';
import { concat } from '@bd-anchors/core-strings/internal';
import { bytesAsSource, readHead } from '@bd-anchors/serialization/internal';
import { Catalogs } from '@bd-anchors/shards/internal';
import type { Link } from './connection';
import { Bucket } from './store';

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

export class Library {
  private constructor(readonly bucket: Bucket) {}

  static async open(link: Link): Promise<Library> {
    return new Library(await Bucket.open(link, 'bda-library'));
  }

  /** Undefined unless the shard is there, whole. */
  async entry(id: string): Promise<ShardEntry | undefined> {
    if ((await this.bucket.sizeOf(`head/${id}`)) === undefined) return undefined;
    const bytes = await this.bucket.sizeOf(`shard/${id}`);
    return bytes === undefined ? undefined : { id, bytes };
  }

  async addShard(id: string, pieces: Uint8Array[]): Promise<ShardEntry> {
    const bytes = pieces.reduce((sum, { length }) => sum + length, 0);
    await this.bucket.putOnce(`shard/${id}`, pieces);
    const read = (position: number, length: number): Uint8Array => stretchOf(pieces, position, length);
    await this.bucket.putOnce(`head/${id}`, [read(0, readHead({ name: id, size: bytes, read }).length)]);
    return { id, bytes };
  }

  shardFile(id: string): Promise<Uint8Array> {
    return this.bucket.getExisting(`shard/${id}`);
  }

  async catalogsOf(entries: ShardEntry[]): Promise<Catalogs> {
    const heads = [];
    for (const { id, bytes } of entries) {
      heads.push(
        readHead({
          ...bytesAsSource(await this.bucket.getExisting(`head/${id}`), `shard ${id}`),
          size: bytes,
        }),
      );
    }
    return new Catalogs(
      heads[0].parameters,
      heads.map(({ catalog }) => catalog),
    );
  }

  async publish(name: string, shards: ShardEntry[]): Promise<void> {
    await this.bucket.put(COLLECTION + checkName(name), [Buffer.from(JSON.stringify({ shards }))]);
  }

  async shardsOf(name: string): Promise<ShardEntry[]> {
    const manifest = await this.bucket.get(COLLECTION + checkName(name));
    if (manifest) return (JSON.parse(Buffer.from(manifest).toString()) as { shards: ShardEntry[] }).shards;
    throw new BdError(
      'NOT_AN_INDEX',
      `NATS has no collection named ${name}; build or push it, or finish its build`,
    );
  }

  async collections(): Promise<string[]> {
    return (await this.bucket.names())
      .filter((name) => name.startsWith(COLLECTION))
      .map((name) => name.slice(COLLECTION.length))
      .sort();
  }
}

function stretchOf(pieces: Uint8Array[], position: number, length: number): Uint8Array {
  let offset = 0;
  const parts = pieces.map((piece) => {
    const from = position - offset;
    offset += piece.length;
    return piece.subarray(Math.max(0, from), Math.max(0, from + length));
  });
  return concat(Uint8Array, parts);
}
