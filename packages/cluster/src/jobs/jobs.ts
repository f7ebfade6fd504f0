// The work queue. A job is the id of an `input/ID` object, and is done when the shard or the marks of that id exist.
// So a job that is delivered twice does no harm, and a build that is run again skips the finished jobs.
import { deserialize, serialize } from 'node:v8';
import type { IndexParameters } from '@bd-anchors/bd-index/internal';
import { BdError, type ErrorCode } from '@bd-anchors/core-strings';
import { bytesOf } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from '@bd-anchors/formats';
import type { RepeatPlan } from '@bd-anchors/repeats/internal';
import { AckPolicy, type Consumer, jetstream, jetstreamManager, RetentionPolicy } from '@nats-io/jetstream';
import { nanos } from '@nats-io/transport-node';
import { FORMAT_VERSION } from '@bd-anchors/serialization';
import { contentId } from '../store/bucket';
import type { Link } from '../nats/connection';
import type { CollectionStore } from '../store/collection-store';
import { shortId, SUBJECTS } from '../nats/subjects';

const STREAM = 'bda-jobs';
const CONSUMER = 'builders';
/** A job whose worker is silent for this long goes to another worker. */
export const ACK_WAIT_MS = 5000;

export interface ShardJob {
  parameters: IndexParameters;
  records: RecordBatch;
}

/** Partitions in which repeats are to be marked, each a list of pieces. */
export interface RepeatJob {
  plan: RepeatPlan;
  partitions: Uint8Array[][];
}

/**
 * Frames a job as the metadata's length, the metadata and the bulk data. The bulk is not serialized, to save a copy.
 */
function framed(metadata: object, bulk: Uint8Array[]): Uint8Array[] {
  const head = serialize(metadata);
  const length = Buffer.alloc(4);
  length.writeUInt32LE(head.length);
  return [length, head, ...bulk];
}

export function encodeShardJob({ parameters, records: { names, offsets, letters } }: ShardJob): {
  id: string;
  pieces: Uint8Array[];
} {
  // V8 may write equal values in different ways, so the id is not taken from its bytes.
  const id = contentId([
    Buffer.from(JSON.stringify([FORMAT_VERSION, parameters, names])),
    bytesOf(offsets),
    letters,
  ]);
  return { id, pieces: framed({ parameters, names, offsets }, [letters]) };
}

export function encodeRepeatJob({ plan, partitions }: RepeatJob): Uint8Array[] {
  return framed(
    { plan, sizes: partitions.map((pieces) => pieces.map(({ length }) => length)) },
    partitions.flat(),
  );
}

function decodeJob(bytes: Uint8Array): ShardJob | RepeatJob {
  let end = 4 + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  const metadata = deserialize(bytes.subarray(4, end)) as
    (Omit<RecordBatch, 'letters'> & Pick<ShardJob, 'parameters'>) | { plan: RepeatPlan; sizes: number[][] };
  if ('plan' in metadata)
    return {
      plan: metadata.plan,
      partitions: metadata.sizes.map((sizes) => sizes.map((size) => bytes.subarray(end, (end += size)))),
    };
  const { parameters, ...records } = metadata;
  return { parameters, records: { ...records, letters: bytes.subarray(end) } };
}

export class Jobs {
  private constructor(
    private readonly link: Link,
    private readonly store: CollectionStore,
    readonly consumer: Consumer,
  ) {}

  static open(link: Link, store: CollectionStore): Promise<Jobs> {
    return link.persistently(async () => {
      const manager = await jetstreamManager(link.nats, { timeout: link.requestMs });
      // An operator may have added replicas, so an existing stream or consumer is left as it is.
      await manager.streams.info(STREAM).catch(() =>
        manager.streams.add({
          name: STREAM,
          subjects: [SUBJECTS.jobs],
          retention: RetentionPolicy.Workqueue,
        }),
      );
      const config = { durable_name: CONSUMER, ack_policy: AckPolicy.Explicit, ack_wait: nanos(ACK_WAIT_MS) };
      await manager.consumers.info(STREAM, CONSUMER).catch(() => manager.consumers.add(STREAM, config));
      return new Jobs(link, store, await jetstream(link.nats).consumers.get(STREAM, CONSUMER));
    });
  }

  async submit(id: string, pieces: Uint8Array[]): Promise<void> {
    await this.store.bucket.remove(`failure/${id}`);
    if (!(await this.store.bucket.renew(`input/${id}`)))
      await this.store.bucket.putOnce(`input/${id}`, pieces);
    await this.enqueue(id);
  }

  async enqueue(id: string): Promise<void> {
    await this.link.persistently(() =>
      jetstream(this.link.nats, { timeout: this.link.requestMs }).publish(SUBJECTS.jobs, id),
    );
  }

  /** A job's input, or undefined if the job has ended already. */
  async inputOf(id: string): Promise<ShardJob | RepeatJob | undefined> {
    const bytes = (await this.store.entry(id)) ? undefined : await this.store.bucket.get(`input/${id}`);
    return bytes && decodeJob(bytes);
  }

  /** Ends a job by removing its input, even if the store is too full to record the `failure`. */
  async end(id: string, failure?: BdError): Promise<void> {
    const { bucket } = this.store;
    try {
      if (failure)
        await bucket.put(`failure/${id}`, [Buffer.from(JSON.stringify([failure.code, failure.message]))]);
    } finally {
      await bucket.remove(`input/${id}`);
    }
  }

  /** Returns the result of `find` once the job is done, and undefined until then. Throws if it failed or was lost. */
  async outcome<Result>(
    id: string,
    find: (id: string) => Promise<Result | undefined>,
  ): Promise<Result | undefined> {
    const { bucket } = this.store;
    // The input is removed last, so it is looked at first.
    const isOpen = (await bucket.sizeOf(`input/${id}`)) !== undefined;
    const result = await find(id);
    if (result || isOpen) return result;
    const failure = await bucket.get(`failure/${id}`);
    if (failure) throw new BdError(...(JSON.parse(Buffer.from(failure).toString()) as [ErrorCode, string]));
    throw new LostJob(
      'CLUSTER_UNAVAILABLE',
      `the job ${shortId(id)} was lost from NATS; run this again, and a build will resume`,
    );
  }
}

export class LostJob extends BdError {}
