import type { Hit, HitColumns, LocateOptions } from '@bd-anchors/bd-index';
import {
  checkSearchOptions,
  joinHitColumns,
  locateParts,
  type Search,
  type Shard,
  Strategy,
} from '@bd-anchors/bd-index/internal';
import type { PackedStrings } from '@bd-anchors/core-strings';
import {
  COUNT_COLUMNS,
  countOf,
  HIT_COLUMNS,
  INPUT_COST,
  INTEGER,
  integer,
  strand,
  STRATEGY,
} from './common';
import { mergeHits } from './merge-columns';
import { defineQuery } from './query';

const LETTER_COST = 1e-6;
/** The most hits that a server gathers between requests. */
const FEW_HITS = 2000;

export interface Patterns {
  queries: PackedStrings;
  search: Search;
  maxRows: number;
}

function run(shard: Shard, { queries, search, maxRows }: Patterns): HitColumns {
  const parts: HitColumns[] = [];
  let rows = 0;
  for (const part of locateParts(shard, queries, search)) {
    parts.push(part);
    if ((rows += part.start.length) >= maxRows) break;
  }
  return joinHitColumns(parts);
}

/** Only the default strategy is quick to count with, and a few patterns may still have many hits. */
function isQuick(shard: Shard, { queries, search }: Patterns): boolean {
  if (search.strategy !== Strategy.Auto) return false;
  if (search.maxHits === 0) return true;
  const { counts } = run(shard, { queries, search: { ...search, maxHits: 0 }, maxRows: 1 });
  return counts.reduce((sum, found) => sum + found) <= FEW_HITS;
}

export const locate = defineQuery({
  summary: 'list every occurrence of each pattern',
  input: 'pattern',
  options: {
    strand: strand(),
    strategy: STRATEGY,
    maxHits: integer(0, 'list only the first hits of each pattern (default: all)'),
  },
  check: (options: LocateOptions, { parameters }) => checkSearchOptions(options, parameters),
  cost: (length, _, { info }) =>
    length > 0 && length < info.minLength ? Infinity : INPUT_COST + LETTER_COST * length,
  steps: { locate: { run, isQuick } },
  answer: async (slice): Promise<HitColumns> => {
    const { queries, plan: search, maxRows, catalogs } = slice;
    return mergeHits(
      await slice.askAll('locate', () => ({ queries, search, maxRows })),
      catalogs.firstRecords,
      search.maxHits,
    );
  },
  totals: { columns: COUNT_COLUMNS, of: countOf },
  rows: {
    name: 'hits',
    columns: HIT_COLUMNS,
    at: (part, row, { length }, record): Hit => ({
      record,
      start: part.start[row],
      end: part.start[row] + length,
      strand: part.strand[row] ? '-' : '+',
    }),
  },
});

export const count = defineQuery({
  ...locate,
  summary: 'count the occurrences of each pattern',
  options: { strand: strand(), strategy: STRATEGY },
  resolve: (options: LocateOptions) => ({ ...options, maxHits: 0 }),
  totals: { columns: { count: INTEGER }, of: ({ counts }, { place }) => ({ count: counts[place] }) },
  rows: undefined,
});
