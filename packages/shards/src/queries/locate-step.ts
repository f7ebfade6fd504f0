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

/** The most hits that a server gathers between requests. */
const FEW_HITS = 2000;
/** A shard that may hold more than this share of the patterns is asked about all. */
const MOSTLY = 0.75;

/** The rows of a page, and the most hits of one pattern that the index gathers for it in one shard. */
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

function pick({ letters, offsets }: PackedStrings, places: Uint32Array): PackedStrings {
  const own = new Uint32Array(places.length + 1);
  places.forEach((place, i) => (own[i + 1] = own[i] + offsets[place + 1] - offsets[place]));
  const picked = new Uint8Array(own[places.length]);
  places.forEach((place, i) => picked.set(letters.subarray(offsets[place], offsets[place + 1]), own[i]));
  return { letters: picked, offsets: own };
}

function runTogether(shards: Shard[], input: Patterns): ShardHits[] {
  const { queries, search } = input;
  const total = queries.offsets.length - 1;
  const keys = findKeys(shards[0], queries, search.bothStrands);
  return shards.map((shard) => {
    const places = likelyPatterns(shard, keys);
    if (places.length > MOSTLY * total) return run(shard, input);
    const hits = run(shard, { ...input, queries: pick(queries, places) });
    return { ...hits, places, answered: places[hits.counts.length] ?? total };
  });
}

/** A scan takes long enough to give each shard a thread. Whether prose takes one shows only once it is folded. */
function takesNoScan(
  { queries: { offsets } }: Patterns,
  { minLength, isUnsampled, alphabet }: IndexParameters,
): boolean {
  for (let i = 1; i < offsets.length; i++) if (offsets[i] - offsets[i - 1] < minLength) return false;
  return !isUnsampled && alphabet !== 'prose';
}

/** Only the default strategy is quick to count with, and a few patterns may still have many hits. */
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

type OwnSlice = Slice<ExactPlan, typeof EXACT_STEPS>;

export async function answerExactly({
  queries,
  plan,
  maxRows,
  catalogs,
  askAll,
}: OwnSlice): Promise<HitPart> {
  // A whole answer without a cap is held in any case.
  const isPaged = plan.split || plan.maxHits < Infinity;
  const search = isPaged ? { ...plan, maxGathered: Math.max(LEAST_PAGE, maxRows) } : plan;
  return mergeHits(await askAll('locate', { queries, search, maxRows }), catalogs.firstRecords, plan.maxHits);
}

export function withExactPages(
  part: HitPart,
  { queries, plan, catalogs, askOne }: OwnSlice,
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
