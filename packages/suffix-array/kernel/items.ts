// The input of a sparse suffix sort: chosen positions, and the text on one side of them. An *item* is an index into
// the positions, and a *rank* is an index into the order.
import { Prefetching } from '@bd-anchors/core-strings/kernel/prefetch';
import { KeySort } from './key-sort';

// @unmanaged
export class Items extends Prefetching {
  text!: usize;
  /** The positions to sort, ascending. */
  positions!: usize;
  count!: i32;
  leftward!: bool;
  /** Groups that share this many letters are settled by prefix doubling, if they can be linked. */
  horizon!: i32;
  /** For each rank, its item. Until the sort ends, the top bit is a flag. */
  order!: usize;
  /** For each item, the length of its side or, once it is linked, its link. `settleLinked` needs two words an item. */
  sideLengths!: usize;
  keySort!: KeySort;
}

export const FLAG: i32 = i32.MIN_VALUE;

/** The eight letters from `depth` on a side of `at`, the first in the top bits. */
// @inline
export function eightLetters(left: bool, at: usize, depth: i32): u64 {
  return left ? load<u64>(at - depth - 8) : bswap<u64>(load<u64>(at + depth));
}
