// K errors leave one of K + 1 pieces of a pattern exact. Where the pieces are as long as a window, the index finds them.
import { locateMany, type Shard } from '@bd-anchors/bd-index/internal';
import { packStrings } from '@bd-anchors/core-strings';
import { type ApproximateSearch, letterBytes, slackOf } from './options';
import type { Strand } from './strands';
import type { HitVerifier } from './verifier';

/** A candidate costs about as much as a scan of this many letters. */
const LETTERS_PER_CANDIDATE = 100;
/** So many candidates are never worth a scan. */
const FEW_CANDIDATES = 64;
/** Candidates that are fetched at once. */
const PART_CANDIDATES = 2 ** 16;

type Span = [start: number, end: number];

export interface SeededStrand {
  strand: Strand;
  pieces: Span[];
}

/** The fewest bytes of a pattern without degenerate letters that can be seeded; `Infinity` if none can. */
export function shortestSeeded(search: ApproximateSearch, minLength: number): number {
  return search.circular ? Infinity : (search.errors + 1) * (minLength + letterBytes(search) - 1);
}

function runsOfPlainLetters({ bytes, sets }: Strand): Span[] {
  if (!sets) return [[0, bytes.length]];
  const runs: Span[] = [[0, 0]];
  sets.forEach((set, i) => (set ? runs.push([i + 1, i + 1]) : runs[runs.length - 1][1]++));
  return runs;
}

/** K + 1 pieces without degenerate letters, as long as can be and in whole letters. None if they are too short. */
export function piecesOf(strand: Strand, search: ApproximateSearch, minLength: number): Span[] | undefined {
  const { bytes } = strand;
  if (bytes.length < shortestSeeded(search, minLength)) return undefined;
  const wanted = search.errors + 1;
  const runs = runsOfPlainLetters(strand);
  const fitting = (length: number): number =>
    runs.reduce((sum, [start, end]) => sum + Math.floor((end - start) / length), 0);
  let length = Math.floor(bytes.length / wanted);
  while (length >= minLength && fitting(length) < wanted) length--;
  if (length < minLength) return undefined;
  const snapped = (offset: number): number => {
    let at = offset;
    while (search.isUtf8 && at > 0 && at > offset - 3 && (bytes[at] & 0xc0) === 0x80) at--;
    // After three continuation bytes, a fourth is a letter of its own.
    return search.isUtf8 && at > 0 && (bytes[at] & 0xc0) === 0x80 ? offset : at;
  };
  const pieces: Span[] = [];
  for (const [start, end] of runs)
    for (let at = start; at + length <= end && pieces.length < wanted; at += length)
      pieces.push([snapped(at), snapped(at + length)]);
  return pieces;
}

function locatePieces(
  shard: Shard,
  seeded: SeededStrand[],
  search: ApproximateSearch,
  maxHits: number,
): ReturnType<typeof locateMany> {
  const pieces = seeded.flatMap(({ strand, pieces }) =>
    pieces.map(([start, end]) => strand.bytes.subarray(start, end)),
  );
  return locateMany(shard, packStrings(pieces), {
    bothStrands: false,
    strategy: search.strategy,
    maxHits,
    isUnsorted: true,
  });
}

/** Verifies each site once. `ends` are positions from which so many ends may be those of a hit. */
function verifySites(verifier: HitVerifier, strand: Strand, ends: Uint32Array, width: number): void {
  const { stretches } = verifier;
  const sweep = (): void => verifier.sweep(strand);
  ends.sort();
  for (let i = 0; i < ends.length;) {
    stretches.enterAt(ends[i] - 1);
    const { recordStart, recordLength } = stretches;
    const from = ends[i] - 1 - recordStart;
    let to = from + width;
    for (; i < ends.length && ends[i] - recordStart <= Math.min(to + 1, recordLength); i++)
      to = ends[i] - 1 - recordStart + width;
    verifier.visit(from, Math.min(to, recordLength), sweep, strand.bytes.length);
  }
}

function searchPart(
  shard: Shard,
  part: SeededStrand[],
  search: ApproximateSearch,
  verifier: HitVerifier,
): void {
  const { offsets, record, start } = locatePieces(shard, part, search, Infinity);
  const slack = slackOf(search);
  const all = new Uint32Array(start.length);
  let [piece, count] = [0, 0];
  for (const { strand, pieces } of part) {
    const first = count;
    for (const [offset] of pieces) {
      const rest = Math.max(1, strand.bytes.length - offset - slack);
      for (let row = offsets[piece++]; row < offsets[piece]; row++) {
        const end = shard.recordStart(record[row]) + start[row] + rest;
        if (end <= shard.recordStart(record[row] + 1)) all[count++] = end;
      }
    }
    if (count > first && strand.state.limit >= 0)
      verifySites(verifier, strand, all.subarray(first, count), 2 * slack + 1);
  }
}

/** Finds the hits of the strands. Returns those that it leaves, since a scan is quicker than their candidates. */
export function searchSeeded(
  shard: Shard,
  seeded: SeededStrand[],
  search: ApproximateSearch,
  verifier: HitVerifier,
): Strand[] {
  const { counts } = locatePieces(shard, seeded, search, 0);
  const most = FEW_CANDIDATES + shard.shape.letters / LETTERS_PER_CANDIDATE;
  const [left, part]: [Strand[], SeededStrand[]] = [[], []];
  let [piece, waiting] = [0, 0];
  for (const one of seeded) {
    let candidates = 0;
    for (const end = piece + one.pieces.length; piece < end;) candidates += counts[piece++];
    if (candidates > most) left.push(one.strand);
    if (candidates > most || candidates === 0 || one.strand.state.limit < 0) continue;
    part.push(one);
    if ((waiting += candidates) < PART_CANDIDATES) continue;
    searchPart(shard, part.splice(0), search, verifier);
    waiting = 0;
  }
  searchPart(shard, part, search, verifier);
  return left;
}
