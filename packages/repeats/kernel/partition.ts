// Sends each segment, with its letters, to the partition of its key, so that equal windows land in one partition.
import { matchRight } from '@bd-anchors/core-strings/kernel/compare';
import { setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { takeSegments } from './host';
import { holdsKey, KeyFilter, spread } from './key-filter';
import { addMark, Marks } from './marks';
import { ENTRY_BYTES, FLAG_BITS, listSegments, PERIODIC, Segmenter, SKIPPED } from './segments';

/** The header of a segment in a partition. Its letters follow, padded to a whole word. */
// @unmanaged
export class Segment {
  /** The position of the first window, among the letters of all records. */
  position: f64 = 0;
  key: i32 = 0;
  /** Twice the number of windows, plus 1 if two of them may be copies of each other. */
  shape: i32 = 0;
}

export const SEGMENT_BYTES = 16;

/** A recently routed segment. Its letters follow at offset `SEGMENT_BYTES`. */
// @unmanaged
class Recent {
  key: i32 = 0;
  windows: i32 = 0;
  copies: i32 = 0;
}

// @unmanaged
export class SegmentRouter {
  windowLength!: i32;
  partitions!: i32;
  /** Each partition has a buffer of `bufferBytes`, and a word in `fills` with the bytes in use. */
  buffers!: usize;
  bufferBytes!: i32;
  fills!: usize;
  /** Space for one segment that is too large for a buffer. */
  spare!: usize;
  /** A direct-mapped cache of recent segments, in slots of `recentBytes`. Without slots, every segment is routed. */
  recent!: usize;
  recentSlots!: i32;
  recentBytes!: i32;
  minCopies!: i32;
  marks!: Marks;
}

// @inline
export function copyVectors(to: usize, from: usize, bytes: i32): void {
  for (let done = 0; done < bytes; done += 16) v128.store(to + done, v128.load(from + done));
}

/** The bytes that a segment's letters take, padded to a whole word. */
// @inline
export function storedLetters(windows: i32, windowLength: i32): i32 {
  return (windows + windowLength + 2) & ~3;
}

export function flushPartition(router: SegmentRouter, partition: i32): void {
  const bytes = word(router.fills, partition);
  if (bytes > 0) takeSegments(partition, router.buffers + partition * router.bufferBytes, bytes);
  setWord(router.fills, partition, 0);
}

/**
 * Counts a copy of a segment. Returns true if `minCopies` copies were routed already: this copy is then known to be
 * repeated, and routing it would change no other mark.
 */
// @inline
function isSurplus(router: SegmentRouter, letters: usize, key: i32, windows: i32): bool {
  const at = router.recent + router.recentBytes * spread(key, 0x165667b1, router.recentSlots);
  const recent = changetype<Recent>(at);
  const length = windows + router.windowLength - 1;
  if (
    recent.key != key ||
    recent.windows != windows ||
    matchRight(at + SEGMENT_BYTES, letters, length) < length
  ) {
    recent.key = key;
    recent.windows = windows;
    recent.copies = 0;
    copyVectors(at + SEGMENT_BYTES, letters, length);
  }
  if (recent.copies == router.minCopies) return true;
  recent.copies++;
  return false;
}

function route(
  router: SegmentRouter,
  letters: usize,
  position: f64,
  key: i32,
  windows: i32,
  isPeriodic: bool,
): void {
  if (router.recentSlots > 0 && isSurplus(router, letters, key, windows))
    return addMark(router.marks, position, windows);
  const partition = spread(key, 0x9e3779b1, router.partitions);
  const bytes = SEGMENT_BYTES + storedLetters(windows, router.windowLength);
  // Letters are copied a vector at a time.
  if (word(router.fills, partition) + bytes + 16 > router.bufferBytes) flushPartition(router, partition);
  const fits = bytes + 16 <= router.bufferBytes;
  const fill = word(router.fills, partition);
  const at = fits ? router.buffers + partition * router.bufferBytes + fill : router.spare;
  const segment = changetype<Segment>(at);
  segment.position = position;
  segment.key = key;
  segment.shape = 2 * windows + <i32>isPeriodic;
  copyVectors(at + SEGMENT_BYTES, letters, bytes - SEGMENT_BYTES);
  if (fits) setWord(router.fills, partition, fill + bytes);
  else takeSegments(partition, at, bytes);
}

/**
 * Routes the listed segments of a block whose first letter is at `position`. If the filter `wanted` is given, a segment
 * is routed only if the filter has its key or it has one of `exemptFlags`.
 */
export function routeListed(
  router: SegmentRouter,
  letters: usize,
  position: f64,
  entries: usize,
  count: i32,
  wanted: usize,
  exemptFlags: i32,
): void {
  for (let at = entries, start = 0; at < entries + ENTRY_BYTES * count; at += ENTRY_BYTES) {
    const key = load<i32>(at);
    const flags = load<i32>(at, 4);
    const end = flags >>> FLAG_BITS;
    if (
      !(flags & SKIPPED) &&
      (!wanted || flags & exemptFlags || holdsKey(changetype<KeyFilter>(wanted), key))
    )
      route(router, letters + start, position + <f64>start, key, end - start, (flags & PERIODIC) != 0);
    start = end;
  }
}

/**
 * Cuts segments into new ones with `segmenter`, and routes those. `scratch` needs an entry for each window of a
 * segment, plus one.
 */
export function repartition(
  router: SegmentRouter,
  segmenter: Segmenter,
  segments: usize,
  bytes: i32,
  scratch: usize,
): void {
  const entries = scratch + ENTRY_BYTES;
  for (let at = segments; at < segments + bytes;) {
    const segment = changetype<Segment>(at);
    const letters = at + SEGMENT_BYTES;
    setWord(scratch, 0, (segment.shape >> 1) + router.windowLength - 1);
    routeListed(
      router,
      letters,
      segment.position,
      entries,
      listSegments(segmenter, letters, scratch, 1, entries),
      0,
      0,
    );
    at = letters + storedLetters(segment.shape >> 1, router.windowLength);
  }
}
