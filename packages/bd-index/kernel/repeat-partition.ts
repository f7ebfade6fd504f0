// Deals the windows of a text into partitions, so that equal ones meet. A window's *key* is a hash of its minimizer: the gram
// with the least rank and, among those, the least hash. Consecutive windows with one key are a *segment*, and travel with their letters.
import { firstAtMost, keyAt, leastKey } from '@bd-anchors/anchors/kernel/least-key';
import { matchRight } from '@bd-anchors/core-strings/kernel/compare';
import { setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { keyOfGram, rankGrams } from './gram-ranks';
import { takeSegments } from './host';
import { afterRun, findN } from './match';
import { hashAll, RollingHashes } from './rolling-hash';

/** Its letters follow it, up to a whole word. */
// @unmanaged
export class Segment {
  /** Of its first window, among the letters of all records. */
  position: f64 = 0;
  key: i32 = 0;
  /** Twice its windows, plus one if two of them may be copies of each other. */
  shape: i32 = 0;
}

export const SEGMENT_BYTES = 16;
export const REFERENCE_FILTER_BYTES = 1 << 21;

// @unmanaged
export class Dealer extends RollingHashes {
  windowLength!: i32;
  gramLength!: i32;
  /** Whether grams are ranked by their middle letters. Otherwise a rolling hash is both their rank and their key. */
  hasShortRanks!: bool;
  maxWindows!: i32;
  /** Whether windows with an N are left out. */
  skipsN!: bool;
  partitions!: i32;
  /** A buffer of `bufferBytes` for each partition, the bytes that each holds, and one for a segment that is larger. */
  buffers!: usize;
  bufferBytes!: i32;
  fills!: usize;
  spare!: usize;
  /** Unless it is null, this has a bit for the keys of the letters before `referenceEnd`, and other keys are left out. */
  filter!: usize;
  referenceEnd!: f64;
}

// @inline
export function copyVectors(to: usize, from: usize, bytes: i32): void {
  for (let done = 0; done < bytes; done += 16) v128.store(to + done, v128.load(from + done));
}

// @inline
export function storedLetters(windows: i32, windowLength: i32): i32 {
  return (windows + windowLength + 2) & ~3;
}

/** A key may be the least of many hashes, and so a small number. This spreads it out again. */
// @inline
export function spread(key: i32, factor: u32, range: i32): i32 {
  return <i32>((<u64>(<u32>(key ^ (key >>> 15)) * factor) * <u64>range) >> 32);
}

export function flushPartition(dealer: Dealer, partition: i32): void {
  const bytes = word(dealer.fills, partition);
  if (bytes > 0) takeSegments(partition, dealer.buffers + partition * dealer.bufferBytes, bytes);
  setWord(dealer.fills, partition, 0);
}

function deal(dealer: Dealer, letters: usize, position: f64, key: i32, windows: i32, mayRepeat: bool): void {
  if (dealer.filter) {
    const bit = spread(key, 0x85ebca6b, 8 * REFERENCE_FILTER_BYTES);
    const bits = word(dealer.filter, bit >> 5);
    if (position < dealer.referenceEnd) setWord(dealer.filter, bit >> 5, bits | (1 << bit));
    else if (((bits >> bit) & 1) == 0) return;
  }
  const partition = spread(key, 0x9e3779b1, dealer.partitions);
  const bytes = SEGMENT_BYTES + storedLetters(windows, dealer.windowLength);
  // Letters are copied a vector at a time.
  if (word(dealer.fills, partition) + bytes + 16 > dealer.bufferBytes) flushPartition(dealer, partition);
  const fits = bytes + 16 <= dealer.bufferBytes;
  const fill = word(dealer.fills, partition);
  const at = fits ? dealer.buffers + partition * dealer.bufferBytes + fill : dealer.spare;
  const segment = changetype<Segment>(at);
  segment.position = position;
  segment.key = key;
  segment.shape = 2 * windows + <i32>mayRepeat;
  copyVectors(at + SEGMENT_BYTES, letters, bytes - SEGMENT_BYTES);
  if (fits) setWord(dealer.fills, partition, fill + bytes);
  else takeSegments(partition, at, bytes);
}

// @inline
function keyOf<Rank>(dealer: Dealer, letters: usize, gram: i32, grams: i32): i32 {
  return sizeof<Rank>() == 2
    ? keyOfGram(dealer, letters, gram, grams, dealer.gramLength)
    : word(dealer.hashes, gram);
}

/** Cuts windows whose grams are ranked into segments, and deals those. */
function dealRanked<Rank>(dealer: Dealer, letters: usize, windows: i32, position: f64): void {
  const ranks = dealer.hashes;
  const gramLength = dealer.gramLength;
  const width = dealer.windowLength - gramLength + 1;
  const grams = windows + width - 1;
  for (let start = 0, end = 0; start < windows; start = end) {
    const rank = leastKey<Rank>(ranks, start, start + width - 1);
    const limit = min(windows, start + dealer.maxWindows);
    // The first and the last gram so far that have the segment's rank and key.
    let first = firstAtMost<Rank>(ranks, start, start + width, rank);
    let last = first;
    let key = keyOf<Rank>(dealer, letters, first, grams);
    for (let next = first; ;) {
      const stop = min(last + width + 1, limit + width - 1);
      next = firstAtMost<Rank>(ranks, next + 1, stop, rank);
      end = next >= stop ? min(last + 1, limit) : next - width + 1;
      if (next >= stop || keyAt<Rank>(ranks, next) < rank) break;
      // While the text repeats with this period, so does all that was seen since the last such gram.
      const repeated =
        matchRight(letters + last, letters + next, limit + width - 2 - next + gramLength) - gramLength;
      if (repeated >= 0) {
        last = next += repeated - (repeated % (next - last));
        continue;
      }
      const other = keyOf<Rank>(dealer, letters, next, grams);
      if (other < key && end > start) break;
      if (other < key) first = next;
      if (other <= key) last = next;
      key = min(key, other);
    }
    const isPalindrome =
      dealer.bothStrands &&
      matchRight(letters + first, dealer.mirror + (grams - 1 - first), gramLength) == gramLength;
    deal(dealer, letters + start, position + <f64>start, key, end - start, last > first || isPalindrome);
  }
}

function dealStep(dealer: Dealer, letters: usize, windows: i32, position: f64): void {
  const grams = windows + dealer.windowLength - dealer.gramLength;
  if (dealer.hasShortRanks) {
    rankGrams(dealer, letters, grams, dealer.gramLength);
    dealRanked<i16>(dealer, letters, windows, position);
  } else {
    hashAll(dealer, letters, grams, dealer.gramLength);
    dealRanked<i32>(dealer, letters, windows, position);
  }
}

/** Deals all windows of `length` letters of one record. */
export function dealWindows(dealer: Dealer, letters: usize, length: i32, position: f64): void {
  for (let start = 0, end = 0; start < length; start = afterRun(letters, end, length)) {
    end = dealer.skipsN ? findN(letters, start, length) : length;
    if (end - start >= dealer.windowLength)
      dealStep(dealer, letters + start, end - start - dealer.windowLength + 1, position + <f64>start);
  }
}

/** Deals the windows of some segments anew. */
export function dealSegments(dealer: Dealer, segments: usize, bytes: i32): void {
  for (let at = segments; at < segments + bytes;) {
    const segment = changetype<Segment>(at);
    dealStep(dealer, at + SEGMENT_BYTES, segment.shape >> 1, segment.position);
    at += SEGMENT_BYTES + storedLetters(segment.shape >> 1, dealer.windowLength);
  }
}
