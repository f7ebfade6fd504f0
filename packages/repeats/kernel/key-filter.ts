// Blocked Bloom filters of segment keys. They can give false positives, but no false negatives.
import { Prefetching } from '@bd-anchors/core-strings/kernel/prefetch';
import { scaleHash, setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { ENTRY_BYTES, SKIPPED } from './segments';

/** The filter's words are prefetched for this many bytes of entries at a time, so that cache misses overlap. */
const AHEAD_BYTES = 256 * ENTRY_BYTES;
const WORD_FACTOR: u32 = 0x85ebca6b;

/** A Bloom filter in which each key sets three bits of one word. */
// @unmanaged
export class KeyFilter extends Prefetching {
  words!: usize;
  wordCount!: i32;
}

/** Maps a key to `[0, range)`. A key may be the least of many hashes, and so a small number; it is mixed first. */
// @inline
export function spread(key: i32, factor: u32, range: i32): i32 {
  return scaleHash(<u32>(key ^ (key >>> 15)) * factor, range);
}

// @inline
function wordIndexOf(filter: KeyFilter, key: i32): i32 {
  return spread(key, WORD_FACTOR, filter.wordCount);
}

// @inline
function bitsOf(key: i32): i32 {
  const hash = key * 0x27d4eb2f;
  return (1 << (hash >>> 27)) | (1 << (hash >>> 22)) | (1 << (hash >>> 17));
}

// @inline
export function holdsKey(filter: KeyFilter, key: i32): bool {
  return (bitsOf(key) & ~word(filter.words, wordIndexOf(filter, key))) == 0;
}

/** Adds a key, and returns whether the filter held it already. */
// @inline
function addKey(filter: KeyFilter, key: i32): bool {
  const index = wordIndexOf(filter, key);
  const held = word(filter.words, index);
  setWord(filter.words, index, held | bitsOf(key));
  return (bitsOf(key) & ~held) == 0;
}

/** Adds the keys of a list of segments. */
export function addKeys(filter: KeyFilter, entries: usize, count: i32): void {
  for (let at = entries; at < entries + ENTRY_BYTES * count; at += ENTRY_BYTES)
    if (!(load<i32>(at, 4) & SKIPPED)) addKey(filter, load<i32>(at));
}

/** Adds a list's keys to `once`. Keys that `once` held already go to `twice`, and their number is returned. */
export function countKeys(once: KeyFilter, twice: KeyFilter, entries: usize, count: i32): i32 {
  const end = entries + ENTRY_BYTES * count;
  let seen = 0;
  for (let from = entries; from < end; from += AHEAD_BYTES) {
    const to = min(from + AHEAD_BYTES, end);
    let sum = 0;
    for (let at = from; at < to; at += ENTRY_BYTES) sum += word(once.words, wordIndexOf(once, load<i32>(at)));
    once.prefetched = sum;
    for (let at = from; at < to; at += ENTRY_BYTES) {
      if (load<i32>(at, 4) & SKIPPED || !addKey(once, load<i32>(at))) continue;
      addKey(twice, load<i32>(at));
      seen++;
    }
  }
  return seen;
}
