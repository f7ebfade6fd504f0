import { LIMITS } from '@bd-anchors/core-strings';
import { checkLimit } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from '@bd-anchors/formats';
import { BatchBuilder } from '@bd-anchors/formats/internal';
import type { RecordSource, ShardOptions } from '@bd-anchors/shards';
import { checkResources, isOverfull, openSource, planShards } from '@bd-anchors/shards/internal';
import type { Claims } from '../store/claims';
import { encodeShardJob, Jobs } from './jobs';
import type { CollectionStore, ShardEntry } from '../store/collection-store';
import { OpenJobs } from './open-jobs';

/** Yields the records of each shard, cut as a local build cuts them. There is always at least one shard. */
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

/** Builds on the workers the shards that the store lacks. Returns the entries of all shards, in order. */
export async function buildOnWorkers(
  store: CollectionStore,
  claims: Claims,
  source: RecordSource,
  options: ShardOptions,
): Promise<ShardEntry[]> {
  const { link } = store.bucket;
  const jobs = new OpenJobs(link, await Jobs.open(link, store), (id) => store.entry(id), options);
  const { parameters, batches } = await openSource(source, options);
  // Shards are sized without the memory limit of this machine's container, which says nothing about the workers.
  const resources = checkResources(options);
  const { shardSize } = planShards(
    parameters,
    { ...resources, budget: resources.shardMemory },
    options.shardSize,
  );
  const ids: string[] = [];
  for await (const records of shardInputs(batches, shardSize)) {
    const { id, pieces } = encodeShardJob({ parameters, records });
    ids.push(id);
    if (jobs.has(id)) continue;
    await claims.add(id);
    const entry = await store.reuse(id);
    if (entry) jobs.done.set(id, entry);
    else await jobs.submit(id, pieces);
    await jobs.wait(false);
  }
  await jobs.wait(true);
  return ids.map((id) => jobs.done.get(id) as ShardEntry);
}
