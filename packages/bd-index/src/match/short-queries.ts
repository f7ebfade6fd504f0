// Under `shortQueries`, a query that is too short for a match is located whole. All such queries share one scan.
import { foldLetters, type PackedStrings, packStrings, sizeOf, stringAt } from '@bd-anchors/core-strings';
import { COVERED, ROW_WORDS, Strategy } from '../generated/kernel';
import type { HitColumns } from '../locate/hit-columns';
import { locateParts } from '../locate/locate';
import { foldedPage } from '../locate/locate-page';
import { attemptEach } from '../storage/attempts';
import type { Shard } from '../storage/shard';

const LETTER_N = 0x4e;

/** The occurrences of a short query. `rows` has those of each strand, in the form of the kernel's matches. */
export interface WholeHits {
  count: number;
  rows: [forward: Uint32Array, reverse: Uint32Array];
}

/** The folded letters of a query if it is to be located whole, and otherwise none. In DNA, no match holds an N. */
function asPattern({ parameters }: Shard, query: Uint8Array, minLength: number): Uint8Array {
  const { alphabet, proseFolding } = parameters;
  const folded =
    alphabet === 'prose' || query.length < minLength ? foldLetters(query, alphabet, proseFolding) : query;
  const isWanted = folded.length < minLength && !(alphabet === 'dna' && folded.includes(LETTER_N));
  return isWanted ? folded : new Uint8Array(0);
}

function wholeHitsOf(shard: Shard, hits: HitColumns, pattern: number, length: number): WholeHits {
  const [count, from] = [hits.counts[pattern], hits.offsets[pattern]];
  const listed = hits.record.subarray(from, hits.offsets[pattern + 1]);
  const positions = attemptEach(
    listed.keys(),
    (row) => shard.recordStart(listed[row]) + hits.start[from + row],
  );
  const rowsOn = (strand: number): Uint32Array => {
    const own = positions.filter((_, row) => hits.strand[from + row] === strand);
    // The query is covered even if a cap leaves it no rows.
    if (count > 0) own.push(COVERED);
    const rows = new Uint32Array(ROW_WORDS * own.length);
    own.forEach((position, row) => rows.set([position, 0, length], ROW_WORDS * row));
    return rows;
  };
  return { count, rows: [rowsOn(0), rowsOn(1)] };
}

/**
 * Yields the hits of each query in turn, or undefined if it is not short. For a page of one query's matches,
 * `afterCode` is the hit code of the last row so far, and otherwise -1.
 */
export function* locateShortQueries(
  shard: Shard,
  queries: PackedStrings,
  { minLength, bothStrands, maxHits }: { minLength: number; bothStrands: boolean; maxHits: number },
  afterCode: number,
): Generator<WholeHits | undefined, undefined> {
  const patterns = packStrings(
    Array.from({ length: sizeOf(queries) }, (_, i) => asPattern(shard, stringAt(queries, i), minLength)),
  );
  const search = { bothStrands, maxHits, strategy: Strategy.Auto };
  if (afterCode === Infinity || patterns.letters.length === 0) return;
  // A page starts at the last row's position, where both strands may have been listed already.
  const parts =
    afterCode < 0
      ? locateParts(shard, patterns, search)
      : [foldedPage(shard, patterns, { ...search, maxHits: maxHits + 2, maxGathered: 0 }, afterCode >>> 1)];
  let next = 0;
  for (const hits of parts) {
    for (let i = 0; i < hits.counts.length; i++) {
      const { length } = stringAt(patterns, next++);
      yield length > 0 ? wholeHitsOf(shard, hits, i, length) : undefined;
    }
  }
}
