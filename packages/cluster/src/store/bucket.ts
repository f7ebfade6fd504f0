// The client library's own calls do not do for us: when an acknowledgement is lost, its `put` deletes the chunks of
// an object that the server has already made, and its `get` and `list` each leave a consumer behind.
import { createHash, randomBytes } from 'node:crypto';
import { BdError } from '@bd-anchors/core-strings';
import type { Link } from '../nats/connection';
import {
  type Message,
  type ObjectInfo,
  ObjectStream,
  paddedBase64Url,
  type StoredInfo,
} from './object-stream';

const CHUNK_BYTES = 2 ** 19;
/** Chunks that are asked for at once. */
const READ_AHEAD = 8;
const TAG_LENGTH = 16;

export function contentId(pieces: Uint8Array[]): string {
  return pieces.reduce((hash, piece) => hash.update(piece), createHash('sha256')).digest('hex');
}

function digestOf(pieces: Uint8Array[]): string {
  return `SHA-256=${paddedBase64Url(Buffer.from(contentId(pieces), 'hex'))}`;
}

/** The same for all objects whose names are alike after the slash. The subject of their chunks starts with it. */
export function tagOf(name: string): string {
  return contentId([Buffer.from(name.slice(name.indexOf('/') + 1))]).slice(0, TAG_LENGTH);
}

/** Nothing if another program wrote the chunks. */
export function tagOfChunks(nuid: string): string | undefined {
  return nuid[TAG_LENGTH] === '-' ? nuid.slice(0, TAG_LENGTH) : undefined;
}

function* chunksOf(pieces: Uint8Array[], size: number): Generator<Uint8Array> {
  let [parts, filled]: [Uint8Array[], number] = [[], 0];
  for (const piece of pieces) {
    for (let at = 0; at < piece.length;) {
      const part = piece.subarray(at, (at += size - filled));
      parts.push(part);
      if ((filled += part.length) < size) continue;
      yield parts.length === 1 ? part : Buffer.concat(parts);
      [parts, filled] = [[], 0];
    }
  }
  if (filled > 0) yield Buffer.concat(parts);
}

/** An object whose chunks are missing or changed. */
export class DamagedObject extends BdError {
  constructor(name: string, problem: string) {
    super('DAMAGED_INDEX', `the object ${name} in NATS is ${problem}; build or push the collection again`);
  }
}

/** A bucket of the object store, whose calls outlast lost messages and a restart of the server. */
type Taker<Result> = (chunks: AsyncIterable<Uint8Array>, size: number) => Promise<Result>;

async function gather(chunks: AsyncIterable<Uint8Array>, size: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(size);
  let filled = 0;
  for await (const chunk of chunks) bytes.set(chunk, (filled += chunk.length) - chunk.length);
  return bytes;
}

export class Bucket {
  private constructor(
    readonly link: Link,
    readonly stream: ObjectStream,
  ) {}

  /** Objects expire after `ttlMs`, if it is given. */
  static async open(link: Link, name: string, ttlMs = 0): Promise<Bucket> {
    return new Bucket(link, await link.persistently(() => ObjectStream.open(link, name, ttlMs)));
  }

