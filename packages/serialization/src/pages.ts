// The sections of a shard, cut into pages that can each be read and checked alone. A page's checksum depends on its
// number and on a digest of the whole shard, so a misplaced page, or a page of another file, is detected.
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

/** The sections that hold the names and lengths of records. */
export const CATALOG: SectionName[] = ['nameStarts', 'names', 'recordStarts', 'originalStarts'];
const ORDERS: SectionName[] = [
  'positions',
  'leftToRight',
  'rightMarks',
  'leftMarks',
  'rightLcps',
  'leftLcps',
  'rightSlots',
  'leftSlots',
];
const RUN_TABLES: SectionName[] = ['runSpans', 'runTotals', 'runLetters'];

/** The order of the sections in each format version. Empty sections, such as version 2's key table, take no space. */
const SECTION_ORDER: Record<number, SectionName[]> = {
  2: [
    ...CATALOG,
    'text',
    'exceptions',
    'runs',
    'keyTable',
    ...ORDERS,
    'original',
    'checkpoints',
    'blockRecords',
    'exceptionBlocks',
    ...RUN_TABLES,
    'rightToLeft',
  ],
  3: [
    ...CATALOG,
    'blockRecords',
    'exceptions',
    'runs',
    ...RUN_TABLES,
    'text',
    'exceptionBlocks',
    'keyTable',
    ...ORDERS,
    'rightToLeft',
    'original',
    'checkpoints',
  ],
};

/** A shard's *front* is the sections before its text. Nearly every search needs some, and a genome's fit in this. */
const MAX_FRONT_BYTES = 2 ** 15;

/** What determines the layout of a shard's pages. */
export interface Paging {
  shape: Shape;
  version: number;
  pageBytes: number;
}

/** Where a shard's pages are in a file. It is plain data, so it can be sent to another thread. */
export interface PageLocation extends Paging {
  position: number;
  digest: number;
  /** The size of the front, which is read in one call when any of it is needed. `front` then caches it. */
  frontBytes?: number;
  front?: Uint8Array;
}

function pagesIn({ pageBytes }: Paging, bytes: number): number {
  return Math.ceil(bytes / pageBytes);
}

/** The size in the file of some bytes of a section, from the start of a page on. */
export function framedBytes(paging: Paging, bytes: number): number {
  return bytes + FRAMING_BYTES * pagesIn(paging, bytes);
}

/** The number of pages, and of bytes in the file, before `section`. Without a section, those of the whole shard. */
export function extentBefore(paging: Paging, section?: SectionName): { pages: number; bytes: number } {
  const { shape, version } = paging;
  const extent = { pages: 0, bytes: 0 };
  for (const name of SECTION_ORDER[version]) {
    if (name === section) break;
    extent.pages += pagesIn(paging, SECTION_BYTES[name](shape));
    extent.bytes += framedBytes(paging, SECTION_BYTES[name](shape));
  }
  return extent;
}

export function catalogBytesOf(paging: Paging): number {
  return CATALOG.reduce((sum, name) => sum + framedBytes(paging, SECTION_BYTES[name](paging.shape)), 0);
}

/** The size of a shard's front in the file, or 0 if it is too large to be read at once. */
export function frontBytesOf(paging: Paging): number {
  const { bytes } = extentBefore(paging, 'text');
  return bytes <= MAX_FRONT_BYTES ? bytes : 0;
}

/** The sections of a shard, as they follow one another in its file. */
export function sectionsOf({ version }: Paging): readonly SectionName[] {
  return SECTION_ORDER[version];
}

interface Buffers {
  heap: Heap;
  exports: Exports;
  /** `read` and `hashed` are separate buffers, since a chunk that was read may be hashed for another file. */
  read: Pointer;
  hashed: Pointer;
  hashes: Pointer;
}

let sharedBuffers: Buffers | undefined;

function buffers(): Buffers {
  if (sharedBuffers) return sharedBuffers;
  const heap = new Heap({ bytes: 3 * CHUNK_BYTES, maxBytes: 4 * CHUNK_BYTES });
  const pages = CHUNK_BYTES / PAGE_BYTES;
  const sizes = [CHUNK_BYTES + FRAMING_BYTES * pages, CHUNK_BYTES, 4 * pages];
  const [read, hashed, hashes] = sizes.map((bytes) => heap.allocate(bytes));
  return (sharedBuffers = { heap, exports: kernel.instantiate(heap), read, hashed, hashes });
}

/** Returns a reader of a shard's sections. Each read takes whole pages, up to a chunk, and verifies their checksums. */
export function pagedSections(source: RandomAccess, location: PageLocation): StoredSections {
  const { position, digest, pageBytes, frontBytes = 0 } = location;
  function readFramed(offset: number, length: number): Uint8Array {
    if (offset + length > frontBytes) return source.read(position + offset, length);
    return (location.front ??= source.read(position, frontBytes).slice()).subarray(offset, offset + length);
  }
  const starts = Object.fromEntries(SECTION_NAMES.map((name) => [name, extentBefore(location, name)]));
  return {
    pageBytes,
    read(name, from, length) {
      const { heap, exports, read } = buffers();
      const at = position + starts[name].bytes + framedBytes(location, from);
      const framed = readFramed(at - position, framedBytes(location, length));
      if (framed.length < framedBytes(location, length)) throw damaged(source, at, 'it is cut short');
      heap.allBytes.set(framed, read);
      const validBytes = exports.openPages(
        read,
        length,
        pageBytes,
        starts[name].pages + from / pageBytes,
        digest,
      );
      if (validBytes === length) return heap.bytes(read, length);
      throw damaged(
        source,
        at + framedBytes(location, validBytes),
        'a checksum does not match, or the file changed while it was open',
      );
    },
    impossible: () => damaged(source, position, 'its arrays do not fit together'),
  };
}

/** Each chunk of each section, with the number of its first page. */
function* allChunks(paging: Paging, sections: Sections): Generator<{ chunk: Uint8Array; page: number }> {
  let page = 0;
  for (const name of sectionsOf(paging)) {
    for (const [from, length] of chunksOf(name, paging.shape)) {
      yield { chunk: sections.read(name, from, length), page };
      page += pagesIn(paging, length);
    }
  }
}

/** Hashes all pages to get the shard's digest. `pieces` then reads them again, and yields them framed. */
export function sealPages(
  paging: Paging,
  sections: Sections,
): { digest: number; pieces: Generator<Uint8Array> } {
  const { heap, exports, hashed, hashes: chunkHashes } = buffers();
  const { pageBytes } = paging;
  const hashes = new Uint32Array(extentBefore(paging).pages);
  for (const { chunk, page } of allChunks(paging, sections)) {
    heap.allBytes.set(chunk, hashed);
    exports.hashPages(hashed, chunk.length, pageBytes, page, chunkHashes);
    hashes.set(heap.words(chunkHashes, pagesIn(paging, chunk.length)), page);
  }
  const digest = checksum(bytesOf(hashes), 0);
  function* pieces(): Generator<Uint8Array> {
    for (const { chunk, page: first } of allChunks(paging, sections)) {
      const piece = new Uint8Array(framedBytes(paging, chunk.length));
      const view = new DataView(piece.buffer);
      for (let page = 0, at = 0; at < piece.length; page++) {
        const bytes = chunk.subarray(page * pageBytes, (page + 1) * pageBytes);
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
