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

/** With more ways than this for a PAM to lie from a gram, nearly every position has one. */
const MAX_PAM_PLACES = 16;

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

/** Makes a table try only the positions at which one of its grams would have its PAM. `marks` are by strand. */
function requirePams(
  { heap }: KernelInstance,
  table: GramTable,
  members: ScannedStrand[],
  marks: number[],
): void {
  const places = new Map<string, number[]>();
  for (const {
    strand: { state },
    plan,
  } of members) {
    for (const row of plan.rows) {
      const place = [marks[state.number & 1], state.isPamLeft ? -row - state.pamLength : state.length - row];
      if (places.set(place.join(), place).size > MAX_PAM_PLACES) return;
    }
  }
  table.pamPlaces = heap.store(Uint32Array.from([...places.values()].flat()));
  table.pamPlaceCount = places.size;
}

/** Builds the gram tables, and returns a function that searches the verifier's current stretch for all strands. */
export function prepareScan(
  kernel: KernelInstance,
  scanned: ScannedStrand[],
  search: ApproximateSearch,
  alphabet: Alphabet,
  verifier: HitVerifier,
  pams: Strand[],
): () => void {
  const { heap, exports } = kernel;
  const swept = scanned.filter(({ plan }) => plan.rows.length === 0);
  const lengths = new Set(scanned.map(({ plan }) => plan.gramLength).filter(Boolean));
  const { capacity, state: stretch } = verifier.stretches;
  // A candidate near an end of the stretch looks for its PAM beyond that end.
  const marks = pams.map(() => heap.allocate(3 * (capacity >> 3) + 64) + (capacity >> 3) + 16);
  const tables = [...lengths].map((length) => {
    const members = scanned.filter(({ plan }) => plan.gramLength === length);
    const table = buildTable(kernel, members, search, alphabet);
    if (search.pam && !search.allowsEdits) requirePams(kernel, table, members, marks);
    return table;
  });
  const skipsGaps =
    alphabet === 'dna' && !scanned.some(({ strand }) => exports.mayHitGap(strand.state.at, search.errors));
  const scan = new GramScan(heap, {
    gapReach: skipsGaps
      ? search.errors + scanned.reduce((most, { strand }) => Math.max(most, strand.byteLength), 0)
      : 0,
    stretch: stretch.at,
    areStrandsCached: scanned.reduce((sum, { strand }) => sum + strand.byteLength, 0) <= CACHED_LETTERS,
    errors: search.errors,
    spread: heap.allocate(SPREAD_BYTES),
    hashes: heap.allocate(HASHES_BYTES),
    passed: heap.allocate(PASSED_BYTES),
    candidates: heap.allocate(CANDIDATES_BYTES),
  });
  if (search.pam) [scan.forwardMarks, scan.reverseMarks] = marks;
  return () => {
    if (tables.length > 0) pams.forEach(({ state }, i) => exports.markPams(stretch.at, state.at, marks[i]));
    for (const table of tables) exports.scanStretch(scan.at, table.at);
    for (const { strand } of swept) verifier.sweep(strand);
  };
}
