// The suffix array by induced sorting (Nong, Zhang and Chan), in linear time.
//
// A suffix is *small* if it sorts before the next one, else *large*; a *valley* is a small suffix after a
// large one. No table of types is kept: an entry is stored complemented when the suffix before it is small.
import { addToWord, clearWords, setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';

// @inline
function letter<T>(text: usize, index: i32): i32 {
  return <i32>load<T>(text + ((<usize>index) << alignof<T>()));
}

function countLetters<T>(text: usize, length: i32, counts: usize, alphabetSize: i32): void {
  clearWords(counts, alphabetSize);
  for (let i = 0; i < length; i++) addToWord(counts, letter<T>(text, i), 1);
}

function findBuckets(counts: usize, buckets: usize, alphabetSize: i32, ends: bool): void {
  for (let c = 0, sum = 0; c < alphabetSize; c++) {
    const next = sum + word(counts, c);
    setWord(buckets, c, ends ? next : sum);
    sum = next;
  }
}

// @inline
function placeLarge<T>(text: usize, order: usize, buckets: usize, suffix: i32): void {
  const first = letter<T>(text, suffix);
  const before = letter<T>(text, suffix - <i32>(suffix > 0));
  setWord(order, addToWord(buckets, first, 1), suffix ^ -(<i32>(before < first)));
}

// @inline
function placeSmall<T>(text: usize, order: usize, buckets: usize, suffix: i32): void {
  const first = letter<T>(text, suffix);
  const before = letter<T>(text, suffix - <i32>(suffix > 0));
  setWord(
    order,
    addToWord(buckets, first, -1) - 1,
    suffix ^ -((<i32>(before <= first)) & (<i32>(suffix > 0))),
  );
}

/** From valleys at the ends of their buckets, sorts all suffixes. Unless `keep`, only valleys remain. */
function induce<T>(
  text: usize,
  length: i32,
  order: usize,
  counts: usize,
  alphabetSize: i32,
  keep: bool,
): void {
  const buckets = wordAddress(counts, alphabetSize);
  const kept = keep ? -1 : 0;
  findBuckets(counts, buckets, alphabetSize, false);
  placeLarge<T>(text, order, buckets, length - 1);
  for (let i = 0; i < length; i++) {
    const entry = word(order, i);
    if (entry <= 0) continue;
    setWord(order, i, entry & kept);
    placeLarge<T>(text, order, buckets, entry - 1);
  }
  findBuckets(counts, buckets, alphabetSize, true);
  for (let i = length - 1; i >= 0; i--) {
    const entry = word(order, i);
    if (entry >= 0) continue;
    setWord(order, i, ~entry & kept);
    placeSmall<T>(text, order, buckets, ~entry - 1);
  }
}

/** Lists the valleys in text order, to end just before `end`. May write the word before the list. */
function listValleys<T>(text: usize, length: i32, end: usize): i32 {
  let count = 0;
  let nextIsSmall = 0;
  let next = letter<T>(text, length - 1);
  for (let i = length - 2; i >= 0; i--) {
    const current = letter<T>(text, i);
    const isSmall = <i32>(current < next + nextIsSmall);
    setWord(end, -count - 1, i + 1);
    count += nextIsSmall & ~isSmall;
    nextIsSmall = isSmall;
    next = current;
  }
  return count;
}

/** Sorts the valleys by their stretch to the next valley, into the start of `order`. Returns their number. */
function sortStretches<T>(text: usize, length: i32, order: usize, counts: usize, alphabetSize: i32): i32 {
  const buckets = wordAddress(counts, alphabetSize);
  clearWords(order, length);
  findBuckets(counts, buckets, alphabetSize, true);
  let nextIsSmall = 0;
  for (let i = length - 2; i >= 0; i--) {
    const next = letter<T>(text, i + 1);
    const isSmall = <i32>(letter<T>(text, i) < next + nextIsSmall);
    if (nextIsSmall & ~isSmall) setWord(order, addToWord(buckets, next, -1) - 1, i + 1);
    nextIsSmall = isSmall;
  }
  induce<T>(text, length, order, counts, alphabetSize, false);
  let valleys = 0;
  for (let i = 0; i < length; i++) {
    const entry = word(order, i);
    setWord(order, valleys, entry);
    valleys += <i32>(entry > 0);
  }
  return valleys;
}

/** The length of the stretch from `valley` to the next valley, both included. 0 if there is no next. */
// @inline
function stretchLength<T>(text: usize, length: i32, valley: i32): i32 {
  let i = valley + 1;
  while (i < length && letter<T>(text, i - 1) <= letter<T>(text, i)) i++;
  let floor = i;
  for (; i < length && letter<T>(text, i - 1) >= letter<T>(text, i); i++) {
    if (letter<T>(text, i - 1) > letter<T>(text, i)) floor = i;
  }
  return i < length ? floor - valley + 1 : 0;
}

/** Names each valley by the rank of its stretch, in text order at the end of `order`. Returns the names used. */
function nameStretches<T>(text: usize, length: i32, order: usize, valleys: i32): i32 {
  // Valleys are at least two apart, so each has its own slot at half its position.
  const slots = wordAddress(order, valleys);
  const slotCount = length >> 1;
  clearWords(slots, slotCount);
  let names = 0;
  for (let i = 0, previous = 0, previousSize = 0; i < valleys; i++) {
    const valley = word(order, i);
    let same = 0;
    if (valley + previousSize <= length) {
      while (same < previousSize && letter<T>(text, valley + same) == letter<T>(text, previous + same))
        same++;
    }
    const size = stretchLength<T>(text, length, valley);
    if (size == 0 || size != previousSize || same < size) names++;
    setWord(slots, valley >> 1, names);
    previous = valley;
    previousSize = size;
  }
  for (let slot = slotCount - 1, to = length; slot >= 0; slot--) {
    const name = word(slots, slot);
    if (name > 0) setWord(order, --to, name - 1);
  }
  return names;
}

/** `counts` has room for two words a letter of the alphabet, and for `length` words. */
function sortSuffixes<T>(text: usize, length: i32, alphabetSize: i32, order: usize, counts: usize): void {
  countLetters<T>(text, length, counts, alphabetSize);
  const valleys = sortStretches<T>(text, length, order, counts, alphabetSize);
  const names = nameStretches<T>(text, length, order, valleys);
  if (names < valleys) {
    const reduced = wordAddress(order, length - valleys);
    sortSuffixes<i32>(reduced, valleys, names, order, counts);
    listValleys<T>(text, length, wordAddress(order, length));
    for (let i = 0; i < valleys; i++) setWord(order, i, word(reduced, word(order, i)));
    countLetters<T>(text, length, counts, alphabetSize);
  }
  const buckets = wordAddress(counts, alphabetSize);
  findBuckets(counts, buckets, alphabetSize, true);
  clearWords(wordAddress(order, valleys), length - valleys);
  for (let i = valleys - 1; i >= 0; i--) {
    const valley = word(order, i);
    setWord(order, i, 0);
    setWord(order, addToWord(buckets, letter<T>(text, valley), -1) - 1, valley);
  }
  induce<T>(text, length, order, counts, alphabetSize, true);
}

/** Sorts the suffixes of a text of at least one letter. `scratch` holds `max(512, length)` words. */
export function sortAllSuffixes(text: usize, length: i32, order: usize, scratch: usize): void {
  sortSuffixes<u8>(text, length, 256, order, scratch);
}
