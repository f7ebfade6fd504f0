// What worker threads do for repeats. They write and read the temporary files themselves.
import {
  Dealer,
  dealWanted,
  type KernelInstance,
  partsOf,
  type RepeatPlan,
  runAll,
  startKernel,
  storeFilter,
  type TextBlock,
  withCutBlock,
} from '@bd-anchors/bd-index/internal';
import { GrowingArray, Heap } from '@bd-anchors/core-strings/internal';
import { type Extents, FileSpool } from './file-spool';
import { marksOf } from './marking';

let kept: KernelInstance | undefined;

/** Fresh memory is costly, so all jobs of a thread use one heap. */
function emptyKernel(): KernelInstance {
  (kept ??= startKernel(new Heap())).heap.clear();
  return kept;
}

/** A job that deals writes to `file`, and gives the extents that it adds to each of the partitions. */
export interface Dealing {
  partitions: number;
  file: number;
}

export const REPEAT_JOBS = {
  /** Appends a block with its segments to a file. */
  cut({ block, file }: { block: TextBlock; file: number }): { extents: Extents; entries: Uint8Array } {
    return withCutBlock(emptyKernel(), block, (cut) => ({
      extents: new FileSpool(file).write(cut) as Extents,
      entries: partsOf(cut).entries.slice(),
    }));
  },

  deal({
    plan,
    blocks,
    wanted,
    partitions,
    file,
  }: Dealing & { plan: RepeatPlan; blocks: Extents; wanted: Uint32Array }): {
    extents: Extents[];
    marks: Float64Array;
  } {
    const [kernel, spool, marks] = [emptyKernel(), new FileSpool(file), new GrowingArray(Float64Array)];
    const lists = Array.from({ length: partitions }, spool.list);
    const dealer = new Dealer(kernel, plan, lists, (more) => marks.append(more));
    runAll(dealWanted(dealer, spool.listOf(blocks), storeFilter(kernel.heap, wanted)));
    return { extents: lists.map(({ extents }) => extents), marks: marks.view() };
  },

  /** Without `wanted`, the block is of the reference, and its entries are given too. */
  dealAgainst({ block, wanted, partitions, file }: Dealing & { block: TextBlock; wanted?: Uint32Array }): {
    extents: Extents[];
    entries?: Uint8Array;
  } {
    const [kernel, lists] = [emptyKernel(), Array.from({ length: partitions }, new FileSpool(file).list)];
    const [dealer, filter] = [
      new Dealer(kernel, block.plan, lists, () => undefined),
      wanted && storeFilter(kernel.heap, wanted),
    ];
    const entries = withCutBlock(kernel, block, (cut) => {
      dealer.deal(cut, filter);
      return wanted ? undefined : partsOf(cut).entries.slice();
    });
    dealer.end();
    return { extents: lists.map(({ extents }) => extents), entries };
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
    return marksOf(plan, partitions.map(new FileSpool().listOf), memory, { kernel: emptyKernel() });
  },
};
