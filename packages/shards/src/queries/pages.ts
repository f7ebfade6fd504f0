// A pattern with very many hits gets only its count from the search of its batch. Its rows are then asked of each shard in
// turn, a page at a time.
import type { HitColumns } from '@bd-anchors/bd-index';
import type { Page } from '@bd-anchors/bd-index/internal';
import { concat } from '@bd-anchors/core-strings/internal';
import type { ApproximateColumns } from '@bd-anchors/edit-search';
import type { Catalogs } from '../catalog';

/** With `continues`, the first pattern is the last of the part before, and these are more of its rows. */
export type HitPart = HitColumns & Partial<ApproximateColumns> & { continues?: boolean };

/** Fewer rows of a pattern are never split. */
export const LEAST_PAGE = 2 ** 12;

const ROW_COLUMNS = ['record', 'start', 'end', 'strand', 'distance', 'cigar'] as const;
const PATTERN_COLUMNS = ['counts', 'leastDistance', 'secondDistance'] as const;

export interface Paging {
  catalogs: Catalogs;
  maxHits: number;
  /** Whether each page is a part. Otherwise those of a pattern are joined. */
  split: boolean;
  /** At least `rows` hits of a pattern of the part, from a position in a shard on, if there are so many. */
  ask(pattern: number, shard: number, from: number, rows: number): Promise<Page<HitPart>>;
}

/** The elements `[from, to)` of those of the named columns that the part has. */
function cut(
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
    ...cut(part, PATTERN_COLUMNS, from, to),
    ...cut(part, ROW_COLUMNS, offsets[from], offsets[to]),
    offsets: offsets.slice(from, to + 1).map((offset) => offset - offsets[from]),
  } as HitPart;
}

/** None is empty. */
async function* pagesOf(
  part: HitPart,
  pattern: number,
  { catalogs, maxHits, ask }: Paging,
): AsyncGenerator<HitPart> {
  const totals = cut(part, PATTERN_COLUMNS, pattern, pattern + 1);
  const wanted = Math.min(part.counts[pattern], maxHits);
  for (let [shard, from, given] = [0, 0, 0]; given < wanted;) {
    const page = await ask(pattern, shard, from, wanted - given);
    const rows = Math.min(page.start.length, wanted - given);
    const own = {
      ...totals,
      ...cut(page, ROW_COLUMNS, 0, rows),
      offsets: Uint32Array.of(0, rows),
    } as HitPart;
    for (let row = 0, first = catalogs.firstRecords[shard]; first > 0 && row < rows; row++)
      own.record[row] += first;
    if (rows > 0) yield given > 0 ? { ...own, continues: true } : own;
    given += rows;
    [shard, from] = page.next === undefined ? [shard + 1, 0] : [shard, page.next];
  }
}

/** Only exact hits are ever joined. */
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

/** The part, with pages in the place of each pattern that lacks rows. */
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
