// Finds hits under Hamming distance. Here a *window* is a substring of the text that is as long as the strand.
import { byte } from '@bd-anchors/core-strings/kernel/words';
import { hasPam, pamStart } from './pam';
import { textStart, textEnd, mismatches, pieceStart, Strand } from './strand';
import { addHit, Doubt, Stretch } from './stretch';

/** The `gramRow` of a window that no gram led to. */
const NO_GRAM = -1;
/** A sweep filters `LANES` windows at once, by comparing up to `FILTERED_ROWS` of their first letters. */
const LANES = 64;
export const FILTERED_ROWS = 64;
const ROW_BYTES = 32;
export const ROW_LIST_BYTES = ROW_BYTES * FILTERED_ROWS;

/**
 * Whether `gramRow` lies in the first piece that is within its errors. Several pieces may lead to a hit, but that piece
 * always does, so it alone reports the hit.
 */
function isFirstPiece(stretch: Stretch, strand: Strand, start: i32, gramRow: i32): bool {
  const allowed = strand.pieceErrors;
  for (let piece = 0, from = 0; from <= gramRow; piece++) {
    const to = pieceStart(strand, piece + 1);
    if (mismatches(stretch, strand, from, to, start, allowed) <= allowed) return gramRow < to;
    from = to;
  }
  return false;
}

function reportWindow(stretch: Stretch, strand: Strand, start: i32, distance: i32, gramRow: i32): void {
  const length = strand.length;
  const end = start + length;
  if (
    end <= stretch.from ||
    end > stretch.to ||
    start < textStart(stretch, strand) ||
    end > textEnd(stretch, strand)
  )
    return;
  if (mismatches(stretch, strand, 0, strand.exactStart, start, 0) > 0) return;
  if (mismatches(stretch, strand, length - strand.exactEnd, length, start, 0) > 0) return;
  const pam = pamStart(strand, start, end);
  if (strand.pam && !hasPam(stretch, strand, pam)) return;
  if (gramRow == NO_GRAM || strand.pieces == 1 || isFirstPiece(stretch, strand, start, gramRow))
    addHit(stretch, strand.number, min(start, pam), max(end, pam + strand.pamLength), distance, Doubt.None);
}

// @inline
export function tryWindow(stretch: Stretch, strand: Strand, start: i32, gramRow: i32): void {
  if (start < 0 || start + strand.length > stretch.length) return;
  const distance = mismatches(stretch, strand, 0, strand.length, start, strand.limit);
  if (distance <= strand.limit) reportWindow(stretch, strand, start, distance, gramRow);
}

/** Counts a match in each of 16 lanes whose letter is the wanted one. */
// @inline
function addMatches(counts: v128, at: usize, letter: v128): v128 {
  return i8x16.sub(counts, i8x16.eq(v128.load(at), letter));
}

/**
 * Lists the rows that a sweep's filter compares, each as its letter in 16 lanes and its number. Returns the list's end.
 */
function listRows(strand: Strand, list: usize): usize {
  for (let row = 0; row < min(strand.length, FILTERED_ROWS); row++) {
    if (strand.meanings && byte(strand.letters, row) >= 0x80) continue;
    v128.store(list, v128.load8_splat(strand.letters + row));
    store<i32>(list, row, 16);
    list += ROW_BYTES;
  }
  return list;
}

/** A bit for each of the `LANES` windows from `letters` on that is within `limit` in the rows of `[list, end)`. */
// @inline
function filterWindows(letters: usize, list: usize, end: usize, limit: i32): u64 {
  let first = i8x16.splat(0);
  let second = first;
  let third = first;
  let fourth = first;
  // In DNA, few windows survive the first 2 × limit + 5 rows. From there on, check for survivors every third row.
  let stop = list + ROW_BYTES * (2 + 2 * max(limit, 0));
  let row = list;
  let tooFew = first;
  do {
    for (stop = min(end, stop + 3 * ROW_BYTES); row < stop; row += ROW_BYTES) {
      const letter = v128.load(row);
      const at = letters + load<i32>(row, 16);
      first = addMatches(first, at, letter);
      second = addMatches(second, at + 16, letter);
      third = addMatches(third, at + 32, letter);
      fourth = addMatches(fourth, at + 48, letter);
    }
    tooFew = i8x16.splat(<i8>max(<i32>((stop - list) / ROW_BYTES) - limit - 1, -1));
    const most = i8x16.max_u(i8x16.max_u(first, second), i8x16.max_u(third, fourth));
    if (!v128.any_true(i8x16.gt_s(most, tooFew))) return 0;
  } while (stop < end);
  return lanesAbove(first, second, tooFew) | (lanesAbove(third, fourth, tooFew) << 32);
}

// @inline
function lanesAbove(low: v128, high: v128, bound: v128): u64 {
  return (<u64>i8x16.bitmask(i8x16.gt_s(low, bound))) | ((<u64>i8x16.bitmask(i8x16.gt_s(high, bound))) << 16);
}

/** Tries every window that the stretch owns. */
export function sweepWindows(stretch: Stretch, strand: Strand): void {
  const last = stretch.to - strand.length;
  let start = max(stretch.from + 1 - strand.length, 0);
  const list = stretch.rowList;
  const end = start + LANES <= last + 1 ? listRows(strand, list) : list;
  const letters = stretch.letters;
  for (; start + LANES <= last + 1; start += LANES)
    for (let lanes = filterWindows(letters + start, list, end, strand.limit); lanes; lanes &= lanes - 1)
      tryWindow(stretch, strand, start + <i32>ctz(lanes), NO_GRAM);
  for (; start <= last; start++) tryWindow(stretch, strand, start, NO_GRAM);
  stretch.steps += <f64>(stretch.to - stretch.from);
}
