// Hits are gathered as *codes*: twice the start, plus one on the reverse strand. So codes sort as hits do.
import {
  addToWord,
  clearWords,
  countsToOffsets,
  setWord,
  word,
  wordAddress,
} from '@bd-anchors/core-strings/kernel/words';
import { growHits } from '../host';
import { isRemote, SURE } from '../storage/pages';
import { recordAt, Records, recordStart, requestRecordAt } from '../storage/records';

const RANKING_LIMIT = 96;
const MAX_DIGIT_BITS = 11;
/** The words of scratch space that sorting needs, beyond one for each code. */
export const SORT_SPARE_WORDS = 3 << MAX_DIGIT_BITS;

/** A buffer at the top of the heap, which the host grows in place. */
// @unmanaged
export class Hits {
  codes: usize = 0;
  count: u32 = 0;
  capacity: u32 = 0;
}

/** Makes space for `more` hits, and returns where the first goes. */
// @inline
export function reserveHits(hits: Hits, more: u32): usize {
  if (more > hits.capacity - hits.count) growHits(hits.count + more);
  return wordAddress(hits.codes, hits.count);
}

/** Commits the first `count` hits that were written after `reserveHits`. */
// @inline
export function keepHits(hits: Hits, count: u32): void {
  hits.count += count;
}

/** Makes space for `count` hits that the caller writes at the pointer returned. */
export function appendHits(hits: Hits, count: u32): usize {
  const at = reserveHits(hits, count);
  hits.count += count;
  return at;
}

/** A branchless rank sort for a few distinct codes: each code's index is the number of smaller codes. */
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

// @inline
function scatter(from: usize, count: i32, to: usize, offsets: usize, shift: i32, mask: i32): void {
  for (let at = from, end = wordAddress(from, count); at < end; at += 4) {
    const code = load<i32>(at);
    setWord(to, addToWord(offsets, (code >>> shift) & mask, 1), code);
  }
}

/** A least-significant-digit radix sort of three digits. */
function sortByDigits(codes: usize, count: i32, codeBits: i32, spare: usize): void {
  const bits = (codeBits + 2) / 3;
  const mask = (1 << bits) - 1;
  const counts = wordAddress(spare, count);
  const stride = (<usize>4) << bits;
  clearWords(counts, 3 << bits);
  for (let i = 0; i < count; i++) {
    const code = word(codes, i);
    addToWord(counts, code & mask, 1);
    addToWord(counts + stride, (code >>> bits) & mask, 1);
    addToWord(counts + 2 * stride, (code >>> (2 * bits)) & mask, 1);
  }
  for (let pass = 0; pass < 3; pass++) {
    const offsets = counts + pass * stride;
    countsToOffsets(offsets, mask + 1, 0);
    scatter(pass & 1 ? spare : codes, count, pass & 1 ? codes : spare, offsets, pass * bits, mask);
  }
  memory.copy(codes, spare, (<usize>count) << 2);
}

/** Sorts distinct words of `codeBits` bits. */
export function sortCodes(codes: usize, count: i32, codeBits: i32, spare: usize): void {
  let sorted = 1;
  while (sorted < count && <u32>word(codes, sorted - 1) < <u32>word(codes, sorted)) sorted++;
  if (sorted >= count) return;
  if (count <= RANKING_LIMIT) sortByRanking(codes, count, spare);
  else sortByDigits(codes, count, codeBits, spare);
}

function decodeHits(codes: usize, text: Records, count: i32, records: usize, strands: usize): void {
  // Only a forged index gives a start outside the text.
  const lastPosition = i32x4.splat(text.length - 1);
  const one = i32x4.splat(1);
  for (let i = 0; i < count; i += 4) {
    const four = v128.load(wordAddress(codes, i));
    v128.store(wordAddress(codes, i), i32x4.min_s(i32x4.shr_u(four, 1), lastPosition));
    const halves = i16x8.narrow_i32x4_u(v128.and(four, one), one);
    v128.store32_lane(strands + i, i8x16.narrow_i16x8_u(halves, halves), 0);
  }
  if (text.recordCount == 1) return;
  if (isRemote(text)) for (let i = 0; i < count; i++) requestRecordAt(text, word(codes, i), SURE);
  for (let i = 0; i < count; i++) {
    const record = recordAt(text, word(codes, i));
    setWord(records, i, record);
    addToWord(codes, i, -recordStart(text, record));
  }
}

/**
 * Keeps each pattern's first `maxHits` hits, in order if `sorted`, and updates `offsets`, which delimits each pattern's
 * hits. Then replaces each code by its start within its record, and fills `strands` and, if the text has several
 * records, `records`. `records` is also scratch space: it needs a word per hit plus `SORT_SPARE_WORDS`.
 */
export function finishHits(
  hits: Hits,
  text: Records,
  offsets: usize,
  patterns: i32,
  maxHits: u32,
  sorted: bool,
  records: usize,
  strands: usize,
): void {
  let kept = 0;
  for (let pattern = 0, from = 0; pattern < patterns; pattern++) {
    const to = word(offsets, pattern + 1);
    if (sorted && to - from > 1)
      sortCodes(wordAddress(hits.codes, from), to - from, 33 - clz(text.length), records);
    const keep = <i32>min<u32>(to - from, maxHits);
    if (kept < from) for (let i = 0; i < keep; i++) setWord(hits.codes, kept + i, word(hits.codes, from + i));
    kept += keep;
    setWord(offsets, pattern + 1, kept);
    from = to;
  }
  decodeHits(hits.codes, text, kept, records, strands);
  hits.count = kept;
}
