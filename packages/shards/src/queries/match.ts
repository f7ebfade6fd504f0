import type { MatchColumns, MatchOptions } from '@bd-anchors/bd-index';
import { checkMatchOptions, matchParts, type MatchSearch, type Shard } from '@bd-anchors/bd-index/internal';
import type { PackedStrings } from '@bd-anchors/core-strings';
import { sliceStrings, stringAt } from '@bd-anchors/core-strings/internal';
import { COUNT_COLUMNS, flag, INPUT_COST, integer, integers, RECORD, STRAND, strand } from './common';
import { matchInParts, PART_LETTERS } from './long-query';
import { mergeMatches } from './merge-columns';
import { defineQuery, type Slice } from './query';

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

const STEPS = { match: { run } };

/** A long query is answered alone. Prose is not cut, since its letters show only once it is folded. */
function answer(slice: Slice<MatchSearch, typeof STEPS>): Promise<MatchColumns> {
  const { queries, plan, maxRows, catalogs, width } = slice;
  const { alphabet } = catalogs.info;
  const ask = async (own: PackedStrings, search = plan): Promise<MatchColumns> =>
    mergeMatches(await slice.askAll('match', { queries: own, search, maxRows }), catalogs.firstRecords, plan.maxHits);
  const { offsets } = queries;
  const long = alphabet === 'prose' ? -1 : offsets.findIndex((start, i) => offsets[i + 1] - start > 2 * PART_LETTERS);
  if (long !== 0) return ask(long < 0 ? queries : sliceStrings(queries, 0, long));
  return matchInParts({ ...plan, letters: stringAt(queries, 0), alphabet, width }, (letters, owned) =>
    ask({ letters, offsets: Uint32Array.of(0, letters.length) }, { ...plan, owned }),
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
  resolve: (options: MatchOptions & { summary?: boolean }) =>
    options.summary ? { ...options, maxHits: 0 } : options,
  check: (options, { parameters }) => checkMatchOptions(options, parameters),
  cost: (length) => INPUT_COST + LETTER_COST * length,
  steps: STEPS,
  answer,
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
