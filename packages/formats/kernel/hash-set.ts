// A set of non-zero hashes, in an open-addressing table of 2^bits slots with linear probing.
import { setWord } from '@bd-anchors/core-strings/kernel/words';

/** The slots for this many bytes of hashes are prefetched together, so that their cache misses overlap. */
const FETCHED_BYTES = 8 * 256;

/** The first slot to probe. It comes from the top bits, so a growing table is refilled in order. */
// @inline
function homeOf(hash: u64, bits: i32): usize {
  return <usize>((hash * 0x9e3779b97f4a7c15) >> (<u64>(64 - bits)));
}

/**
 * Adds hashes, and returns how many were already in the set. Their indexes in `hashes` are written to `repeated`, which
 * needs one spare word.
 */
export function addHashes(slots: usize, bits: i32, hashes: usize, count: i32, repeated: usize): i32 {
  const end = hashes + 8 * count;
  let found = 0;
  for (let from = hashes; from < end; from += FETCHED_BYTES) {
    const to = min(from + FETCHED_BYTES, end);
    let sum = 0;
    for (let at = from; at < to; at += 8) sum += load<i32>(slots + 8 * homeOf(load<u64>(at), bits));
    setWord(repeated, found, sum);
    for (let at = from; at < to; at += 8) {
      const hash = load<u64>(at);
      let slot = homeOf(hash, bits);
      let held: u64;
      while ((held = load<u64>(slots + 8 * slot)) != 0 && held != hash) slot = (slot + 1) & ((1 << bits) - 1);
      store<u64>(slots + 8 * slot, hash);
      if (held) setWord(repeated, found++, <i32>((at - hashes) >> 3));
    }
  }
  return found;
}

/** Copies all hashes to `list`, which needs space for one more. */
export function listHashes(slots: usize, bits: i32, list: usize): void {
  for (let at = slots; at < slots + (8 << bits); at += 8) {
    store<u64>(list, load<u64>(at));
    list += 8 * <usize>(load<u64>(at) != 0);
  }
}
