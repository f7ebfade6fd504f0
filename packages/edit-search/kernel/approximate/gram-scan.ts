// One pass over a stretch for all the strands of a table. Each step is taken for many indexes at once, so that it has
// few branches and its cache misses overlap.
import { CACHE_LINE } from '@bd-anchors/core-strings/kernel/prefetch';
import { byte, setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { mayAlign } from './edits';
import { isInGap } from './gaps';
import { CHECK_START_MASK, differingCodes } from './gram-check';
import { filterStep, GramFilter, hashStep, STEP } from './gram-filter';
import { gramMask } from './gram-hash';
import { Gram, GRAM_BYTES, gramAt, GramTable } from './grams';
import { sweepEdits } from './guides';
import { tryWindow } from './mismatches';
import { marksFrom, pamStart } from './pam';
import { Strand } from './strand';

const CANDIDATES = 256;
/** A candidate has two words: its entry in `passed` (after `siftCandidates`, its index instead), and its gram. */
export const CANDIDATES_BYTES = 8 * (CANDIDATES + 4);

// @unmanaged
export class GramScan extends GramFilter {
  /** Whether the strands are few enough to stay in the CPU cache, and so need no prefetching. */
  areStrandsCached!: bool;
  candidates!: usize;
  /** The most errors that any strand allows. */
  errors!: i32;
  /** Unless it is 0, no strand has a hit where the text is all N for this many letters on either side. */
  gapReach!: i32;
  /** For guides, the PAM marks of the forward and of the reverse strand. */
  forwardMarks: usize = 0;
  reverseMarks: usize = 0;
  /** The head of the linked list of strands that have end positions yet to be verified. */
  pending: usize = 0;
  /** The last candidate that was kept: its entry in `passed`, and its gram. */
  takenAt: usize = 0;
  takenGram: usize = 0;
}

/** Whether a guide's PAM may lie within `reach` letters of where it would if the guide ended at `end`. */
// @inline
function mayHavePam(scan: GramScan, guide: Strand, end: i32, reach: i32): bool {
  if (2 * reach >= 63) return true;
  const marks = select<usize>(scan.reverseMarks, scan.forwardMarks, guide.number & 1);
  const near = marksFrom(marks, pamStart(guide, end - guide.length, end) - reach);
  return ctz(near) <= 2 * reach;
}

/**
 * Adds the end positions that a candidate may have to its strand's pending range. Candidates come by rising index, and
 * none ends before its index. So a range before `index` can be verified now: no later candidate will extend it.
 */
function tryEdits(scan: GramScan, gram: Gram, index: i32): void {
  const strand = gram.strand;
  const limit = strand.limit;
  const end = index - gram.row + strand.length + strand.keyShift;
  if (strand.pam && !mayHavePam(scan, strand, end - strand.keyShift, max(limit, 0))) return;
  const isKnown = strand.pendingFrom < end && end <= strand.pendingTo;
  if (limit < 0 || (!isKnown && !mayAlign(scan.stretch, strand, gram.row, index, gram.detail))) return;
  const from = max(end - limit - 1, index);
  if (strand.pendingTo == 0) {
    strand.nextPending = scan.pending;
    scan.pending = changetype<usize>(strand);
  } else if (index > strand.pendingTo) {
    sweepEdits(scan.stretch, strand, strand.pendingFrom, strand.pendingTo);
    strand.pendingTo = 0;
  }
  strand.pendingFrom = strand.pendingTo == 0 ? from : min(strand.pendingFrom, from);
  strand.pendingTo = max(strand.pendingTo, end + limit);
}

/** A gram's strand and row, packed in one value. */
// @inline
function ownerOf(gram: usize): u64 {
  return load<u64>(gram, offsetof<Gram>('strand'));
}

/** Keeps the candidates whose gram has the same hash as the text and passes its check, and returns their number. */
function siftCandidates(scan: GramScan, table: GramTable, count: i32): i32 {
  const candidates = scan.candidates;
  let sum = 0;
  for (let i = 0; i < count; i++) sum += changetype<Gram>(word(candidates, 2 * i + 1)).hash;
  scan.prefetched = sum;
  const codes = scan.spread - scan.from;
  const limit = min(table.hasChecks ? scan.errors : i32.MAX_VALUE, CHECK_START_MASK);
  const fourBitMask = -(<i32>(table.codeBits == 4));
  const lowest = fourBitMask ? 0x11111111 : 0x55555555;
  let out = candidates;
  let taken = ownerOf(scan.takenGram);
  let takenAt = scan.takenAt;
  for (let at = candidates, end = candidates + 8 * count; at < end; at += 8) {
    const passed = <usize>word(at, 0);
    const gram = changetype<Gram>(word(at, 1));
    const textCodes = load<i32>(codes + word(passed, 0) + (gram.hash & CHECK_START_MASK));
    const differing = differingCodes(textCodes, gram.detail, lowest, fourBitMask);
    // One comparison, since two would be compiled to a branch.
    const fits = (((gram.hash ^ word(passed, 1)) & ~CHECK_START_MASK) | differing) <= <u32>limit;
    // Several grams of one piece may have the same hash. They are consecutive among its matches, so keep the first.
    const owner = ownerOf(changetype<usize>(gram));
    setWord(out, 0, word(passed, 0));
    setWord(out, 1, changetype<i32>(gram));
    out += ((<i32>fits) & ((<i32>(owner != taken)) | (<i32>(passed != takenAt)))) << 3;
    taken = select<u64>(owner, taken, fits);
    takenAt = select<usize>(passed, takenAt, fits);
  }
  if (out > candidates) scan.takenGram = word(out - 8, 1);
  scan.takenAt = takenAt;
  return (<i32>(out - candidates)) >> 3;
}

/** Prefetches the letters of each candidate's strand: at its gram, and where the comparison goes from there. */
function prefetchLetters(scan: GramScan, count: i32): void {
  const candidates = scan.candidates;
  const reach = scan.stretch.allowsEdits ? CACHE_LINE - 1 : 0;
  let sum = 0;
  for (let i = 0; i < count; i++) sum += changetype<Gram>(word(candidates, 2 * i + 1)).strand.length;
  for (let i = 0; i < count; i++) {
    const gram = changetype<Gram>(word(candidates, 2 * i + 1));
    const strand = gram.strand;
    const isLast = gram.detail + 1 == strand.pieces;
    const row = select<i32>(gram.row, 0, reach);
    sum += byte(strand.letters, row) + byte(strand.letters, row + select<i32>(-reach, reach, isLast));
  }
  scan.prefetched = sum;
}

function tryCandidates(scan: GramScan, table: GramTable, listed: i32): void {
  const stretch = scan.stretch;
  const candidates = scan.candidates;
  const count = siftCandidates(scan, table, listed);
  if (!scan.areStrandsCached) prefetchLetters(scan, count);
  stretch.steps += <f64>count;
  for (let i = 0; i < count; i++) {
    const index = word(candidates, 2 * i);
    const gram = changetype<Gram>(word(candidates, 2 * i + 1));
    if (stretch.allowsEdits) tryEdits(scan, gram, index);
    else tryWindow(stretch, gram.strand, index - gram.row, gram.row);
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
    // Four candidates are always written, so that the branch is predictable.
    let i = word(at, 2);
    do {
      const pair = i64x2.splat((<u64>at) | ((<u64>changetype<usize>(gramAt(grams, i))) << 32));
      v128.store(candidates + 8 * count, i32x4.add(pair, i32x4(0, 0, 0, GRAM_BYTES)));
      v128.store(candidates + 8 * count, i32x4.add(pair, i32x4(0, 2 * GRAM_BYTES, 0, 3 * GRAM_BYTES)), 16);
      count += min(word(at, 3) - i, 4);
      if (count < CANDIDATES) continue;
      tryCandidates(scan, table, count);
      count = 0;
    } while ((i += 4) < word(at, 3));
  }
  tryCandidates(scan, table, count);
}

/** Reports the hits that the stretch owns. */
export function scanStretch(scan: GramScan, table: GramTable): void {
  const stretch = scan.stretch;
  const starts = stretch.to - table.gramLength + 1;
  const mask = gramMask(table);
  for (let from = 0; from < starts; from += STEP) {
    const count = min(STEP, starts - from);
    if (scan.gapReach > 0 && isInGap(stretch, from - scan.gapReach, from + count + scan.gapReach)) continue;
    scan.from = from;
    hashStep(scan, table, mask, count);
    lookUpStep(scan, table, filterStep(scan, table, count));
  }
  while (scan.pending) {
    const strand = changetype<Strand>(scan.pending);
    sweepEdits(stretch, strand, strand.pendingFrom, strand.pendingTo);
    strand.pendingTo = 0;
    scan.pending = strand.nextPending;
  }
}
