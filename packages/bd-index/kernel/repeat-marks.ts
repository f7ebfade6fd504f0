// Finds the repeated windows of one partition, whose segments come by rising position. Equal segments are held once. Those
// that differ and have one key are a *group*, and only in a group are single windows compared. Letters decide.
import { matchRight } from '@bd-anchors/core-strings/kernel/compare';
import { fingerprint } from '@bd-anchors/core-strings/kernel/hash';
import { byte, setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { spread } from './key-filter';
import { addMark, Marks } from './marks';
import { copyVectors, Segment, SEGMENT_BYTES, storedLetters } from './repeat-partition';
import { hashAll, RollingHashes } from './rolling-hash';

/** The first copy of a segment. Its letters follow it. */
// @unmanaged
class Distinct extends Segment {
  /** Its copies so far, up to as many as are needed. */
  copies: i32 = 0;
  /** The list of those later ones that were not marked when they came. */
  waiting: usize = 0;
  /** The next of its group; and if it is the first, the last. */
  next: usize = 0;
  last: usize = 0;
}

// @unmanaged
class Copy {
  position: f64 = 0;
  next: usize = 0;
}

// @unmanaged
class Window {
  letters: usize = 0;
  hash: i32 = 0;
  copies: i32 = 0;
}

export const DISTINCT_BYTES = 32;
const COPY_BYTES = 16;
const WINDOW_BYTES = 12;
/** The most that a window of a group takes: two slots, and a word that leads to its own. */
export const GROUP_WINDOW_BYTES = 2 * WINDOW_BYTES + 4;

// @unmanaged
export class Marker extends RollingHashes {
  windowLength!: i32;
  /** Against a reference, this is 1, and only its copies count. */
  minCopies!: i32;
  keepsFirst!: bool;
  /** The reference has the positions before this; -1 if there is none. */
  referenceEnd!: f64;
  /** Space for segments and for copies, each filled up to its `top`. */
  distinct!: usize;
  distinctTop!: usize;
  distinctEnd!: usize;
  copies!: usize;
  copiesTop!: usize;
  copiesEnd!: usize;
  /** Two tables, with more slots than there is space for segments: the first of each key, and the others by their letters. */
  firsts!: usize;
  others!: usize;
  slotCount!: i32;
  windows!: usize;
  maxGroupWindows!: i32;
  marks!: Marks;
  prefetched: i32 = 0;
  /** Windows that were hashed. Tests of complexity count them. */
  steps: f64 = 0;
}

// @inline
function lettersOf(segment: Distinct): usize {
  return changetype<usize>(segment) + DISTINCT_BYTES;
}

// @inline
function isCopyOf(distinct: usize, segment: Segment, length: i32): bool {
  const own = changetype<Distinct>(distinct);
  return (
    own.shape == segment.shape &&
    matchRight(lettersOf(own), changetype<usize>(segment) + SEGMENT_BYTES, length) == length
  );
}

/** The slot of `others` that has a segment, or is for it. */
function slotAmongOthers(marker: Marker, segment: Segment, length: i32): usize {
  let slot = <i32>(
    (((fingerprint(changetype<usize>(segment) + SEGMENT_BYTES, length) >> 32) * <u64>marker.slotCount) >> 32)
  );
  while (word(marker.others, slot) && !isCopyOf(word(marker.others, slot), segment, length))
    if (++slot == marker.slotCount) slot = 0;
  return wordAddress(marker.others, slot);
}

function addCopy(marker: Marker, distinct: Distinct, position: f64): bool {
  if (position < marker.referenceEnd) return true;
  if (marker.referenceEnd < 0) distinct.copies = min(distinct.copies + 1, marker.minCopies);
  if (distinct.copies == marker.minCopies) {
    addMark(marker.marks, position, distinct.shape >> 1);
    return true;
  }
  if (marker.copiesTop + COPY_BYTES > marker.copiesEnd) {
    // Against a reference, what comes later changes nothing for the copies so far.
    if (marker.referenceEnd < 0 || !markRepeats(marker)) return false;
    marker.copiesTop = marker.copies;
  }
  const copy = changetype<Copy>(marker.copiesTop);
  copy.position = position;
  copy.next = distinct.waiting;
  distinct.waiting = marker.copiesTop;
  marker.copiesTop += COPY_BYTES;
  return true;
}

// @inline
function addSegment(marker: Marker, segment: Segment, stored: i32): bool {
  const length = (segment.shape >> 1) + marker.windowLength - 1;
  let slot = spread(segment.key, 0xc2b2ae35, marker.slotCount);
  let first = word(marker.firsts, slot);
  for (; first && changetype<Distinct>(first).key != segment.key; first = word(marker.firsts, slot))
    if (++slot == marker.slotCount) slot = 0;
  const place =
    !first || isCopyOf(first, segment, length)
      ? wordAddress(marker.firsts, slot)
      : slotAmongOthers(marker, segment, length);
  if (load<usize>(place)) return addCopy(marker, changetype<Distinct>(load<usize>(place)), segment.position);
  const top = marker.distinctTop;
  if (top + DISTINCT_BYTES + stored > marker.distinctEnd) return false;
  const distinct = changetype<Distinct>(top);
  v128.store(top, v128.load(changetype<usize>(segment)));
  distinct.copies = <i32>(marker.referenceEnd < 0 || segment.position < marker.referenceEnd);
  distinct.waiting = distinct.next = 0;
  distinct.last = first ? 0 : top;
  copyVectors(top + DISTINCT_BYTES, changetype<usize>(segment) + SEGMENT_BYTES, stored);
  store<usize>(place, top);
  marker.distinctTop = top + DISTINCT_BYTES + stored;
  if (!first) return true;
  changetype<Distinct>(changetype<Distinct>(first).last).next = top;
  changetype<Distinct>(first).last = top;
  return true;
}

/** False if there is no space for them. What was marked until then still holds. */
export function addSegments(marker: Marker, segments: usize, bytes: i32): bool {
  for (let at = segments; at < segments + bytes;) {
    const segment = changetype<Segment>(at);
    const stored = storedLetters(segment.shape >> 1, marker.windowLength);
    if (!addSegment(marker, segment, stored)) return false;
    at += SEGMENT_BYTES + stored;
  }
  return true;
}

// @inline
function homeOf(table: usize, slotCount: i32, hash: i32): usize {
  return table + WINDOW_BYTES * <usize>((<u64>(<u32>hash) * <u64>slotCount) >> 32);
}

/** Counts the windows of a segment in a table. Writes where each is there, plus one if it is the first copy. */
function countWindowsStep(
  marker: Marker,
  segment: Distinct,
  table: usize,
  slotCount: i32,
  found: usize,
): void {
  const windows = segment.shape >> 1;
  const length = marker.windowLength;
  const letters = lettersOf(segment);
  const tableEnd = table + WINDOW_BYTES * slotCount;
  hashAll(marker, letters, windows, length);
  marker.steps += <f64>windows;
  let sum = 0;
  for (let i = 0; i < windows; i++)
    sum += changetype<Window>(homeOf(table, slotCount, word(marker.hashes, i))).hash;
  marker.prefetched = sum;
  // A window that follows on from the last one's copy, on either strand, differs from it in one letter at most.
  let ahead: usize = 0;
  let behind: usize = 0;
  for (let i = 0; i < windows; i++) {
    const hash = word(marker.hashes, i);
    const mirror = marker.mirror + (windows - 1 - i);
    let at = homeOf(table, slotCount, hash);
    let isForward = true;
    for (
      let other: usize;
      (other = changetype<Window>(at).letters);
      at = at + WINDOW_BYTES == tableEnd ? table : at + WINDOW_BYTES
    ) {
      if (changetype<Window>(at).hash != hash) continue;
      isForward =
        other == ahead
          ? byte(other, length - 1) == byte(letters, i + length - 1)
          : other != behind && matchRight(other, letters + i, length) == length;
      if (isForward || (other == behind && byte(other, 0) == byte(mirror, 0))) break;
      if (other == behind && (isForward = matchRight(other, letters + i, length) == length)) break;
      if (marker.bothStrands && matchRight(other, mirror, length) == length) break;
    }
    const window = changetype<Window>(at);
    const isFirst = window.letters == 0;
    ahead = isFirst || !isForward ? 0 : window.letters + 1;
    behind = isFirst || isForward ? 0 : window.letters - 1;
    if (isFirst) window.letters = letters + i;
    window.hash = hash;
    window.copies = min(window.copies + segment.copies, marker.minCopies);
    setWord(found, i, <i32>at + <i32>isFirst);
  }
}

/** Marks the repeated windows of one copy of a segment, but for those whose entry in `found` has a bit of `spared`. */
function markWindows(marker: Marker, position: f64, windows: i32, found: usize, spared: i32): void {
  let run = 0;
  for (let i = 0; i <= windows; i++) {
    const entry = word(found, i);
    if (i < windows && (entry & spared) == 0 && changetype<Window>(entry & ~1).copies == marker.minCopies)
      run++;
    else if (run > 0) {
      addMark(marker.marks, position + <f64>(i - run), run);
      run = 0;
    }
  }
}

function markGroupStep(marker: Marker, first: usize): bool {
  let windows = 0;
  for (let at = first; at; at = changetype<Distinct>(at).next)
    if ((windows += changetype<Distinct>(at).shape >> 1) > marker.maxGroupWindows) return false;
  const table = wordAddress(marker.windows, windows);
  memory.fill(table, 0, WINDOW_BYTES * 2 * windows);
  for (let at = first, found = marker.windows; at; at = changetype<Distinct>(at).next) {
    countWindowsStep(marker, changetype<Distinct>(at), table, 2 * windows, found);
    found = wordAddress(found, changetype<Distinct>(at).shape >> 1);
  }
  for (let at = first, found = marker.windows; at; at = changetype<Distinct>(at).next) {
    const segment = changetype<Distinct>(at);
    if (segment.position >= marker.referenceEnd)
      markWindows(marker, segment.position, segment.shape >> 1, found, <i32>marker.keepsFirst);
    for (; segment.waiting; segment.waiting = changetype<Copy>(segment.waiting).next)
      markWindows(marker, changetype<Copy>(segment.waiting).position, segment.shape >> 1, found, 0);
    found = wordAddress(found, segment.shape >> 1);
  }
  return true;
}

/** For a segment that is alone in its group, and none of whose windows is a copy of another. */
// @inline
function markWhole(marker: Marker, segment: Distinct): void {
  if (segment.copies < marker.minCopies) return;
  if (!marker.keepsFirst) addMark(marker.marks, segment.position, segment.shape >> 1);
  for (; segment.waiting; segment.waiting = changetype<Copy>(segment.waiting).next)
    addMark(marker.marks, changetype<Copy>(segment.waiting).position, segment.shape >> 1);
}

/** Marks all that is repeated and was not marked when it came. False if a group is too large. */
export function markRepeats(marker: Marker): bool {
  for (let at = marker.distinct; at < marker.distinctTop;) {
    const segment = changetype<Distinct>(at);
    const isAlone = !segment.next && ((segment.shape & 1) == 0 || marker.referenceEnd >= 0);
    if (marker.referenceEnd >= 0 && (isAlone || !segment.last || segment.copies == 0)) {
      // Without both a segment of the reference and another, a group has nothing to mark.
      if (segment.last)
        for (let own = at; own; own = changetype<Distinct>(own).next) changetype<Distinct>(own).waiting = 0;
    } else if (segment.last) {
      if (isAlone) markWhole(marker, segment);
      else if (!markGroupStep(marker, at)) return false;
    }
    at += DISTINCT_BYTES + storedLetters(segment.shape >> 1, marker.windowLength);
  }
  return true;
}
