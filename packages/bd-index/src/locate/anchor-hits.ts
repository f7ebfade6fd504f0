// The paper's (α,β)-hits: anchors of the text that agree with a query on α letters to the left and β to the right.
import { compareBytes } from '@bd-anchors/core-strings';
import { type Pointer, withScratch } from '@bd-anchors/core-strings/internal';
import type { Strategy } from '../generated/kernel';
import type { Lookup, Ranks, Side } from './lookup';
import type { Shard } from '../storage/shard';

/** The extent of a fragment around an anchor. Both lengths include the letter at the anchor. */
export interface Reach {
  /** α: the number of letters that end at the anchor, at least 1. */
  alpha: number;
  /** β: the number of letters that start at the anchor, at least 1. */
  beta: number;
}

/** Finds one order's rank interval for each length, searching within the interval of the next shorter length. */
function nestedIntervals(lookup: Lookup, side: Side, wanted: Pointer, lengths: number[]): Map<number, Ranks> {
  const intervals = new Map<number, Ranks>();
  let known = 0;
  for (const length of [...new Set(lengths)].sort((a, b) => a - b)) {
    const outer = intervals.get(known);
    intervals.set(
      length,
      outer ? lookup.narrow(side, outer, wanted, length, known) : lookup.find(side, wanted, length),
    );
    known = length;
  }
  return intervals;
}

/** Adds the hits among the anchors that the index leaves out: the start of each window inside a run. */
function hitsInRuns(shard: Shard, fragment: Uint8Array, { alpha, beta }: Reach, hits: number[]): void {
  const anchor = alpha - 1;
  const letter = fragment[anchor];
  const otherBefore = fragment.subarray(0, anchor).findLastIndex((other) => other !== letter);
  const otherAfter = fragment.subarray(anchor).findIndex((other) => other !== letter);
  for (let run = 0; run < shard.shape.runs; run++) {
    const [start, end] = shard.run(run);
    const last = end - shard.parameters.minLength;
    if (shard.readText(start, start + 1)[0] !== letter) continue;
    if (otherBefore < 0 && otherAfter < 0) {
      for (let position = start + anchor; position <= Math.min(last, end - beta); position++)
        hits.push(position);
      continue;
    }
    const position = otherAfter >= 0 ? end - otherAfter : start + anchor - otherBefore - 1;
    const record = shard.recordAt(start);
    const fits =
      position >= Math.max(start, shard.recordStart(record) + anchor) &&
      position <= Math.min(last, shard.recordStart(record + 1) - beta);
    if (fits && compareBytes(shard.readText(position - anchor, position + beta), fragment) === 0)
      hits.push(position);
  }
}

/** For each reach, returns the sorted positions of the text's anchors that agree with the query that far. */
export function findAnchorHits(
  shard: Shard,
  query: Uint8Array,
  anchor: number,
  reaches: Reach[],
  strategy: Strategy,
): number[][] {
  const lookup = shard.lookup();
  const { heap } = lookup;
  const before = reaches.reduce((most, { alpha }) => Math.max(most, alpha - 1), 0);
  const after = reaches.reduce((most, { beta }) => Math.max(most, beta), 0);
  return withScratch(heap, () => {
    const wanted = lookup.storeFolded(query.subarray(anchor - before, anchor + after)) + before;
    const lefts = nestedIntervals(
      lookup,
      'left',
      wanted,
      reaches.map(({ alpha }) => alpha - 1),
    );
    const rights = nestedIntervals(
      lookup,
      'right',
      wanted,
      reaches.map(({ beta }) => beta),
    );
    return reaches.map(({ alpha, beta }) => {
      const ranks = { right: rights.get(beta) as Ranks, left: lefts.get(alpha - 1) as Ranks };
      const hits = lookup.intersect(ranks, wanted, { right: beta, left: alpha - 1 }, strategy);
      hitsInRuns(shard, heap.bytes(wanted - alpha + 1, alpha + beta - 1), { alpha, beta }, hits);
      return hits.sort((a, b) => a - b).filter((position, i) => position !== hits[i - 1]);
    });
  });
}
