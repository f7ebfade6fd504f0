// Lists the hits of one pattern a page at a time, so that millions of them take bounded memory.
import { type PackedStrings, stringAt } from '@bd-anchors/core-strings';
import type { HitColumns } from './hit-columns';
import { locateMany } from './locate';
import { foldBatch, inOriginal } from './in-original';
import type { Shard } from '../storage/shard';
import type { Search } from './search';
import { entriesOf } from './short-patterns';
import { scanForEntries } from './short-scan';

/** A page of one pattern's hits. If the shard may have more, they start at position `next` or later. */
export type Page<Columns = HitColumns> = Columns & { next?: number };

/** Turns a scan's `pairs` into columns. They are sorted by position, but two strands there come in either order. */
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

/** Like `locatePage`, in the letters and positions of the folded text. */
export function foldedPage(shard: Shard, pattern: PackedStrings, search: Search, from: number): Page {
  const letters = stringAt(pattern, 0);
  if (from === 0 && letters.length >= shard.shortestIndexed) {
    const [count] = locateMany(shard, pattern, { ...search, maxHits: 0 }).counts;
    if (count <= (search.maxGathered ?? Infinity))
      return locateMany(shard, pattern, { ...search, maxHits: Infinity, maxGathered: undefined });
  }
  shard.prepareScan('text');
  const limits = { patterns: 1, keep: 2 ** 32 - 1, budget: Infinity, from, enough: search.maxHits };
  const { pairs, end } = scanForEntries(
    shard.lookup(),
    entriesOf(shard, letters, 0, search.bothStrands),
    limits,
  );
  return { ...columnsOf(shard, pairs as Uint32Array), ...(end < shard.shape.letters && { next: end }) };
}

/**
 * Returns the hits of one pattern from position `from` on: at least `maxHits`, if there are that many. The index is
 * used for up to `maxGathered` hits in a shard. More hits are so dense that a scan adds little to their cost.
 */
export function locatePage(shard: Shard, pattern: PackedStrings, search: Search, from: number): Page {
  if (shard.parameters.alphabet !== 'prose') return foldedPage(shard, pattern, search, from);
  const folded = foldBatch(pattern, shard.parameters);
  return inOriginal(shard, foldedPage(shard, folded, search, from), folded.offsets);
}
