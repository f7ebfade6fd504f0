// How large the units of a job are, and whether worker threads take them whole. The output is the same either way.
import { type PackedStrings, sizeOf } from '@bd-anchors/core-strings';
import { lengthRange, WHOLE_BATCH } from '@bd-anchors/formats/internal';
import type { Collection } from '@bd-anchors/shards';
import {
  type Demand,
  demandOf,
  partsOf,
  type Query,
  type WholeTaskRunner,
} from '@bd-anchors/shards/internal';

/** Lookups are quickest in units that stay in the cache. A scan serves a whole unit, so there the memory sets the bound. */
const LOOKUP_UNIT_BYTES = 2 ** 20;
/** The main thread spends time on each unit of a worker, so those of a large job are larger, while each worker still gets many. */
const WORKER_UNITS = { mostBytes: 2 ** 22, least: 32 };
const LIMITED_UNIT_LETTERS = 2 ** 23;
/** The milliseconds of work that pay for starting threads. */
const WORTH_THREADS = 100;
/** Each thread scans all of the text for its share of the inputs, which pays only if it has some. */
const LEAST_SCANNED_INPUTS = 16;

export class UnitPlan {
  /** Set once units go to worker threads. */
  workers: WholeTaskRunner | undefined;
  /** A guess at the work of the job so far. */
  readonly demand: Required<Demand> = { cost: 0, scanCost: 0 };
  /** Whether a unit may take a scan. Searches with errors choose one if their unit is large enough. */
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
      demandOf(partsOf(this.index), this.query, this.options, { length: Math.max(1, shortest), count: 1 })
        .scanCost > 0;
  }

  /** Notes that `count` inputs like those of `sample` are to come, and perhaps more. */
  expect(sample: PackedStrings, count: number): void {
    if (sizeOf(sample) === 0) return;
    const [shortest] = lengthRange(sample);
    this.learn(shortest);
    const threads = this.available?.threads ?? 0;
    const length = Math.ceil(sample.letters.length / sizeOf(sample));
    const batchSize = this.#mayScan
      ? Math.min(this.#mostInScan(sample), Math.ceil(count / Math.max(1, threads)))
      : 1;
    const { cost, scanCost } = demandOf(partsOf(this.index), this.query, this.options, {
      length,
      count,
      batchSize,
    });
    this.demand.cost += cost;
    this.demand.scanCost += scanCost;
    // Otherwise each shard gets a thread, or each slice of a unit.
    const suits =
      this.query.input === 'pattern' &&
      (!this.#mayScan || (this.index.info.shards < threads && count >= threads * LEAST_SCANNED_INPUTS));
    if (suits && count > 1 && this.demand.cost >= WORTH_THREADS) this.workers = this.available;
  }

  /** How many of `count` inputs like those of `sample` make a unit. Each takes `inputBytes` in its file. */
  inputsPerUnit(sample: PackedStrings, count: number, inputBytes: number): number {
    if (this.query.input === 'pattern' && !this.#mayScan && !this.#isLimited) {
      const share = this.workers ? (count * inputBytes) / (this.workers.threads * WORKER_UNITS.least) : 0;
      return Math.ceil(Math.max(LOOKUP_UNIT_BYTES, Math.min(share, WORKER_UNITS.mostBytes)) / inputBytes);
    }
    const most = this.#mostInScan(sample);
    const threads = this.workers?.threads ?? 1;
    // Every thread gets as many units, and all are of one size.
    return count === Infinity ? most : Math.ceil(count / (threads * Math.ceil(count / most / threads)));
  }

  /** Under a memory limit, threads share the slices of one unit. Its raw bytes are held too, so it is of middle size. */
  get #isLimited(): boolean {
    return this.options.maxMemory !== undefined && !this.available;
  }

  #mostInScan(sample: PackedStrings): number {
    const letters = this.#isLimited ? LIMITED_UNIT_LETTERS : WHOLE_BATCH.letters;
    return Math.min(WHOLE_BATCH.records, Math.ceil((letters * sizeOf(sample)) / (sample.letters.length + 1)));
  }
}
