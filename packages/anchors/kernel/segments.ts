// The result of a scan. A *segment* is a run of consecutive windows with the same anchor, and is stored as its first
// window and that anchor.
import { matchRight } from '@bd-anchors/core-strings/kernel/compare';
import { fingerprint } from '@bd-anchors/core-strings/kernel/hash';
import { lowerBound, setWord, word } from '@bd-anchors/core-strings/kernel/words';

const MEMO_BITS = 12;
export const MEMO_BYTES = 4 << MEMO_BITS;

// @unmanaged
export class Segments {
  /** Each segment's first window, and its anchor. Both arrays have room for a word for each window of a block. */
  windows!: usize;
  anchors!: usize;
  /** Windows that were hard to decide, by fingerprint. Never cleared: an entry is checked before use. */
  memo!: usize;
  count: i32 = 0;
  lastAnchor: i32 = 0;
}

// @inline
export function clearSegments(segments: Segments): void {
  segments.count = 0;
  segments.lastAnchor = -1;
}

// @inline
export function recordAnchor(segments: Segments, window: i32, anchor: i32): void {
  setWord(segments.windows, segments.count, window);
  setWord(segments.anchors, segments.count, anchor);
  segments.count += <i32>(anchor != segments.lastAnchor);
  segments.lastAnchor = anchor;
}

/**
 * If window `start` repeats an earlier one, copies the answers for as long as the text goes on repeating.
 * Returns the number of windows answered. This is what keeps periodic and Fibonacci texts fast.
 */
export function repeatEarlierAnswers(
  segments: Segments,
  letters: usize,
  start: i32,
  windows: i32,
  windowLength: i32,
): i32 {
  const slot = <i32>(fingerprint(letters + start, windowLength) >> (64 - MEMO_BITS));
  const source = word(segments.memo, slot);
  const limit = windows - start + windowLength - 1;
  const shared = <u32>source < <u32>start ? matchRight(letters + source, letters + start, limit) : 0;
  if (shared < windowLength) {
    setWord(segments.memo, slot, start);
    return 0;
  }
  const answered = shared - windowLength + 1;
  const shift = start - source;
  let segment = lowerBound(segments.windows, 0, segments.count, source + 1) - 1;
  recordAnchor(segments, start, word(segments.anchors, segment) + shift);
  while (++segment < segments.count && word(segments.windows, segment) < source + answered) {
    recordAnchor(segments, word(segments.windows, segment) + shift, word(segments.anchors, segment) + shift);
  }
  return answered;
}

/**
 * Adds the segments' anchors, each plus `offset`, to the sorted set of `count` positions at `set`.
 * Returns its new size. Anchors come nearly in order: none is a whole window behind an earlier one.
 */
export function collectAnchors(
  segments: Segments,
  offset: i32,
  windowLength: i32,
  set: usize,
  count: i32,
): i32 {
  for (let segment = 0; segment < segments.count; segment++) {
    const anchor = word(segments.anchors, segment) + offset;
    let index = count;
    // Windows often go back and forth between the same two anchors.
    if (segment > 1 && word(segments.anchors, segment - 2) + offset == anchor) continue;
    if (count > 0 && anchor <= word(set, count - 1)) {
      index = lowerBound(set, max(0, count - windowLength), count, anchor);
      if (word(set, index) == anchor) continue;
      for (let i = count; i > index; i--) setWord(set, i, word(set, i - 1));
    }
    setWord(set, index, anchor);
    count++;
  }
  return count;
}
