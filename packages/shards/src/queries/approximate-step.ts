// What shards do for `locate` and `count` with errors, and how their answers join.
import type { Page, Shard } from '@bd-anchors/bd-index/internal';
import { type PackedStrings, sliceStrings } from '@bd-anchors/core-strings';
import type { ApproximateColumns } from '@bd-anchors/edit-search';
import {
  ApproximateColumnsBuilder,
  approximatePage,
  approximateRange,
  type ApproximateSearch,
  type CountedColumns,
  locateApproximately,
} from '@bd-anchors/edit-search/internal';
import { type HitPart, LEAST_PAGE, withPages } from './pages';
import type { Slice } from './query';

/** Scales the row budget down, since a row with errors is larger than an exact one, above all with an alignment. */
const ROW_SHARE = { plain: 1 / 2, aligned: 1 / 16 };

export interface ApproximatePlan extends ApproximateSearch {
  /** Whether a pattern's rows may come in several parts. */
  split: boolean;
}

export interface ApproximatePatterns {
  queries: PackedStrings;
  search: ApproximateSearch;
  maxRows: number;
  /** If set, asks for one page of the hits of a single pattern, from this position on. */
  from?: number;
  /** If set, asks for the hits of all patterns from this position on, up to about half of `maxRows`. */
  rangeFrom?: number;
}

/**
 * One part of the answer to a search with errors. If `continues` is true, its first pattern is the last pattern of the
 * previous part, and these are more of that pattern's rows.
 */
export type ApproximatePart = ApproximateColumns & { continues?: boolean };

const STEP = {
  run(
    shard: Shard,
    { queries, search, maxRows, from, rangeFrom }: ApproximatePatterns,
  ): Page<CountedColumns> {
    if (from !== undefined) return approximatePage(shard, queries, search, from);
    if (rangeFrom !== undefined) return approximateRange(shard, queries, search, maxRows, rangeFrom);
    return locateApproximately(shard, queries, search, maxRows);
  },
};

/**
 * A worker of release 2 would ignore a PAM or `byDistance`, so such searches go by a name that it refuses. It ignores
 * `rangeFrom` too, and searches the whole shard, which is right only for a first range.
 */
export const APPROXIMATE_STEPS = { approximate: STEP, guides: STEP, laterRange: STEP };

export type ApproximateSlice = Slice<ApproximatePlan, typeof APPROXIMATE_STEPS>;

export function stepFor({ pam, byDistance }: ApproximatePlan): keyof typeof APPROXIMATE_STEPS {
  return pam || byDistance ? 'guides' : 'approximate';
}

/** Sums the shards' counts by distance. Under `best`, only a pattern's least distance over all shards counts. */
function sumByDistance(
  parts: CountedColumns[],
  { leastDistance }: ApproximateColumns,
  plan: ApproximatePlan,
): Float64Array[] {
  return Array.from({ length: plan.errors + 1 }, (_, distance) =>
    leastDistance.map((least, i) =>
      plan.best && distance > least
        ? 0
        : parts.reduce((sum, { byDistance }) => sum + (byDistance?.[distance][i] ?? 0), 0),
    ),
  );
}

function rowBudgetOf({ plan, maxRows }: ApproximateSlice): number {
  return Math.ceil(maxRows * ROW_SHARE[plan.cigar ? 'aligned' : 'plain']);
}

/** The most rows of one pattern in a part. */
export function maxRowsPerPattern(slice: ApproximateSlice): number {
  return Math.min(slice.plan.maxHits, slice.plan.split ? Math.max(LEAST_PAGE, rowBudgetOf(slice)) : Infinity);
}

export function requestOf(slice: ApproximateSlice): ApproximatePatterns {
  const search = { ...slice.plan, maxHits: maxRowsPerPattern(slice) };
  return { queries: slice.queries, search, maxRows: rowBudgetOf(slice) };
}

export async function answerApproximately(slice: ApproximateSlice): Promise<CountedColumns> {
  return mergeShards(await slice.askAll(stepFor(slice.plan), requestOf(slice)), slice);
}

/** Joins the shards' hits for the patterns that all of them have answered. */
export function mergeShards(parts: CountedColumns[], slice: ApproximateSlice): CountedColumns {
  if (parts.length === 1) return parts[0];
  const [{ plan, catalogs }, maxHits] = [slice, maxRowsPerPattern(slice)];
  const columns = new ApproximateColumnsBuilder(plan.cigar);
  const answered = parts.reduce((least, { counts }) => Math.min(least, counts.length), Infinity);
  for (let i = 0; i < answered; i++) {
    const least = parts.reduce((soFar, { leastDistance }) => Math.min(soFar, leastDistance[i]), Infinity);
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
  const merged = columns.finish();
  return plan.byDistance ? { ...merged, byDistance: sumByDistance(parts, merged, plan) } : merged;
}

export function withApproximatePages(
  part: ApproximateColumns,
  slice: ApproximateSlice,
): AsyncGenerator<HitPart> {
  const { plan, catalogs } = slice;
  return withPages(part, {
    ...plan,
    catalogs,
    ask(pattern, shard, from, rows) {
      const maxHits = Math.min(rows, maxRowsPerPattern(slice));
      const errors = plan.best ? part.leastDistance[pattern] : plan.errors;
      const queries = sliceStrings(slice.queries, pattern, pattern + 1);
      return slice.askOne(shard, stepFor(plan), {
        queries,
        search: { ...plan, best: false, errors, maxHits },
        maxRows: maxHits,
        from,
      });
    },
  });
}
