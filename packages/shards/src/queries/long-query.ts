// Cuts a long query of `match`, such as a chromosome, into parts that threads search side by side. A query with more
// matches than a memory limit allows is cut too. Each match belongs to the part in which it starts, as read on its
// strand. A part is sent with a margin of the letters around it, into which its matches may reach.
import type { MatchColumns } from '@bd-anchors/bd-index';
import { type LastRow, MatchColumnsBuilder } from '@bd-anchors/bd-index/internal';
import { type Alphabet, BdError, foldLetters } from '@bd-anchors/core-strings';
import { deferRejection, GrowingArray, sortPairs } from '@bd-anchors/core-strings/internal';
import { openMemorySpool, type OpenSpool } from '../repeats/spools';
import { RowMerger } from './match-rows';

export const PART_LETTERS = 2 ** 21;
/**
 * A margin starts as `share` of a part. If a match reaches its end, it is widened `growth` times for another search.
 */
const MARGIN = { share: 1 / 64, growth: 32 };
/** The letters that are folded at a time in the search for a cut. */
const FOLDED_LETTERS = 2 ** 8;

type Span = [from: number, to: number];

/**
 * Finds the first `maxHits` matches in `letters` that belong to the span `owned`. With `after`, they follow that row.
 */
export type AskPart = (
  letters: Uint8Array,
  owned: Span,
  maxHits: number,
  after?: LastRow,
) => Promise<MatchColumns>;

export interface LongQuery {
  letters: Uint8Array;
  alphabet: Alphabet;
  minLength: number;
  maxHits: number;
  /** How many parts are searched at once. */
  width: number;
  /** Roughly the most rows to hold in memory for one part, and also for all finished parts together. */
  maxGathered?: number;
  /** Where the rows beyond `maxGathered` go. */
  openSpool?: OpenSpool;
  /** The most rows in a page. Pages may be smaller under `maxGathered`. */
  pageRows?: number;
  partLetters?: number;
}

/** Cuts a span into parts of about `length` letters, each of which ends between two different letters. */
function cut({ letters, alphabet, minLength }: LongQuery, [from, to]: Span, length: number): Span[] {
  // A short query matches only whole.
  if (letters.length < minLength) return [[from, to]];
  function nextCut(at: number): number {
    for (; at < to; at += FOLDED_LETTERS) {
      const folded = foldLetters(letters.subarray(at - 1, Math.min(at + FOLDED_LETTERS, to)), alphabet);
      for (let i = 1; i < folded.length; i++) if (folded[i] !== folded[i - 1]) return at - 1 + i;
    }
    return to;
  }
  const parts: Span[] = [];
  while (from < to) parts.push([from, (from = nextCut(from + length))]);
  return parts;
}

/** Finds the start of the run of one letter that ends a span. */
function lastRunOf({ letters, alphabet }: LongQuery, [from, to]: Span): number {
  const folded = foldLetters(letters.subarray(from, to), alphabet);
  return from + 1 + folded.findLastIndex((letter) => letter !== folded[folded.length - 1]);
}

/** The matches of one part, with offsets in the whole query. */
async function matchPart(
  query: LongQuery,
  [from, to]: Span,
  maxHits: number,
  ask: AskPart,
  after?: LastRow,
): Promise<MatchColumns> {
  const { letters, minLength, partLetters = PART_LETTERS } = query;
  for (let margin = minLength + Math.ceil(MARGIN.share * partLetters); ; margin *= MARGIN.growth) {
    const [first, end] = [Math.max(0, from - margin), Math.min(letters.length, to + margin)];
    const part = await ask(
      letters.subarray(first, end),
      [from - first, to - first],
      maxHits,
      after && { ...after, queryStart: after.queryStart - first },
    );
    const { spans, queryStart } = part;
    if ((first > 0 && spans[0] === 0) || (end < letters.length && spans.at(-1) === end - first)) continue;
    for (const column of [spans, queryStart]) for (let i = 0; i < column.length; i++) column[i] += first;
    return part;
  }
}

