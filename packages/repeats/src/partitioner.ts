// Distributes the segments that may have a copy over partitions, in two passes. The first cuts each block into
// segments, counts their keys and spools the block. The second sends the segments with repeated keys to partitions.
//
// Against a reference, one pass is enough: all of its segments are partitioned, and then the text's segments whose keys
// occur in it.
import { Heap } from '@bd-anchors/core-strings/internal';
import { type KeyFilter, SEGMENT_BYTES } from './generated/kernel';
import { type KernelInstance, startKernel } from './kernel';
import { SegmentRouter, partitionsFor } from './segment-router';
import { MarkedWindows } from './marked-windows';
import type { RepeatPlan } from './options';
import { partsOf, usualWindowsOf, withCutBlock } from './segmenter';
import type { Spooled } from './spool';
import { BlockWriter, type TextBlock } from './text-blocks';
import { WantedKeys } from './wanted-keys';

/** A block of this size is cut and written within the cache. */
const BLOCK_LETTERS = 2 ** 18;

export interface PartitionSizes {
  expectedLetters: number;
  /** Bytes for the buffers of the partitions and, later, for marking one partition. */
  memory: number;
  /** Bytes for the Bloom filters that count keys. */
  countBytes: number;
  blockLetters?: number;
}

/** Estimates the bytes that a segment takes in a partition. */
function routedBytesOf(plan: RepeatPlan): number {
  return SEGMENT_BYTES + plan.minLength + usualWindowsOf(plan);
}

/** Whether a block's keys must be counted. Against a reference, only the reference's keys are. */
export function isCounted({ plan, position }: TextBlock): boolean {
  return plan.referenceEnd < 0 || position < plan.referenceEnd;
}

/** Runs the second pass over some blocks, and yields after each. */
export function* routeWanted(router: SegmentRouter, blocks: Spooled, wanted: KeyFilter): Generator<void> {
  for (const block of blocks.drain()) yield router.route(block, wanted);
  router.end();
}

/** Partitions a text on the calling thread. */
export class Partitioner<List extends Spooled = Spooled> {
  readonly blocks: BlockWriter;
  /** Holds the marks found while partitioning, and later receives those found in the partitions. */
  readonly marked: MarkedWindows;
  readonly kernel: KernelInstance = startKernel(new Heap());
  protected readonly wanted: WantedKeys;
  /** The blocks that wait for the second pass. */
  protected readonly waiting: List;
  #partitions: List[] | undefined;
  #router: SegmentRouter | undefined;

  /** With `isShared`, blocks are allocated in shared memory, so that other threads can read them. */
  constructor(
    protected readonly plan: RepeatPlan,
    private readonly spool: () => List,
    private readonly sizes: PartitionSizes,
    isShared = false,
  ) {
    const [keys, hasReference] = [this.#expectedSegments, plan.referenceEnd >= 0];
    this.wanted = new WantedKeys(this.kernel, { keys, maxBytes: sizes.countBytes, hasReference });
    this.waiting = spool();
    this.marked = new MarkedWindows(spool);
    const blockLetters = sizes.blockLetters ?? BLOCK_LETTERS;
    this.blocks = new BlockWriter(plan, { blockLetters, isShared }, (block) => this.take(block));
  }

  /**
   * The partitions, created on first use; some may be empty. Without a reference, their number depends on the counts of
   * the first pass, so that pass must have ended.
   */
  get partitions(): List[] {
    const { segments: all, seenBefore } = this.wanted;
    const segments = this.plan.referenceEnd < 0 ? Math.min(all, 2 * seenBefore) : this.#expectedSegments;
    const length = partitionsFor(segments * routedBytesOf(this.plan), this.sizes.memory);
    return (this.#partitions ??= Array.from({ length }, this.spool));
  }

  /** Completes the partitions, after the last record. Yields after each block. */
  *finish(): Generator<void> {
    this.blocks.flush();
    if (!this.#router) this.wanted.end();
    yield* routeWanted(this.#startRouting(), this.waiting, this.wanted.filter);
    this.kernel.heap.clear();
  }

  protected take(block: TextBlock): void {
    const router = this.plan.referenceEnd < 0 ? undefined : this.#startRouting();
    withCutBlock(this.kernel, block, (cut) => {
      if (isCounted(block)) this.wanted.add(partsOf(cut).entries);
      if (router) router.route(cut, isCounted(block) ? undefined : this.wanted.filter);
      else this.waiting.append(cut);
    });
    this.blocks.release(block);
  }

  get #expectedSegments(): number {
    return this.sizes.expectedLetters / usualWindowsOf(this.plan);
  }

  #startRouting(): SegmentRouter {
    return (this.#router ??= new SegmentRouter(this.kernel, this.plan, this.partitions, this.marked.add));
  }
}
