// The text: all records end to end, with nothing between them.
import { matchLeft, matchRight } from '@bd-anchors/core-strings/kernel/compare';
import { byte, longAddress, lowerBound, setWord, word } from '@bd-anchors/core-strings/kernel/words';

const STEP = 4096;

export let text: usize = 0;
export let recordCount = 0;
/** Where each record starts, and then where the last ends. */
let recordStarts: usize = 0;
/** For each block of 2^blockShift positions, the record that holds its first. */
let blockRecords: usize = 0;
let blockShift = 0;

/** `blocks` has room for `records + 2` words, which `fillRecordBlocks` sets. */
export function attachText(letters: usize, starts: usize, records: i32, blocks: usize): void {
  text = letters;
  recordStarts = starts;
  recordCount = records;
  blockRecords = blocks;
  const length = recordStart(records);
  blockShift = 0;
  while (length >> blockShift > records) blockShift++;
}

export function fillRecordBlocks(): void {
  const lastBlock = (recordStart(recordCount) >> blockShift) + 1;
  for (let block = 0, record = 0; block <= lastBlock; block++) {
    while (record + 1 < recordCount && <u32>recordStart(record + 1) <= (<u32>block) << blockShift) record++;
    setWord(blockRecords, block, record);
  }
}

// @inline
export function recordStart(record: i32): i32 {
  return word(recordStarts, record);
}

// @inline
export function recordAt(position: i32): i32 {
  const block = position >> blockShift;
  // A block mostly holds one start or none, so two steps without a branch mostly settle it.
  let record = word(blockRecords, block);
  record += <i32>(recordStart(record + 1) <= position);
  record += <i32>(recordStart(record + 1) <= position);
  if (recordStart(record + 1) <= position) {
    record = lowerBound(recordStarts, record + 1, word(blockRecords, block + 1) + 1, position + 1) - 1;
  }
  return record;
}

/** The number of letters on one side of a position, within its record. */
// @inline
export function roomAt(left: bool, position: i32): i32 {
  const record = recordCount == 1 ? 0 : recordAt(position);
  return left ? position - recordStart(record) : recordStart(record + 1) - position;
}

function measureStep(left: bool, positions: usize, from: i32, to: i32, rooms: usize): void {
  for (let i = from; i < to; i++) setWord(rooms, i, roomAt(left, word(positions, i)));
}

export function measureRooms(left: bool, positions: usize, count: i32, rooms: usize): void {
  for (let from = 0; from < count; from += STEP)
    measureStep(left, positions, from, min(from + STEP, count), rooms);
}

/** The run that `nextRun` found. */
export let runStart = 0;
export let runEnd = 0;

/**
 * Looks in `letters[from, end)` for the first maximal run of one letter that is at least `minLength` (2 or
 * more) long. Such a run covers two probes that lie half that length apart.
 */
export function nextRun(letters: usize, from: i32, end: i32, minLength: i32): bool {
  const stride = minLength >> 1;
  for (let probe = from; probe < end - stride;) {
    const at = letters + probe;
    const ahead = byte(at, 0) == byte(at, stride) ? 1 + matchRight(at, at + 1, end - probe - 1) : 0;
    if (ahead > stride) {
      runStart = probe - matchLeft(at, at + 1, probe - from);
      runEnd = probe + ahead;
      if (runEnd - runStart >= minLength) return true;
    }
    probe += max(stride, ahead);
  }
  return false;
}

/** Counts the runs of all records and, unless `found` is null, writes the start and end of each. */
export function findRuns(minLength: i32, found: usize): i32 {
  let count = 0;
  for (let record = 0; record < recordCount; record++) {
    for (
      let from = recordStart(record);
      nextRun(text, from, recordStart(record + 1), minLength);
      from = runEnd
    ) {
      if (found) store<u64>(longAddress(found, count), ((<u64>runEnd) << 32) | runStart);
      count++;
    }
  }
  return count;
}

/** The start and end of each run of the text. */
export let runs: usize = 0;
export let runCount = 0;

export function attachRuns(array: usize, count: i32): void {
  runs = array;
  runCount = count;
}
