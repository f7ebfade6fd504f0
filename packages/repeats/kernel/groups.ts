// Finds the repeated windows of a group of segments, which differ and have one key. Windows meet in a hash table, and letters decide.
import { matchRight } from '@bd-anchors/core-strings/kernel/compare';
import { byte, scaleHash, setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { addMark, Marks } from './marks';
import { Segment } from './partition';
import { hashAll, RollingHashes } from './rolling-hash';

/** The first copy of a segment. Its letters follow it. */
// @unmanaged
export class Distinct extends Segment {
  /** Its copies so far, up to as many as are needed. */
  copies: i32 = 0;
  /** The list of those later ones that were not marked when they came. */
  waiting: usize = 0;
  /** The next of its group; and if it is the first, the last. */
  next: usize = 0;
  last: usize = 0;
}

// @unmanaged
export class Copy {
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
export const COPY_BYTES = 16;
const WINDOW_BYTES = 12;
/** The most that a window of a group takes: two slots, and a word that leads to its own. */
export const GROUP_WINDOW_BYTES = 2 * WINDOW_BYTES + 4;

/** The memory has a byte or more for each window of a group, so far fewer passes do unless many hashes are equal. */
const MAX_PASSES = 1024;

// @unmanaged
export class GroupMarker extends RollingHashes {
  windowLength!: i32;
  /** Against a reference, this is 1, and only its copies count. */
  minCopies!: i32;
  keepsFirst!: bool;
  /** The reference has the positions before this; -1 if there is none. */
  referenceEnd!: f64;
  /** The most in a segment. */
  maxWindows!: i32;
  windows!: usize;
  maxGroupWindows!: i32;
  marks!: Marks;
  prefetched: i32 = 0;
  /** Windows that were hashed. Tests of complexity count them. */
  steps: f64 = 0;
  /** The table in use, how many more windows it may take, and the low bits of the hashes that it is for. */
  table: usize = 0;
  tableSlots: i32 = 0;
  room: i32 = 0;
  shareMask: i32 = 0;
  share: i32 = 0;
}

// @inline
export function lettersOf(segment: Distinct): usize {
  return changetype<usize>(segment) + DISTINCT_BYTES;
}

// @inline
function homeOf(table: usize, slotCount: i32, hash: i32): usize {
  return table + WINDOW_BYTES * <usize>scaleHash(hash, slotCount);
}

function startTable(marker: GroupMarker, table: usize, slots: i32, room: i32, passes: i32, pass: i32): void {
  memory.fill(table, 0, WINDOW_BYTES * slots);
  marker.table = table;
  marker.tableSlots = slots;
  marker.room = room;
  marker.shareMask = passes - 1;
  marker.share = pass;
}

/**
 * Adds `copies` to each window of a segment that the table is for. Writes where each is there, plus one if it is the first
 * copy; for any other window, 0. False if the table is full.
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
  for (let i = 0; marker.shareMask == 0 && i < windows; i++)
    sum += changetype<Window>(homeOf(table, slotCount, word(marker.hashes, i))).hash;
  marker.prefetched = sum;
  // A window that follows on from the last one's copy, on either strand, can differ from it only in its `fresh` letters.
  let ahead: usize = 0;
  let behind: usize = 0;
  for (let i = 0, last = 0; i < windows; i++) {
    const hash = word(marker.hashes, i);
    if ((hash & marker.shareMask) != marker.share) {
      setWord(found, i, 0);
      continue;
    }
    const own = letters + i;
    const mirror = marker.mirror + (windows - 1 - i);
    const gap = i - last;
    const fresh = min(gap, length);
    let at = homeOf(table, slotCount, hash);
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
      if ((isForward = matchRight(other + known, own + known, length - known) == length - known)) break;
      if (marker.bothStrands && matchRight(other, mirror, length) == length) break;
    }
    const window = changetype<Window>(at);
    const isNew = window.letters == 0;
    ahead = isNew || !isForward ? 0 : window.letters;
    behind = isNew || isForward ? 0 : window.letters;
    last = i;
    if (isNew) {
      if (marker.room-- == 0) return false;
      window.letters = own;
    }
    window.hash = hash;
    window.copies = min(window.copies + copies, marker.minCopies);
    setWord(found, i, <i32>at + <i32>(window.letters == own));
  }
  return true;
}

/** Marks the repeated windows of one copy of a segment, but for those whose entry in `found` has a bit of `spared`. */
function markWindows(marker: GroupMarker, position: f64, windows: i32, found: usize, spared: i32): void {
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

// @inline
function markCopies(marker: GroupMarker, segment: Distinct, found: usize): void {
  if (segment.position >= marker.referenceEnd)
    markWindows(marker, segment.position, segment.shape >> 1, found, <i32>marker.keepsFirst);
  for (; segment.waiting; segment.waiting = changetype<Copy>(segment.waiting).next)
    markWindows(marker, changetype<Copy>(segment.waiting).position, segment.shape >> 1, found, 0);
}

/** Sets two bits for each window of the table's share: 2 if it is repeated, and 1 if it is a first copy. False if the table is full. */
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

/** For a group with too many `windows` to have a word each. If the table cannot hold the distinct ones, each pass takes a share. */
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

/** Marks the group that starts with `first`. False if its windows cannot be told apart by their hashes. */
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
