// What worker threads do for repeats. They write and read the temporary files themselves.
import { type RepeatPlan, type TextBlock, THREAD_STEPS } from '@bd-anchors/repeats/internal';
import { type Extents, type FileList, FileSpool } from './file-spool';
import { marksOf } from './marking-jobs';

/**
 * The input of a job that routes segments to partitions. The job writes them to `file`, and returns the extents that it
 * adds to each partition.
 */
export interface Routing {
  partitions: number;
  file: number;
}

function partitionsIn(spool: FileSpool, { partitions }: Routing): FileList[] {
  return Array.from({ length: partitions }, spool.list);
}

export const REPEAT_JOBS = {
  cut({ block, file }: { block: TextBlock; file: number }): { extents: Extents; entries: Uint8Array } {
    const output = new FileSpool(file).list();
    return { entries: THREAD_STEPS.cut(block, output), extents: output.extents };
  },

  route(job: Routing & { plan: RepeatPlan; blocks: Extents; wanted: Uint32Array }): {
    extents: Extents[];
    marks: Float64Array;
  } {
    // One spool reads the blocks and writes the partitions, so that it can use the blocks' space again.
    const spool = new FileSpool(job.file);
    const lists = partitionsIn(spool, job);
    const marks = THREAD_STEPS.route(job.plan, spool.listOf(job.blocks), job.wanted, lists);
    return { extents: lists.map(({ extents }) => extents), marks };
  },

  routeAgainst(job: Routing & { block: TextBlock; wanted?: Uint32Array }): {
    extents: Extents[];
    entries?: Uint8Array;
  } {
    const lists = partitionsIn(new FileSpool(job.file), job);
    const entries = THREAD_STEPS.routeAgainst(job.block, job.wanted, lists);
    return { extents: lists.map(({ extents }) => extents), entries };
  },

  mark(job: { plan: RepeatPlan; partitions: Extents[]; memory: number }): Promise<Float64Array> {
    return marksOf(job.plan, job.partitions.map(new FileSpool().listOf), job.memory, { isOnWorker: true });
  },
};
