// What shards do for `locate` and `count`.
import {
  findKeys,
  type IndexParameters,
  likelyPatterns,
  locateInOriginal,
  locatePage,
  type Search,
  type Shard,
  Strategy,
} from '@bd-anchors/bd-index/internal';
import { type PackedStrings, sliceStrings } from '@bd-anchors/core-strings';
import { mergeHits, type ShardHits } from './merge-columns';
import { type HitPart, LEAST_PAGE, withPages } from './pages';
import type { Slice, Step } from './query';

/** The most hits that a server gathers on its main thread. */
const FEW_HITS = 2000;
/** If more than this share of the patterns may occur in a shard, all are searched for, without picking those out. */
const MAX_PICKED_SHARE = 0.75;

/**
 * The rows in a page, and the most hits of one pattern in one shard that are gathered from the index, not scanned for.
 */
const PAGE = { rows: 2 ** 17, gathered: 2 ** 19 };

export interface ExactPlan extends Search {
  /** Whether a pattern's rows may come in several parts. */
  split: boolean;
}

export interface Patterns {
  queries: PackedStrings;
  search: Search;
  maxRows: number;
}

function run(shard: Shard, { queries, search, maxRows }: Patterns): ShardHits {
  return locateInOriginal(shard, queries, search, ({ rows }) => rows < maxRows);
}

function pick({ letters, offsets }: PackedStrings, indexes: Uint32Array): PackedStrings {
  const pickedOffsets = new Uint32Array(indexes.length + 1);
  indexes.forEach(
    (index, i) => (pickedOffsets[i + 1] = pickedOffsets[i] + offsets[index + 1] - offsets[index]),
  );
  const picked = new Uint8Array(pickedOffsets[indexes.length]);
  indexes.forEach((index, i) =>
    picked.set(letters.subarray(offsets[index], offsets[index + 1]), pickedOffsets[i]),
  );
  return { letters: picked, offsets: pickedOffsets };
}

/** Searches several shards. Each pattern's key is computed once, and rules out the shards that cannot hold it. */
function runTogether(shards: Shard[], input: Patterns): ShardHits[] {
  const { queries, search } = input;
  const total = queries.offsets.length - 1;
  const keys = findKeys(shards[0], queries, search.bothStrands);
  return shards.map((shard) => {
    const likely = likelyPatterns(shard, keys);
    if (likely.length > MAX_PICKED_SHARE * total) return run(shard, input);
    const hits = run(shard, { ...input, queries: pick(queries, likely) });
    return { ...hits, places: likely, answered: likely[hits.counts.length] ?? total };
  });
}

/**
 * Whether the index alone can answer all the patterns. A scan is slow enough to deserve a thread for each shard. Prose
 * is excluded, since the length of a pattern is known only after folding.
 */
function takesNoScan(
  { queries: { offsets } }: Patterns,
  { minLength, isUnsampled, alphabet }: IndexParameters,
): boolean {
  for (let i = 1; i < offsets.length; i++) if (offsets[i] - offsets[i - 1] < minLength) return false;
  return !isUnsampled && alphabet !== 'prose';
}

/** Counts the hits first, since even a few patterns may have many. Only the default strategy counts quickly. */
function isQuick(shard: Shard, { queries, search }: Patterns): boolean {
  if (search.strategy !== Strategy.Auto) return false;
  if (search.maxHits === 0) return true;
  const { counts } = run(shard, { queries, search: { ...search, maxHits: 0 }, maxRows: 1 });
  return counts.reduce((sum, found) => sum + found) <= FEW_HITS;
}

export const EXACT_STEPS = {
  locate: { run, isQuick, together: { suits: takesNoScan, run: runTogether } } satisfies Step<
    Patterns,
    ShardHits
  >,
  locatePage: {
    run: (shard: Shard, { queries, search, from }: Omit<Patterns, 'maxRows'> & { from: number }) =>
      locatePage(shard, queries, search, from),
  },
};

type ExactSlice = Slice<ExactPlan, typeof EXACT_STEPS>;

export async function answerExactly({
  queries,
  plan,
  maxRows,
  catalogs,
  askAll,
}: ExactSlice): Promise<HitPart> {
  // An answer that is neither split nor capped must be held whole anyway, so paging would save no memory.
  const isPaged = plan.split || plan.maxHits < Infinity;
  const search = isPaged ? { ...plan, maxGathered: Math.max(LEAST_PAGE, maxRows) } : plan;
  return mergeHits(await askAll('locate', { queries, search, maxRows }), catalogs.firstRecords, plan.maxHits);
}

export function withExactPages(
  part: HitPart,
  { queries, plan, catalogs, askOne }: ExactSlice,
): AsyncGenerator<HitPart> {
  return withPages(part, {
    ...plan,
    catalogs,
    ask: (pattern, shard, from, rows) =>
      askOne(shard, 'locatePage', {
        queries: sliceStrings(queries, pattern, pattern + 1),
        search: {
          ...plan,
          isUnsorted: false,
          maxHits: Math.min(rows, PAGE.rows),
          maxGathered: PAGE.gathered,
        },
        from,
      }),
  });
}
