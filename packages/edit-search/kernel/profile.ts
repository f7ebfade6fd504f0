// The query as bit masks: for each of its letters a *row* that marks where the letter stands, in *blocks* of 64.
import { longAddress, setWord, word } from '@bd-anchors/core-strings/kernel/words';

/** A word for each letter value: its row, or 0 (which marks nothing) if the query lacks it. */
export let rowTable: usize = 0;
export let query: usize = 0;
export let queryLength = 0;
let rowCount = 0;

export let profile: usize = 0;
/** The length of the stretch of the query that the profile is of, and the bytes of a row. */
export let profileLength = 0;
export let rowBytes: usize = 0;

/** `table` is all zeros, and is so again after `closeQuery`. Returns the number of rows. */
export function openQuery(letters: usize, length: i32, table: usize): i32 {
  query = letters;
  queryLength = length;
  rowTable = table;
  let rows = 1;
  for (let i = 0; i < length; i++)
    if (word(table, word(letters, i)) == 0) setWord(table, word(letters, i), rows++);
  rowCount = rows;
  return rows;
}

export function closeQuery(): void {
  for (let i = 0; i < queryLength; i++) setWord(rowTable, word(query, i), 0);
}

/** `at` has room for a block of each row for every 64 letters of the query. */
export function placeProfile(at: usize): void {
  profile = at;
}

export function buildProfile(from: i32, to: i32): void {
  profileLength = to - from;
  rowBytes = (<usize>((profileLength + 63) >> 6)) << 3;
  memory.fill(profile, 0, rowBytes * rowCount);
  for (let i = 0; i < to - from; i++) {
    const block = longAddress(profile + rowBytes * word(rowTable, word(query, from + i)), i >> 6);
    store<u64>(block, load<u64>(block) | ((<u64>1) << i));
  }
}
