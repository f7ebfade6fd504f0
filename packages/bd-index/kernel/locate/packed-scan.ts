// Scans packed DNA for a few entries without unpacking most of it. An occurrence of 11 letters or more covers two whole
// bytes of the text, so each entry has four possible byte pairs: one for each start modulo 4. One vector compares a
// pair at 64 positions. Only the blocks where a pair matches are unpacked and scanned.
import { storedBytes } from '../storage/pages';
import { scanForFew, ShortScan } from './short-scan';
import { lettersAt, ShardText } from '../storage/text';

export const LEAST_PACKED_SPAN = 11;
export const PAIRS_PER_ENTRY = 4;
const BLOCK_LETTERS = 256;

// @unmanaged
export class PackedScan {
  scan!: ShortScan;
  text!: ShardText;
  /** These four fields are the arguments for `scanForFew`. */
  span!: i32;
  probes!: usize;
  entries!: i32;
  stride!: i32;
  /** For each pair of bytes, a vector filled with the first and one with the second. */
  pairs!: usize;
  /** The length of the longest entry. */
  longest!: i32;
  /** Space for the packed bytes of one call, and for a block of letters with the longest entry after it. */
  packed!: usize;
  letters!: usize;
}

// @inline
function fits(at: usize, first: v128, second: v128): v128 {
  return v128.and(i8x16.eq(v128.load(at), first), i8x16.eq(v128.load(at + 1), second));
}

/** Whether a pair starts at one of the bytes of a block. */
// @inline
function holdsPair(bytes: usize, pairs: usize, end: usize): bool {
  let found = i8x16.splat(0);
  for (let pair = pairs; pair < end; pair += 32) {
    const first = v128.load(pair);
    const second = v128.load(pair, 16);
    found = v128.or(found, v128.or(fits(bytes, first, second), fits(bytes + 16, first, second)));
    found = v128.or(found, v128.or(fits(bytes + 32, first, second), fits(bytes + 48, first, second)));
  }
  return v128.any_true(found);
}

/** Looks for the entries at the positions `[from, to)`. */
export function scanPacked(state: PackedScan, from: i32, to: i32): void {
  const text = state.text;
  // The pair of an entry that starts at position p is at byte ⌈p / 4⌉.
  const firstByte = (from + 3) >> 2;
  const endByte = min(((to + 2) >> 2) + 2, (text.length + 3) >> 2);
  const bytes =
    storedBytes(text, text.letters + firstByte, max(0, endByte - firstByte), state.packed) - firstByte;
  const pairsEnd = state.pairs + 32 * PAIRS_PER_ENTRY * state.entries;
  for (let byte = firstByte; 4 * byte - 3 < to; byte += BLOCK_LETTERS / 4) {
    if (!holdsPair(bytes + byte, state.pairs, pairsEnd)) continue;
    const start = max(4 * byte - 3, from);
    const end = min(4 * byte - 3 + BLOCK_LETTERS, to);
    state.scan.letters = lettersAt(text, start, min(end + state.longest, text.length), state.letters) - start;
    scanForFew(state.scan, start, end, state.span, state.probes, state.entries, state.stride);
  }
}
