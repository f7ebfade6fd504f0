import { BdError, type Letters, toBytes } from '@bd-anchors/core-strings';
import { checkInteger } from '@bd-anchors/core-strings/internal';
import { type DirectionOptions, isLeftward } from './direction';
import { sortAll, sortChosen } from './sorters';

/** Once positions share this many letters, prefix doubling is worth trying. */
const HORIZON = 64;

/** Past this many compared letters for each letter of the text, sorting all suffixes is quicker. */
const BUDGET_PER_LETTER = 1024;

/**
 * Builds a sparse suffix array: returns `positions` sorted by the text on their right, or on their left. Throws
 * `BAD_ARGUMENT` unless the positions are distinct whole numbers from 0 to n, the text's length.
 *
 * Beside a copy of the text, it needs memory for the positions only. Ties are settled by prefix doubling wherever
 * equal text is sampled alike, as it is by anchors and minimizers. Other samples of very repetitive text fall back on
 * the full suffix array, so m positions never take more than O(n + m log n) time.
 */
export function sparseSuffixArray(
  text: Letters,
  positions: ArrayLike<number>,
  options: DirectionOptions = {},
): Uint32Array {
  const letters = toBytes(text);
  const left = isLeftward(options);
  const ascending = Uint32Array.from(positions, (position) =>
    checkInteger('a position', position, 0, letters.length),
  );
  ascending.sort();
  if (ascending.some((position, i) => position === ascending[i - 1])) {
    throw new BdError('BAD_ARGUMENT', 'positions must be distinct');
  }
  const sorted = sortChosen(letters, ascending, {
    left,
    horizon: HORIZON,
    budget: BUDGET_PER_LETTER * letters.length,
  });
  return sorted?.order ?? selectFromFullOrder(letters, ascending, left);
}

/** The fallback: sorts all suffixes, and keeps those at `positions`. */
export function selectFromFullOrder(text: Uint8Array, positions: Uint32Array, left: boolean): Uint32Array {
  const { length } = text;
  const chosen = new Uint8Array(length + 1);
  for (const position of positions) chosen[position] = 1;
  const starts = new Uint32Array(length + 1).fill(length, 0, 1);
  starts.set(sortAll(left ? Uint8Array.from(text).reverse() : text), 1);
  return (left ? starts.map((start) => length - start) : starts).filter((position) => chosen[position]);
}
