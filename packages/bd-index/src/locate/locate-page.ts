// Lists the hits of one pattern a page at a time, so that millions of them take bounded memory.
import { type PackedStrings, stringAt } from '@bd-anchors/core-strings';
import type { HitColumns } from './hit-columns';
import { locateMany } from './locate';
import { foldBatch, inOriginal } from './in-original';
import type { Shard } from '../storage/shard';
import type { Search } from './search';
import { entriesOf } from './short-patterns';
import { scanForEntries } from './short-scan';

/** Some hits of one pattern. Unless they are its last in the shard, the others start at the position `next` or later. */
export type Page<Columns = HitColumns> = Columns & { next?: number };

/** `pairs` are those of a scan. They rise by position, but two strands at one position come in either order. */
function columnsOf(shard: Shard, pairs: Uint32Array): HitColumns {
  const rows = pairs.length / 2;
  const [record, start, strand] = [new Uint32Array(rows), new Uint32Array(rows), new Uint8Array(rows)];
  let [current, recordStart, recordEnd] = [0, 0, 0];
  for (let row = 0; row < rows; row++) {
    const position = pairs[2 * row + 1] >>> 1;
    if (position >= recordEnd)
      [recordStart, recordEnd] = shard.recordSpan((current = shard.recordAt(position)));
    record[row] = current;
    start[row] = position - recordStart;
    strand[row] = pairs[2 * row + 1] & 1;
    if (row > 0 && pairs[2 * row - 1] >>> 1 === position) [strand[row - 1], strand[row]] = [0, 1];
  }
  return { counts: Float64Array.of(rows), offsets: Uint32Array.of(0, rows), record, start, strand };
}

function foldedPage(shard: Shard, pattern: PackedStrings, search: Search, from: number): Page {
  const letters = stringAt(pattern, 0);
  if (from === 0 && letters.length >= shard.shortestIndexed) {
    const [count] = locateMany(shard, pattern, { ...search, maxHits: 0 }).counts;
    if (count <= (search.maxGathered ?? Infinity))
      return locateMany(shard, pattern, { ...search, maxHits: Infinity, maxGathered: undefined });
  }
  const limits = { patterns: 1, keep: 2 ** 32 - 1, budget: Infinity, from, enough: search.maxHits };
  const { pairs, end } = scanForEntries(
    shard.lookup(),
    entriesOf(shard, letters, 0, search.bothStrands),
    limits,
  );
  return { ...columnsOf(shard, pairs as Uint32Array), ...(end < shard.shape.letters && { next: end }) };
}

/**
 * The hits of one pattern from the position `from` on: `maxHits` of them or somewhat more, if there are so many. The index
 * finds up to `maxGathered` in a shard. Where there are more, they are so dense that a scan costs little beside them.
 */
export function locatePage(shard: Shard, pattern: PackedStrings, search: Search, from: number): Page {
  if (shard.parameters.alphabet !== 'prose') return foldedPage(shard, pattern, search, from);
  const folded = foldBatch(pattern);
  return inOriginal(shard, foldedPage(shard, folded, search, from), folded.offsets);
}
