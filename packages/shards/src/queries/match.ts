import type { MatchColumns, MatchOptions } from '@bd-anchors/bd-index';
import { checkMatchOptions, matchParts, type MatchSearch, type Shard } from '@bd-anchors/bd-index/internal';
import type { PackedStrings } from '@bd-anchors/core-strings';
import { COUNT_COLUMNS, flag, INPUT_COST, integer, integers, RECORD, STRAND, strand } from './common';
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
