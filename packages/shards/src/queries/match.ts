// Defines the `match` query, which finds maximal exact matches (MEMs).
import { say } from '@bd-anchors/core-strings/internal';
import type { MatchColumns, MatchOptions } from '@bd-anchors/bd-index';
import {
  checkMatchOptions,
  MatchColumnsBuilder,
  matchParts,
  type MatchSearch,
  type Shard,
} from '@bd-anchors/bd-index/internal';
import { type PackedStrings, sliceStrings, stringAt, BdError } from '@bd-anchors/core-strings';
import { EXCERPT_COLUMNS, SHOW_TEXT, type ShowTextOptions } from '../excerpts/show-text';
import { COUNT_COLUMNS, flag, INPUT_COST, integer, integers, RECORD, STRAND, strand } from './common';
import { matchInParts, PART_LETTERS } from './long-query';
import type { MatchTotalsOptions } from './match-totals';
import { firstMatches, mergeMatches } from './merge-columns';
import { LEAST_PAGE } from './pages';
import { defineQuery, type Slice } from './query';

const LETTER_COST = 3e-5;
/** One part's share of the row budget. Several run at once, and sorting and merging copy their rows a few times. */
const ROW_SHARE = 1 / 4;
/** The memory needed for each further part in progress. A thread frees its rows only once they reach half of this. */
const PART_BYTES = 2 ** 27;

/** The rows in a page: few enough to be still in the CPU cache when they are written. */
const PAGE_ROWS = 2 ** 15;

export interface Queries {
  queries: PackedStrings;
  search: MatchSearch;
  maxRows: number;
}

function run(shard: Shard, { queries, search, maxRows }: Queries): MatchColumns {
  const [columns] = matchParts(shard, queries, search, maxRows);
  return columns;
}

/** A worker of release 2 would ignore `shortQueries`. Such searches go by a name that it refuses. */
const STEPS = { match: { run }, matchShort: { run } };

/** With `split`, the rows of a query that has very many come in several parts. */
type Options = MatchOptions &
  ShowTextOptions &
  MatchTotalsOptions & { summary?: boolean; totals?: boolean; split?: boolean };
type Plan = MatchSearch & { split: boolean; isLimited?: boolean; maxParts?: number };
type MatchSlice = Slice<Plan, typeof STEPS>;
/** With `isDeferred`, this is a placeholder for one query, which `complete` then searches in parts. */
type Answer = MatchColumns & { continues?: boolean; isDeferred?: boolean };

/**
 * The most rows of a query to hold before it is cut into parts. Prose is never cut, since its letters are known only
 * after folding.
 */
function maxRowsPerQuery({ plan, maxRows, catalogs }: MatchSlice): number {
  return plan.split && plan.isLimited && catalogs.info.alphabet !== 'prose'
    ? Math.max(LEAST_PAGE, Math.ceil(ROW_SHARE * maxRows))
    : Infinity;
}

async function ask(
  { askAll, askEach, catalogs, maxRows }: MatchSlice,
  queries: PackedStrings,
  search: MatchSearch,
): Promise<MatchColumns> {
  const { after, maxHits } = search;
  const { firstRecords } = catalogs;
  const step = search.shortQueries ? 'matchShort' : 'match';
  const parts = after
    ? askEach(step, (shard) => ({
        queries,
        search: { ...search, after: { ...after, record: after.record - firstRecords[shard] } },
        maxRows,
      }))
    : askAll(step, { queries, search, maxRows });
  return mergeMatches(await parts, firstRecords, maxHits);
}

/** Answers the queries up to the first that must be cut into parts. If the slice starts with one, it is deferred. */
async function answer(slice: MatchSlice): Promise<Answer> {
  const { queries, plan, catalogs } = slice;
  const { offsets } = queries;
  const isLong = (start: number, i: number): boolean => offsets[i + 1] - start > 2 * PART_LETTERS;
  const firstLong = catalogs.info.alphabet === 'prose' ? -1 : offsets.findIndex(isLong);
  const search = { ...plan, maxHits: Math.min(plan.maxHits, maxRowsPerQuery(slice)) };
  const found =
    firstLong === 0
      ? undefined
      : await ask(slice, firstLong < 0 ? queries : sliceStrings(queries, 0, firstLong), search);
  const firstLarge =
    search.maxHits < plan.maxHits ? (found?.counts.findIndex((count) => count > search.maxHits) ?? -1) : -1;
  if (found && firstLarge !== 0) return firstLarge < 0 ? found : firstMatches(found, firstLarge);
  const none = new MatchColumnsBuilder();
  none.endQuery(0, 0, []);
  return { ...none.finish(), isDeferred: true };
}

