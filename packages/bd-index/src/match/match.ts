// Runs the kernel's search for maximal exact matches (MEMs), and sorts and caps the rows that it finds.
import { blockWindowsFor, createScanner } from '@bd-anchors/anchors/internal';
import { type PackedStrings, stringAt } from '@bd-anchors/core-strings';
import { type FoldedProse, foldProse, GrowingArray, withScratch } from '@bd-anchors/core-strings/internal';
import {
  AHEAD_BYTES,
  COVERED,
  EXTENSION_MEMO_BYTES,
  MatchSearch as MatchState,
  ROW_WORDS,
  Strategy,
} from '../generated/kernel';
import { type MatchColumns, MatchColumnsBuilder } from './match-columns';
import { locateShortQueries, type WholeHits } from './short-queries';
import { sortRows } from './sort-rows';
import { Attempts } from '../storage/attempts';
import { OriginalOffsets } from '../storage/prose-text';
import type { Shard } from '../storage/shard';

const KERNEL_ROWS = 2 ** 10;
/** Under a cap, this many rows beyond twice the cap are held before they are sorted and cut. */
const SPARE_ROWS = 2 ** 14;
const PART_ROWS = 2 ** 14;
const PART_LETTERS = 2 ** 20;

export interface MatchSearch {
  minLength: number;
  bothStrands: boolean;
  maxHits: number;
  shortQueries?: boolean;
  /**
   * Set if the query is a part of a long query, with margins. Only the matches that start in `[from, to)` on the
   * forward strand, or end in `(from, to]` on the reverse strand, are wanted. No run of one letter may span a bound.
   */
  owned?: [from: number, to: number];
  /** For a page of one query's matches: only the rows after this one are wanted. */
  after?: LastRow;
}

/** The last row returned so far, and the number of `rows` up to it. Its record may lie outside this shard. */
export type LastRow = Record<'rows' | 'record' | 'start' | 'strand' | 'queryStart' | 'length', number>;

/** Gathers the matches of one query. */
class Matches {
  count = 0;
  #longest = 0;
  /** Rows of three: the hit's code (twice its start in the text, plus its strand), query start, and length. */
  readonly #rows = new GrowingArray(Uint32Array);
  /**
   * Matches that start within one block of `minLength` letters overlap, so together they cover one stretch.
   * This array holds that stretch's start and end for each block; an end of 0 means none.
   */
  readonly #blocks: Uint32Array;
  /** No row with a greater code is within the cap. */
  #lastCode = Infinity;

  constructor(
    private readonly queryLength: number,
    private readonly search: MatchSearch,
    /** The hit code of `search.after`, or -1. */
    private readonly afterCode: number,
    /** The folded query, if it is prose. */
    private readonly prose?: FoldedProse,
  ) {
    this.#blocks = new Uint32Array(2 * Math.max(1, Math.floor(queryLength / search.minLength)));
  }

