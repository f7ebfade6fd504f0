import { BdError, type Letters, toBytes } from '@bd-anchors/core-strings';
import { sortAll } from './sorters';

/**
 * The suffix array: the 0-based starts of all suffixes of `text`, in lexicographic order. O(n) time, by SA-IS.
 * Handles up to 450 million letters; a text that does not fit throws `OUT_OF_MEMORY`.
 */
export function suffixArray(text: Letters): Uint32Array {
  return sortAll(toBytes(text));
}

/**
 * The LCP array: for each suffix in `order`, the length of its longest common prefix with the suffix before it, and 0
 * for the first. O(n). `order` must be the full suffix array of `text`; throws `BAD_ARGUMENT` if it is not a
 * permutation of the positions.
 */
export function lcpArray(text: Letters, order: Uint32Array): Uint32Array {
  const letters = toBytes(text);
  const { length } = letters;
  const byPosition = predecessors(order, length);
  // As in Kasai's algorithm: from one position to the next, the LCP drops by at most one.
  for (let position = 0, shared = 0; position < length; position++) {
    const other = byPosition[position];
    const limit = length - Math.max(position, other);
    while (shared < limit && letters[position + shared] === letters[other + shared]) shared++;
    byPosition[position] = shared = Math.min(shared, limit);
    if (shared > 0) shared--;
  }
  return order.map((position) => byPosition[position]);
}

/** For each position, the position before it in `order`; `length` for the first. */
function predecessors(order: Uint32Array, length: number): Uint32Array {
  const unset = length + 1;
  const before = new Uint32Array(length).fill(unset);
  for (let rank = 0; rank < order.length; rank++) before[order[rank]] = rank > 0 ? order[rank - 1] : length;
  if (order.length === length && !before.includes(unset)) return before;
  throw new BdError('BAD_ARGUMENT', 'order must be the full suffix array of the text');
}
