// What a sparse sort is about: chosen positions, and the text on one side of them. An *item* is an index into
// the positions, and a *place* an index into the order.

export let text: usize = 0;
/** Rising. */
export let positions: usize = 0;
export let itemCount = 0;
export let leftward = false;
/** Ties of this many letters are settled through links. */
export let horizon = 0;
/** For each place, its item. Until the sort ends, the top bit is a flag. */
export let order: usize = 0;
/** For each item, the number of letters on its side; once it is linked, its link. Has room for two words each. */
export let rooms: usize = 0;

export const FLAG: i32 = i32.MIN_VALUE;

export function attachItems(
  letters: usize,
  chosen: usize,
  count: i32,
  left: bool,
  linkDepth: i32,
  result: usize,
  roomArray: usize,
): void {
  text = letters;
  positions = chosen;
  itemCount = count;
  leftward = left;
  horizon = linkDepth;
  order = result;
  rooms = roomArray;
}

/** The eight letters from `depth` on a side of `at`, the first in the top bits. */
// @inline
export function eightLetters(left: bool, at: usize, depth: i32): u64 {
  return left ? load<u64>(at - depth - 8) : bswap<u64>(load<u64>(at + depth));
}
