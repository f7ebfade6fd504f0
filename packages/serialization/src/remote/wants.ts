import type { SectionName } from '@bd-anchors/bd-index/internal';

/** The pages that a run of a search lacks, in shards of type `Shard`. */
export class Wants<Shard> {
  /** For each shard, its wanted pages by number, each with the doubt that it will be read. */
  readonly pages = new Map<Shard, Map<number, number>>();
  /** The sections that a scan wants whole. */
  readonly scanned = new Set<SectionName>();
  /** Whether a page could not be read. If not, the run is complete, whatever it requested ahead. */
  hasMissed = false;

  add(shard: Shard, page: number, doubt: number): void {
    const pages = this.pages.get(shard) ?? new Map<number, number>();
    this.pages.set(shard, pages.set(page, Math.min(doubt, pages.get(page) ?? Infinity)));
  }

  *[Symbol.iterator](): Generator<{ shard: Shard; page: number; doubt: number }> {
    for (const [shard, pages] of this.pages) for (const [page, doubt] of pages) yield { shard, page, doubt };
  }
}
