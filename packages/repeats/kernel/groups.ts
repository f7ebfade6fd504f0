// Finds the repeated windows of a group: distinct segments with the same key. Windows are looked up in a hash table,
// and equal hashes are confirmed by comparing letters.
import { matchRight } from '@bd-anchors/core-strings/kernel/compare';
import { byte, scaleHash, setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { addMark, Marks } from './marks';
import { Segment } from './partition';
import { hashAll, RollingHashes } from './rolling-hash';

/** The first copy of a segment. Its letters follow it in memory. */
// @unmanaged
export class Distinct extends Segment {
  /** The number of copies so far, capped at `minCopies`. */
  copies: i32 = 0;
  /** A linked list of the later copies that were not marked on arrival. */
  waiting: usize = 0;
  /** The next segment of the group. Only the group's first segment has `last`, which points to the list's tail. */
  next: usize = 0;
  last: usize = 0;
}

/** A later copy of a segment, which waits to be marked. */
// @unmanaged
export class Copy {
  position: f64 = 0;
  next: usize = 0;
}

/** A slot of the hash table of windows. */
// @unmanaged
class Window {
  letters: usize = 0;
  hash: i32 = 0;
  copies: i32 = 0;
}

export const DISTINCT_BYTES = 32;
export const COPY_BYTES = 16;
const WINDOW_BYTES = 12;
/** The most bytes that a window of a group takes: two table slots, and a word with the address of its slot. */
export const GROUP_WINDOW_BYTES = 2 * WINDOW_BYTES + 4;

/** There is at least a byte of memory per window, so far fewer passes suffice unless many hashes collide. */
const MAX_PASSES = 1024;

// @unmanaged
export class GroupMarker extends RollingHashes {
  windowLength!: i32;
  /** Against a reference this is 1, and only copies in the reference count. */
  minCopies!: i32;
  keepsFirst!: bool;
  /** Positions before this belong to the reference; -1 if there is no reference. */
  referenceEnd!: f64;
  /** The most windows in a segment. */
  maxWindows!: i32;
  /** Scratch space of `GROUP_WINDOW_BYTES` for each of `maxGroupWindows` windows. */
  windows!: usize;
  maxGroupWindows!: i32;
  marks!: Marks;
  prefetched: i32 = 0;
  /** Windows that were hashed. Tests of complexity count them. */
  steps: f64 = 0;
  /** The hash table in use, and how many more windows it has room for. */
  table: usize = 0;
  tableSlots: i32 = 0;
  room: i32 = 0;
  /** The current pass takes only the windows for which `hash & passMask` equals `pass`. */
  passMask: i32 = 0;
  pass: i32 = 0;
}

// @inline
export function lettersOf(segment: Distinct): usize {
  return changetype<usize>(segment) + DISTINCT_BYTES;
}

// @inline
function homeSlot(table: usize, slotCount: i32, hash: i32): usize {
  return table + WINDOW_BYTES * <usize>scaleHash(hash, slotCount);
}

function startTable(marker: GroupMarker, table: usize, slots: i32, room: i32, passes: i32, pass: i32): void {
  memory.fill(table, 0, WINDOW_BYTES * slots);
  marker.table = table;
  marker.tableSlots = slots;
  marker.room = room;
  marker.passMask = passes - 1;
  marker.pass = pass;
}

/**
 * Adds `copies` to the count of each of a segment's windows in the current pass. Writes a word per window to `found`:
 * the address of its slot, plus 1 if it is the first copy, or 0 in another pass. Returns false if the table is full.
 */
function countWindowsStep(marker: GroupMarker, segment: Distinct, copies: i32, found: usize): bool {
  const windows = segment.shape >> 1;
  const length = marker.windowLength;
  const letters = lettersOf(segment);
  const table = marker.table;
  const slotCount = marker.tableSlots;
  const tableEnd = table + WINDOW_BYTES * slotCount;
  hashAll(marker, letters, windows, length);
  marker.steps += <f64>windows;
  let sum = 0;
  for (let i = 0; marker.passMask == 0 && i < windows; i++)
    sum += changetype<Window>(homeSlot(table, slotCount, word(marker.hashes, i))).hash;
  marker.prefetched = sum;
  // `ahead` (same strand) or `behind` (other strand) is the copy that the previous window matched. If a candidate
  // continues that copy, only the `fresh` letters need comparing.
  let ahead: usize = 0;
  let behind: usize = 0;
  for (let i = 0, last = 0; i < windows; i++) {
    const hash = word(marker.hashes, i);
    if ((hash & marker.passMask) != marker.pass) {
      setWord(found, i, 0);
      continue;
    }
    const current = letters + i;
    const mirror = marker.mirror + (windows - 1 - i);
    const gap = i - last;
    const fresh = min(gap, length);
    let at = homeSlot(table, slotCount, hash);
    let isForward = true;
    for (
      let other: usize;
      (other = changetype<Window>(at).letters);
      at = at + WINDOW_BYTES == tableEnd ? table : at + WINDOW_BYTES
    ) {
      if (changetype<Window>(at).hash != hash) continue;
      if (other + gap == behind && matchRight(other, mirror, fresh) == fresh) {
        isForward = false;
        break;
      }
      const known = other - gap == ahead && ahead ? length - fresh : 0;
      if ((isForward = matchRight(other + known, current + known, length - known) == length - known)) break;
      if (marker.bothStrands && matchRight(other, mirror, length) == length) break;
    }
    const window = changetype<Window>(at);
    const isNew = window.letters == 0;
    ahead = isNew || !isForward ? 0 : window.letters;
    behind = isNew || isForward ? 0 : window.letters;
    last = i;
    if (isNew) {
      if (marker.room-- == 0) return false;
      window.letters = current;
    }
    window.hash = hash;
    window.copies = min(window.copies + copies, marker.minCopies);
    setWord(found, i, <i32>at + <i32>(window.letters == current));
  }
  return true;
}

/** Marks the repeated windows of one copy of a segment, except those whose entry in `found` has a bit of `skipMask`. */
function markWindows(marker: GroupMarker, position: f64, windows: i32, found: usize, skipMask: i32): void {
  let run = 0;
  for (let i = 0; i <= windows; i++) {
    const entry = word(found, i);
    if (i < windows && (entry & skipMask) == 0 && changetype<Window>(entry & ~1).copies == marker.minCopies)
      run++;
    else if (run > 0) {
      addMark(marker.marks, position + <f64>(i - run), run);
      run = 0;
    }
  }
}

// @inline
function markCopies(marker: GroupMarker, segment: Distinct, found: usize): void {
  if (segment.position >= marker.referenceEnd)
    markWindows(marker, segment.position, segment.shape >> 1, found, <i32>marker.keepsFirst);
  for (; segment.waiting; segment.waiting = changetype<Copy>(segment.waiting).next)
    markWindows(marker, changetype<Copy>(segment.waiting).position, segment.shape >> 1, found, 0);
}

/**
 * Sets two bits in `notes` for each repeated window of the current pass: 2 for being repeated, and 1 if it is the first
 * copy. Returns false if the table is full.
 */
function notePassStep(marker: GroupMarker, first: usize, found: usize, notes: usize): bool {
  for (let at = first; at; at = changetype<Distinct>(at).next)
    if (!countWindowsStep(marker, changetype<Distinct>(at), changetype<Distinct>(at).copies, found))
      return false;
  for (let at = first, window = 0; at; at = changetype<Distinct>(at).next) {
    countWindowsStep(marker, changetype<Distinct>(at), 0, found);
    for (let i = 0; i < changetype<Distinct>(at).shape >> 1; i++, window++) {
      const entry = word(found, i);
      if (!entry || changetype<Window>(entry & ~1).copies != marker.minCopies) continue;
      store<u8>(notes + (window >> 2), byte(notes, window >> 2) | ((2 | (entry & 1)) << (2 * (window & 3))));
    }
  }
  return true;
}

/**
 * Marks a group that has too many `windows` for a word each. If the table cannot hold the distinct windows, they are
 * split by hash over several passes. Returns false if `MAX_PASSES` are too few.
 */
function markLargeGroup(marker: GroupMarker, first: usize, windows: i32): bool {
  const found = marker.windows;
  const notes = wordAddress(found, marker.maxWindows + 1);
  const table = wordAddress(notes, (windows >> 4) + 1);
  const slots = <i32>((found + GROUP_WINDOW_BYTES * marker.maxGroupWindows - table) / WINDOW_BYTES);
  memory.fill(notes, 0, table - notes);
  for (let passes = 1, pass = 0; pass < passes; pass++) {
    startTable(marker, table, slots, slots - (slots >> 2), passes, pass);
    if (notePassStep(marker, first, found, notes)) continue;
    if ((passes *= 2) > MAX_PASSES) return false;
    pass = -1;
  }
  // The table's first two slots stand for all windows: those that are not repeated, and those that are.
  changetype<Window>(table).copies = 0;
  changetype<Window>(table + WINDOW_BYTES).copies = marker.minCopies;
  for (let at = first, window = 0; at; at = changetype<Distinct>(at).next) {
    for (let i = 0; i < changetype<Distinct>(at).shape >> 1; i++, window++) {
      const note = (byte(notes, window >> 2) >> (2 * (window & 3))) & 3;
      setWord(found, i, <i32>table + WINDOW_BYTES * (note >> 1) + (note & 1));
    }
    markCopies(marker, changetype<Distinct>(at), found);
  }
  return true;
}

/** Marks the group that starts with `first`. Returns false if too many of its windows have colliding hashes. */
export function markGroupStep(marker: GroupMarker, first: usize): bool {
  let windows = 0;
  for (let at = first; at; at = changetype<Distinct>(at).next) windows += changetype<Distinct>(at).shape >> 1;
  if (windows > marker.maxGroupWindows) return markLargeGroup(marker, first, windows);
  startTable(marker, wordAddress(marker.windows, windows), 2 * windows, windows, 1, 0);
  for (let at = first, found = marker.windows; at; at = changetype<Distinct>(at).next) {
    countWindowsStep(marker, changetype<Distinct>(at), changetype<Distinct>(at).copies, found);
    found = wordAddress(found, changetype<Distinct>(at).shape >> 1);
  }
  for (let at = first, found = marker.windows; at; at = changetype<Distinct>(at).next) {
    markCopies(marker, changetype<Distinct>(at), found);
    found = wordAddress(found, changetype<Distinct>(at).shape >> 1);
  }
  return true;
}
