// What shards do for `locate` and `count` with errors, and how their answers join.
import type { Shard } from '@bd-anchors/bd-index/internal';
import { type PackedStrings, sliceStrings } from '@bd-anchors/core-strings';
import type { ApproximateColumns } from '@bd-anchors/edit-search';
import {
  ApproximateColumnsBuilder,
  approximatePage,
  type ApproximateSearch,
  locateApproximately,
} from '@bd-anchors/edit-search/internal';
import { type HitPart, LEAST_PAGE, withPages } from './pages';
import type { Slice } from './query';

/** Rows hold more than those of an exact search, alignments most of all. */
const ROW_SHARE = { plain: 1 / 2, aligned: 1 / 16 };

export interface ApproximatePlan extends ApproximateSearch {
  /** Whether a pattern's rows may come in several parts. */
  split: boolean;
}

export interface ApproximatePatterns {
  queries: PackedStrings;
  search: ApproximateSearch;
  maxRows: number;
  /** If given, a page of one pattern is wanted, from this position on. */
  from?: number;
}

/** With `continues`, the first pattern is the last of the part before, and these are more of its rows. */
export type ApproximatePart = ApproximateColumns & { continues?: boolean };

export const APPROXIMATE_STEP = {
  run: (shard: Shard, { queries, search, maxRows, from }: ApproximatePatterns): ApproximateColumns =>
    from === undefined
      ? locateApproximately(shard, queries, search, maxRows)
      : approximatePage(shard, queries, search, from),
};

type OwnSlice = Slice<ApproximatePlan, { approximate: typeof APPROXIMATE_STEP }>;

function rowsOf({ plan, maxRows }: OwnSlice): number {
  return Math.ceil(maxRows * ROW_SHARE[plan.cigar ? 'aligned' : 'plain']);
}

/** The most rows of one pattern in a part. */
function capOf(slice: OwnSlice): number {
  return Math.min(slice.plan.maxHits, slice.plan.split ? Math.max(LEAST_PAGE, rowsOf(slice)) : Infinity);
}

export async function answerApproximately(slice: OwnSlice): Promise<ApproximateColumns> {
  const { queries, plan, catalogs } = slice;
  const maxHits = capOf(slice);
  const parts = await slice.askAll('approximate', {
    queries,
    search: { ...plan, maxHits },
    maxRows: rowsOf(slice),
  });
  if (parts.length === 1) return parts[0];
  const columns = new ApproximateColumnsBuilder(plan.cigar);
  const answered = parts.reduce((least, { counts }) => Math.min(least, counts.length), Infinity);
  for (let i = 0; i < answered; i++) {
    const least = parts.reduce((sofar, { leastDistance }) => Math.min(sofar, leastDistance[i]), Infinity);
    const lastRow = columns.rows + maxHits;
    let [count, nearest, second] = [0, Infinity, Infinity];
    parts.forEach((part, shard) => {
      if (plan.best && part.leastDistance[i] > least) return;
      const [from, to] = [part.offsets[i], part.offsets[i + 1]];
      columns.addRows(part, from, Math.min(to, from + lastRow - columns.rows), catalogs.firstRecords[shard]);
      count += part.counts[i];
      second = Math.min(second, part.secondDistance[i], Math.max(nearest, part.leastDistance[i]));
      nearest = Math.min(nearest, part.leastDistance[i]);
    });
    columns.endPattern(count, least, second);
  }
  return columns.finish();
}

export function withApproximatePages(part: ApproximateColumns, slice: OwnSlice): AsyncGenerator<HitPart> {
  const { plan, catalogs } = slice;
  return withPages(part, {
    ...plan,
    catalogs,
    ask(pattern, shard, from, rows) {
      const maxHits = Math.min(rows, capOf(slice));
      const errors = plan.best ? part.leastDistance[pattern] : plan.errors;
      const queries = sliceStrings(slice.queries, pattern, pattern + 1);
      return slice.askOne(shard, 'approximate', {
        queries,
        search: { ...plan, best: false, errors, maxHits },
        maxRows: maxHits,
        from,
      });
    },
  });
}
