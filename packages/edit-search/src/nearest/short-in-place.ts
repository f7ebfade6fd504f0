// Short queries against a shard in place. Its records are read a block at a time, and all queries go through each block.
import type { Shard } from '@bd-anchors/bd-index/internal';
import { withScratch } from '@bd-anchors/core-strings/internal';
import { HeldStrings } from './store/held-strings';
import type { NearestPlan } from './options';
import { type Ranked, selectBest } from './ranking';
import { rankShort, SignedStrings } from './short-strings';
import { StringStore } from './store/string-store';
import type { Workspace } from '../distance/workspace';

const BLOCK = { records: 2 ** 16, bytes: 2 ** 19 };

/** Where the records of the block that starts at `first` end, counted from its start, after a 0. */
function offsetsOfBlock(shard: Shard, first: number): Uint32Array {
  const [start] = shard.recordSpan(first);
  const end = Math.min(first + BLOCK.records, shard.shape.records);
  const offsets = [0];
  for (let record = first; record < end && offsets[record - first] < BLOCK.bytes; record++)
    offsets.push(shard.recordSpan(record)[1] - start);
  return Uint32Array.from(offsets);
}

/** The nearest records to the first queries. The last ones are given up while those before them have `maxRows` rows. */
export function rankShortInPlace(
  shard: Shard,
  workspace: Workspace,
  queries: { strands: Uint8Array[]; plan: NearestPlan }[],
  maxRows: number,
): Ranked[][] {
  const found = queries.map((): Ranked[] => []);
  for (let first = 0; first < shard.shape.records && queries.length > 0;) {
    const [start, offsets] = [shard.recordStart(first), offsetsOfBlock(shard, first)];
    withScratch(workspace.heap, () => {
      const text = workspace.heap.store(shard.readText(start, start + offsets[offsets.length - 1]));
      const signed = new SignedStrings(
        new StringStore(new HeldStrings(workspace, text, offsets, shard.parameters.alphabet)),
      );
      for (let i = 0, rows = 0; i < found.length; i++) {
        const { strands, plan } = queries[i];
        const maxDistance = found[i][plan.k - 1]?.distance ?? plan.maxDistance;
        const more = rankShort(signed, strands, { ...plan, maxDistance });
        for (const one of more) one.record += first;
        found[i] = selectBest([...found[i], ...more], plan);
        if ((rows += found[i].length) >= maxRows) found.length = i + 1;
      }
    });
    first += offsets.length - 1;
  }
  return found;
}
