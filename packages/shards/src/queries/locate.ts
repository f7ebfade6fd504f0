import type { Hit, HitColumns, LocateOptions } from '@bd-anchors/bd-index';
import { checkSearchOptions } from '@bd-anchors/bd-index/internal';
import {
  COUNT_COLUMNS,
  countOf,
  flag,
  HIT_COLUMNS,
  INPUT_COST,
  INTEGER,
  integer,
  strand,
  STRATEGY,
} from './common';
import { LOCATE_STEP } from './locate-step';
import { mergeHits } from './merge-columns';
import { defineQuery } from './query';

const LETTER_COST = 1e-6;

export const locate = defineQuery({
  summary: 'list every occurrence of each pattern',
  input: 'pattern',
  options: {
    strand: strand(),
    strategy: STRATEGY,
    maxHits: integer(0, 'list only the first hits of each pattern (default: all)'),
    unsorted: flag("list each pattern's hits in any order, which is quicker where there are many"),
  },
  resolve: (options: LocateOptions & { unsorted?: boolean }) =>
    options.unsorted ? { ...options, sorted: false } : options,
  check: (options: LocateOptions, { parameters }) => checkSearchOptions(options, parameters),
  cost: (length, _, { parameters: { minLength, isUnsampled } }) =>
    length > 0 && (length < minLength || isUnsampled) ? Infinity : INPUT_COST + LETTER_COST * length,
  steps: { locate: LOCATE_STEP },
  answer: async (slice): Promise<HitColumns> => {
    const { queries, plan: search, maxRows, catalogs } = slice;
    return mergeHits(
      await slice.askAll('locate', { queries, search, maxRows }),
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
