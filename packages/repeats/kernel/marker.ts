// Finds the repeated windows of one partition, whose segments arrive in order of position. Equal segments are stored
// once. Distinct segments with the same key form a *group*, and single windows are compared only within a group. Equal
// hashes are always confirmed by comparing letters.
import { matchRight } from '@bd-anchors/core-strings/kernel/compare';
import { fingerprint } from '@bd-anchors/core-strings/kernel/hash';
import { word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { spread } from './key-filter';
import { addMark } from './marks';
import { Copy, COPY_BYTES, Distinct, DISTINCT_BYTES, GroupMarker, lettersOf, markGroupStep } from './groups';
import { copyVectors, Segment, SEGMENT_BYTES, storedLetters } from './partition';

// @unmanaged
export class Marker extends GroupMarker {
  /** Two arenas, for distinct segments and for waiting copies. Each is filled up to its `Top`. */
  distinct!: usize;
  distinctTop!: usize;
  distinctEnd!: usize;
  copies!: usize;
  copiesTop!: usize;
  copiesEnd!: usize;
  /**
   * Two hash tables, with more slots than the arena can hold segments. `firsts` has the first segment of each key, and
   * `others` has the remaining segments, hashed by their letters.
   */
  firsts!: usize;
  others!: usize;
  slotCount!: i32;
}

// @inline
function isCopyOf(distinct: usize, segment: Segment, length: i32): bool {
  const stored = changetype<Distinct>(distinct);
  return (
    stored.shape == segment.shape &&
    matchRight(lettersOf(stored), changetype<usize>(segment) + SEGMENT_BYTES, length) == length
  );
}

/** The address of the slot of `others` that holds a segment, or of the empty slot where it belongs. */
function slotAmongOthers(marker: Marker, segment: Segment, length: i32): usize {
  let slot = <i32>(
    (((fingerprint(changetype<usize>(segment) + SEGMENT_BYTES, length) >> 32) * <u64>marker.slotCount) >> 32)
  );
  while (word(marker.others, slot) && !isCopyOf(word(marker.others, slot), segment, length))
    if (++slot == marker.slotCount) slot = 0;
  return wordAddress(marker.others, slot);
}

/** Marks a later copy of a segment, or lets it wait. Returns false if the memory does not suffice. */
function addCopy(marker: Marker, distinct: Distinct, position: f64): bool {
  if (position < marker.referenceEnd) return true;
  if (marker.referenceEnd < 0) distinct.copies = min(distinct.copies + 1, marker.minCopies);
  if (distinct.copies == marker.minCopies) {
    addMark(marker.marks, position, distinct.shape >> 1);
    return true;
  }
  if (marker.copiesTop + COPY_BYTES > marker.copiesEnd) {
    // The reference is complete, so the waiting copies can be marked now and their space reused.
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
  const slotAddress =
    !first || isCopyOf(first, segment, length)
      ? wordAddress(marker.firsts, slot)
      : slotAmongOthers(marker, segment, length);
  if (load<usize>(slotAddress))
    return addCopy(marker, changetype<Distinct>(load<usize>(slotAddress)), segment.position);
  const top = marker.distinctTop;
  if (top + DISTINCT_BYTES + stored > marker.distinctEnd) return false;
  const distinct = changetype<Distinct>(top);
  v128.store(top, v128.load(changetype<usize>(segment)));
  distinct.copies = <i32>(marker.referenceEnd < 0 || segment.position < marker.referenceEnd);
  distinct.waiting = distinct.next = 0;
  distinct.last = first ? 0 : top;
  copyVectors(top + DISTINCT_BYTES, changetype<usize>(segment) + SEGMENT_BYTES, stored);
  store<usize>(slotAddress, top);
  marker.distinctTop = top + DISTINCT_BYTES + stored;
  if (!first) return true;
  changetype<Distinct>(changetype<Distinct>(first).last).next = top;
  changetype<Distinct>(first).last = top;
  return true;
}

/** Adds a partition's next segments. Returns false if they do not fit; the marks made so far stay valid. */
export function addSegments(marker: Marker, segments: usize, bytes: i32): bool {
  for (let at = segments; at < segments + bytes;) {
    const segment = changetype<Segment>(at);
    const stored = storedLetters(segment.shape >> 1, marker.windowLength);
    if (!addSegment(marker, segment, stored)) return false;
    at += SEGMENT_BYTES + stored;
  }
  return true;
}

/** Marks a segment that is alone in its group, and none of whose windows is a copy of another. */
// @inline
function markWhole(marker: Marker, segment: Distinct): void {
  if (segment.copies < marker.minCopies) return;
  if (!marker.keepsFirst) addMark(marker.marks, segment.position, segment.shape >> 1);
  for (; segment.waiting; segment.waiting = changetype<Copy>(segment.waiting).next)
    addMark(marker.marks, changetype<Copy>(segment.waiting).position, segment.shape >> 1);
}

/** Marks the repeated windows that were not marked on arrival. Returns false if `markGroupStep` fails on a group. */
export function markRepeats(marker: Marker): bool {
  for (let at = marker.distinct; at < marker.distinctTop;) {
    const segment = changetype<Distinct>(at);
    const isAlone = !segment.next && ((segment.shape & 1) == 0 || marker.referenceEnd >= 0);
    if (marker.referenceEnd >= 0 && (isAlone || !segment.last || segment.copies == 0)) {
      // A group has nothing to mark unless it has a segment of the reference and at least one more.
      if (segment.last)
        for (let member = at; member; member = changetype<Distinct>(member).next)
          changetype<Distinct>(member).waiting = 0;
    } else if (segment.last) {
      if (isAlone) markWhole(marker, segment);
      else if (!markGroupStep(marker, at)) return false;
    }
    at += DISTINCT_BYTES + storedLetters(segment.shape >> 1, marker.windowLength);
  }
  return true;
}
