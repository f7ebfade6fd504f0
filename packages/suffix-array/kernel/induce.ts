// The induction step of SA-IS: derives the order of all suffixes from the sorted LMS suffixes.
//
// A suffix is *small* (S-type) if it sorts before the next suffix, and otherwise *large* (L-type). An *LMS* suffix is
// a small suffix after a large one. No table of types is kept: an entry is stored complemented when the suffix before
// it is small.
import { Prefetching } from '@bd-anchors/core-strings/kernel/prefetch';
import { addToWord, clearWords, setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';

/** The number of entries that are prefetched together. */
export const STEP = 128;

// @inline
export function letter<T>(text: usize, index: i32): i32 {
  return <i32>load<T>(text + ((<usize>index) << alignof<T>()));
}

function countStep<T>(text: usize, from: i32, to: i32, counts: usize): void {
  for (let i = from; i < to; i++) addToWord(counts, letter<T>(text, i), 1);
}

export function countLetters<T>(text: usize, length: i32, counts: usize, alphabetSize: i32): void {
  clearWords(counts, alphabetSize);
  for (let from = 0; from < length; from += STEP) countStep<T>(text, from, min(from + STEP, length), counts);
}

export function findBuckets(counts: usize, buckets: usize, alphabetSize: i32, ends: bool): void {
  for (let c = 0, sum = 0; c < alphabetSize; c++) {
    const next = sum + word(counts, c);
    setWord(buckets, c, ends ? next : sum);
    sum = next;
  }
}

// @inline
function insertLarge<T>(text: usize, suffixes: usize, buckets: usize, suffix: i32): void {
  const first = letter<T>(text, suffix);
  const before = letter<T>(text, suffix - <i32>(suffix > 0));
  setWord(suffixes, addToWord(buckets, first, 1), suffix ^ -(<i32>(before < first)));
}

// @inline
function insertSmall<T>(text: usize, suffixes: usize, buckets: usize, suffix: i32): void {
  const first = letter<T>(text, suffix);
  const before = letter<T>(text, suffix - <i32>(suffix > 0));
  setWord(
    suffixes,
    addToWord(buckets, first, -1) - 1,
    suffix ^ -((<i32>(before <= first)) & (<i32>(suffix > 0))),
  );
}

/**
 * Prefetches the letters that the entries will need, and for a large alphabet their buckets. `flip` is -1 to prefetch
 * for the complemented entries, and 0 for the others.
 */
// @inline
function prefetchEntries<T>(
  sink: Prefetching,
  text: usize,
  suffixes: usize,
  buckets: usize,
  from: i32,
  to: i32,
  flip: i32,
): void {
  let sum = 0;
  for (let i = from; i < to; i++) sum += letter<T>(text, max((word(suffixes, i) ^ flip) - 1, 0));
  if (sizeof<T>() > 1) {
    for (let i = from; i < to; i++)
      sum += word(buckets, letter<T>(text, max((word(suffixes, i) ^ flip) - 1, 0)));
  }
  sink.prefetched = sum;
}

function largeStep<T>(
  sink: Prefetching,
  text: usize,
  suffixes: usize,
  buckets: usize,
  from: i32,
  to: i32,
  keepMask: i32,
): void {
  prefetchEntries<T>(sink, text, suffixes, buckets, from, to, 0);
  for (let i = from; i < to; i++) {
    const entry = word(suffixes, i);
    if (entry <= 0) continue;
    setWord(suffixes, i, entry & keepMask);
    insertLarge<T>(text, suffixes, buckets, entry - 1);
  }
}

function smallStep<T>(
  sink: Prefetching,
  text: usize,
  suffixes: usize,
  buckets: usize,
  from: i32,
  to: i32,
  keepMask: i32,
): void {
  prefetchEntries<T>(sink, text, suffixes, buckets, from, to, -1);
  for (let i = to - 1; i >= from; i--) {
    const entry = word(suffixes, i);
    if (entry >= 0) continue;
    setWord(suffixes, i, ~entry & keepMask);
    insertSmall<T>(text, suffixes, buckets, ~entry - 1);
  }
}

/**
 * Sorts all suffixes, given the LMS suffixes at the ends of their buckets. Unless `keep`, only the LMS suffixes
 * remain.
 */
export function induce<T>(
  sink: Prefetching,
  text: usize,
  length: i32,
  suffixes: usize,
  counts: usize,
  alphabetSize: i32,
  keep: bool,
): void {
  const buckets = wordAddress(counts, alphabetSize);
  const keepMask = keep ? -1 : 0;
  findBuckets(counts, buckets, alphabetSize, false);
  insertLarge<T>(text, suffixes, buckets, length - 1);
  for (let from = 0; from < length; from += STEP)
    largeStep<T>(sink, text, suffixes, buckets, from, min(from + STEP, length), keepMask);
  findBuckets(counts, buckets, alphabetSize, true);
  for (let to = length; to > 0; to -= STEP)
    smallStep<T>(sink, text, suffixes, buckets, max(to - STEP, 0), to, keepMask);
}
