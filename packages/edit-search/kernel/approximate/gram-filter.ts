// Uses a table's Bloom filter to find the indexes of a stretch at which one of its grams may start.
import { Prefetching } from '@bd-anchors/core-strings/kernel/prefetch';
import { setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { CHECK_REACH } from './gram-check';
import { filterBits, GRAM_LETTERS, hashFour, lettersInWord, spreadCodes } from './gram-hash';
import { GramTable } from './grams';
import { marksFrom } from './pam';
import { Stretch } from './stretch';

/** The most indexes that one step takes. */
export const STEP = 1024;
export const SPREAD_BYTES = STEP + 4 * GRAM_LETTERS;
/** A hash for each index of a step, followed by a bit for each that says whether it passed the filter. */
export const HASHES_BYTES = 4 * STEP + STEP / 8;
/** For each index that passes the filter: the index, its hash, and where its slot's grams start and end. */
export const PASSED_BYTES = 16 * STEP;

// @unmanaged
export class GramFilter extends Prefetching {
  stretch!: Stretch;
  /** The output of `spreadCodes` for the current step, starting `CHECK_REACH` letters before `from`. */
  spread!: usize;
  hashes!: usize;
  passed!: usize;
  /** The first index of the current step. */
  from: i32 = 0;
}

// @inline
function wordsFrom(at: usize): v128 {
  const bytes = v128.load(at);
  return i8x16.shuffle(bytes, bytes, 0, 1, 2, 3, 1, 2, 3, 4, 2, 3, 4, 5, 3, 4, 5, 6);
}

/** Hashes the grams at `count` indexes. `mask` is the table's `gramMask`. */
export function hashStep(scan: GramFilter, table: GramTable, mask: u64, count: i32): void {
  const low = scan.spread + CHECK_REACH;
  const high = low + lettersInWord(table);
  const hashes = scan.hashes;
  const lowMask = i32x4.splat(<i32>mask);
  const highMask = i32x4.splat(<i32>(mask >> 32));
  spreadCodes(table, scan.stretch.letters + scan.from - CHECK_REACH, count + 2 * CHECK_REACH, scan.spread);
  for (let i = 0; i < count; i += 4)
    v128.store(
      wordAddress(hashes, i),
      hashFour(v128.and(wordsFrom(low + i), lowMask), v128.and(wordsFrom(high + i), highMask)),
    );
}

// @inline
function passingFour(filter: usize, shift: i32, at: usize): v128 {
  const hashes = v128.load(at);
  const blocks = i32x4.add(i32x4.shl(i32x4.shr_u(hashes, shift), 2), i32x4.splat(<i32>filter));
  let words = v128.load32_splat(i32x4.extract_lane(blocks, 0));
  words = v128.load32_lane(i32x4.extract_lane(blocks, 1), words, 1);
  words = v128.load32_lane(i32x4.extract_lane(blocks, 2), words, 2);
  words = v128.load32_lane(i32x4.extract_lane(blocks, 3), words, 3);
  return i32x4.eq(v128.andnot(filterBits(hashes), words), i32x4.splat(0));
}

/** A bit for each of 64 indexes from `index` on at which a gram would have its PAM. */
// @inline
function besidePams(table: GramTable, index: i32): u64 {
  let lanes: u64 = 0;
  for (let i = 0; i < table.pamPlaceCount; i++)
    lanes |= marksFrom(word(table.pamPlaces, 2 * i), index + word(table.pamPlaces, 2 * i + 1));
  return lanes;
}

/** Lists in `passed` those of the `count` hashes that pass the filter, with their indexes, and returns their number. */
export function filterStep(scan: GramFilter, table: GramTable, count: i32): i32 {
  const from = scan.from;
  const hashes = scan.hashes;
  const passes = wordAddress(hashes, STEP);
  const filter = table.filter;
  const shift = 33 - table.slotBits;
  for (let i = 0; i < count; i += 8) {
    const at = wordAddress(hashes, i);
    const eight = i16x8.narrow_i32x4_s(passingFour(filter, shift, at), passingFour(filter, shift, at + 16));
    store<u8>(passes + (i >> 3), i16x8.bitmask(eight));
  }
  let out = scan.passed;
  for (let i = 0; i < count; i += 64) {
    let lanes = load<u64>(passes + (i >> 3)) & (u64.MAX_VALUE >> max(i + 64 - count, 0));
    if (table.pamPlaceCount > 0) lanes &= besidePams(table, from + i);
    for (; lanes; lanes &= lanes - 1, out += 16) {
      const offset = i + <i32>ctz(lanes);
      setWord(out, 0, from + offset);
      setWord(out, 1, word(hashes, offset));
    }
  }
  return (<i32>(out - scan.passed)) >> 4;
}
