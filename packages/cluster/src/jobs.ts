// The work queue. A job is the id of an `input/ID` object, and is done when the shard of that id exists. So a
// job that comes twice does no harm, and a build that is run again skips what was done.
import { deserialize, serialize } from 'node:v8';
import type { IndexParameters } from '@bd-anchors/bd-index/internal';
import { BdError, type ErrorCode } from '@bd-anchors/core-strings';
import { bytesOf } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from '@bd-anchors/formats';
import { AckPolicy, type Consumer, jetstream, jetstreamManager, RetentionPolicy } from '@nats-io/jetstream';
import { nanos } from '@nats-io/transport-node';
import { FORMAT_VERSION } from '@bd-anchors/serialization';
import { contentId } from './bucket';
import type { Link } from './connection';
import type { Library, ShardEntry } from './library';
import { shortId, SUBJECTS } from './subjects';

const STREAM = 'bda-jobs';
const CONSUMER = 'builders';
/** A job whose worker is silent for this long goes to another. */
export const ACK_WAIT_MS = 5000;

export interface JobInput {
  parameters: IndexParameters;
  records: RecordBatch;
}

/** The letters follow the rest, which is preceded by its length, so that they are not copied. */
export function encodeInput({ parameters, records: { names, offsets, letters } }: JobInput): {
  id: string;
  pieces: Uint8Array[];
} {
  const rest = serialize({ parameters, names, offsets });
  const length = Buffer.alloc(4);
  length.writeUInt32LE(rest.length);
  // V8 may write equal values in different ways, so the id is not taken from its bytes.
  const id = contentId([
    Buffer.from(JSON.stringify([FORMAT_VERSION, parameters, names])),
    bytesOf(offsets),
    letters,
  ]);
  return { id, pieces: [length, rest, letters] };
}

function decodeInput(bytes: Uint8Array): JobInput {
  const end = 4 + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  const { parameters, ...records } = deserialize(bytes.subarray(4, end)) as Omit<RecordBatch, 'letters'> &
    Pick<JobInput, 'parameters'>;
  return { parameters, records: { ...records, letters: bytes.subarray(end) } };
}

export class Jobs {
  private constructor(
    private readonly link: Link,
    private readonly library: Library,
    readonly consumer: Consumer,
  ) {}

  static open(link: Link, library: Library): Promise<Jobs> {
    return link.persistently(async () => {
      const manager = await jetstreamManager(link.nats, { timeout: link.requestMs });
      // An operator may have given them more replicas, so what exists is left as it is.
      await manager.streams.info(STREAM).catch(() =>
        manager.streams.add({
          name: STREAM,
          subjects: [SUBJECTS.jobs],
          retention: RetentionPolicy.Workqueue,
        }),
      );
      const config = { durable_name: CONSUMER, ack_policy: AckPolicy.Explicit, ack_wait: nanos(ACK_WAIT_MS) };
      await manager.consumers.info(STREAM, CONSUMER).catch(() => manager.consumers.add(STREAM, config));
      return new Jobs(link, library, await jetstream(link.nats).consumers.get(STREAM, CONSUMER));
    });
  }

  async submit(id: string, pieces: Uint8Array[]): Promise<void> {
    await this.library.bucket.remove(`failure/${id}`);
    if (!(await this.library.bucket.renew(`input/${id}`)))
      await this.library.bucket.putOnce(`input/${id}`, pieces);
    await this.enqueue(id);
  }

  async enqueue(id: string): Promise<void> {
    await this.link.persistently(() =>
      jetstream(this.link.nats, { timeout: this.link.requestMs }).publish(SUBJECTS.jobs, id),
    );
  }

  /** Undefined if the job has ended already. */
  async inputOf(id: string): Promise<JobInput | undefined> {
    const bytes = (await this.library.entry(id)) ? undefined : await this.library.bucket.get(`input/${id}`);
    return bytes && decodeInput(bytes);
  }

  /** The input goes even if the store is too full to take the failure. */
  async end(id: string, failure?: BdError): Promise<void> {
    const { bucket } = this.library;
    try {
      if (failure)
        await bucket.put(`failure/${id}`, [Buffer.from(JSON.stringify([failure.code, failure.message]))]);
    } finally {
      await bucket.remove(`input/${id}`);
    }
  }

  /** The shard if it is built, and nothing while its job is open. Throws if the job has failed or is gone. */
  async outcome(id: string): Promise<ShardEntry | undefined> {
    const { bucket } = this.library;
    // The input is removed last, so it is looked at first.
    const isOpen = (await bucket.sizeOf(`input/${id}`)) !== undefined;
    const entry = await this.library.entry(id);
    if (entry || isOpen) return entry;
    const failure = await bucket.get(`failure/${id}`);
    if (failure) throw new BdError(...(JSON.parse(Buffer.from(failure).toString()) as [ErrorCode, string]));
    throw new LostJob(
      'CLUSTER_UNAVAILABLE',
      `the job for shard ${shortId(id)} was lost from NATS; run this again to resume`,
    );
  }
}

export class LostJob extends BdError {}
