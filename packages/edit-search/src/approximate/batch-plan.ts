// Tunes the search of a batch to the shard and the machine. The answers are the same under any tuning.
import type { Alphabet } from '@bd-anchors/core-strings';
import type { ApproximateSearch } from './options';

/**
 * When to scan instead of seeding. In a large genome, repeats make short pieces slow to look up, and a scan finds a
 * large batch in half the time. A scan uses one thread, and pays off from about one piece for each `lettersPerPiece`
 * letters of text.
 */
const SCAN = { pieceLength: 48, leastLetters: 2 ** 24, lettersPerPiece: 250, threads: 2 };
/** Roughly the memory of a full pass. Under any limit, a process has space for `LEAST_PASS_SHARE` of it. */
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

export function tuneForBatch<Search extends ApproximateSearch>(
  search: Search,
  offsets: Uint32Array,
  setting: Setting,
): Search {
  const passShare = Math.min(1, Math.max(LEAST_PASS_SHARE, (setting.budget ?? Infinity) / PASS_BYTES));
  return { ...search, passShare, scansBelow: scansBelow(search, offsets, setting) };
}
