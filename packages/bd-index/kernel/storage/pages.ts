// How the stored arrays of a shard are reached. The kernel is compiled twice. In memory, the address of an array is
// its place in the heap. In place, it is an offset into the shard's pages, which the host reads into a cache.
import { Prefetching } from '@bd-anchors/core-strings/kernel/prefetch';
import { word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { readPage, reportDamage } from '../host';

export const IN_PLACE: bool = BUILT_IN_PLACE != 0;

const PAGE_BITS = 12;
export const PAGE_BYTES = 1 << PAGE_BITS;
/** For what is copied out of pages, or unpacked, to be worked on. */
export const BUFFER_BYTES = 1024;

// @unmanaged
export class Store extends Prefetching {
  buffer: usize = 0;
  /** A page can lie in only one frame: its number, counted over all shards of the cache, modulo the frames. */
  frames: usize = 0;
  frameCount: u32 = 0;
  /** For each frame, the number of the page that it holds, plus one. */
  framePages: usize = 0;
  firstPage: u32 = 0;
  pageCount: u32 = 0;
}

/** A shard in memory is checked as it is loaded. In place, a search checks what could lead it astray. */
// @inline
export function checkStored(isPossible: bool): void {
  if (IN_PLACE && !isPossible) reportDamage();
}

/** Where a stored byte is, with the rest of its page, until another page is reached for. */
function inCache(store: Store, address: usize): usize {
  const page = (<u32>address) >> PAGE_BITS;
  checkStored(page < store.pageCount);
  const number = store.firstPage + page;
  const frame = number % store.frameCount;
  const at = store.frames + (frame << PAGE_BITS);
  if (<u32>word(store.framePages, frame) != number + 1) readPage(page);
  return at + (address & (PAGE_BYTES - 1));
}

// @inline
export function storedWord(store: Store, array: usize, index: i32): i32 {
  return IN_PLACE ? load<i32>(inCache(store, wordAddress(array, index))) : word(array, index);
}

// @inline
export function storedLong(store: Store, array: usize, index: i32): u64 {
  const address = array + ((<usize>index) << 3);
  return load<u64>(IN_PLACE ? inCache(store, address) : address);
}

/** Where a stored cache line can be read. No line crosses a page. */
// @inline
export function storedLine(store: Store, address: usize): usize {
  return IN_PLACE ? inCache(store, address) : address;
}

/** Where some stored bytes can be read: in memory where they are, and otherwise at `spare`, to which they are copied. */
// @inline
export function storedBytes(store: Store, address: usize, length: i32, spare: usize): usize {
  if (!IN_PLACE) return address;
  for (let done = 0; done < length;) {
    const piece = min(length - done, PAGE_BYTES - <i32>((address + done) & (PAGE_BYTES - 1)));
    memory.copy(spare + done, inCache(store, address + done), piece);
    done += piece;
  }
  return spare;
}
