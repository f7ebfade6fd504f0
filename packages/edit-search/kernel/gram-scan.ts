// One pass over a stretch for all the strands of a table. Each step is taken for many places at once, so that it has few
// branches and its cache misses overlap.
import { byte, setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { mayAlign, sweepEnds } from './edits';
import { filterBits, GRAM_LETTERS, gramMask, hashFour, spreadCodes } from './gram-hash';
import { Gram, GRAM_BYTES, gramAt, GramTable } from './grams';
import { tryWindow } from './mismatches';
import { Strand } from './strand';
import { Stretch } from './stretch';

const STEP = 1024;
const CANDIDATES = 256;
const CACHE_LINE = 64;
export const SPREAD_BYTES = STEP + 2 * GRAM_LETTERS;
export const HASHES_BYTES = 4 * STEP;
/** For each place that passes the filter: the place, its hash, and where its slot's grams start and end. */
export const PASSED_BYTES = 16 * STEP;
/** For each candidate: its entry in `passed` and, once it is sifted, its place; then its gram. */
export const CANDIDATES_BYTES = 8 * (CANDIDATES + 4);

// @unmanaged
export class GramScan {
  stretch!: Stretch;
  /** Whether the strands are so few that they need no fetching. */
  areStrandsCached!: bool;
  spread!: usize;
  hashes!: usize;
  passed!: usize;
  candidates!: usize;
  /** The first strand that has ends to be measured. */
  pending: usize = 0;
  prefetched: i32 = 0;
  /** The last candidate that had its hash: its entry in `passed`, and its gram's strand and row. */
  takenAt: usize = 0;
  taken: u64 = 0;
}

// @inline
function wordsFrom(at: usize): v128 {
  const bytes = v128.load(at);
  return i8x16.shuffle(bytes, bytes, 0, 1, 2, 3, 1, 2, 3, 4, 2, 3, 4, 5, 3, 4, 5, 6);
}

function hashStep(scan: GramScan, table: GramTable, mask: u64, from: i32, count: i32): void {
  const low = scan.spread;
  const high = low + 32 / table.codeBits;
  const hashes = scan.hashes;
  const lowMask = i32x4.splat(<i32>mask);
  const highMask = i32x4.splat(<i32>(mask >> 32));
  spreadCodes(table, scan.stretch.letters + from, count, low);
  for (let i = 0; i < count; i += 4)
    v128.store(
      wordAddress(hashes, i),
      hashFour(v128.and(wordsFrom(low + i), lowMask), v128.and(wordsFrom(high + i), highMask)),
    );
}

// @inline
function passingFour(filter: usize, shift: i32, at: usize): v128 {
  const hashes = v128.load(at);
  const blocks = i32x4.add(i32x4.shl(i32x4.shr_u(hashes, shift), 2), i32x4.splat(<i32>filter));
  let words = v128.load32_splat(i32x4.extract_lane(blocks, 0));
  words = v128.load32_lane(i32x4.extract_lane(blocks, 1), words, 1);
  words = v128.load32_lane(i32x4.extract_lane(blocks, 2), words, 2);
  words = v128.load32_lane(i32x4.extract_lane(blocks, 3), words, 3);
  return i32x4.eq(v128.andnot(filterBits(hashes), words), i32x4.splat(0));
}

/** Lists those of the `count` hashes that pass the filter, with their places, and returns their number. */
function filterStep(scan: GramScan, table: GramTable, from: i32, count: i32): i32 {
  const hashes = scan.hashes;
  // A bit for each place, where the codes were.
  const passes = scan.spread;
  const filter = table.filter;
  const shift = 33 - table.slotBits;
  for (let i = 0; i < count; i += 8) {
    const at = wordAddress(hashes, i);
    const eight = i16x8.narrow_i32x4_s(passingFour(filter, shift, at), passingFour(filter, shift, at + 16));
    store<u8>(passes + (i >> 3), i16x8.bitmask(eight));
  }
  let out = scan.passed;
  for (let i = 0; i < count; i += 64) {
    let lanes = load<u64>(passes + (i >> 3)) & (u64.MAX_VALUE >> max(i + 64 - count, 0));
    for (; lanes; lanes &= lanes - 1, out += 16) {
      const own = i + <i32>ctz(lanes);
      setWord(out, 0, from + own);
      setWord(out, 1, word(hashes, own));
    }
  }
  return (<i32>(out - scan.passed)) >> 4;
}

/**
 * Notes the ends that a candidate may have. Candidates come by rising place, and none ends before its place, so ends that
 * lie before it can be measured: no later candidate will ask for them again.
 */
function tryEdits(scan: GramScan, gram: Gram, place: i32): void {
  const strand = gram.strand;
  const limit = strand.limit;
  const end = place - gram.row + strand.length;
  const isKnown = strand.pendingFrom < end && end <= strand.pendingTo;
  if (limit < 0 || (!isKnown && !mayAlign(scan.stretch, strand, gram.row, place, gram.piece))) return;
  const from = max(end - limit - 1, place);
  if (strand.pendingTo == 0) {
    strand.nextPending = scan.pending;
    scan.pending = changetype<usize>(strand);
  } else if (place > strand.pendingTo) {
    sweepEnds(scan.stretch, strand, strand.pendingFrom, strand.pendingTo);
    strand.pendingTo = 0;
  }
  strand.pendingFrom = strand.pendingTo == 0 ? from : min(strand.pendingFrom, from);
  strand.pendingTo = max(strand.pendingTo, end + limit);
}

/** Keeps those of `count` candidates whose gram has the hash of their place, and returns their number. */
function siftCandidates(scan: GramScan, count: i32): i32 {
  const candidates = scan.candidates;
  let sum = 0;
  for (let i = 0; i < count; i++) sum += changetype<Gram>(word(candidates, 2 * i + 1)).hash;
  scan.prefetched = sum;
  let out = candidates;
  let taken = scan.taken;
  let takenAt = scan.takenAt;
  for (let at = candidates, end = candidates + 8 * count; at < end; at += 8) {
    const passed = <usize>word(at, 0);
    const gram = changetype<Gram>(word(at, 1));
    const hasHash = gram.hash == <u32>word(passed, 1);
    // The grams of one piece may have the same hash, and are then the next with that hash.
    const owner = load<u64>(changetype<usize>(gram), offsetof<Gram>('strand'));
    setWord(out, 0, word(passed, 0));
    setWord(out, 1, changetype<i32>(gram));
    out += ((<i32>hasHash) & ((<i32>(owner != taken)) | (<i32>(passed != takenAt)))) << 3;
    taken = select<u64>(owner, taken, hasHash);
    takenAt = select<usize>(passed, takenAt, hasHash);
  }
  scan.taken = taken;
  scan.takenAt = takenAt;
  return (<i32>(out - candidates)) >> 3;
}

/** Fetches the letters of each candidate's strand: at its gram, and where the comparison goes from there. */
function fetchLetters(scan: GramScan, count: i32): void {
  const candidates = scan.candidates;
  const reach = scan.stretch.allowsEdits ? CACHE_LINE - 1 : 0;
  let sum = 0;
  for (let i = 0; i < count; i++) sum += changetype<Gram>(word(candidates, 2 * i + 1)).strand.length;
  for (let i = 0; i < count; i++) {
    const gram = changetype<Gram>(word(candidates, 2 * i + 1));
    const strand = gram.strand;
    const isLast = gram.piece + 1 == strand.pieces;
    const row = select<i32>(gram.row, 0, reach);
    sum += byte(strand.letters, row) + byte(strand.letters, row + select<i32>(-reach, reach, isLast));
  }
  scan.prefetched = sum;
}

function tryCandidates(scan: GramScan, listed: i32): void {
  const stretch = scan.stretch;
  const candidates = scan.candidates;
  const count = siftCandidates(scan, listed);
  if (!scan.areStrandsCached) fetchLetters(scan, count);
  stretch.steps += <f64>count;
  for (let i = 0; i < count; i++) {
    const place = word(candidates, 2 * i);
    const gram = changetype<Gram>(word(candidates, 2 * i + 1));
    if (stretch.allowsEdits) tryEdits(scan, gram, place);
    else tryWindow(stretch, gram.strand, place - gram.row, gram.piece);
  }
}

function lookUpStep(scan: GramScan, table: GramTable, passed: i32): void {
  const end = scan.passed + 16 * passed;
  const shift = 32 - table.slotBits;
  const slots = table.slots;
  const grams = table.grams;
  const candidates = scan.candidates;
  for (let at = scan.passed; at < end; at += 16)
    store<u64>(at, load<u64>(slots + 4 * ((<u32>word(at, 1)) >> shift)), 8);
  scan.takenAt = 0;
  let count = 0;
  for (let at = scan.passed; at < end; at += 16) {
    // Four are written, so that the branch is foreseen.
    let i = word(at, 2);
    do {
      const pair = i64x2.splat((<u64>at) | ((<u64>changetype<usize>(gramAt(grams, i))) << 32));
      v128.store(candidates + 8 * count, i32x4.add(pair, i32x4(0, 0, 0, GRAM_BYTES)));
      v128.store(candidates + 8 * count, i32x4.add(pair, i32x4(0, 2 * GRAM_BYTES, 0, 3 * GRAM_BYTES)), 16);
      count += min(word(at, 3) - i, 4);
      if (count < CANDIDATES) continue;
      tryCandidates(scan, count);
      count = 0;
    } while ((i += 4) < word(at, 3));
  }
  tryCandidates(scan, count);
}

/** Reports the hits that the stretch owns. */
export function scanStretch(scan: GramScan, table: GramTable): void {
  const stretch = scan.stretch;
  const starts = stretch.to - table.gramLength + 1;
  const mask = gramMask(table);
  for (let from = 0; from < starts; from += STEP) {
    const count = min(STEP, starts - from);
    hashStep(scan, table, mask, from, count);
    lookUpStep(scan, table, filterStep(scan, table, from, count));
  }
  while (scan.pending) {
    const strand = changetype<Strand>(scan.pending);
    sweepEnds(stretch, strand, strand.pendingFrom, strand.pendingTo);
    strand.pendingTo = 0;
    scan.pending = strand.nextPending;
  }
}
