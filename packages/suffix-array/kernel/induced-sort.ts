// The suffix array by induced sorting (Nong, Zhang and Chan), in linear time. A valley's *stretch* is its letters
// up to the next valley, both included. Valleys are named by their stretches, and the names sorted in turn.
import { matchRight } from '@bd-anchors/core-strings/kernel/compare';
import { addToWord, clearWords, setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { countLetters, findBuckets, induce, letter, STEP } from './induce';

/** Exported so that the loads that only warm the cache are not optimised away. */
export let named = 0;

// What one step of a loop hands to the next.
let nextIsSmall = 0;
let names = 0;
let previous = 0;
let previousSize = 0;

/** Lists the valleys after the letters `[from, to)` downward from `end`, and returns the new end. */
function listStep<T>(text: usize, from: i32, to: i32, end: usize): usize {
  let isSmall = nextIsSmall;
  let next = letter<T>(text, to);
  for (let i = to - 1; i >= from; i--) {
    const current = letter<T>(text, i);
    const wasSmall = isSmall;
    isSmall = <i32>(current < next + wasSmall);
    store<i32>(end - 4, i + 1);
    end -= (wasSmall & ~isSmall) << 2;
    next = current;
  }
  nextIsSmall = isSmall;
  return end;
}

/** Lists the valleys in text order, to end just before `end`. May write the word before the list. */
function listValleys<T>(text: usize, length: i32, end: usize): i32 {
  let start = end;
  nextIsSmall = 0;
  for (let to = length - 1; to > 0; to -= STEP) start = listStep<T>(text, max(to - STEP, 0), to, start);
  return <i32>((end - start) >> 2);
}

/** Moves valleys from a list, which they leave cleared, to the ends of their buckets. */
function placeStep<T>(text: usize, list: usize, from: i32, to: i32, order: usize, buckets: usize): void {
  let sum = 0;
  for (let i = from; i < to; i++) sum += word(buckets, letter<T>(text, word(list, i)));
  named = sum;
  for (let i = to - 1; i >= from; i--) {
    const valley = word(list, i);
    setWord(list, i, 0);
    setWord(order, addToWord(buckets, letter<T>(text, valley), -1) - 1, valley);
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

/** Sorts the valleys by their stretches, into the start of `order`. Returns their number. */
function sortStretches<T>(
  text: usize,
  length: i32,
  order: usize,
  counts: usize,
  alphabetSize: i32,
  list: usize,
): i32 {
  const buckets = wordAddress(counts, alphabetSize);
  const listEnd = wordAddress(list, STEP + 1);
  clearWords(order, length);
  findBuckets(counts, buckets, alphabetSize, true);
  nextIsSmall = 0;
  for (let to = length - 1; to > 0; to -= STEP) {
    const start = listStep<T>(text, max(to - STEP, 0), to, listEnd);
    placeStep<T>(text, start, 0, <i32>((listEnd - start) >> 2), order, buckets);
  }
  induce<T>(text, length, order, counts, alphabetSize, false);
  return keepPositive(order, length);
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
function nameStep<T>(text: usize, order: usize, from: i32, to: i32, slots: usize): void {
  let sum = 0;
  for (let i = from; i < to; i++) sum += letter<T>(text, word(order, i)) + word(slots, word(order, i) >> 1);
  named = sum;
  for (let i = from; i < to; i++) {
    const valley = word(order, i);
    const size = word(slots, valley >> 1);
    const bytes = select<i32>(size << alignof<T>(), 0, size == previousSize);
    const shared = matchRight(text + (valley << alignof<T>()), text + (previous << alignof<T>()), bytes);
    names += (<i32>(bytes == 0)) | (<i32>(shared < bytes));
    setWord(slots, valley >> 1, names);
    previous = valley;
    previousSize = size;
  }
}

/** Names each valley by the rank of its stretch, in text order at the end of `order`. Returns the names used. */
function nameStretches<T>(text: usize, length: i32, order: usize, valleys: i32, list: usize): i32 {
  // Valleys are at least two apart, so each has its own slot at half its position.
  const slots = wordAddress(order, valleys);
  const listEnd = wordAddress(list, STEP + 1);
  clearWords(slots, length >> 1);
  nextIsSmall = 0;
  for (let to = length - 1, following = 0; to > 0; to -= STEP) {
    following = sizeStep(listStep<T>(text, max(to - STEP, 0), to, listEnd), listEnd, slots, following);
  }
  names = previousSize = 0;
  for (let from = 0; from < valleys; from += STEP)
    nameStep<T>(text, order, from, min(from + STEP, valleys), slots);
  keepPositive(slots, length >> 1);
  memory.copy(wordAddress(order, length - valleys), slots, (<usize>valleys) << 2);
  return names;
}

function gatherStep(indexes: usize, from: i32, to: i32, values: usize): void {
  for (let i = from; i < to; i++) setWord(indexes, i, word(values, word(indexes, i)));
}

function sortSuffixes<T>(text: usize, length: i32, alphabetSize: i32, order: usize, list: usize): void {
  const counts = wordAddress(list, STEP + 1);
  countLetters<T>(text, length, counts, alphabetSize);
  const valleys = sortStretches<T>(text, length, order, counts, alphabetSize, list);
  const distinct = nameStretches<T>(text, length, order, valleys, list);
  if (distinct < valleys) {
    const reduced = wordAddress(order, length - valleys);
    sortSuffixes<i32>(reduced, valleys, distinct + 1, order, list);
    listValleys<T>(text, length, wordAddress(order, length));
    for (let from = 0; from < valleys; from += STEP)
      gatherStep(order, from, min(from + STEP, valleys), reduced);
    countLetters<T>(text, length, counts, alphabetSize);
  }
  const buckets = wordAddress(counts, alphabetSize);
  findBuckets(counts, buckets, alphabetSize, true);
  clearWords(wordAddress(order, valleys), length - valleys);
  for (let to = valleys; to > 0; to -= STEP) placeStep<T>(text, order, max(to - STEP, 0), to, order, buckets);
  induce<T>(text, length, order, counts, alphabetSize, true);
}

/** Sorts the suffixes of a text of at least one letter. `scratch` holds `length + 1024` words. */
export function sortAllSuffixes(text: usize, length: i32, order: usize, scratch: usize): void {
  sortSuffixes<u8>(text, length, 256, order, scratch);
}
