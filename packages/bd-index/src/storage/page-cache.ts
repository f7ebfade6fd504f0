import { Heap, type Pointer } from '@bd-anchors/core-strings/internal';
import { PAGE_BYTES } from '../generated/kernel';
import type { Layout } from '../kernel';
import type { Lookup } from '../locate/lookup';
import {
  ARRAY_NAMES,
  CHUNK_BYTES,
  DERIVED_NAMES,
  SECTION_BYTES,
  type SectionName,
  type Sections,
  type Shape,
} from './shape';

/** Asks for the pages of a remote shard. Each call returns whether they have all been fetched already. */
export interface PageRequests {
  /** Asks for bytes of a section, which will be read with a chance of about 2^-doubt. */
  forBytes(name: SectionName, from: number, length: number, doubt: number): boolean;
  /** Asks for whole sections, which a scan will read. */
  forScan(names: readonly SectionName[]): boolean;
}

/** The sections of a shard that is searched in place. */
export interface StoredSections extends Sections {
  /** The size of the file's pages: that of the cache's or, in an older file, a multiple of it. */
  readonly pageBytes: number;
  /** Set if the shard is remote. `read` then throws `MISSING_PAGES` for pages that have not been fetched. */
  readonly requests?: PageRequests;
  /** Returns the error for a shard whose checksums are correct, but whose contents are not a valid index. */
  impossible(): Error;
}

const PAGED_NAMES = [...ARRAY_NAMES, ...DERIVED_NAMES];

/** Lays out the addresses of a shard that is searched in place. Each section starts on a page boundary. */
export function pagedLayout(shape: Shape): Layout & { pages: number } {
  const pointers = {} as Layout['pointers'];
  let pages = 0;
  for (const name of PAGED_NAMES) {
    pointers[name] = pages * PAGE_BYTES;
    pages += Math.ceil(SECTION_BYTES[name](shape) / PAGE_BYTES);
  }
  return { shape, pointers, isRightToLeftReady: 0, pages };
}

/** One thread's direct-mapped page cache for the shards that it searches in place. Those searches use its heap. */
export class PageCache {
  readonly heap: Heap;
  readonly #frameCount: number;
  readonly #frames: Pointer;
  readonly #framePages: Pointer;
  #nextPage = 0;

  /** Reserves `bytes` of frames. A frame takes physical memory only once it has held a page. */
  constructor(bytes: number) {
    this.#frameCount = Math.max(1, Math.floor(bytes / PAGE_BYTES));
    this.heap = new Heap({ bytes: (PAGE_BYTES + 4) * this.#frameCount + 2 ** 21 });
    this.heap.extend(PAGE_BYTES - this.heap.top);
    this.#frames = this.heap.allocate(PAGE_BYTES * this.#frameCount);
    this.#framePages = this.heap.allocate(4 * this.#frameCount);
  }

  /** Connects a lookup to this cache, and installs its handler for page misses. */
  serve({ state, host, layout }: Lookup, sections: StoredSections): void {
    const { heap } = this;
    const { pointers, pages, shape } = pagedLayout(layout.shape);
    const firstPage = this.#nextPage;
    this.#nextPage += pages;
    const [frames, frameCount, framePages] = [this.#frames, this.#frameCount, this.#framePages];
    const { pageBytes, requests } = sections;
    Object.assign(state, { frames, frameCount, framePages, firstPage, pageCount: pages });
    state.isRemote = requests !== undefined;
    const sectionAt = (page: number): keyof typeof pointers =>
      PAGED_NAMES.findLast((section) => pointers[section] <= page * PAGE_BYTES) ?? PAGED_NAMES[0];
    host.requestPage = (page, doubt) => {
      const name = sectionAt(page);
      return (requests as PageRequests).forBytes(name, page * PAGE_BYTES - pointers[name], 1, doubt);
    };
    let [expected, ahead] = [-1, pageBytes];
    host.readPage = (page) => {
      const name = sectionAt(page);
      const offset = page * PAGE_BYTES - pointers[name];
      const from = offset - (offset % pageBytes);
      // Consecutive misses double the read-ahead, which serves scans. A remote shard is read from memory.
      ahead = page === expected && !requests ? Math.min(2 * ahead, CHUNK_BYTES) : pageBytes;
      const bytes = sections.read(name, from, Math.min(ahead, SECTION_BYTES[name](shape) - from));
      expected = page;
      for (let at = offset - from; at < bytes.length && expected - page < frameCount; at += PAGE_BYTES) {
        const number = firstPage + expected++;
        heap.allBytes.set(bytes.subarray(at, at + PAGE_BYTES), frames + PAGE_BYTES * (number % frameCount));
        heap.allWords[framePages / 4 + (number % frameCount)] = number + 1;
      }
    };
    host.reportDamage = () => {
      throw sections.impossible();
    };
  }
}
