import type { Match, MatchColumns, MatchOptions } from '@bd-anchors/bd-index';
import { checkMatchOptions, matchParts, type MatchSearch, type Shard } from '@bd-anchors/bd-index/internal';
import type { PackedStrings } from '@bd-anchors/core-strings';
import { COUNT_COLUMNS, countOf, flag, HIT_COLUMNS, INPUT_COST, INTEGER, integer, strand } from './common';
import { mergeMatches } from './merge-columns';
import { defineQuery } from './query';

const LETTER_COST = 3e-5;

export interface Queries {
  queries: PackedStrings;
  search: MatchSearch;
  maxRows: number;
}

function run(shard: Shard, { queries, search, maxRows }: Queries): MatchColumns {
  const [columns] = matchParts(shard, queries, search, maxRows);
  return columns;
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
  resolve: (options: MatchOptions & { summary?: boolean }) =>
    options.summary ? { ...options, maxHits: 0 } : options,
  check: (options, { parameters }) => checkMatchOptions(options, parameters),
  cost: (length) => INPUT_COST + LETTER_COST * length,
  steps: { match: { run } },
  answer: async (slice): Promise<MatchColumns> => {
    const { queries, plan: search, maxRows, catalogs } = slice;
    return mergeMatches(
      await slice.askAll('match', { queries, search, maxRows }),
      catalogs.firstRecords,
      search.maxHits,
    );
  },
  totals: {
    columns: {
      ...COUNT_COLUMNS,
      length: INTEGER,
      covered: INTEGER,
      longest: INTEGER,
      spans: { type: 'spans', description: 'Start and end of each covered stretch of the query' },
    },
    of: (part, input) => ({
      ...countOf(part, input),
      length: input.length,
      covered: part.covered[input.place],
      longest: part.longest[input.place],
      spans: spansOf(part, input.place),
    }),
  },
  rows: {
    name: 'matches',
    columns: { queryStart: INTEGER, queryEnd: INTEGER, ...HIT_COLUMNS },
    at: (part, row, _, record): Match => ({
      queryStart: part.queryStart[row],
      queryEnd: part.queryStart[row] + part.length[row],
      record,
      start: part.start[row],
      end: part.end?.[row] ?? part.start[row] + part.length[row],
      strand: part.strand[row] ? '-' : '+',
    }),
  },
});
