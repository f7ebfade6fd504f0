// One pass over a stretch for all the strands of a table. Each step is taken for many places at once, so that it has few
// branches and its cache misses overlap.
import { byte, setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { mayAlign, sweepEnds } from './edits';
import { codesOf, FILTER_BITS, Gram, gramAt, GramTable, hashOf, unusedBits } from './grams';
import { tryWindow } from './mismatches';
import { Strand } from './strand';
import { Stretch } from './stretch';

const STEP = 1024;
const CANDIDATES = 256;
/** For each place that passes the filter: the place, its hash, and where its slot's grams start and end. */
export const PASSED_BYTES = 16 * STEP;
/** For each candidate: its place and its gram. */
export const CANDIDATES_BYTES = 8 * CANDIDATES;

// @unmanaged
export class GramScan {
  stretch!: Stretch;
  passed!: usize;
  candidates!: usize;
  /** The first strand that has ends to be measured. */
  pending: usize = 0;
  prefetched: i32 = 0;
}

/** Lists the grams that start at `[from, to)` and pass the filter, and returns their number. */
function filterStep(scan: GramScan, table: GramTable, from: i32, to: i32): i32 {
  const letters = scan.stretch.letters + table.gramLength - 1;
  const filter = table.filter;
  const bits = <u64>table.codeBits;
  const codeShift = table.codeShift;
  const codeMask = (1 << table.codeBits) - 1;
  const unused = unusedBits(table);
  const shift = 32 - table.slotBits - FILTER_BITS;
  let codes = codesOf(table, scan.stretch.letters + from, table.gramLength - 1);
  let out = scan.passed;
  for (let place = from; place < to; place++) {
    codes = (codes << bits) | (<u64>((byte(letters, place) >> codeShift) & codeMask));
    const hash = hashOf(codes, unused);
    const bit = hash >> shift;
    setWord(out, 0, place);
    setWord(out, 1, hash);
    out += ((word(filter, bit >> 5) >> bit) & 1) << 4;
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

function tryCandidates(scan: GramScan, count: i32): void {
  const stretch = scan.stretch;
  const candidates = scan.candidates;
  let sum = 0;
  for (let i = 0; i < count; i++) {
    const gram = changetype<Gram>(word(candidates, 2 * i + 1));
    sum += byte(gram.strand.letters, gram.row);
  }
  scan.prefetched = sum;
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
  const grams = table.grams;
  const candidates = scan.candidates;
  let sum = 0;
  for (let at = scan.passed; at < end; at += 16)
    store<u64>(at, load<u64>(table.slots + 4 * ((<u32>word(at, 1)) >> shift)), 8);
  for (let at = scan.passed; at < end; at += 16) sum += gramAt(grams, word(at, 2)).hash;
  scan.prefetched = sum;
  let count = 0;
  for (let at = scan.passed; at < end; at += 16) {
    // The grams of one piece may have the same hash, and are then the next with that hash.
    let taken: u64 = 0;
    for (let i = word(at, 2); i < word(at, 3); i++) {
      const gram = gramAt(grams, i);
      const owner = load<u64>(changetype<usize>(gram), offsetof<Gram>('strand'));
      const hasHash = gram.hash == <u32>word(at, 1);
      setWord(candidates, 2 * count, word(at, 0));
      setWord(candidates, 2 * count + 1, changetype<i32>(gram));
      count += (<i32>hasHash) & (<i32>(owner != taken));
      taken = select<u64>(owner, taken, hasHash);
      if (count < CANDIDATES) continue;
      tryCandidates(scan, count);
      count = 0;
    }
  }
  tryCandidates(scan, count);
}

/** Reports the hits that the stretch owns. */
export function scanStretch(scan: GramScan, table: GramTable): void {
  const stretch = scan.stretch;
  const starts = stretch.to - table.gramLength + 1;
  for (let from = 0; from < starts; from += STEP)
    lookUpStep(scan, table, filterStep(scan, table, from, min(from + STEP, starts)));
  while (scan.pending) {
    const strand = changetype<Strand>(scan.pending);
    sweepEnds(stretch, strand, strand.pendingFrom, strand.pendingTo);
    strand.pendingTo = 0;
    scan.pending = strand.nextPending;
  }
}
