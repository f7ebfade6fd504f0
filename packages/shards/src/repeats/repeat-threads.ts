import { deferRejection } from '@bd-anchors/core-strings/internal';
import {
  bytesIn,
  isCounted,
  Partitioner,
  type PartitionSizes,
  type RepeatPlan,
  type TextBlock,
} from '@bd-anchors/repeats/internal';
import { openTemporary } from '@bd-anchors/serialization/internal';
import { Pool } from '../threads/pool';
import { runJobOn } from '../threads/thread-jobs';
import { discardTemporary, EXTENT_NUMBERS, type Extents, type FileList, type FileSpool } from './file-spool';
import { inTurns, markOnThisThread, type MarkPartitions } from './marking';
import { groupIntoJobs } from './marking-jobs';

/** The jobs in progress for each worker, so that no worker waits for the main thread. */
const JOBS_PER_THREAD = 2;
/**
 * The share of the text that one job routes to partitions. It roughly fills each partition's buffer; a smaller share
 * would leave tiny pieces on disk.
 */
const ROUTED_SHARE = 1 / 64;
const BLOCK_LETTERS = { usual: 2 ** 20, leastRouted: 2 ** 21, most: 2 ** 25 };
/** The blocks in one routing job. They are limited because a job holds its marks until it ends. */
const JOB_BLOCKS = { least: 4, most: 128 };

export interface ThreadSettings extends PartitionSizes {
  threads: number;
  /** Whether `expectedLetters` is known. Otherwise threads start only once a block is full. */
  isLarge?: boolean;
  signal?: AbortSignal;
}

/** The letters in a block. Blocks are larger against a reference, where each one is a whole routing job. */
function blockLettersFor({ referenceEnd }: RepeatPlan, { expectedLetters, memory }: PartitionSizes): number {
  const share = Math.min(ROUTED_SHARE * expectedLetters, memory / 4, BLOCK_LETTERS.most);
  return referenceEnd < 0 ? BLOCK_LETTERS.usual : Math.max(BLOCK_LETTERS.leastRouted, share);
}

/**
 * Uses worker threads to cut blocks into segments, route the segments to partitions, and mark the partitions. Each
 * worker writes to a separate file, since writes to one file wait for each other.
 */
export class RepeatThreads extends Partitioner<FileList> {
  #closing: Promise<unknown> | undefined;
  readonly #pool: Pool;
  readonly #files: number[] = [];
  /**
   * The pending jobs. Each promise resolves once the job's result has been applied, which happens in the jobs' order.
   */
  readonly #underWay: Promise<void>[] = [];
  #usesNoWorkers = false;
  #filter: Uint32Array | undefined;

  constructor(
    plan: RepeatPlan,
    spool: FileSpool,
    private readonly settings: ThreadSettings,
  ) {
    super(plan, spool.list, { ...settings, blockLetters: blockLettersFor(plan, settings) }, true);
    this.#pool = new Pool(settings.threads);
    if (settings.isLarge) this.#pool.warmUp();
  }

  /** Waits until the workers have room for another job. */
  waitForRoom(): Promise<void> {
    return this.settle(JOBS_PER_THREAD * this.#pool.size - 1);
  }

  /** Waits until at most `jobs` jobs are pending. */
  async settle(jobs = 0): Promise<void> {
    while (this.#underWay.length > jobs) await this.#underWay.shift();
  }

  /** Call this instead of `finish`. It routes the waiting blocks, on this thread if the text turned out to be small. */
  async finishOnThreads(): Promise<void> {
    this.#usesNoWorkers = this.#files.length + this.#underWay.length === 0 && !this.settings.isLarge;
    if (this.#usesNoWorkers) return inTurns(this.finish(), this.settings.signal);
    this.blocks.flush();
    await this.settle();
    const { plan, partitions, waiting } = this;
    const share = Math.ceil((ROUTED_SHARE * waiting.extents.length) / EXTENT_NUMBERS);
    const jobBlocks = Math.max(JOB_BLOCKS.least, Math.min(share, JOB_BLOCKS.most));
    while (waiting.extents.length > 0) {
      const blocks = waiting.extents.splice(0, EXTENT_NUMBERS * jobBlocks);
      const input = { plan, blocks, wanted: this.#sharedFilter, partitions: partitions.length };
      this.#applyInOrder(
        runJobOn(this.#pool, 'route', this.#withFile(input), this.settings.signal),
        (routed) => {
          this.#addToPartitions(routed.extents);
          this.marked.add(routed.marks);
        },
      );
      await this.waitForRoom();
    }
    await this.settle();
    this.kernel.heap.clear();
  }

  readonly mark: MarkPartitions = async (finder, partitions, options) => {
    if (this.#usesNoWorkers) return markOnThisThread(finder, partitions, options);
    const { jobs, large } = groupIntoJobs(partitions as FileList[]);
    const [total, { memory, signal }] = [bytesIn(partitions), this.settings];
    let [next, done] = [0, 0];
    const lane = async (): Promise<void> => {
      for (let job; (job = jobs[next++]);) {
        const input = { plan: finder.plan, partitions: job.map(({ extents }) => extents), memory };
        finder.marked.add(await runJobOn(this.#pool, 'mark', () => input, signal));
        options.onProgress?.({ phase: 'search', done: (done += bytesIn(job)), total });
      }
    };
    await Promise.all(Array.from({ length: JOBS_PER_THREAD * this.#pool.size }, lane));
    await markOnThisThread(finder, large, options);
  };

  /** Stops the threads, and only then closes the files that they use. */
  close(): Promise<unknown> {
    return (this.#closing ??= this.#pool.close().then(() => Promise.all(this.#files.map(discardTemporary))));
  }

  protected override take(block: TextBlock): void {
    if (this.#usesNoWorkers) return super.take(block);
    const { signal } = this.settings;
    if (this.plan.referenceEnd < 0)
      return this.#applyInOrder(runJobOn(this.#pool, 'cut', this.#withFile({ block }), signal), (cut) => {
        this.wanted.add(cut.entries);
        this.waiting.addExtents(cut.extents);
        this.blocks.release(block);
      });
    const wanted = isCounted(block) ? undefined : this.#sharedFilter;
    const input = { block, wanted, partitions: this.partitions.length };
    this.#applyInOrder(runJobOn(this.#pool, 'routeAgainst', this.#withFile(input), signal), (routed) => {
      if (routed.entries) this.wanted.add(routed.entries);
      this.#addToPartitions(routed.extents);
      this.blocks.release(block);
    });
  }

  /** The Bloom filter of wanted keys, in shared memory. It must not be read until all keys are counted. */
  get #sharedFilter(): Uint32Array {
    return (this.#filter ??= this.wanted.share());
  }

  #addToPartitions(extents: Extents[]): void {
    extents.forEach((added, partition) => this.partitions[partition].addExtents(added));
  }

  /** Adds to a job's input the file of the thread that takes it. */
  #withFile<Input>(input: Input): (thread: number) => Input & { file: number } {
    return (thread) => {
      while (this.#files.length <= thread) this.#files.push(openTemporary());
      return { ...input, file: this.#files[thread] };
    };
  }

  #applyInOrder<Result>(job: Promise<Result>, apply: (result: Result) => void): void {
    const taken = Promise.all([job, this.#underWay.at(-1)]).then(([result]) => apply(result));
    this.#underWay.push(deferRejection(taken));
  }
}
