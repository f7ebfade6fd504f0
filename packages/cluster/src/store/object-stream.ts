// The JetStream messages behind a bucket of the NATS object store. An object is a series of chunks on one subject,
// named by its nuid, followed by a message that describes it. No method here retries.
import {
  JetStreamApiError,
  jetstream,
  type JetStreamClient,
  type JetStreamManager,
  jetstreamManager,
} from '@nats-io/jetstream';
import { Objm } from '@nats-io/obj';
import { headers, nanos } from '@nats-io/transport-node';
import type { Link } from '../nats/connection';

/** An object's description, as the object store's specification defines it. */
export interface ObjectInfo {
  name: string;
  /** The unique id that names the subject of the object's chunks. */
  nuid: string;
  size: number;
  chunks: number;
  digest: string;
  deleted?: boolean;
}

export interface StoredInfo extends ObjectInfo {
  /** The sequence number of the description's message, and the time at which the server stored it. */
  revision: number;
  storedAt: number;
}

export interface Message {
  sequence: number;
  storedAt: number;
  data: Buffer;
}

const NO_MESSAGE = 10037;
const WRONG_LAST_SEQUENCE = 10071;

export function paddedBase64Url(bytes: Buffer): string {
  return bytes.toString('base64').replaceAll('+', '-').replaceAll('/', '_');
}

export class ObjectStream {
  readonly #stream: string;
  readonly #chunks: string;
  readonly #infos: string;

  private constructor(
    private readonly link: Link,
    private readonly client: JetStreamClient,
    private readonly manager: JetStreamManager,
    private readonly bucket: string,
  ) {
    [this.#stream, this.#chunks, this.#infos] = [`OBJ_${bucket}`, `$O.${bucket}.C.`, `$O.${bucket}.M.`];
  }

  static async open(link: Link, bucket: string, ttlMs: number): Promise<ObjectStream> {
    const options = { timeout: link.requestMs };
    const client = jetstream(link.nats, options);
    await new Objm(client).create(bucket, { ttl: nanos(ttlMs) });
    return new ObjectStream(
      link,
      client,
      await jetstreamManager(link.nats, { ...options, checkAPI: false }),
      bucket,
    );
  }

  /** An object's latest description. Deleted objects have one too. */
  async info(name: string): Promise<StoredInfo | undefined> {
    const message = await this.#get({ last_by_subj: this.#infoSubject(name) });
    if (!message) return undefined;
    return {
      ...(JSON.parse(message.data.toString()) as ObjectInfo),
      revision: message.sequence,
      storedAt: message.storedAt,
    };
  }

  /** Publishes a description by compare-and-swap. False if the latest revision is not `revision` (0 for none). */
  async describe({ name, nuid, size, chunks, digest }: ObjectInfo, revision: number): Promise<boolean> {
    const info = { bucket: this.bucket, name, nuid, size, chunks, digest, mtime: new Date().toISOString() };
    const fields = headers();
    fields.set('Nats-Rollup', 'sub');
    fields.set('Nats-Expected-Last-Subject-Sequence', String(revision));
    try {
      await this.client.publish(this.#infoSubject(name), JSON.stringify(info), { headers: fields });
      return true;
    } catch (error) {
      if (error instanceof JetStreamApiError && error.code === WRONG_LAST_SEQUENCE) return false;
      throw error;
    }
  }

  /** Purges a description, but no later revision. Unlike a deletion marker, this needs no space in the store. */
  async purgeInfo({ name, revision }: StoredInfo): Promise<void> {
    await this.manager.streams.purge(this.#stream, { filter: this.#infoSubject(name), seq: revision + 1 });
  }

  async addChunk(nuid: string, chunk: Uint8Array): Promise<void> {
    await this.client.publish(this.#chunks + nuid, chunk);
  }

  /** The first chunk at `sequence` or after. */
  chunkFrom(nuid: string, sequence: number): Promise<Message | undefined> {
    return this.#get({ seq: sequence, next_by_subj: this.#chunks + nuid });
  }

  lastChunk(nuid: string): Promise<Message | undefined> {
    return this.#get({ last_by_subj: this.#chunks + nuid });
  }

  async countChunks(nuid: string): Promise<number> {
    return (await this.#subjects(this.#chunks + nuid))[this.#chunks + nuid] ?? 0;
  }

  async purgeChunks(nuid: string): Promise<void> {
    await this.manager.streams.purge(this.#stream, { filter: this.#chunks + nuid });
  }

  /** The nuids of all chunks, whether or not a description points to them. */
  async nuids(): Promise<string[]> {
    return Object.keys(await this.#subjects(`${this.#chunks}>`)).map((subject) =>
      subject.slice(this.#chunks.length),
    );
  }

  /** The names of all objects, deleted ones included. */
  async names(): Promise<string[]> {
    const subjects = Object.keys(await this.#subjects(`${this.#infos}>`));
    return subjects.map((subject) => Buffer.from(subject.slice(this.#infos.length), 'base64url').toString());
  }

  async bytes(): Promise<number> {
    return (await this.manager.streams.info(this.#stream)).state.bytes;
  }

  #infoSubject(name: string): string {
    return this.#infos + paddedBase64Url(Buffer.from(name));
  }

  async #subjects(filter: string): Promise<Record<string, number>> {
    return (await this.manager.streams.info(this.#stream, { subjects_filter: filter })).state.subjects ?? {};
  }

  /**
   * Gets one message from the stream's leader, with no consumer. The NATS client's method for this decodes base64
   * many times slower.
   */
  async #get(query: object): Promise<Message | undefined> {
    const subject = `$JS.API.STREAM.MSG.GET.${this.#stream}`;
    const reply = await this.link.nats.request(subject, JSON.stringify(query), {
      timeout: this.link.requestMs,
    });
    const { error, message } = reply.json<{
      error?: { err_code: number; description: string };
      message: { seq: number; time: string; data?: string };
    }>();
    if (error?.err_code === NO_MESSAGE) return undefined;
    if (error) throw new Error(error.description);
    return {
      sequence: message.seq,
      storedAt: Date.parse(message.time),
      data: Buffer.from(message.data ?? '', 'base64'),
    };
  }
}
