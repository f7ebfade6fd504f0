// An order's LCP array has a byte per rank: the length of the longest common prefix with the rank before, capped at
// `lcpLimit`. Once one rank is known to match, the array shows which neighbours match too, without reading the text.
import { interval, Interval } from '../interval';
import { storedLine } from './pages';
import { ShardText } from './text';

/** Past this many ranks, a binary search is quicker than the scan. */
const MAX_SCANNED = 2048;

// @unmanaged
export class LcpArrays extends ShardText {
  rightLcps: usize = 0;
  leftLcps: usize = 0;
  /** The cap on LCP values, or 0 in a shard without LCP arrays. */
  lcpLimit: i32 = 0;
}

// @inline
export function lcpsOf(arrays: LcpArrays, left: bool): usize {
  return select<usize>(arrays.leftLcps, arrays.rightLcps, left);
}

// @inline
function sixteenAtLeast(at: usize, lengths: v128): u64 {
  return <u64>(<u32>i8x16.bitmask(i8x16.ge_u(v128.load(at), lengths)));
}

/** A bit mask of the 64 ranks from `first`, a multiple of 64, whose LCP is below `length`. */
// @inline
function breaksAt(arrays: LcpArrays, left: bool, first: i32, length: i32): u64 {
  const at = storedLine(arrays, lcpsOf(arrays, left) + first);
  const lengths = i8x16.splat(<i8>length);
  const low = sixteenAtLeast(at, lengths) | (sixteenAtLeast(at + 16, lengths) << 16);
  return ~(low | (sixteenAtLeast(at + 32, lengths) << 32) | (sixteenAtLeast(at + 48, lengths) << 48));
}

/**
 * Given that rank `match` matches `length` letters, returns the part of `[from, match)` that must still be searched for
 * the first matching rank. If the LCP array settles it, the interval is empty and lies at that rank.
 */
export function openBelow(arrays: LcpArrays, left: bool, from: i32, match: i32, length: i32): Interval {
  if (arrays.lcpLimit == 0 || from == match) return interval(from, match);
  const wanted = min(length, arrays.lcpLimit);
  const last = max(from, match - MAX_SCANNED);
  let block = match & ~63;
  let breaks = breaksAt(arrays, left, block, wanted) & (u64.MAX_VALUE >> (<u64>(63 - (match & 63))));
  while (breaks == 0 && block > last) breaks = breaksAt(arrays, left, (block -= 64), wanted);
  const sharing = max(from, block + max(0, 63 - <i32>clz(breaks)));
  return interval(breaks ? sharing : from, wanted == length ? sharing : match);
}

/** Like `openBelow`, for the end of the matching ranks, between `match` and `to`. */
export function openAbove(arrays: LcpArrays, left: bool, match: i32, to: i32, length: i32): Interval {
  const next = match + 1;
  if (arrays.lcpLimit == 0 || next == to) return interval(next, to);
  const wanted = min(length, arrays.lcpLimit);
  const last = next + min(to - next, MAX_SCANNED);
  let block = next & ~63;
  const passed = <u64>(next & 63);
  let breaks = breaksAt(arrays, left, block, wanted) & (u64.MAX_VALUE << passed);
  while (breaks == 0 && block + 64 < last) breaks = breaksAt(arrays, left, (block += 64), wanted);
  const end = min(to, block + <i32>ctz(breaks));
  return interval(wanted == length ? end : next, breaks ? end : to);
}
