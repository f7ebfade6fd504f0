// Bloom filters of the keys of segments. They may hold a key that was never added, but they lose none.
import { Prefetching } from '@bd-anchors/core-strings/kernel/prefetch';
import { scaleHash, setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { ENTRY_BYTES, SKIPPED } from './segments';

/** Words are read for so many keys before any is tested, so that their cache misses overlap. */
const AHEAD_BYTES = 256 * ENTRY_BYTES;
const PLACE_FACTOR: u32 = 0x85ebca6b;

/** A key has three bits in one word. */
// @unmanaged
export class KeyFilter extends Prefetching {
  words!: usize;
  wordCount!: i32;
}

/** A key may be the least of many hashes, and so a small number. This spreads it out again. */
// @inline
export function spread(key: i32, factor: u32, range: i32): i32 {
  return scaleHash(<u32>(key ^ (key >>> 15)) * factor, range);
}

// @inline
function placeOf(filter: KeyFilter, key: i32): i32 {
  return spread(key, PLACE_FACTOR, filter.wordCount);
}

// @inline
function bitsOf(key: i32): i32 {
  const hash = key * 0x27d4eb2f;
  return (1 << (hash >>> 27)) | (1 << (hash >>> 22)) | (1 << (hash >>> 17));
}

// @inline
export function holdsKey(filter: KeyFilter, key: i32): bool {
  return (bitsOf(key) & ~word(filter.words, placeOf(filter, key))) == 0;
}

/** Returns whether the filter held the key already. */
// @inline
function addKey(filter: KeyFilter, key: i32): bool {
  const place = placeOf(filter, key);
  const held = word(filter.words, place);
  setWord(filter.words, place, held | bitsOf(key));
  return (bitsOf(key) & ~held) == 0;
}

/** Adds the keys of a list of segments. */
export function addKeys(filter: KeyFilter, entries: usize, count: i32): void {
  for (let at = entries; at < entries + ENTRY_BYTES * count; at += ENTRY_BYTES)
    if (!(load<i32>(at, 4) & SKIPPED)) addKey(filter, load<i32>(at));
}

/** Adds the keys of a list to `once`, and those that it held already to `twice`. Returns the number of the latter. */
export function countKeys(once: KeyFilter, twice: KeyFilter, entries: usize, count: i32): i32 {
  const end = entries + ENTRY_BYTES * count;
  let seen = 0;
  for (let from = entries; from < end; from += AHEAD_BYTES) {
    const to = min(from + AHEAD_BYTES, end);
    let sum = 0;
    for (let at = from; at < to; at += ENTRY_BYTES) sum += word(once.words, placeOf(once, load<i32>(at)));
    once.prefetched = sum;
    for (let at = from; at < to; at += ENTRY_BYTES) {
      if (load<i32>(at, 4) & SKIPPED || !addKey(once, load<i32>(at))) continue;
      addKey(twice, load<i32>(at));
      seen++;
    }
  }
  return seen;
}
