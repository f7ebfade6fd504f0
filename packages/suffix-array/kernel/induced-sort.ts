// The suffix array by induced sorting (Nong, Zhang and Chan), in linear time. A valley's *stretch* is its letters
// up to the next valley, both included. Valleys are named by their stretches, and the names sorted in turn.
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

/** What one step of a loop hands to the next. */
// @unmanaged
export class InducedSort extends Prefetching {
  nextIsSmall: i32 = 0;
  names: i32 = 0;
  previous: i32 = 0;
  previousSize: i32 = 0;
}

/** Lists the valleys after the letters `[from, to)` downward from `end`, and returns the new end. */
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

/** Lists the valleys in text order, to end just before `end`. May write the word before the list. */
function listValleys<T>(sort: InducedSort, text: usize, length: i32, end: usize): i32 {
  let start = end;
  sort.nextIsSmall = 0;
  for (let to = length - 1; to > 0; to -= STEP) start = listStep<T>(sort, text, max(to - STEP, 0), to, start);
  return <i32>((end - start) >> 2);
}

/** Moves valleys from a list, which they leave cleared, to the ends of their buckets. */
function placeStep<T>(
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
    const valley = word(list, i);
    setWord(list, i, 0);
    setWord(suffixes, addToWord(buckets, letter<T>(text, valley), -1) - 1, valley);
  }
}

/** Moves the positive words of `[from, to)` down to `kept` on, and returns the new number kept. */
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

/** Sorts the valleys by their stretches, into the start of `suffixes`. Returns their number. */
function sortStretches<T>(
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
    placeStep<T>(sort, text, start, 0, <i32>((listEnd - start) >> 2), suffixes, buckets);
  }
  induce<T>(sort, text, length, suffixes, counts, alphabetSize, false);
  return keepPositive(suffixes, length);
}

/** Writes the size of each stretch to its valley's slot. That of the last, which has no end, is 0. */
function sizeStep(start: usize, end: usize, slots: usize, following: i32): i32 {
  for (let at = end - 4; at >= start; at -= 4) {
    const valley = load<i32>(at);
    setWord(slots, valley >> 1, following > 0 ? following - valley + 1 : 0);
    following = valley;
  }
  return following;
}

/** Replaces the sizes in the slots of some sorted valleys by their names, from 1. */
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
    const valley = word(suffixes, i);
    const size = word(slots, valley >> 1);
    const bytes = select<i32>(size << alignof<T>(), 0, size == sort.previousSize);
    const shared = matchRight(text + (valley << alignof<T>()), text + (sort.previous << alignof<T>()), bytes);
    sort.names += (<i32>(bytes == 0)) | (<i32>(shared < bytes));
    setWord(slots, valley >> 1, sort.names);
    sort.previous = valley;
    sort.previousSize = size;
  }
}

/** Names each valley by the rank of its stretch, in text order at the end of `suffixes`. Returns the names used. */
function nameStretches<T>(
  sort: InducedSort,
  text: usize,
  length: i32,
  suffixes: usize,
  valleys: i32,
  list: usize,
): i32 {
  // Valleys are at least two apart, so each has its own slot at half its position.
  const slots = wordAddress(suffixes, valleys);
  const listEnd = wordAddress(list, STEP + 1);
  clearWords(slots, length >> 1);
  sort.nextIsSmall = 0;
  for (let to = length - 1, following = 0; to > 0; to -= STEP) {
    following = sizeStep(listStep<T>(sort, text, max(to - STEP, 0), to, listEnd), listEnd, slots, following);
  }
  sort.names = sort.previousSize = 0;
  for (let from = 0; from < valleys; from += STEP)
    nameStep<T>(sort, text, suffixes, from, min(from + STEP, valleys), slots);
  keepPositive(slots, length >> 1);
  memory.copy(wordAddress(suffixes, length - valleys), slots, (<usize>valleys) << 2);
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
  const valleys = sortStretches<T>(sort, text, length, suffixes, counts, alphabetSize, list);
  const distinct = nameStretches<T>(sort, text, length, suffixes, valleys, list);
  if (distinct < valleys) {
    const reduced = wordAddress(suffixes, length - valleys);
    sortSuffixes<i32>(sort, reduced, valleys, distinct + 1, suffixes, list);
    listValleys<T>(sort, text, length, wordAddress(suffixes, length));
    gather(suffixes, valleys, reduced);
    countLetters<T>(text, length, counts, alphabetSize);
  }
  const buckets = wordAddress(counts, alphabetSize);
  findBuckets(counts, buckets, alphabetSize, true);
  clearWords(wordAddress(suffixes, valleys), length - valleys);
  for (let to = valleys; to > 0; to -= STEP)
    placeStep<T>(sort, text, suffixes, max(to - STEP, 0), to, suffixes, buckets);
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
