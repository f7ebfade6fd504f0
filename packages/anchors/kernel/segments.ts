// The result of a scan: *segments*, pairs of a first window and the anchor that the windows share from there
// to the next segment.
import { matchRight } from '@bd-anchors/core-strings/kernel/compare';
import { fingerprint } from '@bd-anchors/core-strings/kernel/hash';
import { lowerBound, setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';

const MEMO_BITS = 12;

export let segmentWindows: usize = 0;
export let segmentAnchors: usize = 0;
export let segmentCount = 0;
let lastAnchor = -1;

/** Windows that were hard to decide, by fingerprint. Never cleared: an entry is checked before use. */
let memo: usize = 0;

export function segmentBytes(blockWindows: i32): usize {
  return ((<usize>blockWindows) << 3) + (4 << MEMO_BITS);
}

export function placeSegments(at: usize, blockWindows: i32): void {
  segmentWindows = at;
  segmentAnchors = wordAddress(segmentWindows, blockWindows);
  memo = wordAddress(segmentAnchors, blockWindows);
}

// @inline
export function clearSegments(): void {
  segmentCount = 0;
  lastAnchor = -1;
}

// @inline
export function recordAnchor(window: i32, anchor: i32): void {
  setWord(segmentWindows, segmentCount, window);
  setWord(segmentAnchors, segmentCount, anchor);
  segmentCount += <i32>(anchor != lastAnchor);
  lastAnchor = anchor;
}

/**
 * If window `start` repeats an earlier one, copies the answers for as long as the text goes on repeating.
 * Returns the number of windows answered. This is what keeps periodic and Fibonacci texts fast.
 */
export function repeatEarlierAnswers(letters: usize, start: i32, windows: i32, windowLength: i32): i32 {
  const slot = <i32>(fingerprint(letters + start, windowLength) >> (64 - MEMO_BITS));
  const source = word(memo, slot);
  const limit = windows - start + windowLength - 1;
  const shared = <u32>source < <u32>start ? matchRight(letters + source, letters + start, limit) : 0;
  if (shared < windowLength) {
    setWord(memo, slot, start);
    return 0;
  }
  const answered = shared - windowLength + 1;
  const shift = start - source;
  let segment = lowerBound(segmentWindows, 0, segmentCount, source + 1) - 1;
  recordAnchor(start, word(segmentAnchors, segment) + shift);
  while (++segment < segmentCount && word(segmentWindows, segment) < source + answered) {
    recordAnchor(word(segmentWindows, segment) + shift, word(segmentAnchors, segment) + shift);
  }
  return answered;
}

/**
 * Adds the segments' anchors, each plus `offset`, to the rising set of `count` positions at `set`.
 * Returns its new size. Anchors come nearly in order: none is a whole window behind an earlier one.
 */
export function collectAnchors(offset: i32, windowLength: i32, set: usize, count: i32): i32 {
  for (let segment = 0; segment < segmentCount; segment++) {
    const anchor = word(segmentAnchors, segment) + offset;
    let place = count;
    // Windows often go back and forth between the same two anchors.
    if (segment > 1 && word(segmentAnchors, segment - 2) + offset == anchor) continue;
    if (count > 0 && anchor <= word(set, count - 1)) {
      place = lowerBound(set, max(0, count - windowLength), count, anchor);
      if (word(set, place) == anchor) continue;
      for (let i = count; i > place; i--) setWord(set, i, word(set, i - 1));
    }
    setWord(set, place, anchor);
    count++;
  }
  return count;
}
