import { BdError } from '@bd-anchors/core-strings';
import type { Calls } from './calls';
import type { Link } from './connection';
import { shortId, SUBJECTS, type WorkerReport } from './subjects';

const SURVEY = { strategy: 'stall', stall: 60, maxWait: 3000 } as const;

/** The workers that answer now. */
export async function survey({ nats }: Link): Promise<WorkerReport[]> {
  const reports: WorkerReport[] = [];
  try {
    for await (const message of await nats.requestMany(SUBJECTS.survey, undefined, SURVEY))
      reports.push(message.json());
  } catch {
    // Nobody listens, or the server is away. Either way there are no more.
  }
  return reports;
}

export interface Wanted {
  id: string;
  /** In memory. */
  bytes: number;
}

/**
 * Asks the emptiest workers to load shards, until each has `copies` or no worker has room. Every shard gets its
 * first copy before any gets a second, and only a first copy may push out idle shards. Gives the live workers.
 */
export async function place(
  link: Link,
  calls: Calls,
  shards: Wanted[],
  copies: number,
): Promise<WorkerReport[]> {
  const workers = await survey(link);
  for (let copy = 0; copy < copies; copy++) {
    const loads = shards.map(async ({ id, bytes }) => {
      const others = workers.filter((report) => !report.shards.includes(shortId(id)));
      if (workers.length - others.length > copy) return;
      const room = ({ capacity, held }: WorkerReport): number => capacity - held;
      const able = others.filter((report) => bytes <= (copy === 0 ? report.capacity : room(report)));
      for (const report of able.sort(
        (a, b) => Number(bytes > room(a)) - Number(bytes > room(b)) || a.held - b.held,
      )) {
        report.held += bytes;
        try {
          if (await calls.call<boolean>(SUBJECTS.load(report.worker), { id, bytes, mayEvict: copy === 0 }))
            return void report.shards.push(shortId(id));
        } catch (error) {
          // A damaged shard is damaged for every worker. For anything else, another may do.
          if (error instanceof BdError && error.code.endsWith('_INDEX')) throw error;
        }
        report.held -= bytes;
      }
    });
    await Promise.all(loads);
  }
  return workers;
}
