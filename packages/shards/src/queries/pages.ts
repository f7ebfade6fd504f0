// The search of a batch returns only the count of a pattern that has very many hits. This file then fetches the
// pattern's rows from each shard in turn, a page at a time.
import type { HitColumns } from '@bd-anchors/bd-index';
import type { Page } from '@bd-anchors/bd-index/internal';
import { concat } from '@bd-anchors/core-strings/internal';
import type { ApproximateColumns } from '@bd-anchors/edit-search';
import type { Catalogs } from '../catalog';

/** One part of an answer. With `continues`, it starts with more rows of the last pattern of the previous part. */
export type HitPart = HitColumns & Partial<ApproximateColumns> & { continues?: boolean };

/** A pattern with fewer rows than this is never split into pages. */
export const LEAST_PAGE = 2 ** 12;

const ROW_COLUMNS = ['record', 'start', 'end', 'strand', 'distance', 'cigar'] as const;
const PATTERN_COLUMNS = ['counts', 'leastDistance', 'secondDistance'] as const;

export interface Paging {
  catalogs: Catalogs;
  maxHits: number;
  /** Whether each page is yielded as a separate part. Otherwise the pages of a pattern are joined. */
  split: boolean;
  /** Fetches a page of a pattern's hits, from position `from` of a shard on. `rows` more hits are still wanted. */
  ask(pattern: number, shard: number, from: number, rows: number): Promise<Page<HitPart>>;
}

/** Slices `[from, to)` out of each of the named columns that the part has. */
function sliceColumns(
  part: HitPart,
  names: readonly (keyof ApproximateColumns)[],
  from: number,
  to: number,
): Partial<HitPart> {
  return Object.fromEntries(
    names.flatMap((name) => {
      const column = part[name];
      return column
        ? [[name, Array.isArray(column) ? column.slice(from, to) : column.subarray(from, to)]]
        : [];
    }),
  );
}

function patternsOf(part: HitPart, from: number, to: number): HitPart {
  const { offsets } = part;
  return {
    ...sliceColumns(part, PATTERN_COLUMNS, from, to),
    ...sliceColumns(part, ROW_COLUMNS, offsets[from], offsets[to]),
    offsets: offsets.slice(from, to + 1).map((offset) => offset - offsets[from]),
  } as HitPart;
}

/** Yields the rows of one pattern in pages, none of which is empty. */
async function* pagesOf(
  part: HitPart,
  pattern: number,
  { catalogs, maxHits, ask }: Paging,
): AsyncGenerator<HitPart> {
  const totals = sliceColumns(part, PATTERN_COLUMNS, pattern, pattern + 1);
  const wanted = Math.min(part.counts[pattern], maxHits);
  for (let [shard, from, yielded] = [0, 0, 0]; yielded < wanted;) {
    const page = await ask(pattern, shard, from, wanted - yielded);
    const rows = Math.min(page.start.length, wanted - yielded);
    const trimmed = {
      ...totals,
      ...sliceColumns(page, ROW_COLUMNS, 0, rows),
      offsets: Uint32Array.of(0, rows),
    } as HitPart;
    for (let row = 0, first = catalogs.firstRecords[shard]; first > 0 && row < rows; row++)
      trimmed.record[row] += first;
    if (rows > 0) yield yielded > 0 ? { ...trimmed, continues: true } : trimmed;
    yielded += rows;
    [shard, from] = page.next === undefined ? [shard + 1, 0] : [shard, page.next];
  }
}

/** Concatenates the pages of one pattern. Only exact hits are ever joined, so the other columns are not handled. */
async function joined(pages: AsyncIterable<HitPart>): Promise<HitPart> {
  const all: HitPart[] = [];
  for await (const page of pages) all.push(page);
  const words = (name: 'record' | 'start' | 'end'): Uint32Array =>
    concat(
      Uint32Array,
      all.map((page) => page[name] ?? []),
    );
  const [record, strand] = [
    words('record'),
    concat(
      Uint8Array,
      all.map((page) => page.strand),
    ),
  ];
  const rows = { record, start: words('start'), strand, ...(all[0].end && { end: words('end') }) };
  return { counts: all[0].counts, offsets: Uint32Array.of(0, record.length), ...rows };
}

/** Yields the part, with each pattern that lacks its rows replaced by that pattern's pages. */
export async function* withPages(part: HitPart, paging: Paging): AsyncGenerator<HitPart> {
  const { counts, offsets } = part;
  let from = 0;
  for (let pattern = 0; pattern < counts.length; pattern++) {
    if (offsets[pattern + 1] - offsets[pattern] === Math.min(counts[pattern], paging.maxHits)) continue;
    if (from < pattern) yield patternsOf(part, from, pattern);
    if (paging.split) yield* pagesOf(part, pattern, paging);
    else yield await joined(pagesOf(part, pattern, paging));
    from = pattern + 1;
  }
  if (from === 0) yield part;
  else if (from < counts.length) yield patternsOf(part, from, counts.length);
}
