// The pages of one remote shard that have been fetched. They are kept with their framing, and checked when read.
import {
  MISSING_PAGES,
  type PageRequests,
  SECTION_BYTES,
  type SectionName,
  type StoredSections,
  SURE,
} from '@bd-anchors/bd-index/internal';
import { concat } from '@bd-anchors/core-strings/internal';
import type { RandomAccess } from '../frames';
import {
  CATALOG,
  extentBefore,
  framedBytes,
  frontBytesOf,
  pagedSections,
  type PageLocation,
  sectionsOf,
} from '../pages';
import type { Wants } from './wants';

/** Where a section that is not empty lies: its pages `[firstPage, endPage)`, and its bytes in the file. */
interface Extent {
  name: SectionName;
  firstPage: number;
  endPage: number;
  start: number;
  end: number;
}

export class FetchedShard implements PageRequests {
  readonly sections: StoredSections;
  /** The pages that are being fetched, each with the promise of that fetch. */
  readonly underWay = new Map<number, Promise<unknown>>();
  /** The bytes of the pages that are held. */
  bytes = 0;
  /** The number of searches that are using the shard, and so keep its pages from being dropped. */
  users = 0;
  readonly #pages = new Map<number, Uint8Array>();
  readonly #extents: Extent[];
  readonly #byName: Partial<Record<SectionName, Extent>>;
  readonly #framedPage: number;
  /** The number of pages in the front (see `pages.ts`), if it is small enough to be fetched at once. */
  readonly #frontPages: number;
  /** The sections that are held whole for scans. */
  readonly #whole = new Set<SectionName>();

