import {
  BlockCutter,
  dealBlock,
  type RepeatPlan,
  startKernel,
  type TextBlock,
  type WindowDealer,
} from '@bd-anchors/bd-index/internal';
import { awaitedLater, Heap } from '@bd-anchors/core-strings/internal';
import { openTemporary } from '@bd-anchors/serialization/internal';
import { Pool } from '../pool';
import { runJobOn } from '../thread-jobs';
import { discardTemporary, type FileList, type FileSpool } from './file-spool';
import { bytesIn, inJobs, markHere, type MarkPartitions } from './marking';

/** Jobs under way for each thread, so that none waits for this one. */
const JOBS_PER_THREAD = 2;

export interface ThreadSettings {
  threads: number;
  /** For each thread. */
  memory: number;
  expectedLetters: number;
  /** Whether that is known. Otherwise threads start only once a block is full. */
  isLarge?: boolean;
  signal?: AbortSignal;
}

/** Deals and marks on worker threads. Each writes to a file of its own, since writes to one file wait for each other. */
export class RepeatThreads extends BlockCutter implements WindowDealer {
  readonly #pool: Pool;
  readonly #lists: FileList[];
  readonly #files: number[] = [];
  /** Each ends once its block's segments are in the partitions, which is after those of the block before. */
  readonly #underWay: Promise<void>[] = [];
  #staysHere = false;

  constructor(
    plan: RepeatPlan,
    spool: FileSpool,
    private readonly settings: ThreadSettings,
  ) {
    super(plan, settings, (block) => this.#deal(block));
    this.#pool = new Pool(settings.threads);
    if (settings.isLarge) this.#pool.warmUp();
    this.#lists = Array.from({ length: this.partitions }, spool.list);
  }

  /** The partitions are whole once `settle` has ended. Some may be empty. */
  end(): FileList[] {
    this.#staysHere = this.#files.length === 0 && !this.settings.isLarge;
    this.flush();
    return this.#lists;
  }

  /** Waits until so few blocks are under way that more letters should be read. */
  keepUp(): Promise<void> {
    return this.settle(JOBS_PER_THREAD * this.#pool.size - 1);
  }

  async settle(blocks = 0): Promise<void> {
    while (this.#underWay.length > blocks) await this.#underWay.shift();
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

  #deal(block: TextBlock): void {
    if (this.#staysHere) return dealBlock(block, this.#lists, startKernel(new Heap()));
    const inputFor = (thread: number): { block: TextBlock; partitions: number; file: number } => {
      while (this.#files.length <= thread) this.#files.push(openTemporary());
      return { block, partitions: this.partitions, file: this.#files[thread] };
    };
    const dealing = runJobOn(this.#pool, 'deal', inputFor, this.settings.signal);
    const dealt = Promise.all([dealing, this.#underWay.at(-1)]).then(([extents]) => {
      extents.forEach((own, partition) => this.#lists[partition].addExtents(own));
      this.release(block);
    });
    this.#underWay.push(awaitedLater(dealt));
  }
}
