// The checks of a loaded shard that visit every anchor. See `findUnsafeArray`.
import { setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { entryAt } from './entries';
import { BUCKET_BYTES, POSITIONS } from './key-table';
import { Store } from './pages';

const STEP = 1 << 16;

/** Reads an entry of a loaded array, which needs no `Store`. */
// @inline
function entry(array: usize, bits: i32, index: i32): u32 {
  return <u32>entryAt(changetype<Store>(0), array, bits, index);
}

function greatestStep(array: usize, bits: i32, mask: u32, from: i32, to: i32): u32 {
  let greatest: u32 = 0;
  for (let i = from; i < to; i++) greatest = max(greatest, entry(array, bits, i) & mask);
  return greatest;
}

/** Whether `entry & mask` is below `bound` for each of `count` entries. */
export function areBelow(array: usize, bits: i32, count: i32, mask: u32, bound: u32): bool {
  for (let from = 0; from < count; from += STEP)
    if (greatestStep(array, bits, mask, from, min(from + STEP, count)) >= bound) return false;
  return true;
}

function areNewStep(array: usize, bits: i32, from: i32, to: i32, count: u32, seen: usize): bool {
  let duplicates = 0;
  for (let i = from; i < to; i++) {
    const value = entry(array, bits, i);
    if (value >= count) return false;
    const earlier = word(seen, value >> 5);
    duplicates |= earlier >> value;
    setWord(seen, value >> 5, earlier | (1 << value));
  }
  return (duplicates & 1) == 0;
}

/** Whether the entries are the numbers below `count`, each once. `seen` has a zero bit for each. */
export function isPermutation(array: usize, bits: i32, count: i32, seen: usize): bool {
  for (let from = 0; from < count; from += STEP)
    if (!areNewStep(array, bits, from, min(from + STEP, count), count, seen)) return false;
  return true;
}

function greatestSlotStep(buckets: usize, from: i32, to: i32, greatest: v128): v128 {
  for (let i = from; i < to; i++) {
    const slots = buckets + <usize>i * BUCKET_BYTES + POSITIONS;
    greatest = i32x4.max_u(
      i32x4.max_u(greatest, v128.load(slots)),
      i32x4.max_u(v128.load(slots, 16), v128.load(slots, 32)),
    );
  }
  return greatest;
}

/** Whether every slot of the key table, used or not, has a position below `bound`. */
export function areSlotsBelow(buckets: usize, count: i32, bound: u32): bool {
  let greatest = i32x4.splat(0);
  for (let from = 0; from < count; from += STEP)
    greatest = greatestSlotStep(buckets, from, min(from + STEP, count), greatest);
  return i32x4.all_true(i32x4.lt_u(greatest, i32x4.splat(bound)));
}
