// Bit-packed arrays of fixed-width entries, the first entry in the lowest bits. At 32 bits, entries are plain words.
import { setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { BUFFER_BYTES, IN_PLACE, requestWords, Store, storedBytes, storedWord } from './pages';

/** The most entries that `entriesAt` returns at once. */
export const ENTRY_BLOCK = BUFFER_BYTES / 4;
const STEP = 1 << 14;

// @inline
function packedEntry(store: Store, array: usize, bits: i32, index: i32): i32 {
  const bit = <u64>(<u32>index) * <u64>bits;
  const mask = ~(-1 << bits);
  if (!IN_PLACE) return (<i32>(load<u64>(array + <usize>(bit >> 3)) >> (bit & 7))) & mask;
  const first = <i32>(bit >> 5);
  const shift = (<i32>bit) & 31;
  const low = storedWord(store, array, first) >>> shift;
  return (shift + bits > 32 ? low | (storedWord(store, array, first + 1) << (32 - shift)) : low) & mask;
}

// @inline
export function entryAt(store: Store, array: usize, bits: i32, index: i32): i32 {
  return bits == 32 ? storedWord(store, array, index) : packedEntry(store, array, bits, index);
}

/** Like `requestBytes`, for the entries `[from, to)`. */
export function requestEntries(store: Store, array: usize, bits: i32, from: i32, to: i32, doubt: i32): bool {
  const first = <i32>((<u64>from * <u64>bits) >> 5);
  return (
    from >= to || requestWords(store, array, first, <i32>((<u64>to * <u64>bits + 31) >> 5) - first, doubt)
  );
}

function unpackEntries(store: Store, array: usize, bits: i32, from: i32, count: i32): usize {
  const words = store.buffer;
  for (let i = 0; i < count; i++) setWord(words, i, packedEntry(store, array, bits, from + i));
  return words;
}

/** Returns the address of `count` entries as words, valid until the store's buffer is used again. */
// @inline
export function entriesAt(store: Store, array: usize, bits: i32, from: i32, count: i32): usize {
  return bits == 32
    ? storedBytes(store, wordAddress(array, from), 4 * count, store.buffer)
    : unpackEntries(store, array, bits, from, count);
}

/** `from` is a multiple of 32, so its entry starts a word. */
function packStep(words: usize, from: i32, to: i32, bits: i32): void {
  let next = (from >> 5) * bits;
  let held: u64 = 0;
  let heldBits = 0;
  for (let i = from; i < to; i++) {
    held |= (<u64>(<u32>word(words, i))) << heldBits;
    setWord(words, next, <i32>held);
    heldBits += bits;
    next += heldBits >> 5;
    held >>= heldBits & 32;
    heldBits &= 31;
  }
  if (heldBits > 0) setWord(words, next, <i32>held);
}

/** Packs words in place to `bits` each. The last word is padded with zeros. */
export function packEntries(words: usize, count: i32, bits: i32): void {
  for (let from = 0; from < count; from += STEP) packStep(words, from, min(from + STEP, count), bits);
}
