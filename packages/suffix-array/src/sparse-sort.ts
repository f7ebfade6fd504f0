import { BdError, type Letters, toBytes } from '@bd-anchors/core-strings';
import { checkInteger } from '@bd-anchors/core-strings/internal';
import { type DirectionOptions, isLeftward } from './direction';
import { sortAll, sortChosen } from './sorters';

/** Shared letters after which a tie is worth trying to settle through later positions. */
const HORIZON = 64;

/** Past this many compared letters for each letter of the text, sorting all suffixes is quicker. */
const BUDGET_PER_LETTER = 1024;

/**
 * Distinct `positions`, from 0 to n, in the order of the strings that they stand for.
 *
 * Needs memory for the positions only. Ties are settled by prefix doubling wherever equal text is sampled
 * alike, as it is by anchors and minimizers. Other samples of very repetitive text fall back on the full
 * suffix array, so m positions never take more than O(n + m log n) time.
 */
export function sparseSuffixArray(
  text: Letters,
  positions: ArrayLike<number>,
  options: DirectionOptions = {},
): Uint32Array {
  const letters = toBytes(text);
  const left = isLeftward(options);
  const rising = Uint32Array.from(positions, (position) =>
    checkInteger('a position', position, 0, letters.length),
  );
  rising.sort();
  if (rising.some((position, i) => position === rising[i - 1])) {
    throw new BdError('BAD_ARGUMENT', 'positions must be distinct');
  }
  const sorted = sortChosen(letters, rising, {
    left,
    horizon: HORIZON,
    budget: BUDGET_PER_LETTER * letters.length,
  });
  return sorted?.order ?? selectFromFullOrder(letters, rising, left);
}

export function selectFromFullOrder(text: Uint8Array, positions: Uint32Array, left: boolean): Uint32Array {
  const { length } = text;
  const chosen = new Uint8Array(length + 1);
  for (const position of positions) chosen[position] = 1;
  const starts = new Uint32Array(length + 1).fill(length, 0, 1);
  starts.set(sortAll(left ? Uint8Array.from(text).reverse() : text), 1);
  return (left ? starts.map((start) => length - start) : starts).filter((position) => chosen[position]);
}
