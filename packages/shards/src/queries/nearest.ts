// Defines the `nearest` query, which finds the K records nearest to each query under edit (Levenshtein) distance.
import { Attempts, type Shard } from '@bd-anchors/bd-index/internal';
import { BdError, type PackedStrings, packStrings, sliceStrings, stringAt } from '@bd-anchors/core-strings';
import type { NearestOptions, NeighbourColumns } from '@bd-anchors/edit-search';
import {
  selectCandidates,
  type Candidate,
  checkNearestOptions,
  chooseSeeds,
  distanceCaps,
  isShortQuery,
  type NearestPlan,
  type RankedString,
  Ranking,
  Searcher,
  seedBudget,
  type Seeds,
  selectBest,
  toColumns,
} from '@bd-anchors/edit-search/internal';
import { EXCERPT_COLUMNS, SHOW_TEXT, type ShowTextOptions } from '../excerpts/show-text';
import { flag, integer, integers, RECORD, STRAND, strand, STRATEGY } from './common';
import { defineQuery, type Slice, type Step } from './query';

/** Estimated milliseconds for a query, and for a letter of the text that is compared or filtered by its signature. */
const COSTS = { query: 0.3, comparedLetter: 4e-6, signatureLetter: 1e-6 };
/** Until they are merged, rows are objects. With their garbage they take far more memory than columns. */
const ROW_BUDGET = { least: 2 ** 15, most: 2 ** 20, bytesPerRow: 768 };
/** The number of shards in the first group. Each later group is as large as all earlier ones together. */
const FIRST_GROUP = 8;
/** The fewest short queries in a slice. In place, they share one reading of the records. */
const SHORT_QUERIES_IN_SLICE = 64;

export interface Queries {
  queries: PackedStrings;
  plan: NearestPlan;
  maxRows: number;
}

function listOf(queries: PackedStrings): Uint8Array[] {
  return Array.from({ length: queries.offsets.length - 1 }, (_, index) => stringAt(queries, index));
}

/** Makes a step that answers queries in order, at least one, and stops once they have `maxRows` rows. */
function forEachQuery<Input extends Queries, Row>(
  answer: (searcher: Searcher, query: Uint8Array, input: Input, index: number) => Row[],
): Step<Input, Row[][]> {
  function run(shard: Shard, input: Input): Row[][] {
    const results: Row[][] = [];
    const attempts = new Attempts();
    let rows = 0;
    for (const query of listOf(input.queries)) {
      const result = attempts.run(() => answer(Searcher.of(shard), query, input, results.length)) ?? [];
      results.push(result);
      if ((rows += result.flat().length) >= input.maxRows) break;
    }
    attempts.finish();
    return results;
  }
  return { run, comparesRecords: true };
}

/** The `nearest` step does the work of `seeds`, `shortlist` and `rank` at once, within one shard. */
const STEPS = {
  nearest: {
    run: (shard: Shard, { queries, plan, bounds, maxRows }: Queries & { bounds: number[] }) =>
      Searcher.of(shard).nearestOfEach(
        listOf(queries),
        bounds.map((maxDistance) => ({ ...plan, maxDistance })),
        maxRows,
      ),
    comparesRecords: true,
  },
  seeds: forEachQuery<Queries, Seeds>((searcher, query, { plan }) => searcher.countSeeds(query, plan)),
  shortlist: forEachQuery((searcher, query, { plan, seeds }: Queries & { seeds: Uint32Array[][] }, index) =>
    searcher.shortlist(query, seeds[index], plan),
  ),
  rank: forEachQuery(
    (searcher, query, { plan, shortlists }: Queries & { shortlists: Candidate[][][] }, index) =>
      searcher.rank(query, shortlists[index], plan),
  ),
};

/** The number of leading queries that every shard has answered. */
function answered(results: unknown[][]): number {
  return results.reduce((least, { length }) => Math.min(least, length), Infinity);
}

type NearestSlice = Slice<NearestPlan, typeof STEPS>;

/** Concatenates the shards' lists, and changes each item's `record` to its number in the whole collection. */
function renumbered<Item extends { record: number }>(lists: Item[][], firstRecords: number[]): Item[] {
  lists.forEach((list, shard) => list.forEach((item) => (item.record += firstRecords[shard])));
  return lists.flat();
}

