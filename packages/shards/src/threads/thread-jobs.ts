// Jobs for worker threads that need no shard.
import { compressZstdFrame } from '@bd-anchors/formats/internal';
import type { Pool } from './pool';
import { REPEAT_JOBS } from '../repeats/thread-jobs';
import type { NamedJob } from './requests';

const JOBS = { ...REPEAT_JOBS, compressZstdFrame };
type Jobs = typeof JOBS;

export function runNamedJob({ name, input }: NamedJob): unknown {
  return JOBS[name as keyof Jobs](input as never);
}

/** Runs a named job on a pool. `inputFor` is called with the number of the thread that takes the job. */
export function runJobOn<Name extends keyof Jobs>(
  pool: Pool,
  name: Name,
  inputFor: (thread: number) => Parameters<Jobs[Name]>[0],
  signal?: AbortSignal,
): Promise<Awaited<ReturnType<Jobs[Name]>>> {
  return pool.run(({ number }) => ({ name, input: inputFor(number) }), signal) as never;
}
