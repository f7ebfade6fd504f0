// A page is framed as a MessagePack bin 16, followed by its checksum as a uint 32.
import { setWord } from '@bd-anchors/core-strings/kernel/words';
import { xxh32 } from './checksum';

const BIN_16: u8 = 0xc5;
const UINT_32: u8 = 0xce;
const HEAD_BYTES = 3;
export const FRAMING_BYTES = HEAD_BYTES + 5;

/** Writes the hash of each page of some bytes, seeded with the page's number. */
export function hashPages(bytes: usize, length: i32, pageBytes: i32, firstPage: u32, hashes: usize): void {
  for (let at = 0, page = 0; at < length; at += pageBytes, page++)
    setWord(hashes, page, xxh32(bytes + at, min(pageBytes, length - at), firstPage + page));
}

/** Checks framed pages and strips their framing in place. Returns the bytes before the first bad page, or `length`. */
export function openPages(framed: usize, length: i32, pageBytes: i32, firstPage: u32, digest: u32): i32 {
  for (let at = 0, frame = framed; at < length; at += pageBytes, frame += pageBytes + FRAMING_BYTES) {
    const size = min(pageBytes, length - at);
    const end = frame + HEAD_BYTES + size;
    const isValid =
      load<u8>(frame) == BIN_16 &&
      <i32>bswap<u16>(load<u16>(frame, 1)) == size &&
      load<u8>(end) == UINT_32 &&
      bswap<u32>(load<u32>(end, 1)) == (xxh32(frame + HEAD_BYTES, size, firstPage++) ^ digest);
    if (!isValid) return at;
    memory.copy(framed + at, frame + HEAD_BYTES, size);
  }
  return length;
}
