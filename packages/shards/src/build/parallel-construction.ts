import { setImmediate } from 'node:timers/promises';
import type { BuildJob, Shard, ShardBuilder } from '@bd-anchors/bd-index/internal';
import type { Region } from '@bd-anchors/core-strings/internal';
import type { Pool } from '../threads/pool';
import type { ResourceOptions } from '../resources/resources';

type Construction = ReturnType<ShardBuilder['begin']>;
type BuildResult = ReturnType<Construction['run']>;

/** Like `Promise.all`, but waits for every promise, so that no job still runs when the first failure is thrown. */
async function allSettled<Result>(work: Promise<Result>[]): Promise<Result[]> {
  await Promise.allSettled(work);
  return Promise.all(work);
}

/** Runs a build's jobs on a pool, as many at once as its heap has space for; without a pool, on this thread. */
export async function constructOn(
  pool: Pool | undefined,
  construction: Construction,
  { signal, onProgress }: ResourceOptions,
): Promise<Shard> {
  const { heap, steps } = construction;
  const run = async (job: BuildJob, region: Region | undefined): Promise<BuildResult> => {
    if (pool && region) return (await pool.run(() => ({ job, region }), signal)) as BuildResult;
    await setImmediate(undefined, { signal });
    return construction.run(job);
  };
  let step = steps.next();
  while (!step.done) {
    const { phase, jobs } = step.value;
    const bytes = jobs.reduce((most, job) => Math.max(most, construction.scratchBytes(job)), 0);
    const lanes = Math.min(pool?.size ?? 0, jobs.length, Math.floor(heap.freeBytes / (bytes + 2 ** 12)));
    const { top } = heap;
    const regions = lanes > 0 ? Array.from({ length: lanes }, () => heap.region(bytes)) : [undefined];
    const results: BuildResult[] = [];
    let [next, done] = [0, 0];
    await allSettled(
      regions.map(async (region) => {
        for (let job = next++; job < jobs.length; job = next++) {
          onProgress?.({ phase, done, total: jobs.length });
          results[job] = await run(jobs[job], region);
          onProgress?.({ phase, done: ++done, total: jobs.length });
        }
      }),
    );
    heap.top = top;
    step = steps.next(results);
  }
  return step.value;
}
