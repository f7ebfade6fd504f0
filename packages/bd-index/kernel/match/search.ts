// The state of a search for maximal matches, and how it hands over what it finds.
import { Scanner } from '@bd-anchors/anchors/kernel/scan';
import { setWord } from '@bd-anchors/core-strings/kernel/words';
import { takeMatches } from '../host';
import { Lookup } from '../lookup';

/** As a row's text start, marks a row that only reports coverage: a stretch of the query inside some match. */
export const COVERED = -1;
export const ROW_WORDS = 3;

// @unmanaged
export class MatchSearch {
  lookup!: Lookup;
  /** Finds the anchors of up to `blockWindows` windows at a time. */
  scanner!: Scanner;
  blockWindows!: i32;
  minLength!: i32;
  /** Matches that cannot be among the first `maxHits` in the text are only counted. */
  maxHits!: u32;
  /** The buffer of rows. A row has a start in the text, a start in the query, and a length. */
  rows!: usize;
  rowCapacity!: i32;
  /** `EXTENSION_MEMO_BYTES` of scratch. */
  extensions!: usize;
  /** `AHEAD_BYTES` of scratch. */
  probes!: usize;

  query: usize = 0;
  /** Space for the packed query if the text is packed and loaded; otherwise null. */
  packedQuery: usize = 0;
  /** Whether `packedQuery` is set, and the current stretch has only bases. */
  isStretchPacked: bool = false;
  /** Only matches that start in `[firstStart, endOfStarts)` are wanted. No run of one letter spans either bound. */
  firstStart: i32 = 0;
  endOfStarts: i32 = 0;
  /** The stretch of the query that a match must stay in. */
  stretchStart: i32 = 0;
  stretchEnd: i32 = 0;
  /** The match in this stretch that reaches furthest: its query span, and its text start minus its query start. */
  knownStart: i32 = 0;
  knownEnd: i32 = 0;
  knownDiagonal: i32 = 0;
  rowCount: i32 = 0;
  matchCount: f64 = 0;
  /** Whether the last segment had many candidates, so that the next is likely to be in the lookup's memo. */
  isInRepeat: bool = false;
  /** Whether `extensions` has been cleared for this query. */
  areExtensionsValid: bool = false;
}

export function flushRows(search: MatchSearch): void {
  if (search.rowCount > 0) takeMatches(search.rowCount);
  search.rowCount = 0;
}

/** Appends a row. The caller updates `matchCount`. */
export function addRow(search: MatchSearch, textStart: i32, queryStart: i32, length: i32): void {
  const row = ROW_WORDS * search.rowCount;
  setWord(search.rows, row, textStart);
  setWord(search.rows, row + 1, queryStart);
  setWord(search.rows, row + 2, length);
  search.lookup.steps++;
  if (++search.rowCount == search.rowCapacity) flushRows(search);
}
