// Strands that the index cannot seed share one pass over the text.
import type { Alphabet } from '@bd-anchors/core-strings';
import {
  CANDIDATES_BYTES,
  GRAM_BYTES,
  GramScan,
  GramTable,
  HASHES_BYTES,
  PASSED_BYTES,
  SPREAD_BYTES,
} from '../generated/kernel';
import type { KernelInstance } from '../kernel';
import { codingOf, type FilterPlan } from './filter-plan';
import type { ApproximateSearch } from './options';
import type { Strand } from './strands';
import type { HitVerifier } from './verifier';

/** A minimum size, so that a small table still gets a Bloom filter that rejects nearly all absent grams. */
const LEAST_SLOT_BITS = 10;
const CACHED_LETTERS = 2 ** 17;

export interface ScannedStrand {
  strand: Strand;
  plan: FilterPlan;
}

function buildTable(
  { heap, exports }: KernelInstance,
  members: ScannedStrand[],
  search: ApproximateSearch,
  alphabet: Alphabet,
): GramTable {
  const coding = codingOf(alphabet);
  const table = new GramTable(heap, {
    ...coding,
    gramLength: members[0].plan.gramLength,
    allowsEdits: search.allowsEdits,
    hasChecks:
      !search.allowsEdits &&
      members.every(({ strand: { state } }) => !state.meanings && state.length * coding.codeBits >= 32),
    isDegenerate: search.degenerate,
    grams: heap.allocate(GRAM_BYTES * members.reduce((sum, { plan }) => sum + plan.grams, 0)),
  });
  for (const {
    strand: { state },
    plan,
  } of members) {
    state.pieces = plan.rows.length;
    state.pieceErrors = plan.pieceErrors;
    plan.rows.forEach((row, piece) => exports.addGrams(table.at, state.at, piece, row));
  }
  table.slotBits = Math.max(LEAST_SLOT_BITS, 32 - Math.clz32(table.count));
  table.slots = heap.allocateZeros(4 * (2 ** table.slotBits + 2));
  table.filter = heap.allocateZeros(2 * 2 ** table.slotBits);
  exports.sortGrams(table.at, heap.allocate(GRAM_BYTES * table.count));
  return table;
}

/** Builds the gram tables, and returns a function that searches the verifier's current stretch for all strands. */
export function prepareScan(
  kernel: KernelInstance,
  scanned: ScannedStrand[],
  search: ApproximateSearch,
  alphabet: Alphabet,
  verifier: HitVerifier,
): () => void {
  const { heap, exports } = kernel;
  const swept = scanned.filter(({ plan }) => plan.rows.length === 0);
  const lengths = new Set(scanned.map(({ plan }) => plan.gramLength).filter(Boolean));
  const tables = [...lengths].map((length) =>
    buildTable(
      kernel,
      scanned.filter(({ plan }) => plan.gramLength === length),
      search,
      alphabet,
    ),
  );
  const skipsGaps =
    alphabet === 'dna' && !scanned.some(({ strand }) => exports.mayHitGap(strand.state.at, search.errors));
  const scan = new GramScan(heap, {
    gapReach: skipsGaps
      ? search.errors + scanned.reduce((most, { strand }) => Math.max(most, strand.byteLength), 0)
      : 0,
    stretch: verifier.stretches.state.at,
    areStrandsCached: scanned.reduce((sum, { strand }) => sum + strand.byteLength, 0) <= CACHED_LETTERS,
    errors: search.errors,
    spread: heap.allocate(SPREAD_BYTES),
    hashes: heap.allocate(HASHES_BYTES),
    passed: heap.allocate(PASSED_BYTES),
    candidates: heap.allocate(CANDIDATES_BYTES),
  });
  return () => {
    for (const table of tables) exports.scanStretch(scan.at, table.at);
    for (const { strand } of swept) verifier.sweep(strand);
  };
}
