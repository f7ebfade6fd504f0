import type {
  Hit,
  HitColumns,
  LocateOptions,
  Match,
  MatchColumns,
  MatchOptions,
  SearchOptions,
} from '@bd-anchors/bd-index';
import { checkPattern, joinHitColumns, withTruncation } from '@bd-anchors/bd-index/internal';
import { type AsyncOptions, BdError, type Letters, type Strings } from '@bd-anchors/core-strings';
import { checkInteger, checkOptions, concat, RecordNames } from '@bd-anchors/core-strings/internal';
import type {
  ApproximateColumns,
  ApproximateHit,
  ApproximateOptions,
  NearestOptions,
  Neighbour,
  NeighbourColumns,
} from '@bd-anchors/edit-search';
import {
  checkNearestOptions,
  isApproximate,
  joinApproximate,
  joinNeighbours,
} from '@bd-anchors/edit-search/internal';
import type { PrimerPair } from '@bd-anchors/formats';
import type { Repeat, RepeatColumns } from '@bd-anchors/repeats';
import { repeatsIn } from '@bd-anchors/repeats/internal';
import type { Amplicon, AmpliconOptions } from './amplicons/options';
import type { AmpliconSummary, ProductPart } from './amplicons/product-columns';
import type { CollectionInfo } from './catalog';
import type { CollectionParts } from './collection-parts';
import { excerptAt, joinExcerpts } from './excerpts/excerpts';
import type { Excerpt, ShowTextOptions } from './excerpts/show-text';
import type { ExcerptColumns } from './excerpts/read-excerpts';
import { QUERIES, type QueryName } from './queries';
import type { ApproximatePart } from './queries/approximate-step';
import { entriesOf, type Entry } from './queries/entries';
import type { SplitOptions } from './queries/locate';
import { MatchTally, type MatchTotals, type MatchTotalsOptions } from './queries/match-totals';
import { joinMatches } from './queries/merge-columns';
import type { Query } from './queries/query';
import { type CollectionRepeatOptions, repeatsOfCollection } from './repeats/collection-repeats';
import { type CallOptions, search } from './running/search';

/** Keeps the rows of each input in one part. */
const UNSPLIT = { split: false };

async function collect<Part>(parts: AsyncIterable<Part>): Promise<Part[]> {
  const all: Part[] = [];
  for await (const part of parts) all.push(part);
  return all;
}

/** Search options with at least one setting that makes a batch call return `ApproximateColumns`. */
export type WithErrors = ApproximateOptions &
  ({ mismatches: number } | { edits: number } | { degenerate: true } | { circular: true } | { cigar: true });

/** The options of a collection's `locate`. */
export type CollectionLocateOptions = ApproximateOptions &
  ShowTextOptions &
  CallOptions & {
    /** The same as `sorted: false`. */
    unsorted?: boolean;
  };

/** The options of a collection's `match`. */
export type CollectionMatchOptions = MatchOptions &
  ShowTextOptions &
  CallOptions & {
    /** Return a `MatchSummary` of the query instead of its matches. */
    summary?: boolean;
  };

/** How much of a query the text holds. */
export interface MatchSummary {
  /** The length of the query, in letters. */
  length: number;
  /** The number of the query's letters that lie in at least one match. */
  covered: number;
  /** The length of the longest match. */
  longest: number;
}

/** A pattern's hits, counted in all and at each distance. */
export interface DistanceCounts {
  count: number;
  /** The hits at distance 0, 1 and so on, up to the errors allowed. */
  byDistance: number[];
}

/** The rows of an answer. Under `maxHits`, `truncated` says whether some were left out. */
type Rows<Row> = (Row & Partial<Excerpt>)[] & { truncated?: boolean };

/** Columns or a row, with what `showText` adds if that is set. */
type Shown<Answer, Added = ExcerptColumns> = Answer & Partial<Added>;

type NearestCallOptions = NearestOptions & ShowTextOptions & CallOptions;