  /** `wants` returns those of the search that is running. */
  constructor(
    file: Omit<RandomAccess, 'read'>,
    readonly location: PageLocation,
    private readonly wants: () => Wants<FetchedShard>,
  ) {
    this.#extents = sectionsOf(location).flatMap((name) => {
      const [before, size] = [extentBefore(location, name), SECTION_BYTES[name](location.shape)];
      const [start, endPage] = [
        location.position + before.bytes,
        before.pages + Math.ceil(size / location.pageBytes),
      ];
      return size > 0
        ? { name, firstPage: before.pages, endPage, start, end: start + framedBytes(location, size) }
        : [];
    });
    this.#byName = Object.fromEntries(this.#extents.map((extent) => [extent.name, extent]));
    this.#framedPage = framedBytes(location, location.pageBytes);
    this.#frontPages = frontBytesOf(location) > 0 ? extentBefore(location, 'text').pages : 0;
    const source = { name: file.name, size: file.size, read: this.#read.bind(this) };
    const checked = pagedSections(source, { ...location, frontBytes: 0 });
    const read: StoredSections['read'] = (name, from, length) => {
      try {
        return checked.read(name, from, length);
      } catch (error) {
        // The fault may have been in one reply only, so the next search fetches these pages again.
        if (error !== MISSING_PAGES) this.#forget(name, from, length);
        throw error;
      }
    };
    this.sections = { ...checked, read, requests: this };
  }

  forBytes(name: SectionName, from: number, length: number, doubt: number): boolean {
    const extent = this.#byName[name];
    if (!extent || length === 0) return true;
    const { pageBytes } = this.location;
    const end = Math.min(extent.endPage, extent.firstPage + Math.ceil((from + length) / pageBytes));
    return this.#request(extent, extent.firstPage + Math.floor(from / pageBytes), end, doubt);
  }

  forScan(names: readonly SectionName[]): boolean {
    const missing = names.filter((name) => !this.#whole.has(name) && !this.forBytes(name, 0, Infinity, SURE));
    if (missing.length === 0) {
      for (const name of names) this.#whole.add(name);
      return true;
    }
    const wants = this.wants();
    for (const name of names) wants.scanned.add(name);
    wants.hasMissed = true;
    return false;
  }

  /** Requests the names and lengths of all records, and returns whether they have been fetched. */
  forCatalog(): boolean {
    return CATALOG.filter((name) => !this.forBytes(name, 0, Infinity, SURE)).length === 0;
  }

  has(page: number): boolean {
    return this.#pages.has(page);
  }

  /** The bytes of some sections that have not been fetched. */
  missingBytes(names: Iterable<SectionName>): number {
    let bytes = 0;
    for (const name of names) {
      const { firstPage = 0, endPage = 0 } = this.#byName[name] ?? {};
      for (let page = firstPage; page < endPage; page++)
        if (!this.has(page)) bytes += this.startOf(page + 1) - this.startOf(page);
    }
    return bytes;
  }

  /** The position of a page in the file. Passing the number of pages gives the end of the shard. */
  startOf(page: number): number {
    const { firstPage, start, end } = this.#extentOf(page);
    return Math.min(end, start + (page - firstPage) * this.#framedPage);
  }

  /** The aligned block of `size` pages that holds a page, within its section. */
  blockAround(page: number, size: number): [first: number, end: number] {
    const { firstPage, endPage } = this.#extentOf(page);
    const first = page - ((page - firstPage) % size);
    return [first, Math.min(first + size, endPage)];
  }

  /** Keeps the pages that lie wholly within some bytes of the file, which start at `position`. */
  keep(position: number, bytes: Uint8Array): void {
    for (const { name, firstPage, start, end } of this.#extents) {
      let page = firstPage + Math.max(0, Math.ceil((position - start) / this.#framedPage));
      for (let at = start + (page - firstPage) * this.#framedPage; at < end; at += this.#framedPage, page++) {
        const pageEnd = Math.min(at + this.#framedPage, end);
        if (pageEnd > position + bytes.length) break;
        if (this.has(page)) continue;
        // The catalog outlives other pages, and so must not hold on to their buffer.
        this.#pages.set(
          page,
          bytes[CATALOG.includes(name) ? 'slice' : 'subarray'](at - position, pageEnd - position),
        );
        this.bytes += pageEnd - at;
      }
    }
  }

  /** Frees pages. The catalog stays, since it is read outside searches. So do scanned sections, if `keepsScanned`. */
  drop(keepsScanned: boolean): void {
    if (!keepsScanned) this.#whole.clear();
    for (const [page, { length }] of this.#pages) {
      const { name } = this.#extentOf(page);
      if (CATALOG.includes(name) || this.#whole.has(name)) continue;
      this.#pages.delete(page);
      this.bytes -= length;
    }
  }

  #forget(name: SectionName, from: number, length: number): void {
    const { pageBytes } = this.location;
    const first = (this.#byName[name] as Extent).firstPage + from / pageBytes;
    for (let page = first; page < first + length / pageBytes; page++) {
      this.bytes -= this.#pages.get(page)?.length ?? 0;
      this.#pages.delete(page);
    }
    // Other pages may have come in the same reply.
    this.drop(false);
  }

  #extentOf(page: number): Extent {
    return this.#extents.findLast(({ firstPage }) => firstPage <= page) as Extent;
  }

  #request({ name }: Extent, first: number, end: number, doubt: number): boolean {
    let areHeld = true;
    for (let page = first; page < end; page++) {
      if (this.has(page)) continue;
      this.wants().add(this, page, doubt);
      areHeld = false;
    }
    // Whatever reads the text goes on to read the front, if only for the name of a record.
    if (!areHeld && (name === 'text' || first < this.#frontPages))
      for (let page = 0; page < this.#frontPages; page++)
        if (!this.has(page)) this.wants().add(this, page, doubt);
    return areHeld;
  }

  /** Reads whole pages of one section, as `pagedSections` does. */
  #read(position: number, length: number): Uint8Array {
    if (length === 0) return new Uint8Array(0);
    const extent = this.#extents.findLast(({ start }) => start <= position) as Extent;
    const first = extent.firstPage + (position - extent.start) / this.#framedPage;
    const count = Math.ceil(length / this.#framedPage);
    if (!this.#request(extent, first, first + count, SURE)) {
      this.wants().hasMissed = true;
      throw MISSING_PAGES;
    }
    const pages = Array.from({ length: count }, (_, i) => this.#pages.get(first + i) as Uint8Array);
    return count === 1 ? pages[0] : concat(Uint8Array, pages);
  }
}
