// The query's *profile* (Myers' Peq table): for each distinct letter, a *row* of bits that marks where the letter
// occurs in the query, in *blocks* of 64 bits.
import { byte, longAddress, setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { LETTER_VALUES } from './letters';

/** The row table is megabytes long, so only the ranges of letters that occur are cleared and take memory. */
const RANGE_BITS = 10;
export const LETTER_RANGES = (LETTER_VALUES >> RANGE_BITS) + 1;
export const ROW_TABLE_BYTES = LETTER_RANGES << (RANGE_BITS + 2);

/** Clears the table for the ranges of some wide letters. `isCleared` has a byte for each range. */
export function clearRanges(table: usize, isCleared: usize, letters: usize, length: i32): void {
  for (let i = 0; i < length; i++) {
    const range = word(letters, i) >> RANGE_BITS;
    if (byte(isCleared, range)) continue;
    store<u8>(isCleared + range, 1);
    memory.fill(wordAddress(table, range << RANGE_BITS), 0, 4 << RANGE_BITS);
  }
}

// @unmanaged
export class Profile {
  /** A word for each letter value: its row, or 0 (which marks nothing) if the query lacks it. */
  rowTable!: usize;
  query!: usize;
  queryLength!: i32;
  /** The rows, each with a block for every 64 letters of the query. The host allocates them after `openQuery`. */
  rows: usize = 0;
  rowCount: i32 = 0;
  /** The length of the part of the query that the profile covers, and the size of a row in bytes. */
  length: i32 = 0;
  rowBytes: usize = 0;
}

/** Gives each distinct letter of the query a row number. The table must be all zeros; `closeQuery` restores that. */
export function openQuery(profile: Profile): void {
  const table = profile.rowTable;
  const query = profile.query;
  let rows = 1;
  for (let i = 0; i < profile.queryLength; i++)
    if (word(table, word(query, i)) == 0) setWord(table, word(query, i), rows++);
  profile.rowCount = rows;
}

export function closeQuery(profile: Profile): void {
  for (let i = 0; i < profile.queryLength; i++) setWord(profile.rowTable, word(profile.query, i), 0);
}

export function buildProfile(profile: Profile, from: i32, to: i32): void {
  profile.length = to - from;
  profile.rowBytes = (<usize>((profile.length + 63) >> 6)) << 3;
  memory.fill(profile.rows, 0, profile.rowBytes * profile.rowCount);
  for (let i = 0; i < to - from; i++) {
    const block = longAddress(
      profile.rows + profile.rowBytes * word(profile.rowTable, word(profile.query, from + i)),
      i >> 6,
    );
    store<u64>(block, load<u64>(block) | ((<u64>1) << i));
  }
}