/**
 * Yields the matches of a run of one letter, which cannot be cut and so is searched again for each page. Only the
 * `first` page carries the totals.
 */
async function* pagesOfRun(
  query: LongQuery,
  span: Span,
  first: MatchColumns,
  ask: AskPart,
): AsyncGenerator<MatchColumns> {
  yield first;
  const wanted = Math.min(query.maxHits, first.counts[0]);
  for (let page = first, rows = first.start.length; rows < wanted; rows += page.start.length) {
    const [record, start, strand, queryStart, length] = [
      page.record,
      page.start,
      page.strand,
      page.queryStart,
      page.length,
    ].map((column) => column[column.length - 1]);
    page = await matchPart(query, span, first.start.length, ask, {
      rows,
      record,
      start,
      strand,
      queryStart,
      length,
    });
    if (page.start.length === 0)
      throw new BdError('DAMAGED_INDEX', 'the index lists fewer matches than it counts; build it again');
    yield { ...page, counts: Float64Array.of(0), spans: new Uint32Array(0) };
  }
}

/** Yields the matches of each part. A part with too many is cut again, unless it is all one letter. */
async function* eachPart(query: LongQuery, ask: AskPart): AsyncGenerator<MatchColumns> {
  const { letters, maxHits, width, maxGathered = Infinity, partLetters = PART_LETTERS } = query;
  const cap = Math.min(maxHits, maxGathered);
  const waiting = cut(query, [0, letters.length], partLetters).reverse();
  const underWay: { span: Span; matches: Promise<MatchColumns> }[] = [];
  while (waiting.length > 0 || underWay.length > 0) {
    for (let span; underWay.length < width && (span = waiting.pop());)
      underWay.push({ span, matches: deferRejection(matchPart(query, span, cap, ask)) });
    const [{ span, matches }] = underWay.splice(0, 1);
    const part = await matches;
    if (cap === maxHits || part.counts[0] <= cap) {
      yield part;
      continue;
    }
    let smaller = cut(query, span, Math.ceil(((span[1] - span[0]) * cap) / (2 * part.counts[0])));
    if (smaller.length === 1) smaller = cut(query, span, lastRunOf(query, span) - span[0] || Infinity);
    if (smaller.length === 1) yield* pagesOfRun(query, span, part, ask);
    else for (const smallerSpan of smaller.reverse()) waiting.push(smallerSpan);
  }
}

/** Yields the pairs of a start and an end in `spans`, sorted by start. The array is reordered. */
function* sortedSpans(spans: Uint32Array): Generator<Span> {
  sortPairs(spans.reverse());
  for (let at = 0; at < spans.length; at += 2) yield [spans[at + 1], spans[at]];
}

/**
 * Finds the matches of one query, which must be neither empty nor prose. They come in several pages only under
 * `maxGathered` or `pageRows`.
 */
export async function* matchInParts(
  query: LongQuery,
  ask: AskPart,
): AsyncGenerator<MatchColumns & { continues?: boolean }> {
  const { maxHits, maxGathered = Infinity, openSpool = openMemorySpool } = query;
  const merger = new RowMerger(maxHits, maxGathered, openSpool());
  try {
    const spans = new GrowingArray(Uint32Array);
    let [count, longest] = [0, 0];
    for await (const part of eachPart(query, ask)) {
      [count, longest] = [count + part.counts[0], Math.max(longest, part.longest[0])];
      spans.append(part.spans);
      merger.add(part);
    }
    const builder = new MatchColumnsBuilder();
    builder.endQuery(count, longest, sortedSpans(spans.view()));
    let totals: MatchColumns & { continues?: boolean } = builder.finish();
    for (const rows of merger.pages(query.pageRows ?? Infinity)) {
      yield { ...totals, ...rows, offsets: Uint32Array.of(0, rows.start.length) };
      totals = { ...totals, continues: true };
    }
  } finally {
    merger.close();
  }
}
