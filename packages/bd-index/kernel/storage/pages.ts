// Reads the stored arrays of a shard. The kernel is compiled twice. For a loaded shard, an address points into the
// heap. For a search in place, it is an offset into the shard's pages, which the host reads into a cache.
//
// A *remote* shard is searched in place too, but its pages must first be fetched. Reading a page that has not been
// fetched ends a lookup, which runs again later. To need fewer such rounds, a lookup *requests* pages ahead.
import { Prefetching } from '@bd-anchors/core-strings/kernel/prefetch';
import { word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { readPage, reportDamage, requestPage } from '../host';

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
  isRemote: bool = false;
}

/** The `doubt` of a request for pages that are certain to be read. */
export const SURE = 0;

/** Whether pages are worth requesting. In the kernel for loaded shards, this removes the code that it guards. */
// @inline
export function isRemote(store: Store): bool {
  return IN_PLACE && store.isRemote;
}

/**
 * Returns whether stored bytes of a remote shard can be read now, and if not, asks for them. They will be read with a
 * chance of about 2^-doubt. The host fetches doubtful pages only if few others are wanted.
 */
export function requestBytes(store: Store, address: usize, length: i32, doubt: i32): bool {
  let areFetched = true;
  const end = min(((<u32>address + length - 1) >> PAGE_BITS) + 1, store.pageCount);
  for (let page = (<u32>address) >> PAGE_BITS; length > 0 && page < end; page++)
    if (!isCached(store, page) && !requestPage(page, doubt)) areFetched = false;
  return areFetched;
}

// @inline
export function requestWords(store: Store, array: usize, index: i32, count: i32, doubt: i32): bool {
  return requestBytes(store, wordAddress(array, index), 4 * count, doubt);
}

// @inline
function frameOf(store: Store, page: u32): u32 {
  return (store.firstPage + page) % store.frameCount;
}

// @inline
function isCached(store: Store, page: u32): bool {
  return <u32>word(store.framePages, frameOf(store, page)) == store.firstPage + page + 1;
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
  const at = store.frames + (frameOf(store, page) << PAGE_BITS);
  if (!isCached(store, page)) readPage(page);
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
