// Decides which workers serve which shards.
import { BdError } from '@bd-anchors/core-strings';
import type { Calls } from '../nats/calls';
import type { Link } from '../nats/connection';
import { shortId, SUBJECTS, type WorkerReport } from '../nats/subjects';
import { survey } from './survey';

export interface ShardSpec {
  id: string;
  /** The shard's size in memory. */
  bytes: number;
  /** Whether it can be searched in place. */
  isPaged: boolean;
}

/** Asks a worker to serve a shard. Only a first copy may evict idle shards, or fall back to searching in place. */
export type LoadRequest = ShardSpec & { isFirstCopy: boolean };

export interface Placement {
  workers: WorkerReport[];
  /** The number of workers that were skipped because they run an earlier release. */
  outdated: number;
  /** Why a worker could not load a shard, by the shard's id. */
  faults: Map<string, BdError>;
}

/**
 * The workers that may take a shard: first those that have room for it now, and within each group the emptiest first.
 */
function candidates(workers: WorkerReport[], { bytes, isPaged, isFirstCopy }: LoadRequest): WorkerReport[] {
  const fits = ({ load, capacity, held }: WorkerReport): boolean =>
    (isPaged && load === 'disk') || held + bytes <= capacity;
  const mayFit = ({ load, capacity }: WorkerReport): boolean =>
    bytes <= capacity || (isPaged && load === 'auto');
  return workers
    .filter((report) => fits(report) || (isFirstCopy && mayFit(report)))
    .sort((a, b) => Number(fits(b)) - Number(fits(a)) || a.held + a.inPlace - (b.held + b.inPlace));
}

/**
 * Asks workers to serve the shards, until each shard has `copies` copies or no worker will take it. All shards get a
 * first copy before any gets a second.
 */
export async function distributeShards(
  link: Link,
  calls: Calls,
  shards: ShardSpec[],
  copies: number,
): Promise<Placement> {
  const all = await survey(link, (reports) => {
    const served = new Set(reports.flatMap((report) => report.shards));
    return shards.every(({ id }) => served.has(shortId(id)));
  });
  const workers = all.filter(({ load }) => load !== undefined);
  const faults = new Map<string, BdError>();
  for (let copy = 0; copy < copies; copy++) {
    const loads = shards.map(async (spec) => {
      const { id, bytes, isPaged } = spec;
      const request: LoadRequest = { ...spec, isFirstCopy: copy === 0 };
      const others = workers.filter((report) => !report.shards.includes(shortId(id)));
      if (workers.length - others.length > copy) return;
      for (const report of candidates(others, request)) {
        const tally = isPaged && report.load === 'disk' ? 'inPlace' : 'held';
        report[tally] += bytes;
        try {
          if (await calls.call<boolean>(SUBJECTS.load(report.worker), request))
            return void report.shards.push(shortId(id));
        } catch (error) {
          // A damaged shard is damaged for every worker. After any other error, another worker may succeed.
          if (error instanceof BdError && error.code.endsWith('_INDEX')) throw error;
          if (error instanceof BdError) faults.set(id, error);
        }
        report[tally] -= bytes;
      }
    });
    await Promise.all(loads);
  }
  return { workers, outdated: all.length - workers.length, faults };
}
