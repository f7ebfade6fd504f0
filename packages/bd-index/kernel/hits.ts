// Hits are gathered as *codes*: twice the start, plus one on the reverse strand. So codes sort as hits do.
import {
  addToWord,
  clearWords,
  countsToOffsets,
  setWord,
  word,
  wordAddress,
} from '@bd-anchors/core-strings/kernel/words';
import { growHits } from './host';
import { recordAt, recordCount, recordStart } from './text';

const RANKING_LIMIT = 96;
const MAX_DIGIT_BITS = 11;

export let hits: usize = 0;
export let hitCount: u32 = 0;
let hitCapacity: u32 = 0;

export function attachHits(buffer: usize, capacity: u32): void {
  hits = buffer;
  hitCapacity = capacity;
}

// @inline
export function setHitCount(count: u32): void {
  hitCount = count;
}

/** Makes room for `more` hits, and returns where the first goes. */
// @inline
export function reserveHits(more: u32): usize {
  if (more > hitCapacity - hitCount) growHits(hitCount + more);
  return wordAddress(hits, hitCount);
}

/** Makes room for `count` hits that the caller writes at the pointer returned. */
export function appendHits(count: u32): usize {
  const at = reserveHits(count);
  hitCount += count;
  return at;
}

/** Sorts a few distinct codes without a branch: each goes to the place that counts the smaller ones. */
function sortByRanking(codes: usize, count: i32, spare: usize): void {
  const end = wordAddress(spare, count);
  for (let i = 0; i < count; i++) setWord(spare, i, word(codes, i) ^ i32.MIN_VALUE);
  v128.store(end, i32x4.splat(i32.MAX_VALUE));
  for (let i = 0; i < count; i++) {
    const code = i32x4.splat(word(spare, i));
    let smaller = i32x4.splat(0);
    for (let at = spare; at < end; at += 16) smaller = i32x4.sub(smaller, i32x4.gt_s(code, v128.load(at)));
    smaller = i32x4.add(smaller, i32x4.shuffle(smaller, smaller, 2, 3, 0, 1));
    setWord(
      codes,
      i32x4.extract_lane(smaller, 0) + i32x4.extract_lane(smaller, 1),
      word(spare, i) ^ i32.MIN_VALUE,
    );
  }
}

/** A least-significant-digit radix sort. */
function sortByDigits(codes: usize, count: i32, spare: usize): void {
  const codeBits = 33 - clz(recordStart(recordCount));
  const widest = min(MAX_DIGIT_BITS, 33 - clz(count));
  const passes = (codeBits + widest - 1) / widest;
  const digitBits = (codeBits + passes - 1) / passes;
  const mask = (1 << digitBits) - 1;
  const counts = wordAddress(spare, count);
  let from = codes;
  let to = spare;
  for (let shift = 0; shift < codeBits; shift += digitBits) {
    clearWords(counts, mask + 1);
    for (let i = 0; i < count; i++) addToWord(counts, (word(from, i) >>> shift) & mask, 1);
    countsToOffsets(counts, mask + 1, 0);
    for (let i = 0; i < count; i++) {
      const code = word(from, i);
      setWord(to, addToWord(counts, (code >>> shift) & mask, 1), code);
    }
    const emptied = from;
    from = to;
    to = emptied;
  }
  if (from != codes) memory.copy(codes, from, (<usize>count) << 2);
}

function sortCodes(codes: usize, count: i32, spare: usize): void {
  let sorted = 1;
  while (sorted < count && <u32>word(codes, sorted - 1) < <u32>word(codes, sorted)) sorted++;
  if (sorted >= count) return;
  if (count <= RANKING_LIMIT) sortByRanking(codes, count, spare);
  else sortByDigits(codes, count, spare);
}

/** The words that `finishHits` needs at `records`. */
export function finishWords(): f64 {
  return <f64>hitCount + <f64>(1 << MAX_DIGIT_BITS);
}

/**
 * Sorts each pattern's hits and keeps the first `maxHits`. `offsets` bounds the patterns' hits, before and
 * after. Then the codes become starts within records, beside `records` and `strands`.
 */
export function finishHits(
  offsets: usize,
  patterns: i32,
  maxHits: u32,
  records: usize,
  strands: usize,
): void {
  let kept = 0;
  for (let pattern = 0, from = 0; pattern < patterns; pattern++) {
    const to = word(offsets, pattern + 1);
    sortCodes(wordAddress(hits, from), to - from, records);
    const keep = <i32>min<u32>(to - from, maxHits);
    if (kept < from) for (let i = 0; i < keep; i++) setWord(hits, kept + i, word(hits, from + i));
    kept += keep;
    setWord(offsets, pattern + 1, kept);
    from = to;
  }
  const lastPosition = recordStart(recordCount) - 1;
  for (let i = 0; i < kept; i++) {
    const code = word(hits, i);
    // Only a forged index gives a start outside the text.
    const start = min(code >>> 1, lastPosition);
    const record = recordCount == 1 ? 0 : recordAt(start);
    setWord(records, i, record);
    setWord(hits, i, start - recordStart(record));
    store<u8>(strands + i, code & 1);
  }
  hitCount = kept;
}
