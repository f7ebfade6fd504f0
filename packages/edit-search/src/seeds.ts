// Step 1 of the paper: each anchor of the query gives a seed, the leftmost window that has it. The seed's
// (α,β)-hits are the occurrences of that window.
import type { BdIndex, HitColumns, StrategyOptions } from '@bd-anchors/bd-index';
import { firstWindows, joinHitColumns } from '@bd-anchors/bd-index/internal';
import type { PackedStrings } from '@bd-anchors/core-strings';

export interface Seeds {
  /** Where each starts in the query, rising. */
  starts: Uint32Array;
  /** How often each occurs. */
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

export function countSeeds(
  index: BdIndex,
  query: Uint8Array,
  { strategy }: StrategyOptions,
  starts = firstWindows(index, query),
): Seeds {
  return {
    starts,
    counts: index.countBatch(windowsAt(query, starts, index.info.minLength), { strand: 'forward', strategy }),
  };
}

/** The rarest seeds, as many as have `budget` hits in all. Frequent ones cost the most and tell the least. */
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
  index: BdIndex,
  query: Uint8Array,
  starts: Uint32Array,
  { strategy }: StrategyOptions,
): SeedHits {
  return {
    starts,
    hits: index.locateBatch(windowsAt(query, starts, index.info.minLength), { strand: 'forward', strategy }),
  };
}

/** The hits of all seeds, unless they are more than `budget`. */
function locateAll(
  index: BdIndex,
  query: Uint8Array,
  starts: Uint32Array,
  budget: number,
  { strategy }: StrategyOptions,
): SeedHits | undefined {
  const parts: HitColumns[] = [];
  for (const part of index.locateInParts(windowsAt(query, starts, index.info.minLength), {
    strand: 'forward',
    strategy,
  })) {
    if ((budget -= part.start.length) < 0) return undefined;
    parts.push(part);
  }
  return { starts, hits: joinHitColumns(parts) };
}

/** The hits of the seeds that `chooseSeeds` takes. If a sample suggests that it takes all, they are not counted first. */
export function locateWithin(
  index: BdIndex,
  query: Uint8Array,
  budget: number,
  options: StrategyOptions,
): SeedHits {
  const starts = firstWindows(index, query);
  const { counts } = countSeeds(
    index,
    query,
    options,
    starts.filter((_, seed) => seed % SAMPLE_EVERY === 0),
  );
  const mayAllFit = SAMPLE_EVERY * counts.reduce((sum, count) => sum + count, 0) < budget;
  const all = mayAllFit ? locateAll(index, query, starts, budget, options) : undefined;
  return (
    all ?? locateSeeds(index, query, chooseSeeds(countSeeds(index, query, options, starts), budget), options)
  );
}
