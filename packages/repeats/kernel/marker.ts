// Finds the repeated windows of one partition, whose segments come by rising position. Equal segments are held once. Those
// that differ and have one key are a *group*, and only in a group are single windows compared. Letters decide.
import { matchRight } from '@bd-anchors/core-strings/kernel/compare';
import { fingerprint } from '@bd-anchors/core-strings/kernel/hash';
import { word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { spread } from './key-filter';
import { addMark } from './marks';
import { Copy, COPY_BYTES, Distinct, DISTINCT_BYTES, GroupMarker, lettersOf, markGroupStep } from './groups';
import { copyVectors, Segment, SEGMENT_BYTES, storedLetters } from './partition';

// @unmanaged
export class Marker extends GroupMarker {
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

/** For a segment that is alone in its group, and none of whose windows is a copy of another. */
// @inline
function markWhole(marker: Marker, segment: Distinct): void {
  if (segment.copies < marker.minCopies) return;
  if (!marker.keepsFirst) addMark(marker.marks, segment.position, segment.shape >> 1);
  for (; segment.waiting; segment.waiting = changetype<Copy>(segment.waiting).next)
    addMark(marker.marks, changetype<Copy>(segment.waiting).position, segment.shape >> 1);
}

/** Marks all that is repeated and was not marked when it came. False if a group's windows cannot be told apart by their hashes. */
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