/** Chooses the seeds and candidates of fast mode over all shards, so that answers do not depend on the sharding. */
async function chooseCandidates(slice: NearestSlice): Promise<Candidate[][][]> {
  const { queries, plan, catalogs, maxRows } = slice;
  const counted = await slice.askAll('seeds', { queries, plan, maxRows: Infinity });
  const seeds = counted[0].map((strands, query) =>
    strands.map(({ starts, counts }, strand) => {
      const totals = counts.map((_, seed) =>
        counted.reduce((sum, shard) => sum + shard[query][strand].counts[seed], 0),
      );
      return chooseSeeds(
        { starts, counts: totals },
        seedBudget(plan, queries.offsets[query + 1] - queries.offsets[query]),
      );
    }),
  );
  const listed = await slice.askAll('shortlist', { queries, plan, seeds, maxRows });
  return seeds.slice(0, answered(listed)).map((strands, query) =>
    strands.map((_, strand) =>
      selectCandidates(
        renumbered(
          listed.map((shard) => shard[query][strand]),
          catalogs.firstRecords,
        ),
        plan,
      ),
    ),
  );
}

/**
 * Searches ever larger groups of shards. The neighbours found so far bound the distances that later groups must
 * compute, and so the rows that they return.
 */
async function rankInGroups(
  slice: NearestSlice,
  all: PackedStrings,
  plan: NearestPlan,
): Promise<RankedString[][]> {
  const { firstRecords, info } = slice.catalogs;
  const maxRows = slice.maxRows * info.shards;
  const fitting = plan.k < Infinity ? Math.ceil(maxRows / Math.min(plan.k, info.records)) : Infinity;
  const rankings = Array.from({ length: Math.min(all.offsets.length - 1, fitting) }, () => new Ranking(plan));
  for (let first = 0, end; first < info.shards; first = end) {
    // Shards that are loaded one at a time are searched one by one anyway, so each is a group.
    end = Math.min(info.shards, slice.loadsOneAtATime ? first + 1 : Math.max(FIRST_GROUP, 2 * first));
    const input = {
      queries: sliceStrings(all, 0, rankings.length),
      plan,
      bounds: rankings.map((ranking) => Math.max(0, ranking.boundFor(firstRecords[first]))),
      maxRows: Math.ceil(maxRows / (end - first)),
    };
    const groupFirstRecords = firstRecords.slice(first, end);
    const found = await Promise.all(
      groupFirstRecords.map((_, i) => slice.askOne(first + i, 'nearest', input)),
    );
    rankings.length = answered(found);
    for (let query = 0, rows = 0; query < rankings.length; query++) {
      for (const string of renumbered(
        found.map((shard) => shard[query]),
        groupFirstRecords,
      ))
        rankings[query].add(string);
      if ((rows += rankings[query].size) >= 2 * maxRows) rankings.length = query + 1;
    }
  }
  return rankings.map((ranking) => ranking.best());
}

/** Finds the nearest records within `maxDistance` for the queries at `indexes`. It may answer only the first few. */
async function rankAll(
  slice: NearestSlice,
  indexes: number[],
  maxDistance: number,
  chosen: Candidate[][][] | undefined,
): Promise<RankedString[][]> {
  const { catalogs, maxRows } = slice;
  const isAll = indexes.length === slice.queries.offsets.length - 1;
  const queries = isAll ? slice.queries : packStrings(indexes.map((index) => stringAt(slice.queries, index)));
  const plan = { ...slice.plan, maxDistance };
  if (!chosen) return rankInGroups(slice, queries, plan);
  const within = (shard: number, candidates: Candidate[]): Candidate[] =>
    candidates.flatMap((candidate) => {
      const [home, record] = catalogs.find(candidate.record);
      return home === shard ? [{ ...candidate, record }] : [];
    });
  const found = await slice.askEach('rank', (shard) => ({
    queries,
    plan,
    maxRows,
    shortlists: indexes.map((index) => chosen[index].map((list) => within(shard, list))),
  }));
  return indexes.slice(0, answered(found)).map((_, query) =>
    selectBest(
      renumbered(
        found.map((shard) => shard[query]),
        catalogs.firstRecords,
      ),
      plan,
    ),
  );
}

/**
 * Answers a slice under a distance cap that doubles for all shards together. Otherwise a shard with no near record
 * would compute the full distances of far ones.
 */
