import { setTimeout } from 'node:timers/promises';
import { BdError } from '@bd-anchors/core-strings';
import type { RecordBatch } from '@bd-anchors/formats';
import { BASE_BYTES, buildBytes, encodeCollection, LEAST_MEMORY } from '@bd-anchors/shards/internal';
import type { JsMsg } from '@nats-io/jetstream';
import type { Link } from './connection';
import { ACK_WAIT_MS, type JobInput, type Jobs } from './jobs';
import type { Library } from './library';
import { survey } from './placement';
import type { Shelf } from './shelf';
import { shortId } from './subjects';

interface BuilderOptions {
  threads: number;
  maxMemory: number;
  signal: AbortSignal;
  onLog?: (line: string) => void;
}

/** A job that has been handed out this often kills its workers, or fits none. */
const MAX_DELIVERIES = 8;
export const POLL_MS = 1000;

async function* only(records: RecordBatch): AsyncGenerator<RecordBatch> {
  yield records;
}

/** The half of a worker that builds shards. */
export class Builder {
  constructor(
    private readonly link: Link,
    private readonly jobs: Jobs,
    private readonly library: Library,
    private readonly shelf: Shelf,
    private readonly options: BuilderOptions,
  ) {}

  async take(message: JsMsg): Promise<void> {
    const id = message.string();
    const log = (event: string): void => this.options.onLog?.(`${event} shard ${shortId(id)}`);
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
      log(input ? 'building' : 'skipping');
      if (input) await this.library.addShard(id, await this.#build(input));
      await this.jobs.end(id);
      message.ack();
      if (input) log('built');
    } catch (error) {
      if (await this.#isForLarger(error)) {
        log('leaving to a larger worker');
        // As a new job, so that its tries are not used up here.
        await this.jobs.enqueue(id);
        message.ack();
        return await setTimeout(POLL_MS);
      }
      const isFinal =
        error instanceof BdError &&
        error.code !== 'CLUSTER_UNAVAILABLE' &&
        (error.code === 'BAD_ARGUMENT' || isLastTry);
      log(`${(error as Error).message}: ${isFinal ? 'giving up' : 'handing back'}`);
      if (isFinal) await this.jobs.end(id, error).then(() => message.term());
      else message.nak(POLL_MS);
    } finally {
      clearInterval(heartbeat);
    }
  }

  async #isForLarger(error: unknown): Promise<boolean> {
    if (!(error instanceof BdError) || error.code !== 'OUT_OF_MEMORY') return false;
    return (await survey(this.link)).some(({ capacity }) => capacity > this.shelf.capacity);
  }

  async #build({ parameters, records }: JobInput): Promise<Uint8Array[]> {
    const { threads, maxMemory, signal } = this.options;
    const { length } = records.letters;
    // The input and the output are held beside the build.
    const needed = Math.max(LEAST_MEMORY - BASE_BYTES, buildBytes(parameters, length)) + 2 * length;
    this.shelf.makeRoom(needed);
    const spare = maxMemory - this.shelf.bytes - 2 * length;
    if (spare < LEAST_MEMORY) {
      const mend = `start one with --max-memory ${Math.ceil((BASE_BYTES + needed) / 2 ** 20)}MiB or more`;
      throw new BdError('OUT_OF_MEMORY', `no worker had the memory to build a shard; ${mend}`);
    }
    const pieces: Uint8Array[] = [];
    // With a second thread this one stays free to say that it is alive.
    const options = {
      ...parameters,
      threads: Math.max(2, threads),
      maxMemory: spare,
      signal,
    };
    for await (const piece of encodeCollection(only(records), options, true)) pieces.push(piece);
    return pieces;
  }
}
