import { awaitedLater } from '@bd-anchors/core-strings/internal';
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
import { inJobs, inTurns, markHere, type MarkPartitions } from './marking';

/** Jobs under way for each thread, so that none waits for this one. */
const JOBS_PER_THREAD = 2;
/** A job that routes this share of the text about fills the buffer of each partition. Less would leave tiny pieces on disk. */
const ROUTED_SHARE = 1 / 64;
const BLOCK_LETTERS = { usual: 2 ** 20, leastRouted: 2 ** 21, most: 2 ** 25 };
/** The marks of a job are held until it ends. */
const JOB_BLOCKS = { least: 4, most: 128 };

export interface ThreadSettings extends PartitionSizes {
  threads: number;
  /** Whether `expectedLetters` is known. Otherwise threads start only once a block is full. */
  isLarge?: boolean;
  signal?: AbortSignal;
}

/** Against a reference, each block is routed by a job of its own. */
function blockLettersFor({ referenceEnd }: RepeatPlan, { expectedLetters, memory }: PartitionSizes): number {
  const share = Math.min(ROUTED_SHARE * expectedLetters, memory / 4, BLOCK_LETTERS.most);
  return referenceEnd < 0 ? BLOCK_LETTERS.usual : Math.max(BLOCK_LETTERS.leastRouted, share);
}

/** Cuts, routes and marks on worker threads. Each writes to a file of its own, since writes to one file wait for each other. */
export class RepeatThreads extends Partitioner<FileList> {
  readonly #pool: Pool;
  readonly #files: number[] = [];
  /** Each ends once its job's result is taken in, which is after that of the job before. */
  readonly #underWay: Promise<void>[] = [];
  #staysHere = false;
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

  /** Waits until so few jobs are under way that more should be started. */
  keepUp(): Promise<void> {
    return this.settle(JOBS_PER_THREAD * this.#pool.size - 1);
  }

  async settle(jobs = 0): Promise<void> {
    while (this.#underWay.length > jobs) await this.#underWay.shift();
  }

  /** Takes the place of `finish`. */
  async finishOnThreads(): Promise<void> {
    this.#staysHere = this.#files.length + this.#underWay.length === 0 && !this.settings.isLarge;
    if (this.#staysHere) return inTurns(this.finish(), this.settings.signal);
    this.blocks.flush();
    await this.settle();
    const { plan, partitions, waiting } = this;
    const share = Math.ceil((ROUTED_SHARE * waiting.extents.length) / EXTENT_NUMBERS);
    const jobBlocks = Math.max(JOB_BLOCKS.least, Math.min(share, JOB_BLOCKS.most));
    while (waiting.extents.length > 0) {
      const blocks = waiting.extents.splice(0, EXTENT_NUMBERS * jobBlocks);
      const input = { plan, blocks, wanted: this.#sharedFilter, partitions: partitions.length };
      this.#follow(runJobOn(this.#pool, 'route', this.#withFile(input), this.settings.signal), (routed) => {
        this.#addToPartitions(routed.extents);
        this.marked.add(routed.marks);
      });
      await this.keepUp();
    }
    await this.settle();
    this.kernel.heap.clear();
  }

  readonly mark: MarkPartitions = async (finder, partitions, options) => {
    if (this.#staysHere) return markHere(finder, partitions, options);
    const { jobs, large } = inJobs(partitions as FileList[]);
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
    await markHere(finder, large, options);
  };

  /** The files are closed only once no thread can use them. */
  async close(): Promise<void> {
    await this.#pool.close();
    await Promise.all(this.#files.splice(0).map(discardTemporary));
  }

  protected override take(block: TextBlock): void {
    if (this.#staysHere) return super.take(block);
    const { signal } = this.settings;
    if (this.plan.referenceEnd < 0)
      return this.#follow(runJobOn(this.#pool, 'cut', this.#withFile({ block }), signal), (cut) => {
        this.wanted.add(cut.entries);
        this.waiting.addExtents(cut.extents);
        this.blocks.release(block);
      });
    const wanted = isCounted(block) ? undefined : this.#sharedFilter;
    const input = { block, wanted, partitions: this.partitions.length };
    this.#follow(runJobOn(this.#pool, 'routeAgainst', this.#withFile(input), signal), (routed) => {
      if (routed.entries) this.wanted.add(routed.entries);
      this.#addToPartitions(routed.extents);
      this.blocks.release(block);
    });
  }

  /** Only once all keys are counted. */
  get #sharedFilter(): Uint32Array {
    return (this.#filter ??= this.wanted.share());
  }

  #addToPartitions(extents: Extents[]): void {
    extents.forEach((own, partition) => this.partitions[partition].addExtents(own));
  }

  /** Adds to a job's input the file of the thread that takes it. */
  #withFile<Input>(input: Input): (thread: number) => Input & { file: number } {
    return (thread) => {
      while (this.#files.length <= thread) this.#files.push(openTemporary());
      return { ...input, file: this.#files[thread] };
    };
  }

  #follow<Result>(job: Promise<Result>, takeIn: (result: Result) => void): void {
    const taken = Promise.all([job, this.#underWay.at(-1)]).then(([result]) => takeIn(result));
    this.#underWay.push(awaitedLater(taken));
  }
}
