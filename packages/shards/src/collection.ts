import type {
  HitColumns,
  LocateOptions,
  MatchColumns,
  MatchOptions,
  SearchOptions,
} from '@bd-anchors/bd-index';
import { joinHitColumns } from '@bd-anchors/bd-index/internal';
import type { AsyncOptions, Strings } from '@bd-anchors/core-strings';
import { checkInteger, checkOptions } from '@bd-anchors/core-strings/internal';
import type {
  ApproximateColumns,
  ApproximateOptions,
  NearestOptions,
  NeighbourColumns,
} from '@bd-anchors/edit-search';
import {
  checkNearestOptions,
  isApproximate,
  joinApproximate,
  joinNeighbours,
} from '@bd-anchors/edit-search/internal';
import type { RecordTable } from '@bd-anchors/formats/internal';
import type { Repeat, RepeatColumns } from '@bd-anchors/repeats';
import { repeatsIn } from '@bd-anchors/repeats/internal';
import type { Catalogs, CollectionInfo } from './catalog';
import { QUERIES } from './queries';
import type { ApproximatePart } from './queries/approximate-step';
import type { SplitOptions } from './queries/locate';
import { joinMatches } from './queries/merge-columns';
import { type CollectionRepeatOptions, repeatsOfCollection } from './repeats/collection-repeats';
import type { MarkPartitions } from './repeats/marking';
import { runQuery } from './running/run-query';
import type { ShardRunner, WholeTaskRunner } from './running/tasks';

async function collect<Part>(parts: AsyncIterable<Part>): Promise<Part[]> {
  const all: Part[] = [];
  for await (const part of parts) all.push(part);
  return all;
}

/** Options of which one makes a search give `ApproximateColumns`. */
export type WithErrors = ApproximateOptions &
  ({ mismatches: number } | { edits: number } | { degenerate: true } | { circular: true } | { cigar: true });

/** What a collection is made of. */
export interface CollectionParts {
  catalogs: Catalogs;
  runner: ShardRunner;
  /** Of the file, if it was opened from one. */
  formatVersion?: number;
  /** What the memory limit that it was opened with leaves. */
  budget?: number;
  /** The threads that it was opened with, unless it shares them. */
  threads?: number;
  /** Where repeats are marked, if not in this process. */
  markPartitions?: MarkPartitions;
}

export function collectionOf(
  catalogs: Catalogs,
  runner: ShardRunner,
  markPartitions?: MarkPartitions,
): Collection {
  return Collection.of({ catalogs, runner, markPartitions });
}

/** The warning for a file that was to be searched in place, if it cannot be. */
export function whyNotInPlace(collection: Collection, name: string): string | undefined {
  if (formatVersionOf(collection) !== 1) return undefined;
  return `${name} has format version 1, and so was loaded; \`bda merge\` upgrades it`;
}

/** Whether the collection was only read, and answers every search by a scan. */
export function isUnsampled(collection: Collection): boolean {
  return Boolean(collection.parts.catalogs.parameters.isUnsampled);
}

export function recordTableOf({ parts: { catalogs } }: Collection): RecordTable {
  return { name: (record) => catalogs.nameBytes(record), length: (record) => catalogs.length(record) };
}

/** Each thread of a whole task holds the names of all records, and the rows of its own answer. */
const WHOLE_TASKS = { records: 2 ** 21, budgetPerThread: 2 ** 29 };

/** Nothing if there are no threads for whole tasks, or too little memory. */
export function wholeTaskRunner({
  parts: { runner, catalogs, budget = Infinity },
}: Collection): WholeTaskRunner | undefined {
  const workers = catalogs.info.records <= WHOLE_TASKS.records ? runner.wholeTasks?.(catalogs) : undefined;
  return workers &&
    budget >= catalogs.info.indexBytes + catalogs.info.letters + workers.threads * WHOLE_TASKS.budgetPerThread
    ? workers
    : undefined;
}

export function formatVersionOf(collection: Collection): number | undefined {
  return collection.parts.formatVersion;
}

/**
 * Shards, searched as one index. The calls are the batch calls of `BdIndex`, `ApproximateIndex` and `Dictionary`, made asynchronous,
 * and their answers do not depend on the shards or the threads. A call gives a whole answer or fails.
 */
export class Collection {
  readonly info: Readonly<CollectionInfo>;
  readonly #parts: CollectionParts;

  private constructor(parts: CollectionParts) {
    this.info = parts.catalogs.info;
    this.#parts = parts;
  }

  /** @internal */
  get parts(): CollectionParts {
    return this.#parts;
  }

  /** @internal */
  static of(parts: CollectionParts): Collection {
    return new Collection(parts);
  }

