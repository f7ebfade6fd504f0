// What shards do for `locate` and `count` with errors, and how their answers join.
import type { Shard } from '@bd-anchors/bd-index/internal';
import type { PackedStrings } from '@bd-anchors/core-strings';
import type { ApproximateColumns } from '@bd-anchors/edit-search';
import {
  ApproximateColumnsBuilder,
  type ApproximateSearch,
  locateApproximately,
  type Resumption,
} from '@bd-anchors/edit-search/internal';
import { sliceOf } from '../slices';
import type { Slice } from './query';

/** Fewer rows of a pattern are never split. */
const LEAST_PAGE = 2 ** 12;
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
  resumption?: Resumption;
}

/** With `continues`, the first pattern is the last of the part before, and these are more of its rows. */
export type ApproximatePart = ApproximateColumns & { continues?: boolean };

export const APPROXIMATE_STEP = {
  run: (shard: Shard, { queries, search, maxRows, resumption }: ApproximatePatterns): ApproximateColumns =>
    locateApproximately(shard, queries, search, maxRows, resumption),
};

type OwnSlice = Slice<ApproximatePlan, { approximate: typeof APPROXIMATE_STEP }>;

function rowsOf({ plan, maxRows }: OwnSlice): number {
  return Math.ceil(maxRows * ROW_SHARE[plan.cigar ? 'aligned' : 'plain']);
}

/** The most rows of one pattern in a part. A search of prose cannot resume from a place in the original. */
function capOf(slice: OwnSlice): number {
  return Math.min(
    slice.plan.maxHits,
    slice.plan.split && slice.catalogs.info.alphabet !== 'prose'
      ? Math.max(LEAST_PAGE, rowsOf(slice))
      : Infinity,
  );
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

/** The further rows of the pattern at `place`, a page at a time. Each page starts from the last row's start again. */
async function* laterRows(
  slice: OwnSlice,
  first: ApproximateColumns,
  place: number,
): AsyncGenerator<ApproximatePart> {
  const { plan, catalogs } = slice;
  const [count, least] = [first.counts[place], first.leastDistance[place]];
  const queries = sliceOf(slice.queries, place, place + 1);
  const search = { ...plan, best: false, errors: plan.best ? least : plan.errors };
  let [from, to] = [first.offsets[place], first.offsets[place + 1]];
  let [shard, record] = catalogs.find(first.record[to - 1]);
  let [page, isFull] = [first, true];
  for (let left = Math.min(count, plan.maxHits) - (to - from); left > 0; left -= to - from) {
    let [start, seen] = [page.start[to - 1], 0];
    if (!isFull) [shard, record, start] = [shard + 1, 0, 0];
    while (
      isFull &&
      page.record[to - 1 - seen] === page.record[to - 1] &&
      page.start[to - 1 - seen] === start
    )
      seen++;
    const maxHits = seen + Math.min(left, capOf(slice));
    page = await slice.askOne(shard, 'approximate', {
      queries,
      search: { ...search, maxHits },
      maxRows: maxHits,
      resumption: { record, start },
    });
    [from, to, isFull] = [seen, page.start.length, page.start.length === maxHits];
    record = page.record[to - 1];
    const columns = new ApproximateColumnsBuilder(plan.cigar);
    columns.addRows(page, from, to, catalogs.firstRecords[shard]);
    columns.endPattern(count, least, first.secondDistance[place]);
    yield { ...columns.finish(), continues: true };
  }
}

/** Cuts a part after each pattern that has more rows to come, and puts those in. */
export async function* withLaterRows(
  part: ApproximateColumns,
  slice: OwnSlice,
): AsyncGenerator<ApproximatePart> {
  const { counts, offsets } = part;
  const some = (from: number, to: number): ApproximateColumns =>
    to - from === counts.length
      ? part
      : new ApproximateColumnsBuilder(slice.plan.cigar).addPatterns(part, from, to).finish();
  let from = 0;
  for (let place = 0; place < counts.length; place++) {
    if (offsets[place + 1] - offsets[place] === Math.min(counts[place], slice.plan.maxHits)) continue;
    yield some(from, (from = place + 1));
    yield* laterRows(slice, part, place);
  }
  if (from < counts.length) yield some(from, counts.length);
}
