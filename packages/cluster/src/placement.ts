import { BdError } from '@bd-anchors/core-strings';
import type { Calls } from './calls';
import type { Link } from './connection';
import { shortId, SUBJECTS, type WorkerReport } from './subjects';
import { survey } from './survey';

export interface Wanted {
  id: string;
  /** In memory. */
  bytes: number;
}

export interface Placement {
  workers: WorkerReport[];
  /** Why a worker could not load a shard, by the shard's id. */
  faults: Map<string, BdError>;
}

/**
 * Asks the emptiest workers to load shards, until each has `copies` or no worker has the memory. Every shard gets its
 * first copy before any gets a second, and only a first copy may push out idle shards.
 */
export async function place(link: Link, calls: Calls, shards: Wanted[], copies: number): Promise<Placement> {
  const workers = await survey(link, (reports) => {
    const served = new Set(reports.flatMap((report) => report.shards));
    return shards.every(({ id }) => served.has(shortId(id)));
  });
  const faults = new Map<string, BdError>();
  for (let copy = 0; copy < copies; copy++) {
    const loads = shards.map(async ({ id, bytes }) => {
      const others = workers.filter((report) => !report.shards.includes(shortId(id)));
      if (workers.length - others.length > copy) return;
      const freeBytes = ({ capacity, held }: WorkerReport): number => capacity - held;
      const able = others.filter((report) => bytes <= (copy === 0 ? report.capacity : freeBytes(report)));
      for (const report of able.sort(
        (a, b) => Number(bytes > freeBytes(a)) - Number(bytes > freeBytes(b)) || a.held - b.held,
      )) {
        report.held += bytes;
        try {
          if (await calls.call<boolean>(SUBJECTS.load(report.worker), { id, bytes, mayEvict: copy === 0 }))
            return void report.shards.push(shortId(id));
        } catch (error) {
          // A damaged shard is damaged for every worker. For anything else, another may do.
          if (error instanceof BdError && error.code.endsWith('_INDEX')) throw error;
          if (error instanceof BdError) faults.set(id, error);
        }
        report.held -= bytes;
      }
    });
    await Promise.all(loads);
  }
  return { workers, faults };
}
