// Extends matches to the right.
//
// When the query and the text share a tandem repeat, every copy in the query starts a long match at the same text
// position. So long extensions are remembered by text position. The text there is then known to equal the query at an
// earlier offset, and the answer follows from how far the query repeats itself, as in the Z algorithm.
import { matchRight } from '@bd-anchors/core-strings/kernel/compare';
import { MatchSearch } from './search';
import { queryAgreement } from './query-agreement';
import { sideLength } from '../storage/records';

/** Shorter extensions are not worth remembering. */
const LONG = 512;
const SLOT_BITS = 11;
const SLOT_BYTES = 16;
export const EXTENSION_MEMO_BYTES = (2 * SLOT_BYTES) << SLOT_BITS;

/**
 * A memo slot. In table 0, the text at position `key` agrees with the query's `[start, end)`, and no further. In table
 * 1, the query's `[start, end)` recurs `key` letters later, and no further. A slot with `end` 0 is empty.
 */
// @unmanaged
class Known {
  key: i32 = 0;
  start: i32 = 0;
  end: i32 = 0;
}

// @inline
function slotFor(search: MatchSearch, table: i32, key: i32): Known {
  const slot = (key * 0x2c1b3c6d) >>> (32 - SLOT_BITS);
  return changetype<Known>(search.extensions + ((table << SLOT_BITS) + slot) * SLOT_BYTES);
}

// @inline
function remember(slot: Known, key: i32, start: i32, end: i32): void {
  slot.key = key;
  slot.start = start;
  slot.end = end;
}

/** The longest common extension of two offsets in the query's current stretch. */
function selfAgreement(search: MatchSearch, earlier: i32, later: i32): i32 {
  const slot = slotFor(search, 1, later - earlier);
  if (slot.key != later - earlier || earlier < slot.start || earlier >= slot.end) {
    const length = matchRight(search.query + earlier, search.query + later, search.stretchEnd - later);
    search.lookup.steps += <f64>(length >> 6);
    remember(slot, later - earlier, earlier, earlier + length);
  }
  return slot.end - earlier;
}

function extendFar(search: MatchSearch, position: i32, offset: i32, known: i32, limit: i32): i32 {
  if (!search.areExtensionsValid) memory.fill(search.extensions, 0, EXTENSION_MEMO_BYTES);
  search.areExtensionsValid = true;
  const slot = slotFor(search, 0, position);
  let length = known;
  // Only an extension that overlaps this one can save anything.
  if (slot.key == position && slot.start < offset && offset < slot.end)
    length = max(known, min(selfAgreement(search, slot.start, offset), slot.end - slot.start));
  const extended = queryAgreement(search, false, position, offset, length, limit);
  search.lookup.steps += <f64>((extended - length) >> 6);
  remember(slot, position, offset, offset + extended);
  return extended;
}

/** How many letters agree from `position` in the text and `offset` in the stretch, given that `known` do. */
// @inline
export function extendRight(search: MatchSearch, position: i32, offset: i32, known: i32): i32 {
  const limit = min(search.stretchEnd - offset, sideLength(search.lookup, false, position));
  const near = min(limit, known + LONG);
  const length = queryAgreement(search, false, position, offset, known, near);
  return length < known + LONG ? length : extendFar(search, position, offset, length, limit);
}
