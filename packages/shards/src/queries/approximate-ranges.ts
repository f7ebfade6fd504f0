// Answers a batch with very many hits from one scan. A shard that fills its share of the rows stops at that position,
// and is asked to go on from there. The other way, dropping the later patterns, would scan the text again for them.
import { BdError, sizeOf, sliceStrings } from '@bd-anchors/core-strings';
import type { Page } from '@bd-anchors/bd-index/internal';
import type { ApproximateColumns } from '@bd-anchors/edit-search';
import { ApproximateColumnsBuilder, minSeededLength } from '@bd-anchors/edit-search/internal';
import type { OpenSpool } from '../repeats/spools';
import {
  answerApproximately,
  type ApproximateSlice,
  maxRowsPerPattern,
  mergeShards,
  requestOf,
  stepFor,
  withApproximatePages,
} from './approximate-step';
import type { HitPart } from './pages';
import { SpooledHits } from './spooled-hits';

/** Each range takes some memory while the hits are read back. */
const MAX_RANGES = 2 ** 11;
/** The rows in a part: few enough to be still in the CPU cache when they are written. */
const PART_ROWS = 2 ** 15;

/** With `firstRanges`, which has one answer for each shard, this is a placeholder that `completeHits` fills. */
export type RangedAnswer = ApproximateColumns & { firstRanges?: Page<ApproximateColumns>[] };

/**
 * Whether all hits of several patterns are wanted, and come from a scan. One pattern is simply paged. Circular records
 * are left out, since the hits that cross an origin are not found in the order of their positions.
 */
function goesByRanges({ queries: { offsets }, plan, catalogs, openSpool }: ApproximateSlice): boolean {
  if (!openSpool || !plan.split || plan.maxHits < Infinity || plan.best || plan.circular) return false;
  const { isUnsampled, minLength } = catalogs.parameters;
  const seeded = isUnsampled ? Infinity : minSeededLength(plan, minLength);
  return offsets.length > 2 && offsets.every((offset, i) => i === 0 || offset - offsets[i - 1] < seeded);
}

/** Answers the first patterns of a slice, or returns a placeholder for them if their hits are too many for one part. */
export async function answerHits(slice: ApproximateSlice): Promise<RangedAnswer> {
  if (!goesByRanges(slice)) return answerApproximately(slice);
  const parts = await slice.askAll(stepFor(slice.plan), { ...requestOf(slice), rangeFrom: 0 });
  const rows = parts.reduce((sum, { start }) => sum + start.length, 0);
  if (rows <= maxRowsPerPattern(slice) && parts.every(({ next }) => next === undefined))
    return mergeShards(parts, slice);
  const patterns = parts.reduce((least, { counts }) => Math.min(least, counts.length), Infinity);
  const empty = new ApproximateColumnsBuilder(false).finish();
  return { ...empty, offsets: new Uint32Array(patterns + 1), firstRanges: parts };
}

/** Scans the rest of each shard. Returns false if the hits do not fit the temporary storage, or there is none. */
async function spoolRanges(
  firstRanges: Page<ApproximateColumns>[],
  hits: SpooledHits,
  slice: ApproximateSlice,
): Promise<boolean> {
  let fits = true;
  /** Returns where the shard's next range starts. */
  function add(shard: number, range: Page<ApproximateColumns>): number | undefined {
    try {
      if ((fits &&= hits.size < MAX_RANGES + slice.catalogs.info.shards))
        hits.add(shard, slice.catalogs.firstRecords[shard], range);
    } catch (error) {
      if (!(error instanceof BdError && error.code === 'IO_ERROR')) throw error;
      fits = false;
    }
    return range.next;
  }
  // Emptying the list frees the rows that are now in the spool.
  let starts = firstRanges.splice(0).map((range, shard) => add(shard, range));
  while (fits && starts.some((start) => start !== undefined))
    starts = await Promise.all(
      starts.map(async (rangeFrom, shard) =>
        rangeFrom === undefined
          ? undefined
          : add(shard, await slice.askOne(shard, 'laterRange', { ...requestOf(slice), rangeFrom })),
      ),
    );
  return fits;
}

function patternsOf(slice: ApproximateSlice, from: number, to: number): ApproximateSlice {
  return { ...slice, queries: sliceStrings(slice.queries, from, to) };
}

/** Yields the hits of the first patterns from the ranges, and returns how many patterns those are. */
async function* fromRanges(
  firstRanges: Page<ApproximateColumns>[],
  slice: ApproximateSlice,
): AsyncGenerator<HitPart, number> {
  const spool = (slice.openSpool as OpenSpool)();
  try {
    const hits = new SpooledHits(sizeOf(slice.queries), slice.plan.cigar, () => spool.list());
    if (!(await spoolRanges(firstRanges, hits, slice))) return 0;
    let done = 0;
    for (const part of hits.parts(Math.min(PART_ROWS, maxRowsPerPattern(slice)))) {
      slice.signal?.throwIfAborted();
      if (part.start.length > 0 || part.counts[0] === 0) yield part;
      else yield* withApproximatePages(part as ApproximateColumns, patternsOf(slice, done, done + 1));
      if (!part.continues) done += part.counts.length;
    }
    return done;
  } finally {
    spool.close();
  }
}

/** Yields an answer of `answerHits` in parts, with all of its rows. */
export async function* completeHits(answer: RangedAnswer, slice: ApproximateSlice): AsyncGenerator<HitPart> {
  if (!answer.firstRanges) return yield* withApproximatePages(answer, slice);
  const patterns = answer.offsets.length - 1;
  let done = yield* fromRanges(answer.firstRanges, slice);
  // A range drops patterns if a single stretch of the text has too many hits. Without any ranges, go on by patterns.
  const answerRest = done > 0 ? answerHits : answerApproximately;
  while (done < patterns) {
    const rest = patternsOf(slice, done, patterns);
    const part = await answerRest(rest);
    done += part.offsets.length - 1;
    yield* completeHits(part, rest);
  }
}
