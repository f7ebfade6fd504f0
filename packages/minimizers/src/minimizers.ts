import { type Letters, LIMITS, type ProgressOptions, toBytes } from '@bd-anchors/core-strings';
import { checkChoice, checkLimit, GrowingArray } from '@bd-anchors/core-strings/internal';
import { hashedKeys, lexicographicKeys } from './keys';
import { checkWindowShape, type WindowShape } from './parameters';
import { slideMinimum } from './sliding-minimum';

const SCHEMES = ['minimizer-lex', 'minimizer-hash', 'winnowing'] as const;

/**
 * What a window picks.
 *
 * - `minimizer-lex`: every position of its lexicographically least k-mer.
 * - `minimizer-hash`: every position with its least Karp-Rabin fingerprint (the paper's STD).
 * - `winnowing`: one position with the least fingerprint: the previous window's pick if that still qualifies, and
 *   otherwise the rightmost (robust winnowing, the paper's WIN).
 */
export type MinimizerScheme = (typeof SCHEMES)[number];

/** Options of `minimizers`. `w` and `k` are required. */
export interface MinimizerOptions extends WindowShape, ProgressOptions {
  /** How a window picks its minimizers. Default `minimizer-lex`. */
  scheme?: MinimizerScheme;
}

const BLOCK = 2 ** 14;

/** The keys of consecutive k-mers from position `first`, and the least key of each window that lies within them. */
interface Block {
  first: number;
  keys: Float64Array;
  minima: Float64Array;
}

/**
 * Picks each position in `[from, to)` that has the least key of some window. That is so exactly if its key equals the
 * greatest minimum among the windows that contain it.
 */
function pickAllTies(
  { first, keys, minima }: Block,
  w: number,
  from: number,
  to: number,
  picks: GrowingArray<Uint32Array>,
): void {
  const negated = new Float64Array(minima.length + 2 * (w - 1)).fill(Infinity);
  for (let i = 0; i < minima.length; i++) negated[i + w - 1] = -minima[i];
  slideMinimum(negated, w, new Float64Array(negated.length));
  for (let i = from - first; i < to - first; i++) if (keys[i] === -negated[i]) picks.push(first + i);
}

/** Robust winnowing: picks one position for each window that starts in `[from, to)`. */
function pickRobustly(
  { first, keys, minima }: Block,
  w: number,
  from: number,
  to: number,
  picks: GrowingArray<Uint32Array>,
): void {
  let pick = (picks.view().at(-1) ?? -1) - first;
  for (let start = from - first; start < Math.min(to - first, minima.length); start++) {
    if (pick >= start && keys[pick] === minima[start]) continue;
    pick = keys.lastIndexOf(minima[start], start + w - 1);
    picks.push(first + pick);
  }
}

/**
 * The positions that some window of `text` picks: 0-based, ascending and distinct. A text shorter than w + k − 1 has
 * none. O(n) time for any w and k; for `winnowing`, in expectation over the hash.
 *
 * Throws `BAD_ARGUMENT` for invalid options, and `LIMIT_EXCEEDED` for a text longer than `LIMITS.letters`.
 */
export function minimizers(text: Letters, options: MinimizerOptions): Uint32Array {
  const letters = toBytes(text);
  const windowLength = checkWindowShape(options);
  const { w, k } = options;
  const scheme = checkChoice('scheme', options.scheme ?? 'minimizer-lex', SCHEMES);
  checkLimit('letters in a record', letters.length, LIMITS.letters);
  if (letters.length < windowLength) return new Uint32Array(0);

  const writeKeys = (scheme === 'minimizer-lex' ? lexicographicKeys : hashedKeys)(letters, k);
  const pick = scheme === 'winnowing' ? pickRobustly : pickAllTies;
  const picks = new GrowingArray(Uint32Array);
  const total = letters.length - k + 1;
  const step = Math.max(BLOCK, 4 * w, k);
  for (let from = 0; from < total; from += step) {
    const to = Math.min(from + step, total);
    const first = Math.max(0, from - w + 1);
    const keys = new Float64Array(Math.min(to + w - 1, total) - first);
    writeKeys(first, keys);
    const minima = keys.slice();
    slideMinimum(minima, w, new Float64Array(keys.length));
    pick({ first, keys, minima: minima.subarray(0, keys.length - w + 1) }, w, from, to, picks);
    options.onProgress?.({ phase: 'sample', done: to, total });
  }
  return picks.take().slice();
}
