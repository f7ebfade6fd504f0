// A hash table of the *grams* (k-mers) with which pieces of strands can start in the text: all strings of one length
// that are within a piece's errors (its neighbourhood). A gram keeps only a few bits of each letter. Letters that share
// those bits only add false candidates.
import { addToWord, byte, countsToOffsets, setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { CHECK_REACH, CHECK_START_MASK, checkRow } from './gram-check';
import { codeOf, codesOf, filterBits, GramCoding, hashOf, lettersInWord, shiftedCode } from './gram-hash';
import { Strand } from './strand';

// @unmanaged
export class Gram {
  hash: u32 = 0;
  strand!: Strand;
  /** Where the gram starts in the strand. */
  row: i32 = 0;
  /** The number of the gram's piece. Sorting a table that `hasChecks` replaces it with the gram's check. */
  detail: i32 = 0;
}

export const GRAM_BYTES = 16;
const STEP = 1 << 13;

// @unmanaged
export class GramTable extends GramCoding {
  allowsEdits!: bool;
  /** Whether patterns may contain IUPAC codes, so that `Strand.meanings` holds sets of letters. */
  isDegenerate!: bool;
  /**
   * Whether grams carry checks: only with mismatches, and if all strands lack `meanings` and fill a word with codes.
   */
  hasChecks!: bool;
  /** The grams: in the order of adding, and after `sortGrams` by slot. */
  grams!: usize;
  count: i32 = 0;
  /** A hash's top `slotBits` are its slot. `slots` has where each slot's grams start; the next entry is their end. */
  slots: usize = 0;
  slotBits: i32 = 0;
  /**
   * For guides with mismatches, if it pays: each way in which a PAM can lie from a gram, as two words. They are the
   * address of its strand's marks (see `pam.ts`), and its start counted from the gram's.
   */
  pamPlaces: usize = 0;
  pamPlaceCount: i32 = 0;
  /** The Bloom filter, with a word for every two slots. */
  filter: usize = 0;
}

// @inline
export function gramAt(grams: usize, index: i32): Gram {
  return changetype<Gram>(grams + GRAM_BYTES * <usize>index);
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
function addVariants(
  table: GramTable,
  strand: Strand,
  codes: u64,
  length: i32,
  row: i32,
  errors: i32,
  mayInsert: bool,
): void {
  for (; length < table.gramLength; length++, row++, mayInsert = true) {
    const matching = codesAt(table, strand, row);
    if (errors > 0 && table.allowsEdits) addVariants(table, strand, codes, length, row + 1, errors - 1, true);
    for (let code = 0; (errors > 0 || popcnt(matching) > 1) && code < 1 << table.codeBits; code++) {
      const cost = (~matching >> code) & 1;
      if (code != ctz(matching) && cost <= errors)
        addVariants(
          table,
          strand,
          codes | shiftedCode(table, code, length),
          length + 1,
          row + 1,
          errors - cost,
          true,
        );
      if (errors > 0 && table.allowsEdits && mayInsert)
        addVariants(
          table,
          strand,
          codes | shiftedCode(table, code, length),
          length + 1,
          row,
          errors - 1,
          true,
        );
    }
    codes |= shiftedCode(table, ctz(matching), length);
  }
  gramAt(table.grams, table.count++).hash = hashOf(codes);
}

/**
 * Adds the grams that start at `row` of a piece. A letter that only the text has is charged to the strand's letter
 * before it, so no gram starts with one.
 */
export function addGrams(table: GramTable, strand: Strand, piece: i32, row: i32): void {
  const first = table.count;
  if (strand.pieceErrors > 0 || strand.meanings)
    addVariants(table, strand, 0, 0, row, strand.pieceErrors, false);
  else
    gramAt(table.grams, table.count++).hash = hashOf(codesOf(table, strand.letters + row, table.gramLength));
  for (let i = first; i < table.count; i++) {
    const gram = gramAt(table.grams, i);
    gram.strand = strand;
    gram.row = row;
    gram.detail = piece;
  }
}

function countStep(table: GramTable, from: i32, to: i32): void {
  const shift = 32 - table.slotBits;
  for (let i = from; i < to; i++) {
    const hash = gramAt(table.grams, i).hash;
    const block = hash >> (shift + 1);
    addToWord(table.slots + 4, hash >> shift, 1);
    setWord(
      table.filter,
      block,
      word(table.filter, block) | i32x4.extract_lane(filterBits(i32x4.splat(hash)), 0),
    );
  }
}

function addCheck(table: GramTable, gram: Gram): void {
  const row = checkRow(table, gram.strand, gram.row);
  gram.detail = <i32>codesOf(table, gram.strand.letters + row, lettersInWord(table));
  gram.hash = (gram.hash & ~CHECK_START_MASK) | (row - gram.row + CHECK_REACH);
}

function moveStep(table: GramTable, from: i32, to: i32, sorted: usize): void {
  const shift = 32 - table.slotBits;
  for (let i = from; i < to; i++) {
    const gram = gramAt(table.grams, i);
    if (table.hasChecks) addCheck(table, gram);
    v128.store(
      changetype<usize>(gramAt(sorted, addToWord(table.slots + 4, gram.hash >> shift, 1))),
      v128.load(changetype<usize>(gram)),
    );
  }
}

/**
 * Moves the grams to `sorted` by a stable counting sort on their slots, and fills the Bloom filter. `slots` (with two
 * spare entries) and `filter` must be all zeros.
 */
export function sortGrams(table: GramTable, sorted: usize): void {
  for (let from = 0; from < table.count; from += STEP) countStep(table, from, min(from + STEP, table.count));
  countsToOffsets(table.slots + 4, 1 << table.slotBits, 0);
  for (let from = 0; from < table.count; from += STEP)
    moveStep(table, from, min(from + STEP, table.count), sorted);
  table.grams = sorted;
}