  /** Takes the kernel's rows for one strand. */
  add(found: Uint32Array, strand: number): void {
    const { minLength, maxHits, after } = this.search;
    const [blocks, { prose }] = [this.#blocks, this];
    for (let at = 0; at < found.length; at += ROW_WORDS) {
      const length = found[at + 2];
      const start = strand ? this.queryLength - found[at + 1] - length : found[at + 1];
      const block = 2 * Math.floor(start / minLength);
      if (blocks[block + 1] === 0 || start < blocks[block]) blocks[block] = start;
      blocks[block + 1] = Math.max(blocks[block + 1], start + length);
      this.#longest = Math.max(
        this.#longest,
        prose ? prose.ends[start + length - 1] - prose.starts[start] : length,
      );
      if (maxHits === 0 || (found[at] | 0) === COVERED) continue;
      const code = 2 * found[at] + strand;
      if (code > this.#lastCode || code < this.afterCode) continue;
      if (after && code === this.afterCode && (start - after.queryStart || after.length - length) <= 0)
        continue;
      this.#rows.push(code);
      this.#rows.push(start);
      this.#rows.push(length);
    }
    if (this.#rows.length / 3 < 2 * maxHits + SPARE_ROWS) return;
    const first = this.#takeFirstRows();
    this.#rows.append(first);
    this.#lastCode = first[first.length - 3];
  }

  writeTo(columns: MatchColumnsBuilder, shard: Shard): void {
    const rows = this.#takeFirstRows();
    let [record, start, end] = [0, 0, 0];
    const sources = this.prose && rows.length > 0 && new OriginalOffsets(shard);
    columns.reserve(rows.length / 3);
    for (let at = 0; at < rows.length; at += 3) {
      const position = rows[at] >>> 1;
      if (position >= end) [start, end] = shard.recordSpan((record = shard.recordAt(position)));
      if (sources) {
        const [queryStart, queryEnd] = this.#inOriginal(rows[at + 1], rows[at + 1] + rows[at + 2]);
        const [first, last] = sources.spanOf(record, position - start, position - start + rows[at + 2]);
        columns.addRow(record, first, 0, queryStart, queryEnd - queryStart, last);
      } else columns.addRow(record, position - start, rows[at] & 1, rows[at + 1], rows[at + 2]);
    }
    if (sources) sources.finish();
    columns.endQuery(this.count, this.#longest, this.#stretches());
  }

  /** The rows within the cap, in order. */
  #takeFirstRows(): Uint32Array {
    return sortRows(this.#rows.take()).subarray(0, 3 * this.search.maxHits);
  }

  *#stretches(): Generator<[number, number]> {
    const blocks = this.#blocks;
    for (let at = 0; at < blocks.length; at += 2)
      if (blocks[at + 1] > 0) yield this.#inOriginal(blocks[at], blocks[at + 1]);
  }

  #inOriginal(start: number, end: number): [number, number] {
    return this.prose ? [this.prose.starts[start], this.prose.ends[end - 1]] : [start, end];
  }
}

function hitCodeOf(shard: Shard, row: LastRow | undefined): number {
  if (!row || row.record < 0) return -1;
  return row.record < shard.shape.records
    ? 2 * (shard.recordStart(row.record) + row.start) + row.strand
    : Infinity;
}

function createState(
  shard: Shard,
  { minLength, maxHits, after }: MatchSearch,
  blockWindows: number,
): MatchState {
  const { heap, state } = shard.lookup();
  return new MatchState(heap, {
    lookup: state.at,
    scanner: createScanner(heap, shard.parameters, blockWindows).scanner.at,
    blockWindows,
    minLength,
    maxHits: Math.min(maxHits + (after?.rows ?? 0), 2 ** 32 - 1),
    rows: heap.allocate(4 * ROW_WORDS * KERNEL_ROWS),
    rowCapacity: KERNEL_ROWS,
    extensions: heap.allocate(EXTENSION_MEMO_BYTES),
    probes: heap.allocate(AHEAD_BYTES),
  });
}

function matchOne(
  shard: Shard,
  state: MatchState,
  original: Uint8Array,
  search: MatchSearch,
  whole: WholeHits | undefined,
): Matches {
  const lookup = shard.lookup();
  const { heap, exports, host } = lookup;
  const prose =
    lookup.parameters.alphabet === 'prose' ? foldProse(original, lookup.parameters.proseFolding) : undefined;
  const query = prose?.letters ?? original;
  const matches = new Matches(query.length, search, hitCodeOf(shard, search.after), prose);
  if (whole) {
    whole.rows.forEach((rows, strand) => matches.add(rows, strand));
    return Object.assign(matches, { count: whole.count });
  }
  const isDna = lookup.parameters.alphabet === 'dna';
  const strands = [lookup.storeFolded(query)];
  if (search.bothStrands) strands.push(lookup.storeReversed(strands[0], query.length));
  state.packedQuery =
    lookup.state.isPacked && !lookup.isInPlace ? heap.allocate(Math.ceil(query.length / 4) + 4) : 0;
  lookup.startSearch(Strategy.Auto, false, true);
  const attempts = new Attempts();
  host.attemptWindows = (anchor, first, last) =>
    attempts.run(() => exports.matchWindows(state.at, anchor, first, last, 0));
  strands.forEach((letters, strand) => {
    const [from, to] = search.owned ?? [0, query.length];
    [state.firstStart, state.endOfStarts] = strand ? [query.length - to, query.length - from] : [from, to];
    host.takeMatches = (count) => matches.add(heap.words(state.rows, ROW_WORDS * count), strand);
    matches.count += attempts.run(() => exports.matchQuery(state.at, letters, query.length, isDna)) ?? 0;
  });
  attempts.finish();
  return matches;
}

/**
 * Yields the matches of consecutive parts of a batch. A part ends once it has `maxRows` rows or, without `maxRows`,
 * `PART_ROWS` rows or `PART_LETTERS` letters of queries.
 */
export function* matchParts(
  shard: Shard,
  queries: PackedStrings,
  search: MatchSearch,
  maxRows?: number,
): Generator<MatchColumns> {
  const { offsets } = queries;
  const total = offsets.length - 1;
  const { heap } = shard.lookup();
  const blockWindows = Math.max(
    1,
    Math.min(blockWindowsFor(shard.parameters.minLength), offsets[total] - offsets[0]),
  );
  const short = search.shortQueries
    ? locateShortQueries(shard, queries, search, hitCodeOf(shard, search.after))
    : undefined;
  let next = 0;
  do {
    const columns = new MatchColumnsBuilder();
    const lastLetter = maxRows ? Infinity : offsets[next] + PART_LETTERS;
    withScratch(heap, () => {
      const state = createState(shard, search, blockWindows);
      const attempts = new Attempts();
      for (; next < total && columns.rows < (maxRows ?? PART_ROWS) && offsets[next] <= lastLetter; next++) {
        const [query, whole] = [stringAt(queries, next), short?.next().value];
        attempts.run(() =>
          withScratch(heap, () => matchOne(shard, state, query, search, whole)).writeTo(columns, shard),
        );
      }
      attempts.finish();
    });
    yield columns.finish();
  } while (next < total);
}
