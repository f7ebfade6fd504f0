// A long query of `match`, such as a chromosome, is cut into parts that threads search side by side. Each match belongs to
// the part in which it starts on its strand. A part is sent with a margin of the letters around it, into which its
// matches may reach.
import type { MatchColumns } from '@bd-anchors/bd-index';
import { MatchColumnsBuilder } from '@bd-anchors/bd-index/internal';
import { type Alphabet, foldLetters } from '@bd-anchors/core-strings';
import { GrowingArray } from '@bd-anchors/core-strings/internal';

export const PART_LETTERS = 2 ** 21;
/** A part with a match that reaches the end of its margin is searched again, with one that is so many times as wide. */
const MARGIN_GROWTH = 32;
const PARTS_PER_MARGIN = 64;
const LOOKED_AT = 2 ** 12;

/** The matches in `letters` that belong to `[from, to)`. */
export type AskPart = (letters: Uint8Array, owned: [from: number, to: number]) => Promise<MatchColumns>;

export interface LongQuery {
  letters: Uint8Array;
  alphabet: Alphabet;
  minLength: number;
  maxHits: number;
  /** How many parts to ask about at once. */
  width: number;
  partLetters?: number;
}

type Rows = Pick<MatchColumns, 'record' | 'start' | 'strand' | 'queryStart' | 'length'>;

/** The first place from `at` on that lies between two different letters, or the end. */
function nextCut({ letters, alphabet }: LongQuery, at: number): number {
  for (; at < letters.length; at += LOOKED_AT) {
    const folded = foldLetters(letters.subarray(at - 1, at + LOOKED_AT), alphabet);
    for (let i = 1; i < folded.length; i++) if (folded[i] !== folded[i - 1]) return at - 1 + i;
  }
  return letters.length;
}

/** The matches of one part, with places in the whole query. */
async function matchPart({ letters }: LongQuery, from: number, to: number, margin: number, ask: AskPart): Promise<MatchColumns> {
  for (; ; margin *= MARGIN_GROWTH) {
    const [first, end] = [Math.max(0, from - margin), Math.min(letters.length, to + margin)];
    const part = await ask(letters.subarray(first, end), [from - first, to - first]);
    const { spans, queryStart } = part;
    if ((first > 0 && spans[0] === 0) || (end < letters.length && spans.at(-1) === end - first)) continue;
    for (const column of [spans, queryStart]) for (let i = 0; i < column.length; i++) column[i] += first;
    return part;
  }
}

/** Below 0 if row `i` of `a` comes before row `j` of `b`. */
function compareRows(a: Rows, i: number, b: Rows, j: number): number {
  return a.record[i] - b.record[j] || a.start[i] - b.start[j] || a.strand[i] - b.strand[j] || a.queryStart[i] - b.queryStart[j] || b.length[j] - a.length[i];
}

/** The first `maxHits` rows of two sorted lists. */
function mergeTwo(a: Rows, b: Rows, maxHits: number): Rows {
  const rows = Math.min(maxHits, a.start.length + b.start.length);
  const isFromA = new Uint8Array(rows);
  for (let row = 0, i = 0; row < rows && i < a.start.length; row++)
    i += isFromA[row] = Number(row - i === b.start.length || compareRows(a, i, b, row - i) < 0);
  const merged = <Column extends Uint8Array | Uint32Array>(first: Column, second: Column, both: Column): Column => {
    for (let row = 0, i = 0, j = 0; row < rows; row++) both[row] = isFromA[row] ? first[i++] : second[j++];
    return both;
  };
  const words = (name: Exclude<keyof Rows, 'strand'>): Uint32Array => merged(a[name], b[name], new Uint32Array(rows));
  const strand = merged(a.strand, b.strand, new Uint8Array(rows));
  return { record: words('record'), start: words('start'), strand, queryStart: words('queryStart'), length: words('length') };
}

/** Pairs of a start and an end, by rising start. It reorders `spans`. */
function* sortedSpans(spans: Uint32Array): Generator<[number, number]> {
  // Reversed, each pair is one 64-bit number with the start in its high half.
  new BigUint64Array(spans.reverse().buffer, 0, spans.length / 2).sort();
  for (let at = 0; at < spans.length; at += 2) yield [spans[at + 1], spans[at]];
}

/** The matches of one query that is not prose. */
export async function matchInParts(query: LongQuery, ask: AskPart): Promise<MatchColumns> {
  const { letters, minLength, maxHits, width, partLetters = PART_LETTERS } = query;
  const margin = minLength + Math.ceil(partLetters / PARTS_PER_MARGIN);
  const underWay: Promise<MatchColumns>[] = [];
  // Lists are merged as they come, once they are of like size, so that a row is moved O(log parts) times.
  const lists: Rows[] = [];
  const spans = new GrowingArray(Uint32Array);
  let [count, longest] = [0, 0];
  for (let from = 0; from < letters.length || underWay.length > 0; ) {
    while (from < letters.length && underWay.length < width) {
      underWay.push(matchPart(query, from, (from = nextCut(query, from + partLetters)), margin, ask));
      // Its failure is met when its turn comes.
      underWay[underWay.length - 1].catch(() => undefined);
    }
    const part = await (underWay.shift() as Promise<MatchColumns>);
    [count, longest] = [count + part.counts[0], Math.max(longest, part.longest[0])];
    spans.append(part.spans);
    const { record, start, strand, queryStart, length } = part;
    let rows: Rows = { record, start, strand, queryStart, length };
    const isLast = from === letters.length && underWay.length === 0;
    while (lists.length > 0 && (isLast || lists[lists.length - 1].start.length <= 2 * rows.start.length))
      rows = mergeTwo(lists.pop() as Rows, rows, maxHits);
    lists.push(rows);
  }
  const totals = new MatchColumnsBuilder();
  totals.endQuery(count, longest, sortedSpans(spans.view()));
  return { ...totals.finish(), ...lists[0], offsets: Uint32Array.of(0, lists[0].start.length) };
}
