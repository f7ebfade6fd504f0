import { BdError } from '@bd-anchors/core-strings';
import type { Calls } from '../nats/calls';
import type { Link } from '../nats/connection';
import { shortId, SUBJECTS, type WorkerReport } from '../nats/subjects';
import { survey } from './survey';

export interface Wanted {
  id: string;
  /** In memory. */
  bytes: number;
  /** Whether it can be searched in place. */
  isPaged: boolean;
}

/** Only a first copy may push out idle shards, or be left in place for want of memory. */
export type LoadRequest = Wanted & { isFirstCopy: boolean };

export interface Placement {
  workers: WorkerReport[];
  /** The number of those that were passed over, since they run an earlier release. */
  outdated: number;
  /** Why a worker could not load a shard, by the shard's id. */
  faults: Map<string, BdError>;
}

/** The workers that may take a shard: first those that can hold it as they wish to, and then the emptiest. */
function candidates(workers: WorkerReport[], { bytes, isPaged, isFirstCopy }: LoadRequest): WorkerReport[] {
  const fits = ({ load, capacity, held }: WorkerReport): boolean =>
    (isPaged && load === 'disk') || held + bytes <= capacity;
  const mayFit = ({ load, capacity }: WorkerReport): boolean =>
    bytes <= capacity || (isPaged && load === 'auto');
  return workers
    .filter((report) => fits(report) || (isFirstCopy && mayFit(report)))
    .sort((a, b) => Number(fits(b)) - Number(fits(a)) || a.held + a.inPlace - (b.held + b.inPlace));
}

/** Asks workers to serve shards, until each has `copies` or no worker will. All get a first copy before any gets a second. */
export async function place(link: Link, calls: Calls, shards: Wanted[], copies: number): Promise<Placement> {
  const all = await survey(link, (reports) => {
    const served = new Set(reports.flatMap((report) => report.shards));
    return shards.every(({ id }) => served.has(shortId(id)));
  });
  const workers = all.filter(({ load }) => load !== undefined);
  const faults = new Map<string, BdError>();
  for (let copy = 0; copy < copies; copy++) {
    const loads = shards.map(async (wanted) => {
      const { id, bytes, isPaged } = wanted;
      const request: LoadRequest = { ...wanted, isFirstCopy: copy === 0 };
      const others = workers.filter((report) => !report.shards.includes(shortId(id)));
      if (workers.length - others.length > copy) return;
      for (const report of candidates(others, request)) {
        const tally = isPaged && report.load === 'disk' ? 'inPlace' : 'held';
        report[tally] += bytes;
        try {
          if (await calls.call<boolean>(SUBJECTS.load(report.worker), request))
            return void report.shards.push(shortId(id));
        } catch (error) {
          // A damaged shard is damaged for every worker. For anything else, another may do.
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
