// The text: all records end to end, with nothing between them. Searches read its letters only through `agreement`,
// `letterAt` and `prefetchLetter`, so how it is stored is this file's business.
import { matchSide } from '@bd-anchors/core-strings/kernel/compare';
import { Prefetching } from '@bd-anchors/core-strings/kernel/prefetch';
import { byte, lowerBound, setWord, word } from '@bd-anchors/core-strings/kernel/words';

const STEP = 4096;

// @unmanaged
export class ShardText extends Prefetching {
  letters!: usize;
  length!: i32;
  recordCount!: i32;
  /** Where each record starts, and then where the last ends. */
  recordStarts!: usize;
  /** For each block of 2^blockShift positions, the record that holds its first: `recordCount + 2` words at most. */
  blockRecords!: usize;
  blockShift!: i32;
}

export function fillRecordBlocks(text: ShardText): void {
  const shift = text.blockShift;
  const lastBlock = (text.length >> shift) + 1;
  for (let block = 0, record = 0; block <= lastBlock; block++) {
    while (record + 1 < text.recordCount && <u32>recordStart(text, record + 1) <= (<u32>block) << shift)
      record++;
    setWord(text.blockRecords, block, record);
  }
}

// @inline
export function recordStart(text: ShardText, record: i32): i32 {
  return word(text.recordStarts, record);
}

// @inline
export function recordAt(text: ShardText, position: i32): i32 {
  const block = position >> text.blockShift;
  const starts = text.recordStarts;
  // A block mostly holds one start or none, so two steps without a branch mostly settle it.
  let record = word(text.blockRecords, block);
  record += <i32>(word(starts, record + 1) <= position);
  record += <i32>(word(starts, record + 1) <= position);
  if (word(starts, record + 1) <= position)
    record = lowerBound(starts, record + 1, word(text.blockRecords, block + 1) + 1, position + 1) - 1;
  return record;
}

/** The number of letters on one side of a position, within its record. */
// @inline
export function sideLength(text: ShardText, left: bool, position: i32): i32 {
  const record = text.recordCount == 1 ? 0 : recordAt(text, position);
  return left ? position - recordStart(text, record) : recordStart(text, record + 1) - position;
}

// @inline
export function letterAt(text: ShardText, position: i32): i32 {
  return byte(text.letters, position);
}

/** A value to add up for `Prefetching`. In a forged index the position may lie outside the text. */
// @inline
export function prefetchLetter(text: ShardText, position: i32): i32 {
  return byte(text.letters, <i32>min<u32>(position, text.length));
}

/** How many letters agree on one side of `position` and of `wanted`, up to `limit`, given that the first `known` do. */
// @inline
export function agreement(
  text: ShardText,
  left: bool,
  position: i32,
  wanted: usize,
  known: i32,
  limit: i32,
): i32 {
  return matchSide(left, text.letters + position, wanted, known, limit);
}

/** Whether `length` letters on one side of `position` equal those on that side of `wanted`. */
// @inline
export function sideMatches(text: ShardText, left: bool, position: i32, wanted: usize, length: i32): bool {
  return (
    agreement(text, left, position, wanted, 0, length) == length && sideLength(text, left, position) >= length
  );
}

function measureStep(
  text: ShardText,
  left: bool,
  positions: usize,
  from: i32,
  to: i32,
  lengths: usize,
): void {
  for (let i = from; i < to; i++) setWord(lengths, i, sideLength(text, left, word(positions, i)));
}

export function measureSides(
  text: ShardText,
  left: bool,
  positions: usize,
  count: i32,
  lengths: usize,
): void {
  for (let from = 0; from < count; from += STEP)
    measureStep(text, left, positions, from, min(from + STEP, count), lengths);
}
