// What worker threads do for repeats. They write and read the temporary files themselves.
import {
  dealBlock,
  type KernelInstance,
  type RepeatPlan,
  startKernel,
  type TextBlock,
} from '@bd-anchors/bd-index/internal';
import { Heap } from '@bd-anchors/core-strings/internal';
import { type Extents, FileSpool } from './file-spool';
import { marksOf } from './marking';

let kept: KernelInstance | undefined;

/** Fresh memory is costly, so all jobs of a thread use one heap. */
function emptyKernel(): KernelInstance {
  (kept ??= startKernel(new Heap())).heap.clear();
  return kept;
}

export const REPEAT_JOBS = {
  /** Appends the segments of a block to a file, and gives their extents for each partition. */
  deal({ block, partitions, file }: { block: TextBlock; partitions: number; file: number }): Extents[] {
    const lists = Array.from({ length: partitions }, new FileSpool(file).list);
    dealBlock(block, lists, emptyKernel());
    return lists.map(({ extents }) => extents);
  },

  mark({
    plan,
    partitions,
    memory,
  }: {
    plan: RepeatPlan;
    partitions: Extents[];
    memory: number;
  }): Promise<Float64Array> {
    const lists = partitions.map((extents) => {
      const list = new FileSpool().list();
      list.addExtents(extents);
      return list;
    });
    return marksOf(plan, lists, memory, { kernel: emptyKernel() });
  },
};
