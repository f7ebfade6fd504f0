// Seed and extend: finds the pieces of strands in the index, and verifies the sites that they lead to.
import type { HitColumns } from '@bd-anchors/bd-index';
import { Attempts, locateMany, type Shard } from '@bd-anchors/bd-index/internal';
import { type Heap, withScratch } from '@bd-anchors/core-strings/internal';
import { type ApproximateSearch, slackOf } from './options';
import type { Span } from './pieces';
import type { Strand } from './strands';
import type { HitVerifier } from './verifier';

/** A candidate costs about as much as a scan of this many letters. */
const LETTERS_PER_CANDIDATE = 100;
/** Up to this many candidates are never worth a scan. */
const FEW_CANDIDATES = 64;
/** About this many candidates are fetched at once. */
const PART_CANDIDATES = 2 ** 16;

export interface SeededStrand {
  strand: Strand;
  pieces: Span[];
}

function locatePieces(
  shard: Shard,
  heap: Heap,
  seeded: SeededStrand[],
  search: ApproximateSearch,
  maxHits: number,
): HitColumns {
  const offsets = new Uint32Array(seeded.length * (search.errors + 1) + 1);
  return withScratch(heap, () => {
    const letters = heap.allocate(seeded.reduce((sum, { strand }) => sum + strand.byteLength, 0));
    let piece = 0;
    for (const { strand, pieces } of seeded) {
      for (const span of pieces) {
        heap.allBytes.copyWithin(letters + offsets[piece], strand.bytes + span[0], strand.bytes + span[1]);
        offsets[piece + 1] = offsets[piece++] + span[1] - span[0];
      }
    }
    const exact = { bothStrands: false, strategy: search.strategy, maxHits, isUnsorted: true };
    return locateMany(shard, { letters: heap.bytes(letters, offsets[piece]), offsets }, exact);
  });
}

/** Verifies each site once, merging overlaps. A hit may end at any of the `width` positions from each of `ends`. */
function verifySites(verifier: HitVerifier, strand: Strand, ends: Uint32Array, width: number): void {
  const { stretches } = verifier;
  const sweep = (): void => verifier.sweep(strand);
  if (ends.length > 1) ends.sort();
  for (let i = 0; i < ends.length;) {
    stretches.enterAt(ends[i] - 1);
    const { recordStart, recordLength } = stretches;
    const from = ends[i] - 1 - recordStart;
    let to = from + width;
    for (; i < ends.length && ends[i] - recordStart <= Math.min(to + 1, recordLength); i++)
      to = ends[i] - 1 - recordStart + width;
    verifier.visit(from, Math.min(to, recordLength), sweep, strand.byteLength);
  }
}

function searchPart(
  shard: Shard,
  heap: Heap,
  part: SeededStrand[],
  search: ApproximateSearch,
  verifier: HitVerifier,
): void {
  const { offsets, record, start } = locatePieces(shard, heap, part, search, Infinity);
  const slack = slackOf(search);
  const ends = new Uint32Array(start.length);
  const attempts = new Attempts();
  let [piece, count] = [0, 0];
  for (const { strand, pieces } of part) {
    const first = count;
    for (const [offset] of pieces) {
      const rest = Math.max(1, strand.byteLength - offset - slack);
      for (let row = offsets[piece++]; row < offsets[piece]; row++) {
        const end = shard.recordStart(record[row]) + start[row] + rest;
        if (end > shard.recordStart(record[row] + 1)) continue;
        ends[count++] = end;
        shard.requestText(end - strand.byteLength - slack, end + 2 * slack);
      }
    }
    if (count > first && strand.state.limit >= 0)
      attempts.run(() =>
        verifySites(verifier, strand, ends.subarray(first, count), 2 * slack + 1 + strand.state.keyShift),
      );
  }
  attempts.finish();
}

/** Finds the hits of the strands. Skips and returns the strands with so many candidates that a scan is quicker. */
export function searchSeeded(
  shard: Shard,
  heap: Heap,
  seeded: SeededStrand[],
  search: ApproximateSearch,
  verifier: HitVerifier,
): Strand[] {
  const { counts } = locatePieces(shard, heap, seeded, search, 0);
  const maxCandidates = FEW_CANDIDATES + shard.shape.letters / LETTERS_PER_CANDIDATE;
  const [toScan, part]: [Strand[], SeededStrand[]] = [[], []];
  let [piece, waiting] = [0, 0];
  for (const entry of seeded) {
    let candidates = 0;
    for (const end = piece + entry.pieces.length; piece < end;) candidates += counts[piece++];
    if (candidates > maxCandidates) toScan.push(entry.strand);
    if (candidates > maxCandidates || candidates === 0 || entry.strand.state.limit < 0) continue;
    part.push(entry);
    if ((waiting += candidates) < PART_CANDIDATES) continue;
    searchPart(shard, heap, part.splice(0), search, verifier);
    waiting = 0;
  }
  searchPart(shard, heap, part, search, verifier);
  return toScan;
}
