// Builds the suffix array by induced sorting (SA-IS; Nong, Zhang and Chan), in linear time. An *LMS substring* runs
// from one LMS position (see `induce.ts`) to the next, both included. Each is named by its rank, and the string of
// names is sorted recursively.
import { matchRight } from '@bd-anchors/core-strings/kernel/compare';
import { Prefetching } from '@bd-anchors/core-strings/kernel/prefetch';
import {
  addToWord,
  clearWords,
  gather,
  setWord,
  word,
  wordAddress,
} from '@bd-anchors/core-strings/kernel/words';
import { countLetters, findBuckets, induce, letter, STEP } from './induce';

/** The state that one step of a loop passes to the next. */
// @unmanaged
export class InducedSort extends Prefetching {
  nextIsSmall: i32 = 0;
  names: i32 = 0;
  previous: i32 = 0;
  previousSize: i32 = 0;
}

/** Writes the LMS positions in `(from, to]` downward from the address `end`. Returns the start of that list. */
function listStep<T>(sort: InducedSort, text: usize, from: i32, to: i32, end: usize): usize {
  let isSmall = sort.nextIsSmall;
  let next = letter<T>(text, to);
  for (let i = to - 1; i >= from; i--) {
    const current = letter<T>(text, i);
    const wasSmall = isSmall;
    isSmall = <i32>(current < next + wasSmall);
    store<i32>(end - 4, i + 1);
    end -= (wasSmall & ~isSmall) << 2;
    next = current;
  }
  sort.nextIsSmall = isSmall;
  return end;
}

/** Lists the LMS positions in text order, ending at `end`, and returns their number. May write the word before them. */
function listLms<T>(sort: InducedSort, text: usize, length: i32, end: usize): i32 {
  let start = end;
  sort.nextIsSmall = 0;
  for (let to = length - 1; to > 0; to -= STEP) start = listStep<T>(sort, text, max(to - STEP, 0), to, start);
  return <i32>((end - start) >> 2);
}

/** Moves LMS positions from `list` to the ends of their buckets, and clears them in the list. */
function scatterLmsStep<T>(
  sort: InducedSort,
  text: usize,
  list: usize,
  from: i32,
  to: i32,
  suffixes: usize,
  buckets: usize,
): void {
  let sum = 0;
  for (let i = from; i < to; i++) sum += word(buckets, letter<T>(text, word(list, i)));
  sort.prefetched = sum;
  for (let i = to - 1; i >= from; i--) {
    const lms = word(list, i);
    setWord(list, i, 0);
    setWord(suffixes, addToWord(buckets, letter<T>(text, lms), -1) - 1, lms);
  }
}

/** Appends the positive words of `[from, to)` to the first `kept` words, and returns the new number kept. */
function keepStep(words: usize, from: i32, to: i32, kept: i32): i32 {
  for (let i = from; i < to; i++) {
    const entry = word(words, i);
    setWord(words, kept, entry);
    kept += <i32>(entry > 0);
  }
  return kept;
}

function keepPositive(words: usize, length: i32): i32 {
  let kept = 0;
  for (let from = 0; from < length; from += STEP)
    kept = keepStep(words, from, min(from + STEP, length), kept);
  return kept;
}

/** Sorts the LMS positions by their LMS substrings, into the start of `suffixes`. Returns their number. */
function sortLmsSubstrings<T>(
  sort: InducedSort,
  text: usize,
  length: i32,
  suffixes: usize,
  counts: usize,
  alphabetSize: i32,
  list: usize,
): i32 {
  const buckets = wordAddress(counts, alphabetSize);
  const listEnd = wordAddress(list, STEP + 1);
  clearWords(suffixes, length);
  findBuckets(counts, buckets, alphabetSize, true);
  sort.nextIsSmall = 0;
  for (let to = length - 1; to > 0; to -= STEP) {
    const start = listStep<T>(sort, text, max(to - STEP, 0), to, listEnd);
    scatterLmsStep<T>(sort, text, start, 0, <i32>((listEnd - start) >> 2), suffixes, buckets);
  }
  induce<T>(sort, text, length, suffixes, counts, alphabetSize, false);
  return keepPositive(suffixes, length);
}

