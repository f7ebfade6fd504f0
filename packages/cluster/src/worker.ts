import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { BdError } from '@bd-anchors/core-strings';
import type { ResourceOptions } from '@bd-anchors/shards';
import { workerResources } from '@bd-anchors/shards/internal';
import type { JsMsg } from '@nats-io/jetstream';
import { Builder, POLL_MS } from './jobs/builder';
import { Calls } from './nats/calls';
import { Link, type NatsOptions } from './nats/connection';
import { Jobs } from './jobs/jobs';
import { CollectionStore } from './store/collection-store';
import type { LoadRequest } from './search/placement';
import { ServedShards } from './search/served-shards';
import { shortId, SUBJECTS, type WorkerReport } from './nats/subjects';

/** The connection and the resources of `runWorker`. */
export interface WorkerOptions extends NatsOptions, Pick<ResourceOptions, 'threads' | 'maxMemory'> {
  /** The worker runs until this signal aborts. An unfinished job then goes to another worker. */
  signal: AbortSignal;
  /**
   * How the worker holds the shards that it serves. `memory`, the default, refuses shards that do not fit. `disk`
   * copies each shard to a temporary file, and searches it in place. `auto` does that only with shards that fit in no
   * worker's memory.
   */
  load?: ResourceOptions['load'];
  /** Receives a log line for each event. The lines hold no secrets and no text of the user's. */
  onLog?: (line: string) => void;
}

/** Takes jobs until the signal aborts. */
async function takeJobs(link: Link, jobs: Jobs, builder: Builder, signal: AbortSignal): Promise<void> {
  const nextJob = (): Promise<JsMsg | null> =>
    Promise.race([jobs.consumer.next({ expires: POLL_MS }), setTimeout(5 * POLL_MS, null, { ref: false })]);
  while (!signal.aborted) {
    if (link.nats.isClosed())
      throw new BdError(
        'CLUSTER_UNAVAILABLE',
        `NATS at ${link.address} closed the connection; check the credentials`,
      );
    // If the server is away, the job, if there was one, will be handed out again.
    const pause = (): Promise<null> => setTimeout(POLL_MS, null);
    const message = await link.unlessDenied(
      (subject) => subject.startsWith('$JS.'),
      () => nextJob().catch(pause),
    );
    if (message) await builder.take(message).catch(pause);
  }
}

/**
 * Runs a worker until `signal` aborts. It takes jobs from the queue and serves the shards that clients ask for,
 * within `maxMemory` (default: half of the machine's memory, or less in a container). Throws `CLUSTER_UNAVAILABLE` if
 * it cannot connect, or if the server denies it permission or closes the connection.
 */
export async function runWorker(options: WorkerOptions): Promise<void> {
  const { signal, onLog } = options;
  const { threads, capacity, load: mode } = workerResources(options);
  const link = await Link.open(options, false);
  let served: ServedShards | undefined;
  try {
    const [store, calls] = [await CollectionStore.open(link), await Calls.open(link)];
    const jobs = await Jobs.open(link, store);
    const worker = randomUUID();
    const shards = (served = new ServedShards(store, capacity, threads, mode));
    const builder = new Builder(link, jobs, store, shards, { threads, signal, onLog });
    const report = (): WorkerReport => ({
      worker,
      load: mode,
      held: shards.bytes,
      inPlace: shards.bytesInPlace,
      capacity,
      shards: shards.shortIds,
      faults: builder.faults,
    });
    const load = async (request: LoadRequest): Promise<boolean> => {
      const isServed = await shards.load(request);
      onLog?.(`${isServed ? 'serving' : 'no memory for'} shard ${shortId(request.id)}`);
      return isServed;
    };
    await link.subscribed(() => {
      calls.serve(SUBJECTS.load(worker), load);
      calls.serve(SUBJECTS.shardsAt(worker), shards.answer.bind(shards));
      link.nats.subscribe(SUBJECTS.survey, {
        callback: (error, message) => void (error ?? message.respond(JSON.stringify(report()))),
      });
    });
    link.denialListeners.add((_subject, { message }) => onLog?.(message));
    onLog?.(`ready on ${link.address}`);
    await takeJobs(link, jobs, builder, signal);
  } finally {
    await link.nats.close();
    await served?.close();
  }
}
