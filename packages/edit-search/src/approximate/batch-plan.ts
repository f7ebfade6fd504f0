// How a batch is best searched, given the shard and the machine. The answers are the same either way.
import type { Alphabet } from '@bd-anchors/core-strings';
import type { ApproximateSearch } from './options';

/**
 * In a large genome, short pieces are slow to look up among the repeats, and a scan finds many in half of the time. It
 * takes one thread, and its pass costs what it saves on one piece in about so many letters.
 */
const SCAN = { pieceLength: 48, leastLetters: 2 ** 24, lettersPerPiece: 250, threads: 2 };
/** About what a full pass takes. A process has space for a share of that under any limit. */
const PASS_BYTES = 2 ** 27;
const LEAST_PASS_SHARE = 0.25;

/** One shard, its threads, and the bytes that a memory limit leaves. */
interface Setting {
  alphabet: Alphabet;
  letters: number;
  threads?: number;
  budget?: number;
}

/** The length below which a batch's patterns are quicker to scan for than to look up; 0 if none are. */
function scansBelow(
  { errors, bothStrands }: ApproximateSearch,
  offsets: Uint32Array,
  { alphabet, letters, threads = 1 }: Setting,
): number {
  if (alphabet !== 'dna' || errors === 0 || letters < SCAN.leastLetters || threads > SCAN.threads) return 0;
  const length = (errors + 1) * SCAN.pieceLength;
  let pieces = 0;
  for (let i = 1; i < offsets.length; i++) if (offsets[i] - offsets[i - 1] < length) pieces += errors + 1;
  return (bothStrands ? 2 : 1) * pieces * SCAN.lettersPerPiece >= letters ? length : 0;
}

export function fittedToBatch<Search extends ApproximateSearch>(
  search: Search,
  offsets: Uint32Array,
  setting: Setting,
): Search {
  const passShare = Math.min(1, Math.max(LEAST_PASS_SHARE, (setting.budget ?? Infinity) / PASS_BYTES));
  return { ...search, passShare, scansBelow: scansBelow(search, offsets, setting) };
}