function complete(part: Answer, slice: MatchSlice): AsyncIterable<Answer> | Answer[] {
  if (!part.isDeferred) return [part];
  const { plan, queries, catalogs, width, openSpool } = slice;
  const query = {
    ...plan,
    letters: stringAt(queries, 0),
    alphabet: catalogs.info.alphabet,
    width: Math.min(width, plan.maxParts ?? Infinity),
    maxGathered: maxRowsPerQuery(slice),
    openSpool,
    pageRows: plan.split ? PAGE_ROWS : Infinity,
  };
  return matchInParts(query, (letters, owned, maxHits, after) =>
    ask(slice, { letters, offsets: Uint32Array.of(0, letters.length) }, { ...plan, owned, maxHits, after }),
  );
}

function spansOf({ spans, spanOffsets }: MatchColumns, query: number): number[][] {
  const pairs: number[][] = [];
  for (let span = spanOffsets[query]; span < spanOffsets[query + 1]; span++)
    pairs.push([spans[2 * span], spans[2 * span + 1]]);
  return pairs;
}

export const match = defineQuery({
  summary: 'list the passages that each query shares with the text',
  input: 'query',
  options: {
    minLength: integer(
      1,
      "length of the shortest match to list; at least the index's minimum length, which is the default",
    ),
    summary: flag("give each query's coverage and longest match instead of its matches"),
    totals: flag('count the queries that are matched, instead of listing their matches'),
    above: {
      type: 'share',
      description: 'for the totals, a query is matched if more than this share is covered (default: 0.5)',
    },
    shortQueries: flag('let a query that is shorter than the shortest match count where it occurs whole'),
    strand: strand(),
    maxHits: integer(0, 'list only the first N matches of each query (default: all)'),
    showText: SHOW_TEXT,
  },
  resolve(options: Options) {
    if (options.above !== undefined && !options.totals)
      throw new BdError('BAD_ARGUMENT', say`${{ option: 'above' }} works only with ${{ option: 'totals' }}`);
    if (options.totals) return { ...options, summary: true, maxHits: 0 };
    return options.summary ? { ...options, maxHits: 0 } : options;
  },
  check: (options, { parameters }): Plan => ({
    ...checkMatchOptions(options, parameters),
    split: Boolean(options.split),
  }),
  fit: (plan, _batch, _catalogs, { budget = Infinity }) => ({
    ...plan,
    isLimited: budget < Infinity,
    maxParts: 1 + Math.floor(budget / PART_BYTES),
  }),
  cost: (length, { shortQueries }, { parameters }) =>
    shortQueries && length > 0 && length < parameters.minLength
      ? Infinity
      : INPUT_COST + LETTER_COST * length,
  steps: STEPS,
  answer,
  complete,
  totals: {
    columns: {
      ...COUNT_COLUMNS,
      length: integers((_, inputs) => inputs.subarray(1).map((end, i) => end - inputs[i])),
      covered: integers(({ covered }: MatchColumns) => covered),
      longest: integers(({ longest }: MatchColumns) => longest),
      spans: {
        type: 'spans',
        description: 'Start and end of each covered stretch of the query',
        of: (part) => Array.from(part.counts, (_, query) => spansOf(part, query)),
      },
    },
  },
  rows: {
    name: 'matches',
    columns: {
      queryStart: integers(({ queryStart }: MatchColumns) => queryStart),
      queryEnd: integers(({ queryStart, length }: MatchColumns) =>
        queryStart.map((from, row) => from + length[row]),
      ),
      record: RECORD,
      start: integers(({ start }: MatchColumns) => start),
      end: integers(
        ({ start, end, length }: MatchColumns) => end ?? start.map((from, row) => from + length[row]),
      ),
      strand: STRAND,
      ...EXCERPT_COLUMNS,
    },
  },
});
