// Deals segments, with their letters, into the partitions of their keys, so that equal windows meet.
import { matchRight } from '@bd-anchors/core-strings/kernel/compare';
import { setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { takeSegments } from './host';
import { holdsKey, KeyFilter, spread } from './key-filter';
import { addMark, Marks } from './marks';
import { ENTRY_BYTES, FLAG_BITS, listSegments, PERIODIC, Segmenter, SKIPPED } from './repeat-segments';

/** Its letters follow it, up to a whole word. */
// @unmanaged
export class Segment {
  /** Of its first window, among the letters of all records. */
  position: f64 = 0;
  key: i32 = 0;
  /** Twice its windows, plus one if two of them may be copies of each other. */
  shape: i32 = 0;
}

export const SEGMENT_BYTES = 16;

/** Its letters follow it, at `SEGMENT_BYTES`. */
// @unmanaged
class Recent {
  key: i32 = 0;
  windows: i32 = 0;
  copies: i32 = 0;
}

// @unmanaged
export class Dealer {
  windowLength!: i32;
  partitions!: i32;
  /** A buffer of `bufferBytes` for each partition, the bytes that each holds, and one for a segment that is larger. */
  buffers!: usize;
  bufferBytes!: i32;
  fills!: usize;
  spare!: usize;
  /** Slots of `recentBytes` for segments that were dealt lately, by key. With none, all segments are dealt. */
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

// @inline
export function storedLetters(windows: i32, windowLength: i32): i32 {
  return (windows + windowLength + 2) & ~3;
}

export function flushPartition(dealer: Dealer, partition: i32): void {
  const bytes = word(dealer.fills, partition);
  if (bytes > 0) takeSegments(partition, dealer.buffers + partition * dealer.bufferBytes, bytes);
  setWord(dealer.fills, partition, 0);
}

/** Counts a copy of a segment. True if so many were dealt already that this one is repeated, and changes nothing for others. */
// @inline
function isSurplus(dealer: Dealer, letters: usize, key: i32, windows: i32): bool {
  const at = dealer.recent + dealer.recentBytes * spread(key, 0x165667b1, dealer.recentSlots);
  const recent = changetype<Recent>(at);
  const length = windows + dealer.windowLength - 1;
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
  if (recent.copies == dealer.minCopies) return true;
  recent.copies++;
  return false;
}

function deal(dealer: Dealer, letters: usize, position: f64, key: i32, windows: i32, isPeriodic: bool): void {
  if (dealer.recentSlots > 0 && isSurplus(dealer, letters, key, windows))
    return addMark(dealer.marks, position, windows);
  const partition = spread(key, 0x9e3779b1, dealer.partitions);
  const bytes = SEGMENT_BYTES + storedLetters(windows, dealer.windowLength);
  // Letters are copied a vector at a time.
  if (word(dealer.fills, partition) + bytes + 16 > dealer.bufferBytes) flushPartition(dealer, partition);
  const fits = bytes + 16 <= dealer.bufferBytes;
  const fill = word(dealer.fills, partition);
  const at = fits ? dealer.buffers + partition * dealer.bufferBytes + fill : dealer.spare;
  const segment = changetype<Segment>(at);
  segment.position = position;
  segment.key = key;
  segment.shape = 2 * windows + <i32>isPeriodic;
  copyVectors(at + SEGMENT_BYTES, letters, bytes - SEGMENT_BYTES);
  if (fits) setWord(dealer.fills, partition, fill + bytes);
  else takeSegments(partition, at, bytes);
}

/**
 * Deals the segments of a list, whose first letter has the given `position`. With a filter, it leaves out those that have
 * neither a key that is `wanted` nor a flag that is `spared`.
 */
export function dealListed(
  dealer: Dealer,
  letters: usize,
  position: f64,
  entries: usize,
  count: i32,
  wanted: usize,
  spared: i32,
): void {
  for (let at = entries, start = 0; at < entries + ENTRY_BYTES * count; at += ENTRY_BYTES) {
    const key = load<i32>(at);
    const flags = load<i32>(at, 4);
    const end = flags >>> FLAG_BITS;
    if (!(flags & SKIPPED) && (!wanted || flags & spared || holdsKey(changetype<KeyFilter>(wanted), key)))
      deal(dealer, letters + start, position + <f64>start, key, end - start, (flags & PERIODIC) != 0);
    start = end;
  }
}

/** Cuts the windows of some segments anew, and deals them. `scratch` has space for an entry more than a segment has windows. */
export function dealAnew(
  dealer: Dealer,
  segmenter: Segmenter,
  segments: usize,
  bytes: i32,
  scratch: usize,
): void {
  const entries = scratch + ENTRY_BYTES;
  for (let at = segments; at < segments + bytes;) {
    const segment = changetype<Segment>(at);
    const letters = at + SEGMENT_BYTES;
    setWord(scratch, 0, (segment.shape >> 1) + dealer.windowLength - 1);
    dealListed(
      dealer,
      letters,
      segment.position,
      entries,
      listSegments(segmenter, letters, scratch, 1, entries),
      0,
      0,
    );
    at = letters + storedLetters(segment.shape >> 1, dealer.windowLength);
  }
}
