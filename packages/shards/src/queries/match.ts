import type { MatchColumns, MatchOptions } from '@bd-anchors/bd-index';
import {
  checkMatchOptions,
  MatchColumnsBuilder,
  matchParts,
  type MatchSearch,
  type Shard,
} from '@bd-anchors/bd-index/internal';
import { type PackedStrings, sliceStrings, stringAt } from '@bd-anchors/core-strings';
import { COUNT_COLUMNS, flag, INPUT_COST, integer, integers, RECORD, STRAND, strand } from './common';
import { matchInParts, PART_LETTERS } from './long-query';
import { firstMatches, mergeMatches } from './merge-columns';
import { LEAST_PAGE } from './pages';
import { defineQuery, type Slice } from './query';

const LETTER_COST = 3e-5;
/** The rows of several parts are under way at once, and each is held a few times over while it is sorted and merged. */
const ROW_SHARE = 1 / 4;
/** What a limit must leave for each further part under way. Its thread frees its rows only once they add up to half of this. */
const PART_BYTES = 2 ** 27;

/** Few enough that they are still in the cache when they are written. */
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

const STEPS = { match: { run } };

/** With `split`, the rows of a query that has very many come in several parts. */
type Options = MatchOptions & { summary?: boolean; split?: boolean };
type Plan = MatchSearch & { split: boolean; isLimited?: boolean; maxParts?: number };
type OwnSlice = Slice<Plan, typeof STEPS>;
/** If `isLeft`, its one query is left to `complete`. */
type Answer = MatchColumns & { continues?: boolean; isLeft?: boolean };

/** Prose is never cut into parts, since its letters show only once it is folded. */
function capOf({ plan, maxRows, catalogs }: OwnSlice): number {
  return plan.split && plan.isLimited && catalogs.info.alphabet !== 'prose'
    ? Math.max(LEAST_PAGE, Math.ceil(ROW_SHARE * maxRows))
    : Infinity;
}

async function ask(
  { askAll, askEach, catalogs, maxRows }: OwnSlice,
  queries: PackedStrings,
  search: MatchSearch,
): Promise<MatchColumns> {
  const { after, maxHits } = search;
  const { firstRecords } = catalogs;
  const parts = after
    ? askEach('match', (shard) => ({
        queries,
        search: { ...search, after: { ...after, record: after.record - firstRecords[shard] } },
        maxRows,
      }))
    : askAll('match', { queries, search, maxRows });
  return mergeMatches(await parts, firstRecords, maxHits);
}

/** The answer ends before a query that must be cut into parts, unless that is the first. */
async function answer(slice: OwnSlice): Promise<Answer> {
  const { queries, plan, catalogs } = slice;
  const { offsets } = queries;
  const isLong = (start: number, i: number): boolean => offsets[i + 1] - start > 2 * PART_LETTERS;
  const long = catalogs.info.alphabet === 'prose' ? -1 : offsets.findIndex(isLong);
  const search = { ...plan, maxHits: Math.min(plan.maxHits, capOf(slice)) };
  const found =
    long === 0 ? undefined : await ask(slice, long < 0 ? queries : sliceStrings(queries, 0, long), search);
  const large =
    search.maxHits < plan.maxHits ? (found?.counts.findIndex((count) => count > search.maxHits) ?? -1) : -1;
  if (found && large !== 0) return large < 0 ? found : firstMatches(found, large);
  const none = new MatchColumnsBuilder();
  none.endQuery(0, 0, []);
  return { ...none.finish(), isLeft: true };
}

function complete(part: Answer, slice: OwnSlice): AsyncIterable<Answer> | Answer[] {
  if (!part.isLeft) return [part];
  const { plan, queries, catalogs, width } = slice;
  const query = {
    ...plan,
    letters: stringAt(queries, 0),
    alphabet: catalogs.info.alphabet,
    width: Math.min(width, plan.maxParts ?? Infinity),
    maxGathered: capOf(slice),
    pageRows: plan.split ? PAGE_ROWS : Infinity,
  };
  return matchInParts(query, (letters, owned, maxHits, after) =>
    ask(slice, { letters, offsets: Uint32Array.of(0, letters.length) }, { ...plan, owned, maxHits, after }),
  );
}

function spansOf({ spans, spanOffsets }: MatchColumns, place: number): number[][] {
  const pairs: number[][] = [];
  for (let span = spanOffsets[place]; span < spanOffsets[place + 1]; span++)
    pairs.push([spans[2 * span], spans[2 * span + 1]]);
  return pairs;
}

export const match = defineQuery({
  summary: 'list the passages that each query shares with the text',
  input: 'query',
  options: {
    minLength: integer(1, "shortest match; at least the index's own, which is the default"),
    summary: flag("give each query's letters covered and longest match instead"),
    strand: strand(),
    maxHits: integer(0, 'list only the first matches of each query (default: all)'),
  },
  resolve: (options: Options) => (options.summary ? { ...options, maxHits: 0 } : options),
  check: (options, { parameters }): Plan => ({
    ...checkMatchOptions(options, parameters),
    split: Boolean(options.split),
  }),
  fit: (plan, _batch, _catalogs, { budget = Infinity }) => ({
    ...plan,
    isLimited: budget < Infinity,
    maxParts: 1 + Math.floor(budget / PART_BYTES),
  }),
  cost: (length) => INPUT_COST + LETTER_COST * length,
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
    },
  },
});
