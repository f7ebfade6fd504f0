// Reads and writes the NATS object store without the NATS client's methods for it. When an acknowledgement is lost,
// the client's `put` deletes the chunks of an object that the server has already created, and its `get` and `list`
// each leave a consumer behind.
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

/**
 * A short hash of the part of a name after the first slash, so that `shard/ID` and `head/ID` share a tag. An object's
 * nuid starts with its tag, which lets a claim cover chunks that have no description yet.
 */
export function tagOf(name: string): string {
  return contentId([Buffer.from(name.slice(name.indexOf('/') + 1))]).slice(0, TAG_LENGTH);
}

/** The tag at the start of a nuid, or undefined if another program wrote the chunks. */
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

type ChunkConsumer<Result> = (chunks: AsyncIterable<Uint8Array>, size: number) => Promise<Result>;

async function gather(chunks: AsyncIterable<Uint8Array>, size: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(size);
  let filled = 0;
  for await (const chunk of chunks) bytes.set(chunk, (filled += chunk.length) - chunk.length);
  return bytes;
}

/** A bucket of the object store, whose calls survive lost messages and a restart of the server. */
export class Bucket {
  private constructor(
    readonly link: Link,
    readonly stream: ObjectStream,
  ) {}

  /** Opens a bucket, and creates it if it is missing. Objects expire after `ttlMs`; 0 means never. */
  static async open(link: Link, name: string, ttlMs = 0): Promise<Bucket> {
    return new Bucket(link, await link.persistently(() => ObjectStream.open(link, name, ttlMs)));
  }

  /** An object's size in bytes, or undefined unless it exists with all of its chunks. */
  sizeOf(name: string): Promise<number | undefined> {
    return this.link.persistently(async () => {
      const info = await this.stream.info(name);
      return (await this.#isWhole(info)) ? info?.size : undefined;
    });
  }

  /** The descriptions of all objects whose names start with `prefix`, deleted objects included. */
  async infos(prefix = ''): Promise<StoredInfo[]> {
    const infos: StoredInfo[] = [];
    for (const name of await this.link.persistently(() => this.stream.names())) {
      const info = name.startsWith(prefix) && (await this.link.persistently(() => this.stream.info(name)));
      if (info) infos.push(info);
    }
    return infos;
  }

  /** Writes or replaces an object. Readers see it only once it is complete. */
  put(name: string, pieces: Uint8Array[]): Promise<void> {
    return this.#write(name, pieces, false);
  }

  /** Writes an object whose name determines its contents. A complete copy is kept, so as not to disturb its readers. */
  putOnce(name: string, pieces: Uint8Array[]): Promise<void> {
    return this.#write(name, pieces, true);
  }

  /** Gives an object a new revision, so that a running `prune` spares it. False if it is missing or incomplete. */
  renew(name: string): Promise<boolean> {
    return this.link.persistently(async () => {
      for (;;) {
        const info = await this.stream.info(name);
        if (!info || !(await this.#isWhole(info))) return false;
        if (await this.stream.describe(info, info.revision)) return true;
      }
    });
  }

  /** Reads an object; undefined if there is none. Throws `DamagedObject` if it differs from what was written. */
  get(name: string): Promise<Uint8Array | undefined> {
    return this.read(name, gather);
  }

  /** Like `get`, but streams the chunks to `consume`. If they are damaged, the stream throws by its end. */
  async read<Result>(name: string, consume: ChunkConsumer<Result>): Promise<Result | undefined> {
    for (let failedNuid: string | undefined; ;) {
      const info = await this.link.persistently(() => this.stream.info(name));
      if (!info || info.deleted) return undefined;
      if (info.nuid === failedNuid) throw new DamagedObject(name, 'damaged');
      try {
        return await consume(this.#chunks(info), info.size);
      } catch (error) {
        if (!(error instanceof DamagedObject)) throw error;
        // The object may have been replaced during the read, so look it up again.
        failedNuid = info.nuid;
      }
    }
  }

  async readExisting<Result>(name: string, consume: ChunkConsumer<Result>): Promise<Result> {
    const result = await this.read(name, consume);
    if (result) return result;
    throw new DamagedObject(name, 'missing');
  }

  getExisting(name: string): Promise<Uint8Array> {
    return this.readExisting(name, gather);
  }

  /** Removes an object. Returns false if there was none. */
  async remove(name: string): Promise<boolean> {
    const info = await this.link.persistently(() => this.stream.info(name));
    if (info) await this.removeRevision(info);
    return info !== undefined && !info.deleted;
  }

  /** Removes this revision of an object. Returns false, and keeps the object, if it has been renewed since. */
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

  /**
   * Uploads the chunks, then commits their description by compare-and-swap. Chunks are deleted only when no
   * description can point to them any more, not even one that is still in transit.
   */
  #write(name: string, pieces: Uint8Array[], keepsExisting: boolean): Promise<void> {
    const { stream } = this;
    let uploaded: ObjectInfo | undefined;
    let replaced: StoredInfo | undefined;
    return this.link.persistently(async () => {
      for (;;) {
        const current = await stream.info(name);
        const isCommitted = uploaded !== undefined && current?.nuid === uploaded.nuid;
        if ((isCommitted || keepsExisting) && (await this.#isWhole(current))) {
          const unused = isCommitted ? replaced : uploaded;
          // What cannot be deleted now is left to `prune`.
          if (unused?.chunks) await stream.purgeChunks(unused.nuid).catch(() => undefined);
          return;
        }
        if (uploaded && !isCommitted) await stream.describe(uploaded, (replaced = current)?.revision ?? 0);
        else uploaded = await this.#upload(name, pieces);
      }
    });
  }

  /** Uploads the chunks. After a failure it is unknown which of them arrived, so each attempt uses a new subject. */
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
      // Read ahead by guessing that the chunks have consecutive sequence numbers, as they mostly do. Where they do
      // not, the same chunk comes back several times, and the next round asks for fewer.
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
