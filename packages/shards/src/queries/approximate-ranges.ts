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

/** What one scan may spool. Rows take disk, and each range takes some memory while the hits are read back. */
const SPOOL = { rows: 2 ** 26, ranges: 2 ** 11 };
/** The rows in a part: few enough to be still in the CPU cache when they are written. */
const PART_ROWS = 2 ** 15;

/**
 * With `firstRanges`, which has one answer for each shard, this is a placeholder that `completeHits` fills. Only the
 * length of its `offsets` then counts, which gives the number of patterns.
 */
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

function patternsOf(slice: ApproximateSlice, from: number, to: number): ApproximateSlice {
  return { ...slice, queries: sliceStrings(slice.queries, from, to) };
}

/**
 * Scans the rest of each shard into `hits`, for as many of the first patterns as seem to fit the limits of the spool.
 * Returns false if none does, or if the spool cannot be written.
 */
async function spoolRanges(
  firstRanges: Page<ApproximateColumns>[],
  hits: SpooledHits,
  slice: ApproximateSlice,
): Promise<boolean> {
  const { catalogs, loadsOneAtATime } = slice;
  const maxRows = Math.min(SPOOL.rows, (SPOOL.ranges * requestOf(slice).maxRows) / 2);
  /** For each shard, where its next range starts. */
  const starts = firstRanges.map(({ next }) => next);
  function add(shard: number, range: Page<ApproximateColumns>): void {
    if (hits.patterns === 0) return;
    hits.add(shard, catalogs.firstRecords[shard], range);
    starts[shard] = range.next;
    const scanned = catalogs.shards.reduce((sum, { shape }, i) => sum + (starts[i] ?? shape.letters), 0);
    hits.limitRows(maxRows * Math.min(1, scanned / catalogs.info.letters));
  }
  async function finish(shard: number): Promise<void> {
    while (hits.patterns > 0 && starts[shard] !== undefined) {
      const request = { ...requestOf(patternsOf(slice, 0, hits.patterns)), rangeFrom: starts[shard] };
      add(shard, await slice.askOne(shard, 'laterRange', request));
    }
  }
  try {
    // Emptying the list frees the rows that are now in the spool.
    firstRanges.splice(0).forEach((range, shard) => add(shard, range));
    if (loadsOneAtATime) for (const shard of starts.keys()) await finish(shard);
    else await Promise.all(starts.map((_, shard) => finish(shard)));
  } catch (error) {
    // The shards that are still at work must not write to the spool once it is closed.
    hits.patterns = 0;
    // If the index itself could not be read, the next search meets the same error.
    if (!(error instanceof BdError && error.code === 'IO_ERROR')) throw error;
  }
  return hits.patterns > 0;
}

/** Yields the hits of the first patterns from the ranges, and returns how many patterns those are. That may be 0. */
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
      // A pattern that has a count but no rows is fetched in pages.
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
export async function* completeHits(first: RangedAnswer, slice: ApproximateSlice): AsyncGenerator<HitPart> {
  const patterns = first.offsets.length - 1;
  for (let [done, answer, rest] = [0, first, slice]; ; answer = await answerHits(rest)) {
    let answered = answer.firstRanges ? yield* fromRanges(answer.firstRanges, rest) : 0;
    if (answered === 0) {
      // If the ranges have failed, take as many of the first patterns as the shards can hold.
      if (answer.firstRanges) answer = await answerApproximately(patternsOf(slice, done, patterns));
      yield* withApproximatePages(answer, rest);
      answered = answer.offsets.length - 1;
    }
    if ((done += answered) >= patterns) return;
    rest = patternsOf(slice, done, patterns);
  }
}