/** Writes the length of each LMS substring to its position's slot. The last substring has no end, and gets 0. */
function sizeStep(start: usize, end: usize, slots: usize, following: i32): i32 {
  for (let at = end - 4; at >= start; at -= 4) {
    const lms = load<i32>(at);
    setWord(slots, lms >> 1, following > 0 ? following - lms + 1 : 0);
    following = lms;
  }
  return following;
}

/** For the sorted LMS positions `[from, to)`, replaces the length in each slot by a name, counted from 1. */
function nameStep<T>(
  sort: InducedSort,
  text: usize,
  suffixes: usize,
  from: i32,
  to: i32,
  slots: usize,
): void {
  let sum = 0;
  for (let i = from; i < to; i++)
    sum += letter<T>(text, word(suffixes, i)) + word(slots, word(suffixes, i) >> 1);
  sort.prefetched = sum;
  for (let i = from; i < to; i++) {
    const lms = word(suffixes, i);
    const size = word(slots, lms >> 1);
    const bytes = select<i32>(size << alignof<T>(), 0, size == sort.previousSize);
    const shared = matchRight(text + (lms << alignof<T>()), text + (sort.previous << alignof<T>()), bytes);
    sort.names += (<i32>(bytes == 0)) | (<i32>(shared < bytes));
    setWord(slots, lms >> 1, sort.names);
    sort.previous = lms;
    sort.previousSize = size;
  }
}

/**
 * Names each LMS substring by its rank, and writes the names in text order at the end of `suffixes`. Returns the
 * number of distinct names.
 */
function nameLmsSubstrings<T>(
  sort: InducedSort,
  text: usize,
  length: i32,
  suffixes: usize,
  lmsCount: i32,
  list: usize,
): i32 {
  // LMS positions are at least two apart, so each has its own slot at half its position.
  const slots = wordAddress(suffixes, lmsCount);
  const listEnd = wordAddress(list, STEP + 1);
  clearWords(slots, length >> 1);
  sort.nextIsSmall = 0;
  for (let to = length - 1, following = 0; to > 0; to -= STEP) {
    following = sizeStep(listStep<T>(sort, text, max(to - STEP, 0), to, listEnd), listEnd, slots, following);
  }
  sort.names = sort.previousSize = 0;
  for (let from = 0; from < lmsCount; from += STEP)
    nameStep<T>(sort, text, suffixes, from, min(from + STEP, lmsCount), slots);
  keepPositive(slots, length >> 1);
  memory.copy(wordAddress(suffixes, length - lmsCount), slots, (<usize>lmsCount) << 2);
  return sort.names;
}

function sortSuffixes<T>(
  sort: InducedSort,
  text: usize,
  length: i32,
  alphabetSize: i32,
  suffixes: usize,
  list: usize,
): void {
  const counts = wordAddress(list, STEP + 1);
  countLetters<T>(text, length, counts, alphabetSize);
  const lmsCount = sortLmsSubstrings<T>(sort, text, length, suffixes, counts, alphabetSize, list);
  const distinct = nameLmsSubstrings<T>(sort, text, length, suffixes, lmsCount, list);
  if (distinct < lmsCount) {
    const reduced = wordAddress(suffixes, length - lmsCount);
    sortSuffixes<i32>(sort, reduced, lmsCount, distinct + 1, suffixes, list);
    listLms<T>(sort, text, length, wordAddress(suffixes, length));
    gather(suffixes, lmsCount, reduced);
    countLetters<T>(text, length, counts, alphabetSize);
  }
  const buckets = wordAddress(counts, alphabetSize);
  findBuckets(counts, buckets, alphabetSize, true);
  clearWords(wordAddress(suffixes, lmsCount), length - lmsCount);
  for (let to = lmsCount; to > 0; to -= STEP)
    scatterLmsStep<T>(sort, text, suffixes, max(to - STEP, 0), to, suffixes, buckets);
  induce<T>(sort, text, length, suffixes, counts, alphabetSize, true);
}

/** Sorts the suffixes of a text of at least one letter. `scratch` holds `length + 1024` words. */
export function sortAllSuffixes(
  sort: InducedSort,
  text: usize,
  length: i32,
  suffixes: usize,
  scratch: usize,
): void {
  sortSuffixes<u8>(sort, text, length, 256, suffixes, scratch);
}
