// A batch passes through the heap in parts that fit the CPU cache and keep the heap small.
import type { PackedStrings } from '@bd-anchors/core-strings';
import type { Pointer } from '@bd-anchors/core-strings/internal';
import type { Lookup } from './lookup';

const PART_LETTERS = 2 ** 17;
const PART_PATTERNS = 2 ** 10;

export function endOfPart({ offsets }: PackedStrings, first: number): number {
  const last = Math.min(first + PART_PATTERNS, offsets.length - 1);
  let end = first + 1;
  while (end < last && offsets[end + 1] - offsets[first] <= PART_LETTERS) end++;
  return end;
}

/** Stores patterns `[first, end)` as the kernel's `searchBatch` takes them. */
export function storePart(
  lookup: Lookup,
  patterns: PackedStrings,
  first: number,
  end: number,
  bothStrands: boolean,
): Record<'forward' | 'mirror' | 'offsets', Pointer> {
  const { heap } = lookup;
  const [from, to] = [patterns.offsets[first], patterns.offsets[end]];
  const offsets = heap.allocate(4 * (end - first + 1));
  const [partOffsets, batchOffsets] = [heap.words(offsets, end - first + 1), patterns.offsets];
  for (let i = 0; i < partOffsets.length; i++) partOffsets[i] = batchOffsets[first + i] - from;
  const forward = lookup.storeFolded(patterns.letters.subarray(from, to));
  return {
    offsets,
    forward,
    mirror: bothStrands ? lookup.storeReversed(forward, to - from) + (to - from) : 0,
  };
}
