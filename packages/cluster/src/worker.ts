import { randomUUID } from 'node:crypto';
import { totalmem } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { BdError } from '@bd-anchors/core-strings';
import type { RecordBatch } from '@bd-anchors/formats';
import type { ResourceOptions } from '@bd-anchors/shards';
import { buildBytes, checkResources, encodeCollection, LEAST_MEMORY } from '@bd-anchors/shards/internal';
import type { JsMsg } from '@nats-io/jetstream';
import { Calls } from './calls';
import { Link, type NatsOptions } from './connection';
import { ACK_WAIT_MS, type JobInput, Jobs } from './jobs';
import { Library } from './library';
import { Shelf } from './shelf';
import { shortId, SUBJECTS, type WorkerReport } from './subjects';

export interface WorkerOptions extends NatsOptions, Pick<ResourceOptions, 'threads' | 'maxMemory'> {
  /** The worker runs until this aborts. A job that it was building then goes to another. */
  signal: AbortSignal;
  /** A line for each thing done. It holds no secret and no user's text. */
  onLog?: (line: string) => void;
}

/** A job that has been handed out this often kills its workers, or fits none. */
const MAX_DELIVERIES = 8;
const POLL_MS = 1000;

async function* only(records: RecordBatch): AsyncGenerator<RecordBatch> {
  yield records;
}

class Builder {
  constructor(
    private readonly jobs: Jobs,
    private readonly library: Library,
    private readonly shelf: Shelf,
    private readonly options: WorkerOptions,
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

  async #build({ parameters, records }: JobInput): Promise<Uint8Array[]> {
    const { threads, maxMemory = Infinity, signal } = this.options;
    const { length } = records.letters;
    // The input and the output are held beside the build.
    this.shelf.makeRoom(buildBytes(parameters, length) + 2 * length);
    const spare = maxMemory - this.shelf.bytes - 2 * length;
    if (spare < LEAST_MEMORY)
      throw new BdError('OUT_OF_MEMORY', 'no worker had the memory to build a shard; use smaller shards');
    const pieces: Uint8Array[] = [];
    // With a second thread this one stays free to say that it is alive.
    const options = {
      ...parameters,
      threads: Math.max(2, checkResources({ threads }).threads),
      maxMemory: spare,
      signal,
    };
    for await (const piece of encodeCollection(only(records), options, true)) pieces.push(piece);
    return pieces;
  }
}

/** Takes build jobs, and serves the shards that clients ask it to, within `maxMemory` (default: half of all). */
export async function runWorker(options: WorkerOptions): Promise<void> {
  const { signal, onLog, maxMemory = Math.floor(totalmem() / 2) } = options;
  const { threads, shardMemory } = checkResources({ threads: options.threads, maxMemory });
  const link = await Link.open(options);
  let shelf: Shelf | undefined;
  try {
    const [library, calls] = [await Library.open(link), await Calls.open(link)];
    const jobs = await Jobs.open(link, library);
    const own = (shelf = new Shelf(library, calls, shardMemory, threads));
    const worker = randomUUID();
    const report = (): WorkerReport => ({
      worker,
      held: own.bytes,
      capacity: own.capacity,
      shards: own.shortIds,
    });
    calls.serve(
      SUBJECTS.load(worker),
      async ({ id, bytes, mayEvict }: { id: string; bytes: number; mayEvict: boolean }) => {
        const isServed = await own.load(id, bytes, mayEvict);
        onLog?.(`${isServed ? 'serving' : 'no room for'} shard ${shortId(id)}`);
        return isServed;
      },
    );
    link.nats.subscribe(SUBJECTS.survey, {
      callback: (error, message) => void (error ?? message.respond(JSON.stringify(report()))),
    });
    await link.nats.flush();
    onLog?.(`ready on ${link.address}`);

    const builder = new Builder(jobs, library, own, { ...options, maxMemory });
    while (!signal.aborted) {
      if (link.nats.isClosed())
        throw new BdError(
          'CLUSTER_UNAVAILABLE',
          `NATS at ${link.address} closed the connection; check the credentials`,
        );
      try {
        const message = await Promise.race([
          jobs.consumer.next({ expires: POLL_MS }),
          setTimeout(5 * POLL_MS, null, { ref: false }),
        ]);
        if (message) await builder.take(message);
      } catch {
        // The server is away. The job, if there was one, will be handed out again.
        await setTimeout(POLL_MS);
      }
    }
  } finally {
    await link.nats.close();
    await shelf?.close();
  }
}
