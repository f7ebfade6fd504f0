import { BdError, type Letters, toBytes } from '@bd-anchors/core-strings';
import { sortAll } from './sorters';

/** The starts of all suffixes of `text`, in the order of the suffixes. O(n) time; up to 450 million letters. */
export function suffixArray(text: Letters): Uint32Array {
  return sortAll(toBytes(text));
}

/**
 * For each suffix in `order`, the full suffix array of `text`, the number of letters that it shares with the
 * one before it; 0 for the first. O(n).
 */
export function lcpArray(text: Letters, order: Uint32Array): Uint32Array {
  const letters = toBytes(text);
  const { length } = letters;
  const byPosition = predecessors(order, length);
  // In text order, a suffix shares at most one letter less with its predecessor than the last one did.
  for (let position = 0, shared = 0; position < length; position++) {
    const other = byPosition[position];
    const limit = length - Math.max(position, other);
    while (shared < limit && letters[position + shared] === letters[other + shared]) shared++;
    byPosition[position] = shared = Math.min(shared, limit);
    if (shared > 0) shared--;
  }
  return order.map((position) => byPosition[position]);
}

/** For each position, the one before it in `order`; `length` for the first. */
function predecessors(order: Uint32Array, length: number): Uint32Array {
  const unset = length + 1;
  const before = new Uint32Array(length).fill(unset);
  for (let rank = 0; rank < order.length; rank++) before[order[rank]] = rank > 0 ? order[rank - 1] : length;
  if (order.length === length && !before.includes(unset)) return before;
  throw new BdError('BAD_ARGUMENT', 'order must be the full suffix array of the text');
}
