// A table of the *grams* with which pieces of strands can start in the text: strings of one length, within the errors of
// their piece. A gram has a few bits of each letter. Letters that share those bits only add candidates.
import { addToWord, byte, countsToOffsets, setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { Strand } from './strand';

// @unmanaged
export class Gram {
  hash: u32 = 0;
  strand!: Strand;
  /** Where it starts in the strand, and in which piece. */
  row: i32 = 0;
  piece: i32 = 0;
}

export const GRAM_BYTES = 16;
/** The filter has 2^this bits for each slot. */
export const FILTER_BITS = 4;
const STEP = 1 << 13;

// @unmanaged
export class GramTable {
  gramLength!: i32;
  /** A letter's code is `codeBits` of its bits, from `codeShift` on. */
  codeShift!: i32;
  codeBits!: i32;
  allowsEdits!: bool;
  /** Whether the meanings of strands are sets of letters. */
  isDegenerate!: bool;
  /** As they are added, and then by slot. */
  grams!: usize;
  count: i32 = 0;
  /** The top `slotBits` of a hash lead to where its grams start, and the slot after to where they end. */
  slots: usize = 0;
  slotBits: i32 = 0;
  filter: usize = 0;
}

// @inline
export function gramAt(grams: usize, index: i32): Gram {
  return changetype<Gram>(grams + GRAM_BYTES * <usize>index);
}

/** Of the last letters of `codes`; `unused` is the number of bits above those. */
// @inline
export function hashOf(codes: u64, unused: u64): u32 {
  const own = codes << unused;
  return <u32>(((own ^ (own >> 32)) * 0x9e3779b97f4a7c15) >> 32);
}

// @inline
export function unusedBits(table: GramTable): u64 {
  return <u64>(64 - table.gramLength * table.codeBits);
}

// @inline
function codeOf(table: GramTable, letter: i32): i32 {
  return (letter >> table.codeShift) & ((1 << table.codeBits) - 1);
}

// @inline
export function codesOf(table: GramTable, letters: usize, length: i32): u64 {
  const bits = <u64>table.codeBits;
  const shift = table.codeShift;
  const mask = (1 << table.codeBits) - 1;
  let codes: u64 = 0;
  for (let i = 0; i < length; i++) codes = (codes << bits) | (<u64>((byte(letters, i) >> shift) & mask));
  return codes;
}

/** A bit for the code of each letter that matches at `row`. */
// @inline
function codesAt(table: GramTable, strand: Strand, row: i32): i32 {
  let codes = 1 << codeOf(table, byte(strand.letters, row));
  if (!table.isDegenerate || !strand.meanings) return codes;
  for (let letters = word(strand.meanings, row); letters; letters &= letters - 1)
    codes |= 1 << codeOf(table, 0x41 + ctz(letters));
  return codes;
}

/** Adds every way to complete a gram that has `length` letters and has used the strand up to `row`. */
function complete(
  table: GramTable,
  strand: Strand,
  codes: u64,
  length: i32,
  row: i32,
  errors: i32,
  mayInsert: bool,
): void {
  const bits = <u64>table.codeBits;
  for (; length < table.gramLength; length++, row++, mayInsert = true) {
    const own = codesAt(table, strand, row);
    const next = codes << bits;
    if (errors > 0 && table.allowsEdits) complete(table, strand, codes, length, row + 1, errors - 1, true);
    for (let code = 0; (errors > 0 || popcnt(own) > 1) && code < 1 << table.codeBits; code++) {
      const cost = (~own >> code) & 1;
      if (code != ctz(own) && cost <= errors)
        complete(table, strand, next | (<u64>code), length + 1, row + 1, errors - cost, true);
      if (errors > 0 && table.allowsEdits && mayInsert)
        complete(table, strand, next | (<u64>code), length + 1, row, errors - 1, true);
    }
    codes = next | (<u64>ctz(own));
  }
  gramAt(table.grams, table.count++).hash = hashOf(codes, unusedBits(table));
}

/** Adds the grams from `row` of a piece. A letter that only the text has counts with the letter of the strand before it. */
export function addGrams(table: GramTable, strand: Strand, piece: i32, row: i32): void {
  const first = table.count;
  if (strand.pieceErrors > 0 || strand.meanings)
    complete(table, strand, 0, 0, row, strand.pieceErrors, false);
  else
    gramAt(table.grams, table.count++).hash = hashOf(
      codesOf(table, strand.letters + row, table.gramLength),
      unusedBits(table),
    );
  for (let i = first; i < table.count; i++) {
    const gram = gramAt(table.grams, i);
    gram.strand = strand;
    gram.row = row;
    gram.piece = piece;
  }
}

function countStep(table: GramTable, from: i32, to: i32): void {
  const shift = 32 - table.slotBits;
  for (let i = from; i < to; i++) {
    const hash = gramAt(table.grams, i).hash;
    const bit = hash >> (shift - FILTER_BITS);
    addToWord(table.slots + 4, hash >> shift, 1);
    setWord(table.filter, bit >> 5, word(table.filter, bit >> 5) | (1 << bit));
  }
}

function moveStep(table: GramTable, from: i32, to: i32, sorted: usize): void {
  const shift = 32 - table.slotBits;
  for (let i = from; i < to; i++) {
    const gram = gramAt(table.grams, i);
    v128.store(
      changetype<usize>(gramAt(sorted, addToWord(table.slots + 4, gram.hash >> shift, 1))),
      v128.load(changetype<usize>(gram)),
    );
  }
}

/** Moves the grams to `sorted`, by slot and else in their order. `slots`, with two to spare, and `filter` are zeros. */
export function sortGrams(table: GramTable, sorted: usize): void {
  for (let from = 0; from < table.count; from += STEP) countStep(table, from, min(from + STEP, table.count));
  countsToOffsets(table.slots + 4, 1 << table.slotBits, 0);
  for (let from = 0; from < table.count; from += STEP)
    moveStep(table, from, min(from + STEP, table.count), sorted);
  table.grams = sorted;
}
