// The state of a search for maximal matches, and how it hands over what it finds.
import { Scanner } from '@bd-anchors/anchors/kernel/scan';
import { setWord } from '@bd-anchors/core-strings/kernel/words';
import { takeMatches } from '../host';
import { Lookup } from '../lookup';

/** In place of a start in the text: the row is no match to list, but a stretch of the query that lies within one. */
export const COVERED = -1;
export const ROW_WORDS = 3;

// @unmanaged
export class MatchSearch {
  lookup!: Lookup;
  /** For blocks of `blockWindows`. */
  scanner!: Scanner;
  blockWindows!: i32;
  minLength!: i32;
  /** Matches that cannot be among this many first ones in the text need only be counted. */
  maxHits!: u32;
  /** Start in the text, start in the query, and length. */
  rows!: usize;
  rowCapacity!: i32;
  /** `EXTENSION_MEMO_BYTES` of scratch. */
  extensions!: usize;
  /** `AHEAD_BYTES` of scratch. */
  probes!: usize;

  query: usize = 0;
  /** If the text is packed and in memory, space for the query packed; else null. */
  packedQuery: usize = 0;
  /** Whether that space is there, and the stretch has only bases. */
  isStretchPacked: bool = false;
  /** Only the matches that start in `[firstStart, endOfStarts)` are wanted. No run of one letter spans either bound. */
  firstStart: i32 = 0;
  endOfStarts: i32 = 0;
  /** The stretch of the query that a match must stay in. */
  stretchStart: i32 = 0;
  stretchEnd: i32 = 0;
  /** Of the matches found in the stretch, the one that reaches furthest: its span in the query, and its offset in the text. */
  knownStart: i32 = 0;
  knownEnd: i32 = 0;
  knownDiagonal: i32 = 0;
  rowCount: i32 = 0;
  matchCount: f64 = 0;
  /** Whether the last windows had many candidates, so that the next may well be in the lookup's memo. */
  isInRepeat: bool = false;
  /** Whether `extensions` holds only what is true of this query. */
  areExtensionsValid: bool = false;
}

export function flushRows(search: MatchSearch): void {
  if (search.rowCount > 0) takeMatches(search.rowCount);
  search.rowCount = 0;
}

/** Does not count the match. */
export function addRow(search: MatchSearch, textStart: i32, queryStart: i32, length: i32): void {
  const row = ROW_WORDS * search.rowCount;
  setWord(search.rows, row, textStart);
  setWord(search.rows, row + 1, queryStart);
  setWord(search.rows, row + 2, length);
  search.lookup.steps++;
  if (++search.rowCount == search.rowCapacity) flushRows(search);
}
