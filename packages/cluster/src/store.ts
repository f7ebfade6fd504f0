import { createHash } from 'node:crypto';
import { BdError } from '@bd-anchors/core-strings';
import { type ObjectStore, Objm } from '@nats-io/obj';
import { nanos } from '@nats-io/transport-node';
import type { Link } from './connection';

const CHUNK_BYTES = 2 ** 19;
/** The client library waits for ever for the rest of an object that was replaced. */
const STALL_MS = 10_000;

export function contentId(pieces: Uint8Array[]): string {
  return pieces.reduce((hash, piece) => hash.update(piece), createHash('sha256')).digest('hex');
}

/** A bucket of the object store, whose calls outlast a restart of the server. */
export class Bucket {
  private constructor(
    private readonly link: Link,
    private readonly objects: ObjectStore,
  ) {}

  /** Objects expire after `ttlMs`, if it is given. */
  static async open(link: Link, name: string, ttlMs?: number): Promise<Bucket> {
    return new Bucket(
      link,
      await link.persistently(() => new Objm(link.nats).create(name, { ttl: nanos(ttlMs ?? 0) })),
    );
  }

  /** Undefined if there is no such object. */
  async sizeOf(name: string): Promise<number | undefined> {
    const info = await this.link.persistently(() => this.objects.info(name));
    return info && !info.deleted ? info.size : undefined;
  }

  async names(): Promise<string[]> {
    return (await this.link.persistently(() => this.objects.list())).map(({ name }) => name);
  }

  /** An object appears only when it is whole. */
  async put(name: string, pieces: Uint8Array[]): Promise<void> {
    await this.link.persistently(() => this.#write(name, pieces));
  }

  /** For an object whose name fixes its contents: of two writers the first wins, and readers are not disturbed. */
  async putOnce(name: string, pieces: Uint8Array[]): Promise<void> {
    await this.link.persistently(async () => {
      const info = await this.objects.info(name);
      if (!info || info.deleted) await this.#write(name, pieces, info?.revision ?? 0);
    });
  }

  get(name: string): Promise<Uint8Array | undefined> {
    return this.link.persistently(async () => {
      const found = await this.objects.get(name);
      if (!found) return undefined;
      // The stream reports the same.
      found.error.catch(() => undefined);
      const bytes = new Uint8Array(found.info.size);
      const reader = found.data.getReader();
      const watchdog = setTimeout(() => void reader.cancel().catch(() => undefined), STALL_MS);
      let filled = 0;
      try {
        for (let step = await reader.read(); !step.done; step = await reader.read()) {
          bytes.set(step.value, filled);
          filled += step.value.length;
          watchdog.refresh();
        }
      } finally {
        clearTimeout(watchdog);
      }
      if (filled < bytes.length) throw new Error(`${name} stopped arriving`);
      return bytes;
    });
  }

  async getExisting(name: string): Promise<Uint8Array> {
    const bytes = await this.get(name);
    if (bytes) return bytes;
    throw new BdError(
      'DAMAGED_INDEX',
      `the object ${name} is missing from NATS; build or push the collection again`,
    );
  }

  async remove(name: string): Promise<void> {
    if ((await this.sizeOf(name)) !== undefined)
      await this.link.persistently(() => this.objects.delete(name));
  }

  #write(name: string, pieces: Uint8Array[], previousRevision?: number): Promise<unknown> {
    const stream = new ReadableStream<Uint8Array>({
      start(controller) {
        // The library copies all that it has been given for each chunk that it sends.
        for (const piece of pieces) {
          for (let at = 0; at < piece.length; at += CHUNK_BYTES)
            controller.enqueue(piece.subarray(at, at + CHUNK_BYTES));
        }
        controller.close();
      },
    });
    return this.objects.put({ name, options: { max_chunk_size: CHUNK_BYTES } }, stream, { previousRevision });
  }
}
