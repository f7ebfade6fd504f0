// Decides the size of a job's units, and whether worker threads take whole units. Neither changes the output.
import { type PackedStrings, sizeOf } from '@bd-anchors/core-strings';
import { lengthRange, WHOLE_BATCH } from '@bd-anchors/formats/internal';
import type { Collection } from '@bd-anchors/shards';
import {
  type CostEstimate,
  estimateCost,
  partsOf,
  type Query,
  type WholeTaskRunner,
} from '@bd-anchors/shards/internal';

/** Index lookups are fastest in units that fit the CPU cache. Units for scans are as large as memory allows. */
const LOOKUP_UNIT_BYTES = 2 ** 20;
/**
 * Each unit sent to a worker costs the main thread time, so a large job uses units of up to `mostBytes`, as long as
 * each worker still gets `least` of them.
 */
const WORKER_UNITS = { mostBytes: 2 ** 22, least: 32 };
const LIMITED_UNIT_LETTERS = 2 ** 23;
/** The milliseconds of work that pay for starting threads. */
const WORTH_THREADS_MS = 100;
/** The fewest inputs per thread that justify each thread scanning all of the text. */
const LEAST_SCANNED_INPUTS = 16;

export class UnitPlan {
  /** Set once units go to worker threads. */
  workers: WholeTaskRunner | undefined;
  /** The estimated work of the inputs seen so far. */
  readonly demand: Required<CostEstimate> = { cost: 0, scanCost: 0 };
  /** Whether a unit may need a scan. A search with errors chooses to scan if its unit is large enough. */
  #mayScan = false;

  constructor(
    private readonly index: Collection,
    private readonly query: Query,
    private readonly options: { mismatches?: number; edits?: number; maxMemory?: number },
    private readonly available: WholeTaskRunner | undefined,
  ) {}

  /** Notes the length of the shortest input of a unit. */
  learn(shortest: number): void {
    const { mismatches, edits } = this.options;
    this.#mayScan ||=
      Boolean(mismatches ?? edits) ||
      estimateCost(partsOf(this.index), this.query, this.options, { length: Math.max(1, shortest), count: 1 })
        .scanCost > 0;
  }

  /** Adds `count` inputs like `sample` to the estimate, and switches to worker threads once that pays. */
  expect(sample: PackedStrings, count: number): void {
    if (sizeOf(sample) === 0) return;
    const [shortest] = lengthRange(sample);
    this.learn(shortest);
    const threads = this.available?.threads ?? 0;
    const length = Math.ceil(sample.letters.length / sizeOf(sample));
    const batchSize = this.#mayScan
      ? Math.min(this.#maxInputsPerScan(sample), Math.ceil(count / Math.max(1, threads)))
      : 1;
    const { cost, scanCost } = estimateCost(partsOf(this.index), this.query, this.options, {
      length,
      count,
      batchSize,
    });
    this.demand.cost += cost;
    this.demand.scanCost += scanCost;
    // If workers do not take whole units, the search itself gives a thread to each shard or each slice of a unit.
    const suitsWorkers =
      this.query.input === 'pattern' &&
      (!this.#mayScan || (this.index.info.shards < threads && count >= threads * LEAST_SCANNED_INPUTS));
    if (suitsWorkers && count > 1 && this.demand.cost >= WORTH_THREADS_MS) this.workers = this.available;
  }

  /** The number of inputs in a unit, given `count` inputs like `sample` of `inputBytes` bytes each in the file. */
  inputsPerUnit(sample: PackedStrings, count: number, inputBytes: number): number {
    if (this.query.input === 'pattern' && !this.#mayScan && !this.#isLimited) {
      const share = this.workers ? (count * inputBytes) / (this.workers.threads * WORKER_UNITS.least) : 0;
      return Math.ceil(Math.max(LOOKUP_UNIT_BYTES, Math.min(share, WORKER_UNITS.mostBytes)) / inputBytes);
    }
    const most = this.#maxInputsPerScan(sample);
    const threads = this.workers?.threads ?? 1;
    // Every thread gets the same number of units, all of the same size.
    return count === Infinity ? most : Math.ceil(count / (threads * Math.ceil(count / most / threads)));
  }

  /**
   * Whether a memory limit makes threads share the slices of one unit. The unit's raw bytes are in memory too, so its
   * size is kept moderate.
   */
  get #isLimited(): boolean {
    return this.options.maxMemory !== undefined && !this.available;
  }

  #maxInputsPerScan(sample: PackedStrings): number {
    const letters = this.#isLimited ? LIMITED_UNIT_LETTERS : WHOLE_BATCH.letters;
    return Math.min(WHOLE_BATCH.records, Math.ceil((letters * sizeOf(sample)) / (sample.letters.length + 1)));
  }
}
