// The records of a text, which lie end to end with nothing between them.
import { setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { checkStored, requestWords, Store, storedWord } from './pages';

const STEP = 4096;

// @unmanaged
export class Records extends Store {
  length!: i32;
  recordCount!: i32;
  /** Where each record starts, and then where the last ends. */
  recordStarts!: usize;
  /** For each block of 2^blockShift positions, plus one extra block, the record that holds its first position. */
  blockRecords!: usize;
  blockShift!: i32;
}

export function fillRecordBlocks(text: Records): void {
  const shift = text.blockShift;
  const lastBlock = (text.length >> shift) + 1;
  for (let block = 0, record = 0; block <= lastBlock; block++) {
    while (record + 1 < text.recordCount && <u32>recordStart(text, record + 1) <= (<u32>block) << shift)
      record++;
    setWord(text.blockRecords, block, record);
  }
}

// @inline
export function recordStart(text: Records, record: i32): i32 {
  return storedWord(text, text.recordStarts, record);
}

/** The last of the records `[low, high]` that starts at `position` or before. */
function lastStartingBy(text: Records, position: i32, low: i32, high: i32): i32 {
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (recordStart(text, middle) <= position) low = middle;
    else high = middle - 1;
  }
  return low;
}

// @inline
export function recordAt(text: Records, position: i32): i32 {
  const block = position >> text.blockShift;
  // Most blocks hold at most one record start, so two branchless steps usually find the record.
  let record = storedWord(text, text.blockRecords, block);
  record += <i32>(recordStart(text, record + 1) <= position);
  record += <i32>(recordStart(text, record + 1) <= position);
  if (recordStart(text, record + 1) <= position)
    record = lastStartingBy(text, position, record + 1, storedWord(text, text.blockRecords, block + 1));
  checkStored(<u32>record < <u32>text.recordCount);
  return record;
}

/** Like `requestBytes`, for what `recordAt` usually reads. */
export function requestRecordAt(text: Records, position: i32, doubt: i32): bool {
  const block = position >> text.blockShift;
  if (text.recordCount == 1) return true;
  if (!requestWords(text, text.blockRecords, block, 2, doubt)) return false;
  const record = storedWord(text, text.blockRecords, block);
  return requestWords(text, text.recordStarts, record, min(text.recordCount + 1 - record, 4), doubt);
}

/** The number of letters on one side of a position, within its record. */
// @inline
export function sideLength(text: Records, left: bool, position: i32): i32 {
  if (text.recordCount == 1) return select<i32>(position, text.length - position, left);
  const record = recordAt(text, position);
  const length = left ? position - recordStart(text, record) : recordStart(text, record + 1) - position;
  checkStored(<u32>length <= <u32>(left ? position : text.length - position));
  return length;
}

function measureStep(text: Records, left: bool, positions: usize, from: i32, to: i32, lengths: usize): void {
  for (let i = from; i < to; i++) setWord(lengths, i, sideLength(text, left, word(positions, i)));
}

export function measureSides(text: Records, left: bool, positions: usize, count: i32, lengths: usize): void {
  for (let from = 0; from < count; from += STEP)
    measureStep(text, left, positions, from, min(from + STEP, count), lengths);
}
