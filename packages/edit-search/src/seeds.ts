// Step 1 of the paper: each anchor of the query gives a seed, the leftmost window that has it. The seed's
// (α,β)-hits are the occurrences of that window.
import type { BdIndex, HitColumns, StrategyOptions } from '@bd-anchors/bd-index';
import { firstWindows } from '@bd-anchors/bd-index/internal';
import type { PackedStrings } from '@bd-anchors/core-strings';

export interface Seeds {
  /** Where each starts in the query, rising. */
  starts: Uint32Array;
  /** How often each occurs. */
  counts: Float64Array;
}

function windowsAt(query: Uint8Array, starts: Uint32Array, length: number): PackedStrings {
  const letters = new Uint8Array(starts.length * length);
  for (let i = 0; i < letters.length; i++) letters[i] = query[starts[Math.floor(i / length)] + (i % length)];
  return { letters, offsets: new Uint32Array(starts.length + 1).map((_, i) => i * length) };
}

export function countSeeds(index: BdIndex, query: Uint8Array, { strategy }: StrategyOptions): Seeds {
  const starts = firstWindows(index, query);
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

export function locateSeeds(
  index: BdIndex,
  query: Uint8Array,
  starts: Uint32Array,
  { strategy }: StrategyOptions,
): HitColumns {
  return index.locateBatch(windowsAt(query, starts, index.info.minLength), { strand: 'forward', strategy });
}
