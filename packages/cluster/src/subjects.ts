import type { ErrorCode } from '@bd-anchors/core-strings';

/** The version is that of the messages, so that workers and clients of different releases do not meet. */
const PREFIX = 'bda.v1';

export const SUBJECTS = {
  jobs: `${PREFIX}.jobs`,
  /** Every worker answers with a `WorkerReport`. */
  survey: `${PREFIX}.survey`,
  /** Asks one worker to serve a shard. */
  load: (worker: string): string => `${PREFIX}.load.${worker}`,
  /** Any one of the workers that serve a shard answers. */
  shard: (id: string): string => `${PREFIX}.shard.${id}`,
  shardAt: (id: string, worker: string): string => `${PREFIX}.shard.${id}.${worker}`,
};

export interface WorkerReport {
  worker: string;
  /** Bytes of shards that it holds, and may hold. */
  held: number;
  capacity: number;
  /** The start of the id of each. */
  shards: string[];
  /** Why it could not finish jobs lately. The store may be too full to say so there. */
  faults?: JobFault[];
}

export interface JobFault {
  id: string;
  code: ErrorCode;
  message: string;
  ageMs: number;
}

export function shortId(id: string): string {
  return id.slice(0, 12);
}
