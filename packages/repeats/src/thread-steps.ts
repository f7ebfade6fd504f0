// The steps of a search for repeats that a worker thread can take. The caller says where their output is stored.
import { GrowingArray, Heap } from '@bd-anchors/core-strings/internal';
import { type KernelInstance, startKernel } from './kernel';
import { PartitionMarker } from './marker';
import type { RepeatPlan } from './options';
import { routeWanted } from './partitioner';
import { SegmentRouter } from './segment-router';
import { partsOf, withCutBlock } from './segmenter';
import { runAll, type Spool, type Spooled } from './spool';
import type { TextBlock } from './text-blocks';
import { storeFilter } from './wanted-keys';

let threadKernel: KernelInstance | undefined;

/** Fresh memory is costly, so all steps on a thread use one heap. */
function emptyKernel(): KernelInstance {
  (threadKernel ??= startKernel(new Heap())).heap.clear();
  return threadKernel;
}

export const THREAD_STEPS = {
  /**
   * Cuts a block into segments, and appends the result to `output`. Returns the list of segments, whose keys must be
   * counted.
   */
  cut(block: TextBlock, output: Spooled): Uint8Array {
    return withCutBlock(emptyKernel(), block, (cut) => {
      output.append(cut);
      return partsOf(cut).entries.slice();
    });
  },

  /**
   * Sends the segments whose keys are in the filter `wanted` to their partitions. Returns the marks found on the way.
   */
  route(plan: RepeatPlan, blocks: Spooled, wanted: Uint32Array, partitions: Spooled[]): Float64Array {
    const [kernel, marks] = [emptyKernel(), new GrowingArray(Float64Array)];
    const router = new SegmentRouter(kernel, plan, partitions, (more) => marks.append(more));
    runAll(routeWanted(router, blocks, storeFilter(kernel.heap, wanted)));
    return marks.view();
  },

  /**
   * Cuts and routes a block in one step, against a reference. For a block of the reference itself, `wanted` is
   * undefined and the list of segments is returned.
   */
  routeAgainst(
    block: TextBlock,
    wanted: Uint32Array | undefined,
    partitions: Spooled[],
  ): Uint8Array | undefined {
    const kernel = emptyKernel();
    const router = new SegmentRouter(kernel, block.plan, partitions, () => undefined);
    const filter = wanted && storeFilter(kernel.heap, wanted);
    const entries = withCutBlock(kernel, block, (cut) => {
      router.route(cut, filter);
      return wanted ? undefined : partsOf(cut).entries.slice();
    });
    router.end();
    return entries;
  },

  /** Creates a marker in this thread's heap. It is valid until the next step starts. */
  createMarker(plan: RepeatPlan, spool: Spool, memory: number): PartitionMarker {
    return new PartitionMarker(plan, spool, memory, emptyKernel());
  },
};
