// Reads the stored arrays of a shard. The kernel is compiled twice. For a loaded shard, an address points into the
// heap. For a search in place, it is an offset into the shard's pages, which the host reads into a cache.
import { Prefetching } from '@bd-anchors/core-strings/kernel/prefetch';
import { word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { readPage, reportDamage } from '../host';

export const IN_PLACE: bool = BUILT_IN_PLACE != 0;

/** A search of many shards over a network reads a page of each for each strand, so pages are small. */
const PAGE_BITS = 11;
export const PAGE_BYTES = 1 << PAGE_BITS;
/** The size of the buffer for data that is copied out of pages or unpacked. */
export const BUFFER_BYTES = 1024;

// @unmanaged
export class Store extends Prefetching {
  buffer: usize = 0;
  /** The cache is direct-mapped: a page's frame is its number, counted over all shards, modulo `frameCount`. */
  frames: usize = 0;
  frameCount: u32 = 0;
  /** For each frame, the number of the page that it holds, plus one. */
  framePages: usize = 0;
  firstPage: u32 = 0;
  pageCount: u32 = 0;
}

/** Reports damage unless `isPossible`. Only searches in place check: a loaded shard was checked on loading. */
// @inline
export function checkStored(isPossible: bool): void {
  if (IN_PLACE && !isPossible) reportDamage();
}

/** Returns the cache address of a stored byte. Its page stays there until another page is accessed. */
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

/** Returns the address at which a stored cache line can be read. No line crosses a page. */
// @inline
export function storedLine(store: Store, address: usize): usize {
  return IN_PLACE ? inCache(store, address) : address;
}

/** Returns a readable address for stored bytes: `address` in a loaded shard, or else `spare`, after copying there. */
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
