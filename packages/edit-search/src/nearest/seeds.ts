// Step 1 of the paper: each anchor of the query gives a seed, the leftmost window that has it. The seed's
// (α,β)-hits are the occurrences of that window.
import type { HitColumns, StrategyOptions } from '@bd-anchors/bd-index';
import { checkStrategy, firstWindows, locateMany, type Shard } from '@bd-anchors/bd-index/internal';
import type { PackedStrings } from '@bd-anchors/core-strings';

export interface Seeds {
  /** Where each seed starts in the query, in rising order. */
  starts: Uint32Array;
  /** How often each seed occurs in the dictionary. */
  counts: Float64Array;
}

const SAMPLE_EVERY = 12;

function windowsAt(query: Uint8Array, starts: Uint32Array, length: number): PackedStrings {
  const letters = new Uint8Array(starts.length * length);
  const offsets = new Uint32Array(starts.length + 1);
  for (let seed = 0, at = 0; seed < starts.length; offsets[++seed] = at) {
    for (let i = starts[seed], end = i + length; i < end; i++) letters[at++] = query[i];
  }
  return { letters, offsets };
}

/** Locates the query's windows at `starts`. Stops once there are more than `budget` hits. */
function search(
  shard: Shard,
  query: Uint8Array,
  starts: Uint32Array,
  options: StrategyOptions,
  maxHits: number,
  budget = Infinity,
): HitColumns {
  const windows = windowsAt(query, starts, shard.parameters.minLength);
  const strategy = checkStrategy(options, shard.parameters);
  return locateMany(shard, windows, { bothStrands: false, strategy, maxHits }, ({ rows }) => rows <= budget);
}

export function countSeeds(
  shard: Shard,
  query: Uint8Array,
  options: StrategyOptions,
  starts = firstWindows(shard, query),
): Seeds {
  return { starts, counts: search(shard, query, starts, options, 0).counts };
}

/** The starts of the rarest seeds, up to `budget` hits in total. Frequent seeds cost the most and tell the least. */
export function chooseSeeds({ starts, counts }: Seeds, budget: number): Uint32Array {
  const chosen = new Uint8Array(starts.length);
  for (const seed of starts.map((_, i) => i).sort((a, b) => counts[a] - counts[b] || a - b)) {
    if ((budget -= counts[seed]) < 0) break;
    chosen[seed] = Number(counts[seed] > 0);
  }
  return starts.filter((_, seed) => chosen[seed]);
}

export interface SeedHits {
  starts: Uint32Array;
  hits: HitColumns;
}

export function locateSeeds(
  shard: Shard,
  query: Uint8Array,
  starts: Uint32Array,
  options: StrategyOptions,
): SeedHits {
  return { starts, hits: search(shard, query, starts, options, Infinity) };
}

/** The hits of all seeds, or `undefined` if there are more than `budget`. */
function locateAll(
  shard: Shard,
  query: Uint8Array,
  starts: Uint32Array,
  budget: number,
  options: StrategyOptions,
): SeedHits | undefined {
  const hits = search(shard, query, starts, options, Infinity, budget);
  return hits.start.length > budget ? undefined : { starts, hits };
}

/** Locates the seeds that `chooseSeeds` picks. Skips the counting if a sample suggests that all fit the budget. */
export function locateWithinBudget(
  shard: Shard,
  query: Uint8Array,
  budget: number,
  options: StrategyOptions,
): SeedHits {
  const starts = firstWindows(shard, query);
  const { counts } = countSeeds(
    shard,
    query,
    options,
    starts.filter((_, seed) => seed % SAMPLE_EVERY === 0),
  );
  const mayAllFit = SAMPLE_EVERY * counts.reduce((sum, count) => sum + count, 0) < budget;
  const all = mayAllFit ? locateAll(shard, query, starts, budget, options) : undefined;
  return (
    all ?? locateSeeds(shard, query, chooseSeeds(countSeeds(shard, query, options, starts), budget), options)
  );
}
