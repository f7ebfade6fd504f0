import type {
  HitColumns,
  LocateOptions,
  MatchColumns,
  MatchOptions,
  SearchOptions,
} from '@bd-anchors/bd-index';
import {
  checkBatch,
  checkMatchOptions,
  checkSearchOptions,
  joinHitColumns,
} from '@bd-anchors/bd-index/internal';
import { type AsyncOptions, BdError, type PackedStrings, type Strings } from '@bd-anchors/core-strings';
import { checkInteger, checkOptions } from '@bd-anchors/core-strings/internal';
import type { NearestOptions, NeighbourColumns } from '@bd-anchors/edit-search';
import { checkNearestOptions, type Ranked, toColumns } from '@bd-anchors/edit-search/internal';
import type { Catalogs, CollectionInfo } from './catalog';
import { joinMatches, mergeHits, mergeMatches } from './merge-columns';
import { type AskAll, nearestInShards } from './nearest';
import { answerSlices, planSlices, sliceOf } from './slices';
import type { ShardRunner } from './tasks';

/** Rows that all slices under way may hold together, beside those of one query. */
const ROW_BUDGET = 2 ** 22;

/** Rough milliseconds, which only decide how work is cut and whether it is worth a thread. */
const COSTS = {
  pattern: 1e-3,
  patternLetter: 1e-6,
  scannedLetter: 2e-6,
  queryLetter: 3e-5,
  nearest: 0.3,
  comparedLetter: 4e-6,
};

async function collect<Part>(parts: AsyncIterable<Part>): Promise<Part[]> {
  const all: Part[] = [];
  for await (const part of parts) all.push(part);
  return all;
}

export let collectionOf: (catalogs: Catalogs, runner: ShardRunner) => Collection;
export let runnerOf: (collection: Collection) => ShardRunner;

/**
 * Shards, searched as one index. The calls are the batch calls of `BdIndex` and `Dictionary`, made asynchronous,
 * and their answers do not depend on the shards or the threads. A call gives a whole answer or fails.
 */
export class Collection {
  readonly info: Readonly<CollectionInfo>;
  readonly #catalogs: Catalogs;
  readonly #runner: ShardRunner;

  static {
    collectionOf = (catalogs, runner) => new Collection(catalogs, runner);
    runnerOf = (collection) => collection.#runner;
  }

  private constructor(catalogs: Catalogs, runner: ShardRunner) {
    this.info = catalogs.info;
    this.#catalogs = catalogs;
    this.#runner = runner;
  }

  async countBatch(patterns: Strings, options: SearchOptions & AsyncOptions = {}): Promise<Float64Array> {
    return (await this.locateBatch(patterns, { ...checkOptions(options), maxHits: 0 })).counts;
  }

  async locateBatch(patterns: Strings, options: LocateOptions & AsyncOptions = {}): Promise<HitColumns> {
    return joinHitColumns(await collect(this.locateInParts(patterns, options)));
  }

