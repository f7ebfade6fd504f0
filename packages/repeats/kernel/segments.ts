// Cuts the windows of a text into segments. A window's *key* is a hash of its minimizer: the gram (k-mer) with the
// least rank and, among ties, the least hash. So equal windows have equal keys. A *segment* is a run of consecutive
// windows with the same key, also known as a super-k-mer.
import { firstAtMost, keyAt, leastKey } from '@bd-anchors/anchors/kernel/least-key';
import { matchRight } from '@bd-anchors/core-strings/kernel/compare';
import { word } from '@bd-anchors/core-strings/kernel/words';
import { keyOfGram, rankGrams } from './gram-ranks';
import { runEnd, findN } from '@bd-anchors/core-strings/kernel/runs';
import { hashAll, RollingHashes } from './rolling-hash';

/**
 * An entry of a segment list is two words: the key, and the end offset shifted left of two flag bits. Each entry starts
 * where the previous one ends.
 */
export const ENTRY_BYTES = 8;
export const FLAG_BITS = 2;
/** Two windows of the segment may be copies of each other. */
export const PERIODIC = 1;
/** No window starts in the entry's positions. */
export const SKIPPED = 2;

// @unmanaged
export class Segmenter extends RollingHashes {
  windowLength!: i32;
  gramLength!: i32;
  /** Whether grams are ranked by their middle letters. Otherwise a rolling hash is both their rank and their key. */
  hasShortRanks!: bool;
  /** The most windows in a segment, and the most that are ranked at once. */
  maxWindows!: i32;
  stepWindows!: i32;
  /** Whether windows with an N are left out. */
  skipsN!: bool;
  /** The address of the next entry, and the offset up to which windows have been listed. */
  nextEntry: usize = 0;
  listedEnd: i32 = 0;
}

// @inline
function addEntry(segmenter: Segmenter, key: i32, end: i32, flags: i32): void {
  store<i32>(segmenter.nextEntry, key);
  store<i32>(segmenter.nextEntry, (end << FLAG_BITS) | flags, 4);
  segmenter.nextEntry += ENTRY_BYTES;
}

// @inline
function keyOf<Rank>(segmenter: Segmenter, letters: usize, gram: i32, grams: i32): i32 {
  return sizeof<Rank>() == 2
    ? keyOfGram(segmenter, letters, gram, grams, segmenter.gramLength)
    : word(segmenter.hashes, gram);
}

/** Lists the segments of windows whose grams have been ranked. The first window is at `offset`. */
function listRanked<Rank>(segmenter: Segmenter, letters: usize, windows: i32, offset: i32): void {
  const ranks = segmenter.hashes;
  const gramLength = segmenter.gramLength;
  const width = segmenter.windowLength - gramLength + 1;
  const grams = windows + width - 1;
  for (let start = 0, end = 0; start < windows; start = end) {
    const rank = leastKey<Rank>(ranks, start, start + width - 1);
    const limit = min(windows, start + segmenter.maxWindows);
    // The first and the last gram so far that have the segment's rank and key.
    let first = firstAtMost<Rank>(ranks, start, start + width, rank);
    let last = first;
    let key = keyOf<Rank>(segmenter, letters, first, grams);
    for (let next = first; ;) {
      const stop = min(last + width + 1, limit + width - 1);
      next = firstAtMost<Rank>(ranks, next + 1, stop, rank);
      end = next >= stop ? min(last + 1, limit) : next - width + 1;
      if (next >= stop || keyAt<Rank>(ranks, next) < rank) break;
      // While the text repeats with period `next - last`, no new gram can appear, so whole periods are skipped.
      const repeated =
        matchRight(letters + last, letters + next, limit + width - 2 - next + gramLength) - gramLength;
      if (repeated >= 0) {
        last = next += repeated - (repeated % (next - last));
        continue;
      }
      const other = keyOf<Rank>(segmenter, letters, next, grams);
      if (other < key && end > start) break;
      if (other < key) first = next;
      if (other <= key) last = next;
      key = min(key, other);
    }
    const isPalindrome =
      segmenter.bothStrands &&
      matchRight(letters + first, segmenter.mirror + (grams - 1 - first), gramLength) == gramLength;
    addEntry(segmenter, key, offset + end, last > first || isPalindrome ? PERIODIC : 0);
  }
}

function listStep(segmenter: Segmenter, letters: usize, windows: i32, offset: i32): void {
  const grams = windows + segmenter.windowLength - segmenter.gramLength;
  if (offset > segmenter.listedEnd) addEntry(segmenter, 0, offset, SKIPPED);
  if (segmenter.hasShortRanks) {
    rankGrams(segmenter, letters, grams, segmenter.gramLength);
    listRanked<i16>(segmenter, letters, windows, offset);
  } else {
    hashAll(segmenter, letters, grams, segmenter.gramLength);
    listRanked<i32>(segmenter, letters, windows, offset);
  }
  segmenter.listedEnd = offset + windows;
}

/** Lists the segments of the records that end at `ends`. Returns the number of entries, at most one per letter. */
export function listSegments(
  segmenter: Segmenter,
  letters: usize,
  ends: usize,
  records: i32,
  entries: usize,
): i32 {
  segmenter.nextEntry = entries;
  segmenter.listedEnd = 0;
  for (let record = 0, recordStart = 0; record < records; recordStart = word(ends, record++)) {
    const recordEnd = word(ends, record);
    for (let start = recordStart, end = 0; start < recordEnd; start = runEnd(letters, end, recordEnd)) {
      end = segmenter.skipsN ? findN(letters, start, recordEnd) : recordEnd;
      const windowsEnd = end - segmenter.windowLength + 1;
      for (let from = start; from < windowsEnd; from += segmenter.stepWindows)
        listStep(segmenter, letters + from, min(segmenter.stepWindows, windowsEnd - from), from);
    }
  }
  return <i32>((segmenter.nextEntry - entries) / ENTRY_BYTES);
}
