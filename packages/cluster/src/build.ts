import { setTimeout } from 'node:timers/promises';
import { BdError, LIMITS } from '@bd-anchors/core-strings';
import { checkLimit } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from '@bd-anchors/formats';
import { BatchBuilder } from '@bd-anchors/formats/internal';
import type { RecordSource, ShardOptions } from '@bd-anchors/shards';
import { checkResources, isOverfull, openSource, planShards } from '@bd-anchors/shards/internal';
import type { Link } from './connection';
import { encodeInput, type Jobs } from './jobs';
import type { Library, ShardEntry } from './library';
import { survey } from './placement';

/** Inputs that may wait in the store, beyond those that workers are building. */
const SPARE_JOBS = 8;
const POLL_MS = 100;

/** The records of each shard, cut as a local build cuts them. There is at least one. */
async function* shardInputs(
  batches: AsyncIterable<RecordBatch>,
  shardSize: number,
): AsyncGenerator<RecordBatch> {
  const shard = new BatchBuilder();
  let recordLength = 0;
  for await (const { names, letters, offsets } of batches) {
    for (let i = -1; i < names.length; i++) {
      if (i >= 0) shard.startRecord(names[i]);
      const piece = letters.subarray(offsets[i] ?? 0, offsets[i + 1]);
      checkLimit(
        'letters in a record',
        (recordLength = (i < 0 ? recordLength : 0) + piece.length),
        LIMITS.letters,
      );
      if (isOverfull(shard.letters + piece.length, shard.records, shardSize)) yield shard.takeAllButLast();
      shard.append(piece);
    }
  }
  yield shard.take();
}

/** Has workers build the shards that the store lacks, and gives the list of all. */
export async function buildOnWorkers(
  link: Link,
  library: Library,
  jobs: Jobs,
  source: RecordSource,
  options: ShardOptions,
): Promise<ShardEntry[]> {
  const { parameters, batches } = await openSource(source, options);
  const { shardSize } = planShards(parameters, checkResources(options), options.shardSize);
  const ids: string[] = [];
  const entries = new Map<string, ShardEntry | undefined>();
  const waiting = (): string[] => [...entries].filter(([, entry]) => !entry).map(([id]) => id);

  async function waitUntil(isEnough: (waitingJobs: number, workers: number) => boolean): Promise<void> {
    for (let workers = 0, lastSeen = performance.now(); !isEnough(waiting().length, workers);) {
      await setTimeout(POLL_MS, undefined, { signal: options.signal });
      workers = (await survey(link)).length;
      for (const id of waiting()) {
        entries.set(id, await library.entry(id));
        if (!entries.get(id)) await jobs.throwIfFailed(id);
      }
      options.onProgress?.({ phase: 'sort', done: entries.size - waiting().length, total: entries.size });
      if (workers > 0) lastSeen = performance.now();
      if (performance.now() - lastSeen < link.patienceMs) continue;
      throw new BdError(
        'CLUSTER_UNAVAILABLE',
        `no worker is connected to ${link.address}; start \`bda worker\`, and run this again to resume`,
      );
    }
  }

  for await (const records of shardInputs(batches, shardSize)) {
    const { id, pieces } = encodeInput({ parameters, records });
    ids.push(id);
    if (entries.has(id)) continue;
    entries.set(id, await library.entry(id));
    if (!entries.get(id)) await jobs.submit(id, pieces);
    await waitUntil((waitingJobs, workers) => waitingJobs < workers + SPARE_JOBS);
  }
  await waitUntil((waitingJobs) => waitingJobs === 0);
  return ids.map((id) => entries.get(id) as ShardEntry);
}