async function answer(slice: NearestSlice): Promise<NeighbourColumns> {
  const { queries, plan, catalogs } = slice;
  const isOneShard = catalogs.shards.length === 1;
  const chosen = plan.exact || isOneShard ? undefined : await chooseCandidates(slice);
  const caps = Array.from(queries.offsets.subarray(1), (end, index) =>
    distanceCaps(isOneShard ? 0 : end - queries.offsets[index], plan.maxDistance),
  );
  const found = (chosen ?? caps).map((): RankedString[] => []);
  for (const cap of [...new Set(caps.flat())].sort((a, b) => a - b)) {
    const indexes = [...found.keys()].filter(
      (index) => caps[index].includes(cap) && found[index].length < Math.min(plan.k, catalogs.info.records),
    );
    const ranked = indexes.length > 0 ? await rankAll(slice, indexes, cap, chosen) : [];
    ranked.forEach((best, i) => (found[indexes[i]] = best));
    if (ranked.length < indexes.length) found.length = indexes[ranked.length];
  }
  return toColumns(found, plan);
}

function ranksOf({ offsets }: NeighbourColumns): Uint32Array {
  const ranks = new Uint32Array(offsets[offsets.length - 1]);
  for (let i = 0, row = 0; i + 1 < offsets.length; i++)
    for (; row < offsets[i + 1]; row++) ranks[row] = row - offsets[i] + 1;
  return ranks;
}

export const nearest = defineQuery({
  summary: 'list the K records nearest to each query under edit distance',
  input: 'query',
  options: {
    k: integer(1, 'records to list for each query (default: 10)'),
    align: {
      type: 'choice',
      choices: ['whole', 'infix'],
      description: 'compare with whole records (the default), or with the nearest part of each',
    },
    identity: flag('add a column with the percent identity of the alignment'),
    maxDistance: integer(0, 'leave out records beyond this edit distance'),
    all: flag('list every record within the maximum distance'),
    ties: flag('also list the records that tie with the K-th nearest'),
    cigar: flag('add each alignment as a CIGAR string'),
    showText: SHOW_TEXT,
    mode: {
      type: 'choice',
      choices: ['exact', 'fast'],
      description: 'exact finds the true nearest; fast compares only the records that seeds suggest',
    },
    tau: integer(0, "ignore a record's seed hits if it has fewer than N (default: 1)"),
    delta: integer(
      0,
      'compare records whose estimate of matching letters is within N of the K-th (default: down to half of it)',
    ),
    maxSeedHits: integer(
      0,
      "drop a query's most frequent seeds until it has at most N seed hits (default: 1000 plus 3 a letter)",
    ),
    strand: strand('"forward"'),
    strategy: STRATEGY,
  },
  resolve: (options: NearestOptions & ShowTextOptions) =>
    options.all
      ? { ...options, all: false, k: checkNearestOptions(options, { alphabet: 'dna', minLength: 1 }).k }
      : options,
  check: (options, { info }) => {
    const plan = checkNearestOptions(options, info);
    if (info.records > 0) return plan;
    throw new BdError('EMPTY_INPUT', 'the dictionary is empty; give at least one string');
  },
  cost: (length, plan, { info: { letters, shards } }) =>
    COSTS.query +
    (plan.exact
      ? ((isShortQuery(length, plan) ? COSTS.signatureLetter : COSTS.comparedLetter) * letters) / shards
      : 0),
  leastSlice: (plan, { offsets }) =>
    offsets.every((end, i) => i === 0 || isShortQuery(end - offsets[i - 1], plan))
      ? SHORT_QUERIES_IN_SLICE
      : 1,
  rowBudget: ROW_BUDGET,
  steps: STEPS,
  answer,
  totals: { columns: {} },
  rows: {
    name: 'neighbours',
    columns: {
      rank: integers(ranksOf),
      record: RECORD,
      distance: integers(({ distance }: NeighbourColumns) => distance),
      start: {
        ...integers(({ start }: NeighbourColumns) => start as Uint32Array),
        when: ({ align }) => align === 'infix',
      },
      end: {
        ...integers(({ end }: NeighbourColumns) => end as Uint32Array),
        when: ({ align }) => align === 'infix',
      },
      strand: { ...STRAND, when: (options) => options.strand === 'both' },
      identity: {
        type: 'number',
        description: 'The percentage of alignment columns that match, to two decimal places',
        when: (options) => Boolean(options.identity),
        of: ({ identity }) => (identity as Float64Array).map((percent) => Math.round(100 * percent) / 100),
      },
      cigar: {
        type: 'string',
        when: (options) => Boolean(options.cigar),
        of: ({ cigar }) => cigar as string[],
      },
      ...EXCERPT_COLUMNS,
    },
  },
});
