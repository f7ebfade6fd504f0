import type { ErrorCode, Message } from '@bd-anchors/core-strings';
import type { Load } from '@bd-anchors/shards/internal';

/**
 * Users' NATS permissions name this prefix, so it must not change. A worker's report shows instead whether the worker
 * uses this release's protocol.
 */
const PREFIX = 'bda.v1';

export const SUBJECTS = {
  jobs: `${PREFIX}.jobs`,
  /** Every worker answers with a `WorkerReport`. */
  survey: `${PREFIX}.survey`,
  /** Asks one worker to serve a shard. */
  load: (worker: string): string => `${PREFIX}.load.${worker}`,
  /** Asks one worker about some of the shards that it serves. */
  shardsAt: (worker: string): string => `${PREFIX}.shard.at.${worker}`,
};

export interface WorkerReport {
  worker: string;
  /** Missing from a worker of release 1, which can neither read later shards nor answer later clients. */
  load?: Load;
  /** The bytes of shards that the worker holds in memory, and the most that it may hold. */
  held: number;
  capacity: number;
  /** The bytes that the shards it searches in place would take in memory. */
  inPlace: number;
  /** The `shortId` of each shard that it serves. */
  shards: string[];
  /** Why recent jobs failed. This is reported here because the store may be too full to record it. */
  faults?: JobFault[];
}

export interface JobFault extends Message {
  id: string;
  code: ErrorCode;
  ageMs: number;
}

export function shortId(id: string): string {
  return id.slice(0, 12);
}
