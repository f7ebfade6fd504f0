// Partitions of a search for repeats, as jobs on the work queue. The result of one is the object `marks/ID`.
import { randomUUID } from 'node:crypto';
import { PartitionMarker, type Spooled, spoolInMemory } from '@bd-anchors/bd-index/internal';
import { bytesOf, GrowingArray } from '@bd-anchors/core-strings/internal';
import { FileSpool, inTurns, markHere, type MarkPartitions } from '@bd-anchors/shards/internal';
import { type Bucket, contentId } from './bucket';
import { Claims } from './claims';
import { encodeRepeatJob, Jobs, type RepeatJob } from './jobs';
import type { Library } from './library';
import { OpenJobs } from './open-jobs';

/** A job ends with the partition that brings it to this size. */
const JOB_BYTES = 2 ** 23;
/** A larger partition is mostly copies of one passage, and is quicker to mark than to send. */
const MAX_SENT_BYTES = 2 ** 27;

/** What a worker does. */
export async function markJob(
  { plan, partitions }: RepeatJob,
  memory: number,
  signal: AbortSignal,
): Promise<Uint8Array> {
  const [spool, marks] = [new FileSpool(), new GrowingArray(Float64Array)];
  try {
    const marker = new PartitionMarker(plan, spool.list, memory);
    for (const pieces of partitions)
      await inTurns(
        marker.mark(spoolInMemory(pieces), (more) => marks.append(more)),
        signal,
      );
    return bytesOf(marks.view());
  } finally {
    spool.close();
  }
}

function* inJobs(partitions: Spooled[]): Generator<Spooled[]> {
  let [job, bytes] = [[] as Spooled[], 0];
  for (const partition of partitions) {
    job.push(partition);
    if ((bytes += partition.bytes) < JOB_BYTES) continue;
    yield job;
    [job, bytes] = [[], 0];
  }
  if (job.length > 0) yield job;
}

/** Without its input, a job that is still queued, or comes again, is skipped. */
async function discard(bucket: Bucket, ids: string[]): Promise<void> {
  for (const id of ids) for (const kind of ['input', 'marks']) await bucket.remove(`${kind}/${id}`);
}

export function markOnWorkers(library: Library): MarkPartitions {
  const { bucket } = library;
  return (finder, partitions, options) =>
    Claims.during(bucket, async (claims) => {
      const total = partitions.reduce((sum, { bytes }) => sum + bytes, 0);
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
      const jobs = new OpenJobs(bucket.link, await Jobs.open(bucket.link, library), collect, {
        signal: options.signal,
      });
      try {
        for (const job of inJobs(partitions.filter(({ bytes }) => bytes <= MAX_SENT_BYTES))) {
          // Its result is removed once it is read, so no two commands may share a job.
          const id = contentId([Buffer.from(randomUUID())]);
          sizes.set(
            id,
            job.reduce((sum, { bytes }) => sum + bytes, 0),
          );
          await claims.add(id);
          const copies = job.map((partition) => Array.from(partition.pieces(), (piece) => piece.slice()));
          await jobs.submit(id, encodeRepeatJob({ plan: finder.plan, partitions: copies }));
          await jobs.wait(false);
        }
        await jobs.wait(true);
      } catch (error) {
        // No later command can use them. If the server is away, they are left to `prune`.
        await discard(
          bucket,
          [...sizes.keys()].filter((id) => !jobs.done.has(id)),
        ).catch(() => undefined);
        throw error;
      }
      await markHere(
        finder,
        partitions.filter(({ bytes }) => bytes > MAX_SENT_BYTES),
        options,
      );
    });
}
