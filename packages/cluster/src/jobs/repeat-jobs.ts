// Partitions of a search for repeats, as jobs on the work queue. The result of one is the object `marks/ID`.
import { randomUUID } from 'node:crypto';
import { bytesOf } from '@bd-anchors/core-strings/internal';
import { bytesIn, spoolInMemory } from '@bd-anchors/repeats/internal';
import { groupIntoJobs, markOnThisThread, type MarkPartitions, marksOf } from '@bd-anchors/shards/internal';
import { type Bucket, contentId } from '../store/bucket';
import { Claims } from '../store/claims';
import { encodeRepeatJob, Jobs, type RepeatJob } from './jobs';
import type { CollectionStore } from '../store/collection-store';
import { OpenJobs } from './open-jobs';

/** Runs on a worker: marks the repeated windows in a job's partitions, and returns the marks as bytes. */
export async function markJob(
  { plan, partitions }: RepeatJob,
  memory: number,
  signal: AbortSignal,
): Promise<Uint8Array> {
  return bytesOf(
    await marksOf(
      plan,
      partitions.map((pieces) => spoolInMemory(pieces)),
      memory,
      { signal },
    ),
  );
}

/** Removes the inputs and results of jobs. Workers skip a queued or redelivered job whose input is gone. */
async function discard(bucket: Bucket, ids: string[]): Promise<void> {
  for (const id of ids) for (const kind of ['input', 'marks']) await bucket.remove(`${kind}/${id}`);
}

/** Returns a function that marks partitions on the workers. Partitions too large to send are marked locally. */
export function markOnWorkers(store: CollectionStore): MarkPartitions {
  const { bucket } = store;
  return (finder, partitions, options) =>
    Claims.during(bucket, async (claims) => {
      const [total, { jobs: sent, large }] = [bytesIn(partitions), groupIntoJobs(partitions)];
      const sizes = new Map<string, number>();
      let done = 0;
      async function collect(id: string): Promise<true | undefined> {
        const marks = await bucket.get(`marks/${id}`);
        if (!marks) return undefined;
        finder.marked.add(new Float64Array(new Uint8Array(marks).buffer));
        await discard(bucket, [id]);
        options.onProgress?.({ phase: 'search', done: (done += sizes.get(id) ?? 0), total });
        return true;
      }
      const jobs = new OpenJobs(bucket.link, await Jobs.open(bucket.link, store), collect, {
        signal: options.signal,
      });
      try {
        for (const job of sent) {
          // The id is random: a result is removed once it is read, so no two commands may share a job.
          const id = contentId([Buffer.from(randomUUID())]);
          sizes.set(id, bytesIn(job));
          await claims.add(id);
          const copies = job.map((partition) => Array.from(partition.pieces(), (piece) => piece.slice()));
          await jobs.submit(id, encodeRepeatJob({ plan: finder.plan, partitions: copies }));
          await jobs.wait(false);
        }
        await jobs.wait(true);
      } catch (error) {
        // No later command can use the unfinished jobs. If the server is away, they are left to `prune`.
        await discard(
          bucket,
          [...sizes.keys()].filter((id) => !jobs.done.has(id)),
        ).catch(() => undefined);
        throw error;
      }
      await markOnThisThread(finder, large, options);
    });
}
