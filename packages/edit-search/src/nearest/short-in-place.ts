// Searches a shard in place for short queries. Records are read a block at a time, and each block serves all queries.
import type { Shard } from '@bd-anchors/bd-index/internal';
import { withScratch } from '@bd-anchors/core-strings/internal';
import { HeldStrings } from './store/held-strings';
import type { NearestPlan } from './options';
import { type RankedString, selectBest } from './ranking';
import { rankShort, SignatureIndex } from './short-strings';
import { StringStore } from './store/string-store';
import type { Workspace } from '../distance/workspace';

const BLOCK = { records: 2 ** 16, bytes: 2 ** 19 };

/** The record boundaries of the block that begins with record `first`, as offsets from the block's start. */
function offsetsOfBlock(shard: Shard, first: number): Uint32Array {
  const [start] = shard.recordSpan(first);
  const end = Math.min(first + BLOCK.records, shard.shape.records);
  const offsets = [0];
  for (let record = first; record < end && offsets[record - first] < BLOCK.bytes; record++)
    offsets.push(shard.recordSpan(record)[1] - start);
  return Uint32Array.from(offsets);
}

/** The nearest records to each query. Later queries are dropped once the earlier ones have `maxRows` rows. */
export function rankShortInPlace(
  shard: Shard,
  workspace: Workspace,
  queries: { strands: Uint8Array[]; plan: NearestPlan }[],
  maxRows: number,
): RankedString[][] {
  const found = queries.map((): RankedString[] => []);
  for (let first = 0; first < shard.shape.records && queries.length > 0;) {
    const [start, offsets] = [shard.recordStart(first), offsetsOfBlock(shard, first)];
    withScratch(workspace.heap, () => {
      const text = workspace.heap.store(shard.readText(start, start + offsets[offsets.length - 1]));
      const signatures = new SignatureIndex(
        new StringStore(new HeldStrings(workspace, text, offsets, shard.parameters.alphabet)),
      );
      for (let i = 0, rows = 0; i < found.length; i++) {
        const { strands, plan } = queries[i];
        const maxDistance = found[i][plan.k - 1]?.distance ?? plan.maxDistance;
        const more = rankShort(signatures, strands, { ...plan, maxDistance });
        for (const answer of more) answer.record += first;
        found[i] = selectBest([...found[i], ...more], plan);
        if ((rows += found[i].length) >= maxRows) found.length = i + 1;
      }
    });
    first += offsets.length - 1;
  }
  return found;
}