  countBatch(patterns: Strings, options: WithErrors & AsyncOptions): Promise<Float64Array>;
  countBatch(patterns: Strings, options?: SearchOptions & AsyncOptions): Promise<Float64Array>;
  async countBatch(patterns: Strings, options: SearchOptions & AsyncOptions = {}): Promise<Float64Array> {
    return (await this.locateBatch(patterns, { ...checkOptions(options), maxHits: 0 })).counts;
  }

  locateBatch(patterns: Strings, options: WithErrors & AsyncOptions): Promise<ApproximateColumns>;
  locateBatch(patterns: Strings, options?: LocateOptions & AsyncOptions): Promise<HitColumns>;
  async locateBatch(patterns: Strings, options: ApproximateOptions & AsyncOptions = {}): Promise<HitColumns> {
    const parts = await collect(
      runQuery(this, QUERIES.locate, patterns, { ...checkOptions(options), split: false }),
    );
    return isApproximate(options)
      ? joinApproximate(parts as ApproximateColumns[], Boolean(options.cigar))
      : joinHitColumns(parts);
  }

  locateInParts(
    patterns: Strings,
    options: WithErrors & SplitOptions & AsyncOptions,
  ): AsyncGenerator<ApproximatePart>;
  locateInParts(
    patterns: Strings,
    options: LocateOptions & { split: true } & AsyncOptions,
  ): AsyncGenerator<HitColumns & { continues?: boolean }>;
  locateInParts(patterns: Strings, options?: LocateOptions & AsyncOptions): AsyncGenerator<HitColumns>;
  locateInParts(patterns: Strings, options: LocateOptions & AsyncOptions = {}): AsyncGenerator<HitColumns> {
    return runQuery(this, QUERIES.locate, patterns, options);
  }

  async matchBatch(queries: Strings, options: MatchOptions & AsyncOptions = {}): Promise<MatchColumns> {
    return joinMatches(
      await collect(runQuery(this, QUERIES.match, queries, { ...checkOptions(options), split: false })),
    );
  }

  matchInParts(queries: Strings, options: MatchOptions & AsyncOptions = {}): AsyncGenerator<MatchColumns> {
    return runQuery(this, QUERIES.match, queries, options);
  }

  async nearestBatch(
    queries: Strings,
    options: NearestOptions & AsyncOptions = {},
  ): Promise<NeighbourColumns> {
    return joinNeighbours(
      await collect(this.nearestInParts(queries, options)),
      checkNearestOptions(options, this.info),
    );
  }

  async *nearestInParts(
    queries: Strings,
    options: NearestOptions & AsyncOptions = {},
  ): AsyncGenerator<NeighbourColumns> {
    yield* runQuery(this, QUERIES.nearest, queries, options);
  }

  /** The repeated windows, merged where they overlap or touch, by record and start. */
  async repeats(options: CollectionRepeatOptions = {}): Promise<Repeat[]> {
    return (await collect(this.repeatsInParts(options))).flatMap(repeatsIn);
  }

  /** The same as columns, in parts of which some may be empty. The work goes through a file in the temporary folder. */
  repeatsInParts(options: CollectionRepeatOptions = {}): AsyncGenerator<RepeatColumns> {
    return repeatsOfCollection(this.#parts, options);
  }

  /** The name of the record at a place, from 0. */
  recordName(record: number): string {
    return this.#parts.catalogs.name(record);
  }

  recordLength(record: number): number {
    return this.#parts.catalogs.length(record);
  }

  /** A copy of `[start, end)` of a record, folded as the alphabet folds it. Prose is as it was given. */
  async extract(record: number, start = 0, end = this.recordLength(record)): Promise<Uint8Array> {
    checkInteger('start', start, 0, checkInteger('end', end, 0, this.recordLength(record)));
    const [shard, place] = this.#parts.catalogs.find(record);
    const task = { kind: 'extract', input: { record: place, start, end } };
    const [letters] = await this.#parts.runner.ask([shard], task, { cost: 0 });
    return letters as Uint8Array;
  }

  /** Checks every byte and, unless `rebuild` is false, that each shard is the index of its text. */
  async verify({
    rebuild = true,
    signal,
    onProgress,
  }: { rebuild?: boolean } & AsyncOptions = {}): Promise<void> {
    for (let shard = 0; shard < this.info.shards; shard++) {
      await this.#parts.runner.ask([shard], { kind: 'verify', input: { rebuild } }, { cost: 0, signal });
      onProgress?.({ phase: 'sort', done: shard + 1, total: this.info.shards });
    }
  }

  /** Stops its threads and closes its file. Idle threads do not keep a process alive. */
  close(): Promise<void> {
    return this.#parts.runner.close();
  }
}
