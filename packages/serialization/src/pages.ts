// The sections of a shard, cut into pages that can each be read and checked alone. A page's checksum depends on its
// number and on a digest of the whole shard, so no page can pass for another, nor for one of another file.
import {
  CHUNK_BYTES,
  chunksOf,
  PAGE_BYTES,
  SECTION_BYTES,
  SECTION_NAMES,
  type SectionName,
  type Sections,
  type Shape,
  type StoredSections,
} from '@bd-anchors/bd-index/internal';
import { bytesOf, Heap, type Pointer } from '@bd-anchors/core-strings/internal';
import { checksum, kernel } from './codecs';
import { damaged, type RandomAccess } from './frames';
import { type Exports, FRAMING_BYTES } from './generated/kernel';

const BIN_16 = 0xc5;
const UINT_32 = 0xce;

/** Where a shard's pages are in a file. It is plain data, so it can be sent to another thread. */
export interface PageLocation {
  shape: Shape;
  position: number;
  digest: number;
}

function pagesIn(bytes: number): number {
  return Math.ceil(bytes / PAGE_BYTES);
}

function framedBytes(bytes: number): number {
  return bytes + FRAMING_BYTES * pagesIn(bytes);
}

/** The pages, and their bytes in the file, of the sections before one; by default, of all. */
export function extentBefore(shape: Shape, section?: SectionName): { pages: number; bytes: number } {
  const extent = { pages: 0, bytes: 0 };
  for (const name of SECTION_NAMES) {
    if (name === section) break;
    extent.pages += pagesIn(SECTION_BYTES[name](shape));
    extent.bytes += framedBytes(SECTION_BYTES[name](shape));
  }
  return extent;
}

interface Buffers {
  heap: Heap;
  exports: Exports;
  /** Apart, since a chunk that was read may be hashed for another file. */
  read: Pointer;
  hashed: Pointer;
  hashes: Pointer;
}

let kept: Buffers | undefined;

function buffers(): Buffers {
  if (kept) return kept;
  const heap = new Heap({ bytes: 3 * CHUNK_BYTES, maxBytes: 4 * CHUNK_BYTES });
  const sizes = [framedBytes(CHUNK_BYTES), CHUNK_BYTES, 4 * pagesIn(CHUNK_BYTES)];
  const [read, hashed, hashes] = sizes.map((bytes) => heap.allocate(bytes));
  return (kept = { heap, exports: kernel.instantiate(heap), read, hashed, hashes });
}

/** Reads whole pages, up to a chunk of them, and checks each. */
export function pagedSections(
  source: RandomAccess,
  { shape, position, digest }: PageLocation,
): StoredSections {
  const starts = Object.fromEntries(SECTION_NAMES.map((name) => [name, extentBefore(shape, name)]));
  return {
    read(name, from, length) {
      const { heap, exports, read } = buffers();
      const at = position + starts[name].bytes + framedBytes(from);
      const framed = source.read(at, framedBytes(length));
      if (framed.length < framedBytes(length)) throw damaged(source, at, 'it is cut short');
      heap.allBytes.set(framed, read);
      const right = exports.openPages(
        read,
        length,
        PAGE_BYTES,
        starts[name].pages + from / PAGE_BYTES,
        digest,
      );
      if (right === length) return heap.bytes(read, length);
      throw damaged(
        source,
        at + framedBytes(right),
        'a checksum does not match, or the file changed while it was open',
      );
    },
    impossible: () => damaged(source, position, 'its arrays do not fit together'),
  };
}

/** Each chunk of each section, with the number of its first page. */
function* allChunks(shape: Shape, sections: Sections): Generator<{ chunk: Uint8Array; page: number }> {
  let page = 0;
  for (const name of SECTION_NAMES) {
    for (const [from, length] of chunksOf(name, shape)) {
      yield { chunk: sections.read(name, from, length), page };
      page += pagesIn(length);
    }
  }
}

/** Hashes all pages. `pieces` then reads them again, and gives them framed. */
export function sealPages(
  shape: Shape,
  sections: Sections,
): { digest: number; pieces: Generator<Uint8Array> } {
  const { heap, exports, hashed, hashes: own } = buffers();
  const hashes = new Uint32Array(extentBefore(shape).pages);
  for (const { chunk, page } of allChunks(shape, sections)) {
    heap.allBytes.set(chunk, hashed);
    exports.hashPages(hashed, chunk.length, PAGE_BYTES, page, own);
    hashes.set(heap.words(own, pagesIn(chunk.length)), page);
  }
  const digest = checksum(bytesOf(hashes), 0);
  function* pieces(): Generator<Uint8Array> {
    for (const { chunk, page: first } of allChunks(shape, sections)) {
      const piece = new Uint8Array(framedBytes(chunk.length));
      const view = new DataView(piece.buffer);
      for (let page = 0, at = 0; at < piece.length; page++) {
        const bytes = chunk.subarray(page * PAGE_BYTES, (page + 1) * PAGE_BYTES);
        piece[at] = BIN_16;
        view.setUint16(at + 1, bytes.length);
        piece.set(bytes, at + 3);
        at += bytes.length + FRAMING_BYTES;
        piece[at - 5] = UINT_32;
        view.setInt32(at - 4, hashes[first + page] ^ digest);
      }
      yield piece;
    }
  }
  return { digest, pieces: pieces() };
}
