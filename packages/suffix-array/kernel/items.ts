// What a sparse sort is about: chosen positions, and the text on one side of them. An *item* is an index into
// the positions, and a *place* an index into the order.
import { Prefetching } from '@bd-anchors/core-strings/kernel/prefetch';
import { KeySort } from './key-sort';

// @unmanaged
export class Items extends Prefetching {
  text!: usize;
  /** Rising. */
  positions!: usize;
  count!: i32;
  leftward!: bool;
  /** Ties of this many letters are settled through links. */
  horizon!: i32;
  /** For each place, its item. Until the sort ends, the top bit is a flag. */
  order!: usize;
  /** For each item, the number of letters on its side; once it is linked, its link. It grows to two words each. */
  sideLengths!: usize;
  keySort!: KeySort;
}

export const FLAG: i32 = i32.MIN_VALUE;

/** The eight letters from `depth` on a side of `at`, the first in the top bits. */
// @inline
export function eightLetters(left: bool, at: usize, depth: i32): u64 {
  return left ? load<u64>(at - depth - 8) : bswap<u64>(load<u64>(at + depth));
}