  /** Undefined unless the object is there with all of its chunks. */
  sizeOf(name: string): Promise<number | undefined> {
    return this.link.persistently(async () => {
      const info = await this.stream.info(name);
      return (await this.#isWhole(info)) ? info?.size : undefined;
    });
  }

  /** The descriptions of all objects whose names start so, deleted ones included. */
  async infos(prefix = ''): Promise<StoredInfo[]> {
    const infos: StoredInfo[] = [];
    for (const name of await this.link.persistently(() => this.stream.names())) {
      const info = name.startsWith(prefix) && (await this.link.persistently(() => this.stream.info(name)));
      if (info) infos.push(info);
    }
    return infos;
  }

  /** An object appears only when it is whole. */
  put(name: string, pieces: Uint8Array[]): Promise<void> {
    return this.#write(name, pieces, false);
  }

  /** For an object whose name fixes its contents: one that is whole stays, so that its readers are not disturbed. */
  putOnce(name: string, pieces: Uint8Array[]): Promise<void> {
    return this.#write(name, pieces, true);
  }

  /** Describes a whole object anew, so that a `prune` that has already judged it leaves it. False if there is none. */
  renew(name: string): Promise<boolean> {
    return this.link.persistently(async () => {
      for (;;) {
        const info = await this.stream.info(name);
        if (!info || !(await this.#isWhole(info))) return false;
        if (await this.stream.describe(info, info.revision)) return true;
      }
    });
  }

  /** Undefined if there is no such object. Throws `DamagedObject` unless it is as it was written. */
  get(name: string): Promise<Uint8Array | undefined> {
    return this.read(name, gather);
  }

  /** As `get`, but gives `take` the chunks as they come. They throw, at their end at the latest, if they are damaged. */
  async read<Result>(name: string, take: Taker<Result>): Promise<Result | undefined> {
    for (let failed: string | undefined; ;) {
      const info = await this.link.persistently(() => this.stream.info(name));
      if (!info || info.deleted) return undefined;
      if (info.nuid === failed) throw new DamagedObject(name, 'damaged');
      try {
        return await take(this.#chunks(info), info.size);
      } catch (error) {
        if (!(error instanceof DamagedObject)) throw error;
        // It may have been replaced meanwhile.
        failed = info.nuid;
      }
    }
  }

  async readExisting<Result>(name: string, take: Taker<Result>): Promise<Result> {
    const result = await this.read(name, take);
    if (result) return result;
    throw new DamagedObject(name, 'missing');
  }

  getExisting(name: string): Promise<Uint8Array> {
    return this.readExisting(name, gather);
  }

  /** False if there was no such object. */
  async remove(name: string): Promise<boolean> {
    const info = await this.link.persistently(() => this.stream.info(name));
    if (info) await this.removeRevision(info);
    return info !== undefined && !info.deleted;
  }

  /** False if the object was renewed since, and so stays. */
  removeRevision(info: StoredInfo): Promise<boolean> {
    return this.link.persistently(async () => {
      await this.stream.purgeInfo(info);
      if ((await this.stream.info(info.name))?.nuid === info.nuid) return false;
      if (info.chunks > 0) await this.stream.purgeChunks(info.nuid);
      return true;
    });
  }

  async #isWhole(info: StoredInfo | undefined): Promise<boolean> {
    if (!info || info.deleted) return false;
    return info.chunks === 0 || (await this.stream.countChunks(info.nuid)) === info.chunks;
  }

  /** Chunks are deleted only when no description can point to them any more, not even one that is still on its way. */
  #write(name: string, pieces: Uint8Array[], keepsWhole: boolean): Promise<void> {
    const { stream } = this;
    let own: ObjectInfo | undefined;
    let replaced: StoredInfo | undefined;
    return this.link.persistently(async () => {
      for (;;) {
        const current = await stream.info(name);
        const isOwn = own !== undefined && current?.nuid === own.nuid;
        if ((isOwn || keepsWhole) && (await this.#isWhole(current))) {
          const unused = isOwn ? replaced : own;
          // What cannot be deleted now is left to `prune`.
          if (unused?.chunks) await stream.purgeChunks(unused.nuid).catch(() => undefined);
          return;
        }
        if (own && !isOwn) await stream.describe(own, (replaced = current)?.revision ?? 0);
        else own = await this.#upload(name, pieces);
      }
    });
  }

  /** After a failure it is not known which chunks arrived, so each try has a subject of its own. */
  async #upload(name: string, pieces: Uint8Array[]): Promise<ObjectInfo> {
    const nuid = `${tagOf(name)}-${randomBytes(9).toString('hex')}`;
    const info = { name, nuid, size: 0, chunks: 0, digest: digestOf(pieces) };
    try {
      for (const chunk of chunksOf(pieces, Math.min(CHUNK_BYTES, this.link.maxPayload))) {
        await this.stream.addChunk(nuid, chunk);
        info.size += chunk.length;
        info.chunks++;
      }
      return info;
    } catch (error) {
      await this.stream.purgeChunks(nuid).catch(() => undefined);
      throw error;
    }
  }

  async *#chunks({ name, nuid, size, chunks, digest }: ObjectInfo): AsyncGenerator<Uint8Array> {
    const hash = createHash('sha256');
    let [filled, left, next, ahead] = [0, chunks, 1, 1];
    while (left > 0) {
      // Chunks mostly follow one another in the stream. Where they do not, replies repeat, and fewer are asked for.
      const ask = (_: unknown, i: number): Promise<Message | undefined> =>
        this.stream.chunkFrom(nuid, next + i);
      const replies = await this.link.persistently(() =>
        Promise.all(Array.from({ length: Math.min(ahead, left) }, ask)),
      );
      const before = left;
      for (const reply of replies) {
        if (reply && reply.sequence < next) continue;
        if (!reply || filled + reply.data.length > size) throw new DamagedObject(name, 'damaged');
        hash.update(reply.data);
        yield reply.data;
        [filled, left, next] = [filled + reply.data.length, left - 1, reply.sequence + 1];
      }
      ahead = Math.min(READ_AHEAD, before - left + 1);
    }
    if (`SHA-256=${hash.digest('base64url')}` !== digest.replace(/=+$/, ''))
      throw new DamagedObject(name, 'damaged');
  }
}
