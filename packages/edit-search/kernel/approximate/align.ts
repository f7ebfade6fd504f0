// Writes the alignment of a hit as a CIGAR. Among the alignments with the hit's distance, it picks one with the fewest
// letters in gaps, and then with the fewest gaps.
import { byte, long, setLong } from '@bd-anchors/core-strings/kernel/words';
import { agreement, Column, compareLetters, mismatches, Strand } from './strand';
import { Stretch } from './stretch';

/** The *ways* to enter a cell of the table: by a letter of both strings, of the strand alone, or of the text alone. */
const ALIGNED = 0;
const INSERTED = 1;
const DELETED = 2;
const WAYS = 3;

/** An edit outweighs any number of gap letters, and a gap letter outweighs any number of gap openings. */
const EDIT_COST: u64 = 1 << 32;
const GAP_LETTER_COST: u64 = EDIT_COST + (1 << 16);
const UNREACHED: u64 = 1 << 62;

const EQUAL = 0x3d;
const MEANT = 0x4d;
const DIFFERENT = 0x58;
const INSERTION = 0x49;
const DELETION = 0x44;

// @inline
function symbolOf(stretch: Stretch, strand: Strand, row: i32, index: i32): i32 {
  const column = compareLetters(stretch, strand, row, index);
  return column == Column.Equal ? EQUAL : column == Column.Meant ? MEANT : DIFFERENT;
}

function writeRun(out: usize, count: i32, symbol: i32): usize {
  let digits = 1;
  for (let rest = count; rest >= 10; rest /= 10) digits++;
  for (let i = digits - 1; i >= 0; i--, count /= 10) store<u8>(out + i, 0x30 + (count % 10));
  store<u8>(out + digits, symbol);
  return out + digits + 1;
}

function writeUngapped(stretch: Stretch, strand: Strand, out: usize): usize {
  const length = strand.length;
  for (let row = 0, end = 0; row < length; row = end) {
    const symbol = symbolOf(stretch, strand, row, stretch.from + row);
    end = row + 1;
    if (symbol == EQUAL && !strand.meanings)
      end += agreement(stretch, strand, false, end, stretch.from + end, length - end);
    while (end < length && symbolOf(stretch, strand, end, stretch.from + end) == symbol) end++;
    out = writeRun(out, end - row, symbol);
  }
  return out;
}

/**
 * Sets a cell's cost for `way` from the three costs at `before`. Returns the best previous way, shifted to its two bits
 * of the trace. The first way wins ties.
 */
// @inline
function enter(way: i32, before: usize, cost: u64, cell: usize): i32 {
  let least = long(before, ALIGNED) + <u64>(way != ALIGNED);
  const inserted = long(before, INSERTED) + <u64>(way == DELETED);
  const deleted = long(before, DELETED) + <u64>(way == INSERTED);
  let earlier = select<i32>(INSERTED, ALIGNED, inserted < least);
  least = min(least, inserted);
  earlier = select<i32>(DELETED, earlier, deleted < least);
  setLong(cell, way, min(min(least, deleted) + cost, UNREACHED));
  return earlier << (2 * way);
}

/** Fills Gotoh's table within `distance` of the main diagonal, and returns the way into its last cell. */
function fillBand(stretch: Stretch, strand: Strand, distance: i32, trace: usize, lines: usize): i32 {
  const textLength = stretch.to - stretch.from;
  const width = 2 * distance + 1;
  // A line holds the costs of each diagonal, with a spare diagonal on either side.
  const lineCosts = WAYS * (width + 2);
  let costs = lines;
  let above = lines + 8 * lineCosts;
  for (let i = 0; i < 2 * lineCosts; i++) setLong(lines, i, UNREACHED);
  for (let row = 0; row <= strand.length; row++) {
    const line = above;
    above = costs;
    costs = line;
    for (
      let offset = max(0, row - distance), last = min(textLength, row + distance);
      offset <= last;
      offset++
    ) {
      const diagonal = offset - row + distance;
      const at = 8 * WAYS * (diagonal + 1);
      const isDifferent =
        row > 0 &&
        offset > 0 &&
        compareLetters(stretch, strand, row - 1, stretch.from + offset - 1) == Column.Different;
      let ways = enter(ALIGNED, above + at, isDifferent ? EDIT_COST : 0, costs + at);
      if (row + offset == 0) setLong(costs + at, ALIGNED, 0);
      ways |= enter(INSERTED, above + at + 8 * WAYS, GAP_LETTER_COST, costs + at);
      ways |= enter(DELETED, costs + at - 8 * WAYS, GAP_LETTER_COST, costs + at);
      store<u8>(trace + row * width + diagonal, ways);
    }
  }
  const corner = costs + 8 * WAYS * (textLength - strand.length + distance + 1);
  return enter(ALIGNED, corner, 0, above);
}

/** The bytes of scratch space for `writeAlignment`, beside its table. */
export function alignmentScratchBytes(length: i32, distance: i32): i32 {
  return 16 * WAYS * (2 * distance + 3) + length + distance;
}

/** Whether the stretch's `(from, to]` aligns with the strand in `distance` mismatches, and so needs no table. */
export function isUngapped(stretch: Stretch, strand: Strand, distance: i32): bool {
  return (
    stretch.to - stretch.from == strand.length &&
    mismatches(stretch, strand, 0, strand.length, stretch.from, distance) == distance
  );
}

/**
 * Writes the CIGAR of the strand against the stretch's `(from, to]`, and returns where it ends. Gaps go as far left as
 * they can. `trace` is null if the hit `isUngapped`, and otherwise has a byte for each of (length + 1)(2 distance + 1)
 * cells.
 */
export function writeAlignment(
  stretch: Stretch,
  strand: Strand,
  distance: i32,
  trace: usize,
  scratch: usize,
  out: usize,
): usize {
  if (!trace) return writeUngapped(stretch, strand, out);
  let way = fillBand(stretch, strand, distance, trace, scratch);
  const end = scratch + alignmentScratchBytes(strand.length, distance);
  let symbols = end;
  for (let row = strand.length, offset = stretch.to - stretch.from; row + offset > 0;) {
    const earlier = (byte(trace, row * (2 * distance + 1) + offset - row + distance) >> (2 * way)) & 3;
    if (way != DELETED) row--;
    if (way != INSERTED) offset--;
    const gap = way == INSERTED ? INSERTION : DELETION;
    store<u8>(--symbols, way == ALIGNED ? symbolOf(stretch, strand, row, stretch.from + offset) : gap);
    way = earlier;
  }
  for (let next = symbols; symbols < end; symbols = next) {
    while (next < end && load<u8>(next) == load<u8>(symbols)) next++;
    out = writeRun(out, <i32>(next - symbols), load<u8>(symbols));
  }
  return out;
}