/**
 * An index of one or more shards, which answers every query as the `bda` command does. Answers do not depend on the
 * shards or threads. A call gives a whole answer, or throws a `BdError`. Offsets count from 0, and ends are exclusive.
 *
 * `count`, `locate`, `match` and `nearest` take one string and return plain objects. The batch calls are far quicker
 * for many strings. They return columns, which give records by number. The `…InParts` calls yield such columns for a
 * few inputs at a time.
 *
 * @example
 * const genome = await openCollection('genome.bda');
 * const [hit] = await genome.locate('GATTACAGATTACA', { mismatches: 1 });
 * const letters = await genome.extract(hit.record, hit.start, hit.end);
 * await genome.close();
 */
export class Collection {
  /** The parameters and sizes of the index. */
  readonly info: Readonly<CollectionInfo>;
  readonly #parts: CollectionParts;
  readonly #names: RecordNames;

  private constructor(parts: CollectionParts) {
    this.info = parts.catalogs.info;
    this.#parts = parts;
    this.#names = new RecordNames(this.info.records, (record) => this.recordName(record));
  }

  /** @internal */
  get parts(): CollectionParts {
    return this.#parts;
  }

  /** @internal */
  static of(parts: CollectionParts): Collection {
    return new Collection(parts);
  }

  /** The number of hits that `locate` gives, in all and at each distance. */
  count(
    pattern: Letters,
    options: ApproximateOptions & CallOptions & { byDistance: true },
  ): Promise<DistanceCounts>;
  /** The number of hits that `locate` gives. Throws if the pattern is empty. */
  count(pattern: Letters, options?: ApproximateOptions & CallOptions): Promise<number>;
  async count(pattern: Letters, options: CallOptions & { byDistance?: boolean } = {}): Promise<unknown> {
    const entry = await this.#answerOne('count', checkPattern(pattern), options);
    return options.byDistance ? entry : entry.count;
  }

  /**
   * Finds every occurrence of a pattern, sorted by record, start and strand. Rows have a `distance` under `mismatches`
   * or `edits`, and a `cigar` if that option is set. Throws if the pattern is empty.
   */
  async locate(
    pattern: Letters,
    options: CollectionLocateOptions = {},
  ): Promise<Rows<Hit & Partial<ApproximateHit>>> {
    const { hits, count } = await this.#answerOne('locate', checkPattern(pattern), options);
    return withTruncation(hits as Hit[], count as number, options);
  }

  /** How much of the query lies in maximal exact matches. */
  match(query: Letters, options: CollectionMatchOptions & { summary: true }): Promise<MatchSummary>;
  /** Finds the query's maximal exact matches (MEMs), sorted by record, start, strand and query start. */
  match(query: Letters, options?: CollectionMatchOptions & { summary?: false }): Promise<Rows<Match>>;
  match(query: Letters, options?: CollectionMatchOptions): Promise<Rows<Match> | MatchSummary>;
  async match(query: Letters, options: CollectionMatchOptions = {}): Promise<Rows<Match> | MatchSummary> {
    const { matches, count, length, covered, longest } = await this.#answerOne('match', query, options);
    return options.summary
      ? ({ length, covered, longest } as MatchSummary)
      : withTruncation(matches as Match[], count as number, options);
  }

