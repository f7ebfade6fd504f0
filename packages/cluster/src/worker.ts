import { randomUUID } from 'node:crypto';
import { totalmem } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { BdError } from '@bd-anchors/core-strings';
import type { ResourceOptions } from '@bd-anchors/shards';
import { checkResources } from '@bd-anchors/shards/internal';
import { Builder, POLL_MS } from './builder';
import { Calls } from './calls';
import { Link, type NatsOptions } from './connection';
import { Jobs } from './jobs';
import { Library } from './library';
import { Shelf } from './shelf';
import { shortId, SUBJECTS, type WorkerReport } from './subjects';

export interface WorkerOptions extends NatsOptions, Pick<ResourceOptions, 'threads' | 'maxMemory'> {
  /** The worker runs until this aborts. A job that it was building then goes to another. */
  signal: AbortSignal;
  /** A line for each thing done. It holds no secret and no user's text. */
  onLog?: (line: string) => void;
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
    const worker = randomUUID();
    const own = (shelf = new Shelf(library, calls, worker, shardMemory, threads));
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

    const builder = new Builder(link, jobs, library, own, { threads, maxMemory, signal, onLog });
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
