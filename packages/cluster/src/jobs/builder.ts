import { setTimeout } from 'node:timers/promises';
import { BdError } from '@bd-anchors/core-strings';
import { messageOf, say, wordingOf } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from '@bd-anchors/formats';
import {
  BASE_BYTES,
  buildBytes,
  encodeCollection,
  LEAST_MEMORY,
  markingBytes,
  workerLimitFor,
} from '@bd-anchors/shards/internal';
import type { JsMsg } from '@nats-io/jetstream';
import type { Link } from '../nats/connection';
import { ACK_WAIT_MS, type Jobs, type RepeatJob, type ShardJob } from './jobs';
import type { CollectionStore } from '../store/collection-store';
import { markJob } from './repeat-jobs';
import type { ServedShards } from '../search/served-shards';
import { type JobFault, shortId } from '../nats/subjects';
import { survey } from '../search/survey';

interface BuilderOptions {
  threads: number;
  signal: AbortSignal;
  onLog?: (line: string) => void;
}

/** A job that has been delivered this often is assumed to crash its workers, or to fit none of them. */
const MAX_DELIVERIES = 8;
export const POLL_MS = 1000;
const REPORTED_FAULTS = 16;

async function* asStream(records: RecordBatch): AsyncGenerator<RecordBatch> {
  yield records;
}

/** The half of a worker that takes jobs: it builds shards, and marks repeats. */
export class Builder {
  readonly #faults = new Map<string, { error: BdError; at: number }>();

  constructor(
    private readonly link: Link,
    private readonly jobs: Jobs,
    private readonly store: CollectionStore,
    private readonly served: ServedShards,
    private readonly options: BuilderOptions,
  ) {}

  get faults(): JobFault[] {
    return [...this.#faults].map(([id, { error, at }]) => ({
      id,
      code: error.code,
      ...messageOf(wordingOf(error)),
      ageMs: performance.now() - at,
    }));
  }

  async take(message: JsMsg): Promise<void> {
    const id = message.string();
    let noun = 'shard';
    const log = (event: string): void => this.options.onLog?.(`${event} ${noun} ${shortId(id)}`);
    const isLastTry = message.info.deliveryCount >= MAX_DELIVERIES;
    const heartbeat = setInterval(() => message.working(), ACK_WAIT_MS / 4);
    try {
      const input = await this.jobs.inputOf(id);
      if (input && message.info.deliveryCount > MAX_DELIVERIES) {
        throw new BdError(
          'WORKER_FAILED',
          `${MAX_DELIVERIES} workers were lost while they built one shard; try smaller shards`,
        );
      }
      if (input && 'plan' in input) noun = 'marks';
      log(input ? 'building' : 'skipping');
      if (input && 'plan' in input) await this.#mark(id, input);
      else if (input) await this.store.addShard(id, await this.#build(input));
      await this.jobs.end(id);
      message.ack();
      this.#faults.delete(id);
      if (input) log('built');
    } catch (error) {
      if (await this.#needsLargerWorker(error)) {
        log('leaving to a larger worker');
        // The job is queued afresh, so that this worker does not use up its deliveries.
        await this.jobs.enqueue(id);
        message.ack();
        return await setTimeout(POLL_MS);
      }
      if (error instanceof BdError && error.code === 'CLUSTER_UNAVAILABLE') this.#noteFault(id, error);
      const isFinal = error instanceof BdError && (error.code === 'BAD_ARGUMENT' || isLastTry);
      log(`${(error as Error).message}: ${isFinal ? 'giving up' : 'handing back'}`);
      if (isFinal) await this.jobs.end(id, error).finally(() => message.term());
      else message.nak(POLL_MS);
    } finally {
      clearInterval(heartbeat);
    }
  }

  #noteFault(id: string, error: BdError): void {
    this.#faults.delete(id);
    this.#faults.set(id, { error, at: performance.now() });
    for (const oldest of [...this.#faults.keys()].slice(0, -REPORTED_FAULTS)) this.#faults.delete(oldest);
  }

  async #needsLargerWorker(error: unknown): Promise<boolean> {
    if (!(error instanceof BdError) || error.code !== 'OUT_OF_MEMORY') return false;
    const hasLarger = (reports: { capacity: number }[]): boolean =>
      reports.some(({ capacity }) => capacity > this.served.capacity);
    return hasLarger(await survey(this.link, hasLarger));
  }

  async #mark(id: string, job: RepeatJob): Promise<void> {
    const memory = markingBytes(this.served.capacity - this.served.bytes);
    await this.store.bucket.putOnce(`marks/${id}`, [await markJob(job, memory, this.options.signal)]);
  }

  async #build({ parameters, records }: ShardJob): Promise<Uint8Array[]> {
    const { threads, signal } = this.options;
    const { length } = records.letters;
    // The input and the output stay in memory during the build.
    const needed = Math.max(LEAST_MEMORY - BASE_BYTES, buildBytes(parameters, length)) + 2 * length;
    this.served.evictFor(needed);
    const spare = BASE_BYTES + this.served.capacity - this.served.bytes - 2 * length;
    if (spare < LEAST_MEMORY) {
      const advice = say`start one with ${workerLimitFor(needed)} or more`;
      throw new BdError('OUT_OF_MEMORY', say`no worker had the memory to build a shard; ${advice}`);
    }
    const pieces: Uint8Array[] = [];
    // With at least two threads, the main thread stays free to send heartbeats.
    const options = {
      ...parameters,
      threads: Math.max(2, threads),
      maxMemory: spare,
      signal,
    };
    for await (const piece of encodeCollection(asStream(records), options, true)) pieces.push(piece);
    return pieces;
  }
}