  locateInParts(patterns: Strings, options: LocateOptions & AsyncOptions = {}): AsyncGenerator<HitColumns> {
    const search = checkSearchOptions(options, this.#catalogs.parameters);
    const costOf = (length: number): number =>
      length > 0 && length < this.info.minLength ? Infinity : COSTS.pattern + COSTS.patternLetter * length;
    return this.#inSlices(patterns, options, costOf, async (askAll, queries, maxRows) => {
      const part = mergeHits(
        await askAll('locate', () => ({ queries, search, maxRows })),
        this.#catalogs.firstRecords,
        search.maxHits,
      );
      return { part, done: part.counts.length };
    });
  }

  async matchBatch(queries: Strings, options: MatchOptions & AsyncOptions = {}): Promise<MatchColumns> {
    return joinMatches(await collect(this.matchInParts(queries, options)));
  }

  matchInParts(queries: Strings, options: MatchOptions & AsyncOptions = {}): AsyncGenerator<MatchColumns> {
    const search = checkMatchOptions(options, this.#catalogs.parameters);
    const costOf = (length: number): number => COSTS.pattern + COSTS.queryLetter * length;
    return this.#inSlices(queries, options, costOf, async (askAll, slice, maxRows) => {
      const part = mergeMatches(
        await askAll('match', () => ({ queries: slice, search, maxRows })),
        this.#catalogs.firstRecords,
        search.maxHits,
      );
      return { part, done: part.counts.length };
    });
  }

  async nearestBatch(
    queries: Strings,
    options: NearestOptions & AsyncOptions = {},
  ): Promise<NeighbourColumns> {
    return toColumns((await collect(this.#nearest(queries, options))).flat(), Boolean(options.cigar));
  }

  async *nearestInParts(
    queries: Strings,
    options: NearestOptions & AsyncOptions = {},
  ): AsyncGenerator<NeighbourColumns> {
    for await (const answers of this.#nearest(queries, options))
      yield toColumns(answers, Boolean(options.cigar));
  }

  /** The name of the record at a place, from 0. */
  recordName(record: number): string {
    return this.#catalogs.name(record);
  }

  recordLength(record: number): number {
    return this.#catalogs.length(record);
  }

  /** A copy of `[start, end)` of a record, folded as the alphabet folds it. */
  async extract(record: number, start = 0, end = this.recordLength(record)): Promise<Uint8Array> {
    checkInteger('start', start, 0, checkInteger('end', end, 0, this.recordLength(record)));
    const [shard, place] = this.#catalogs.find(record);
    return this.#runner.ask(shard, { kind: 'extract', input: { record: place, start, end } }, { cost: 0 });
  }

  /** Checks every byte and, unless `rebuild` is false, that each shard is the index of its text. */
  async verify({
    rebuild = true,
    signal,
    onProgress,
  }: { rebuild?: boolean } & AsyncOptions = {}): Promise<void> {
    for (let shard = 0; shard < this.info.shards; shard++) {
      await this.#runner.ask(shard, { kind: 'verify', input: { rebuild } }, { cost: 0, signal });
      onProgress?.({ phase: 'sort', done: shard + 1, total: this.info.shards });
    }
  }

  /** Stops its threads and closes its file. Idle threads do not keep a process alive. */
  close(): Promise<void> {
    return this.#runner.close();
  }

  #nearest(batch: Strings, options: NearestOptions & AsyncOptions): AsyncGenerator<Ranked[][]> {
    const { records, letters, shards } = this.info;
    const plan = checkNearestOptions(options, this.info);
    if (records === 0) throw new BdError('EMPTY_INPUT', 'the dictionary is empty; give at least one string');
    const cost = COSTS.nearest + (plan.exact ? (COSTS.comparedLetter * letters) / shards : 0);
    return this.#inSlices(
      batch,
      options,
      () => cost,
      async (askAll, queries) => {
        const part = await nearestInShards(askAll, this.#catalogs, queries, plan);
        return { part, done: part.length };
      },
    );
  }

  async *#inSlices<Part>(
    batch: Strings,
    { signal, onProgress }: AsyncOptions,
    costOf: (length: number) => number,
    answer: (
      askAll: AskAll,
      queries: PackedStrings,
      maxRows: number,
    ) => Promise<{ part: Part; done: number }>,
  ): AsyncGenerator<Part> {
    const packed = checkBatch(batch);
    const { shards, letters } = this.info;
    const { ends, cost } = planSlices(
      packed,
      costOf,
      COSTS.pattern + (COSTS.scannedLetter * letters) / shards,
      this.#runner.maxSliceBytes,
    );
    const options = { cost: cost * shards, signal };
    const askAll: AskAll = (kind, inputFor) =>
      Promise.all(
        Array.from({ length: shards }, (_, shard) =>
          this.#runner.ask(shard, { kind, input: inputFor(shard) }, options),
        ),
      );
    const width = Math.min(this.#runner.width, ends.length);
    let done = 0;
    const parts = answerSlices(ends, width, async (from, to, isAlone) => {
      const answered = await answer(
        askAll,
        sliceOf(packed, from, to),
        Math.ceil(ROW_BUDGET / shards / (isAlone ? 1 : width)),
      );
      onProgress?.({ phase: 'search', done: (done += answered.done), total: packed.offsets.length - 1 });
      return answered;
    });
    yield* parts;
  }
}
