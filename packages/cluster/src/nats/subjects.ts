import type { ErrorCode, Message } from '@bd-anchors/core-strings';
import type { Load } from '@bd-anchors/shards/internal';

/** Users' permissions name this, so it stays. A worker's report tells whether it speaks as this release does. */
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
  /** Missing from a worker of the first release, which can neither read the shards of later ones nor be asked. */
  load?: Load;
  /** Bytes of shards that it holds in memory, and may hold there. */
  held: number;
  capacity: number;
  /** What the shards that it searches in place would take there. */
  inPlace: number;
  /** The start of the id of each. */
  shards: string[];
  /** Why it could not finish jobs lately. The store may be too full to say so there. */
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