  /**
   * Finds the K records nearest to the query under edit (Levenshtein) distance, sorted by distance and then by record
   * number. Ranks count from 1. Throws `EMPTY_INPUT` if the collection has no records.
   */
  async nearest(
    query: Letters,
    options: NearestCallOptions = {},
  ): Promise<(Neighbour & Partial<Excerpt> & { rank: number })[]> {
    return (await this.#answerOne('nearest', query, options)).neighbours as (Neighbour & { rank: number })[];
  }

  /** The totals of each pair of primers, also of those without a product. */
  amplicons(
    pairs: PrimerPair | PrimerPair[],
    options: AmpliconOptions & CallOptions & { summary: true },
  ): Promise<AmpliconSummary[]>;
  /** Finds the PCR products of one or more pairs of primers in DNA, sorted by pair, record, start, end and strand. */
  amplicons(
    pairs: PrimerPair | PrimerPair[],
    options?: AmpliconOptions & CallOptions & { summary?: false },
  ): Promise<Amplicon[]>;
  async amplicons(
    pairs: PrimerPair | PrimerPair[],
    options: AmpliconOptions & CallOptions = {},
  ): Promise<unknown> {
    if (!checkOptions(options).summary) return (await collect(this.ampliconsInParts(pairs, options))).flat();
    const parts = await collect(search<ProductPart>(this.#parts, 'amplicons', pairs, options).parts);
    return parts.flatMap(({ summaries }) => summaries);
  }

  /** As `amplicons`, a few thousand products at a time, so that they need not fit in memory together. */
  async *ampliconsInParts(
    pairs: PrimerPair | PrimerPair[],
    callOptions: Omit<AmpliconOptions, 'summary'> & CallOptions = {},
  ): AsyncGenerator<Amplicon[]> {
    const { inputs, options, parts } = search(this.#parts, 'amplicons', pairs, callOptions, { split: true });
    for await (const part of parts)
      yield entriesOf(
        this.#parts.catalogs,
        QUERIES.amplicons as Query,
        options,
        part,
        inputs.offsets,
      ).flatMap(({ pair, amplicons }) =>
        (amplicons as object[]).map((row) => ({ pair, ...row }) as Amplicon),
      );
  }

  /** Each pattern's number of hits, in all and at each distance. */
  countBatch(
    patterns: Strings,
    options: ApproximateOptions & CallOptions & { byDistance: true },
  ): Promise<DistanceCounts[]>;
  /** Each pattern's number of hits. An empty pattern has none. */
  countBatch(patterns: Strings, options?: ApproximateOptions & CallOptions): Promise<Float64Array>;
  countBatch(patterns: Strings, options: WithErrors & AsyncOptions): Promise<Float64Array>;
  countBatch(patterns: Strings, options?: SearchOptions & AsyncOptions): Promise<Float64Array>;
  async countBatch(
    patterns: Strings,
    options: CallOptions & { byDistance?: boolean } = {},
  ): Promise<unknown> {
    if (options.byDistance) return this.#entries('count', patterns, options);
    const parts = await collect(search<HitColumns>(this.#parts, 'count', patterns, options, UNSPLIT).parts);
    return concat(
      Float64Array,
      parts.map(({ counts }) => counts),
    );
  }

  /** The hits of all patterns, as columns. A search with errors has more columns. */
  locateBatch(
    patterns: Strings,
    options: WithErrors & CollectionLocateOptions,
  ): Promise<Shown<ApproximateColumns>>;
  locateBatch(patterns: Strings, options?: CollectionLocateOptions): Promise<Shown<HitColumns>>;
  locateBatch(patterns: Strings, options: WithErrors & AsyncOptions): Promise<ApproximateColumns>;
  locateBatch(patterns: Strings, options?: LocateOptions & AsyncOptions): Promise<HitColumns>;
  async locateBatch(patterns: Strings, options: CollectionLocateOptions = {}): Promise<HitColumns> {
    const parts = await collect(
      search<Shown<HitColumns>>(this.#parts, 'locate', patterns, options, UNSPLIT).parts,
    );
    const hits = isApproximate(options)
      ? joinApproximate(parts as ApproximateColumns[], Boolean(options.cigar))
      : joinHitColumns(parts);
    return { ...hits, ...joinExcerpts(parts) };
  }

  /** As `locateBatch`, a few patterns at a time, so that the hits need not fit in memory together. */
  locateInParts(
    patterns: Strings,
    options: WithErrors & SplitOptions & CollectionLocateOptions,
  ): AsyncGenerator<Shown<ApproximatePart>>;
  locateInParts(
    patterns: Strings,
    options: WithErrors & SplitOptions & AsyncOptions,
  ): AsyncGenerator<ApproximatePart>;
  locateInParts(
    patterns: Strings,
    options: LocateOptions & { split: true } & AsyncOptions,
  ): AsyncGenerator<HitColumns & { continues?: boolean }>;
  locateInParts(patterns: Strings, options?: LocateOptions & AsyncOptions): AsyncGenerator<HitColumns>;
  locateInParts(
    patterns: Strings,
    options?: SplitOptions & CollectionLocateOptions,
  ): AsyncGenerator<Shown<HitColumns> & { continues?: boolean }>;
  locateInParts(patterns: Strings, options: CallOptions = {}): AsyncGenerator<HitColumns> {
    return search<HitColumns>(this.#parts, 'locate', patterns, options).parts;
  }

  /** The matches of all queries as columns, with each query's coverage. */
  matchBatch(queries: Strings, options?: CollectionMatchOptions): Promise<Shown<MatchColumns>>;
  matchBatch(queries: Strings, options?: MatchOptions & AsyncOptions): Promise<MatchColumns>;
  async matchBatch(queries: Strings, options: CallOptions = {}): Promise<MatchColumns> {
    const parts = await collect(
      search<Shown<MatchColumns>>(this.#parts, 'match', queries, options, UNSPLIT).parts,
    );
    return { ...joinMatches(parts), ...joinExcerpts(parts) };
  }

  /** How many of the queries the text holds: the contamination of a corpus by a test set. */
  async matchTotals(
    queries: Strings,
    options: Omit<MatchOptions, 'maxHits'> & MatchTotalsOptions & CallOptions = {},
  ): Promise<MatchTotals> {
    const tally = new MatchTally(checkOptions(options));
    for (const entry of await this.#entries('match', queries, { ...options, totals: true } as CallOptions))
      tally.add(entry as unknown as MatchSummary);
    return tally.totals;
  }

  /** As `matchBatch`, a few queries at a time. */
  matchInParts(queries: Strings, options?: CollectionMatchOptions): AsyncGenerator<Shown<MatchColumns>>;
  matchInParts(queries: Strings, options?: MatchOptions & AsyncOptions): AsyncGenerator<MatchColumns>;
  matchInParts(queries: Strings, options: CallOptions = {}): AsyncGenerator<MatchColumns> {
    return search<MatchColumns>(this.#parts, 'match', queries, options).parts;
  }

  /** The nearest records to each query, as columns. */
  nearestBatch(queries: Strings, options?: NearestCallOptions): Promise<Shown<NeighbourColumns>>;
  nearestBatch(queries: Strings, options?: NearestOptions & AsyncOptions): Promise<NeighbourColumns>;
  async nearestBatch(queries: Strings, options: NearestCallOptions = {}): Promise<NeighbourColumns> {
    const parts = await collect(this.nearestInParts(queries, options));
    return { ...joinNeighbours(parts, checkNearestOptions(options, this.info)), ...joinExcerpts(parts) };
  }

  /** As `nearestBatch`, a few queries at a time. */
  nearestInParts(queries: Strings, options?: NearestCallOptions): AsyncGenerator<Shown<NeighbourColumns>>;
  nearestInParts(queries: Strings, options?: NearestOptions & AsyncOptions): AsyncGenerator<NeighbourColumns>;
  async *nearestInParts(queries: Strings, options: CallOptions = {}): AsyncGenerator<NeighbourColumns> {
    yield* search<NeighbourColumns>(this.#parts, 'nearest', queries, options).parts;
  }

  /**
   * Finds the windows that occur more than once, merged where they overlap or touch, and sorted by record and start.
   * `minLength` defaults to that of the index, and a smaller one throws `BAD_ARGUMENT`.
   */
  repeats(options?: CollectionRepeatOptions & ShowTextOptions): Promise<Shown<Repeat, Excerpt>[]>;
  repeats(options?: CollectionRepeatOptions): Promise<Repeat[]>;
  async repeats(options: CollectionRepeatOptions = {}): Promise<Repeat[]> {
    return (await collect(this.repeatsInParts(options))).flatMap((part) =>
      repeatsIn(part).map((repeat, row) => ({ ...repeat, ...excerptAt(part, row) })),
    );
  }

  /** As `repeats`, but yields columns in parts, some of which may be empty. It works through a temporary file. */
  repeatsInParts(options?: CollectionRepeatOptions & ShowTextOptions): AsyncGenerator<Shown<RepeatColumns>>;
  repeatsInParts(options?: CollectionRepeatOptions): AsyncGenerator<RepeatColumns>;
  repeatsInParts(options: CollectionRepeatOptions = {}): AsyncGenerator<RepeatColumns> {
    return repeatsOfCollection(this.#parts, options);
  }

  /**
   * Fetches the names and lengths of some records, by default all, for `recordName` and `recordLength`. Only a
   * collection that is read by ranges needs this, and not for the numbers of records that a search has returned. To
   * find a record by its name, all are fetched.
   */
  async fetchRecords(records?: Iterable<number | string>, { signal }: AsyncOptions = {}): Promise<void> {
    if (records !== undefined && !(Symbol.iterator in Object(records)))
      throw new BdError('BAD_ARGUMENT', 'give a list of records, or nothing to fetch them all');
    const wanted = records && [...records];
    await this.#parts.runner.fetchRecords?.(
      wanted?.every((record) => typeof record === 'number') ? wanted : undefined,
      signal,
    );
  }

  /** The name of a record, given its number from 0. Throws `BAD_ARGUMENT` if there is no such record. */
  recordName(record: number): string {
    return this.#parts.catalogs.name(record);
  }

  /** The number of letters in a record, given its number from 0. */
  recordLength(record: number): number;
  /** The length of a record, given its number or name. Throws if no record has that name, or several do. */
  recordLength(record: number | string): number;
  recordLength(record: number | string): number {
    return this.#parts.catalogs.length(this.#names.numberOf(record));
  }

  /**
   * Copies `[start, end)` of a record, by default all of it. Letters are folded as the alphabet folds them, except that
   * prose keeps its original form. Throws `BAD_ARGUMENT` if the range is not within the record.
   */
  extract(record: number, start?: number, end?: number): Promise<Uint8Array>;
  /** Copies `[start, end)` of a record, given its number or name. Throws if no record has that name, or several do. */
  extract(record: number | string, start?: number, end?: number): Promise<Uint8Array>;
  async extract(record: number | string, start = 0, wantedEnd?: number): Promise<Uint8Array> {
    await this.fetchRecords([record]);
    const length = this.recordLength(record);
    const end = checkInteger('end', wantedEnd === undefined ? length : wantedEnd, 0, length);
    checkInteger('start', start, 0, end);
    const [shard, inShard] = this.#parts.catalogs.find(this.#names.numberOf(record));
    const task = { kind: 'extract', input: { record: inShard, start, end } };
    const [letters] = await this.#parts.runner.ask([shard], task, { cost: 0 });
    return letters as Uint8Array;
  }

  /**
   * Checks every byte of the index and, unless `rebuild` is false, builds each shard again to confirm that it is the
   * index of its text. Throws `DAMAGED_INDEX` if a check fails.
   */
  async verify({
    rebuild = true,
    signal,
    onProgress,
  }: { rebuild?: boolean } & AsyncOptions = {}): Promise<void> {
    const options = { cost: 0, signal };
    for (let shard = 0; shard < this.info.shards; shard++) {
      await this.#parts.runner.ask([shard], { kind: 'verify', input: { rebuild } }, options);
      onProgress?.({ phase: 'sort', done: shard + 1, total: this.info.shards });
    }
  }

  /** Stops the threads and closes the file. Later searches throw. Idle threads do not keep a process alive. */
  close(): Promise<void> {
    return this.#parts.runner.close();
  }

  async #answerOne(name: QueryName, input: Letters, options: CallOptions): Promise<Entry> {
    return (await this.#entries(name, [input], options))[0];
  }

  /** The answer to each input, as plain objects. */
  async #entries(name: QueryName, strings: Strings, callOptions: CallOptions): Promise<Entry[]> {
    const { inputs, options, parts } = search(this.#parts, name, strings, callOptions, UNSPLIT);
    const entries: Entry[] = [];
    for await (const part of parts) {
      const offsets = inputs.offsets.subarray(entries.length, entries.length + part.offsets.length);
      for (const entry of entriesOf(this.#parts.catalogs, QUERIES[name] as Query, options, part, offsets))
        entries.push(entry);
    }
    return entries;
  }
}
