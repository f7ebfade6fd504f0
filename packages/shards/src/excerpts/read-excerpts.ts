// What a shard does for `showText`: it reads the letters of rows, and counts the lines before them.
import { attemptEach, type Shard } from '@bd-anchors/bd-index/internal';
import { bytewise, concat } from '@bd-anchors/core-strings/internal';

/** Stretches of a shard's records, as they were given. */
export interface Stretches {
  record: Uint32Array;
  start: Uint32Array;
  /** In a circular record, it may exceed the record's length. */
  end: Uint32Array;
  /** The characters to add on each side. */
  margin: number;
  isCircular: boolean;
}

/** The letters of each row, as `showText` gives them. */
export interface ExcerptColumns {
  text: string[];
  /** For text and prose: the line of its record, from 1, on which each row starts. */
  line?: Uint32Array;
}

const LINE_FEED = 0x0a;
const MAX_CHARACTER_BYTES = 4;
const BLOCK = 2 ** 12;
/** Lines are counted in reads of this many bytes. A remote shard announces a longer count as a download. */
const READ_BYTES = 2 ** 20;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** For each shard and each of its long records, the line feeds before each block, as far as they have been counted. */
const lineFeedsBefore = new WeakMap<Shard, Map<number, number[]>>();

function countLineFeeds(bytes: Uint8Array): number {
  let count = 0;
  for (let at = bytes.indexOf(LINE_FEED); at >= 0; at = bytes.indexOf(LINE_FEED, at + 1)) count++;
  return count;
}

function lineFeedsInBlocks(shard: Shard, record: number, blocks: number): number {
  const records = lineFeedsBefore.get(shard) ?? new Map<number, number[]>();
  const sums = records.get(record) ?? [0];
  lineFeedsBefore.set(shard, records.set(record, sums));
  const [first] = shard.originalSpan(record);
  if (blocks * BLOCK > READ_BYTES) shard.prepareScan('original');
  while (sums.length <= blocks) {
    const from = (sums.length - 1) * BLOCK;
    const bytes = shard.readOriginal(first + from, first + Math.min(from + READ_BYTES, blocks * BLOCK));
    for (let at = 0; at < bytes.length; at += BLOCK)
      sums.push(sums[sums.length - 1] + countLineFeeds(bytes.subarray(at, at + BLOCK)));
  }
  return sums[blocks];
}

function lineAt(shard: Shard, record: number, position: number): number {
  const [[first], blocks] = [shard.originalSpan(record), Math.floor(position / BLOCK)];
  const inLastBlock = countLineFeeds(shard.readOriginal(first + blocks * BLOCK, first + position));
  return 1 + inLastBlock + (blocks > 0 ? lineFeedsInBlocks(shard, record, blocks) : 0);
}

/** Reads `[from, to)` of a record that repeats without end in both directions. */
function readAround(shard: Shard, [first, last]: [number, number], from: number, to: number): Uint8Array {
  const [length, laps] = [last - first, [] as Uint8Array[]];
  for (let at = from; at < to;) {
    const start = ((at % length) + length) % length;
    const count = Math.min(to - at, length - start);
    laps.push(shard.readOriginal(first + start, first + start + count));
    at += count;
  }
  return laps.length === 1 ? laps[0] : concat(Uint8Array, laps);
}

/** Moves from `offset` in the direction `step`: out of any character that it cuts, and then over `count` more. */
function skipCharacters(bytes: Uint8Array, offset: number, count: number, step: 1 | -1): number {
  const isInside = (at: number): boolean => at > 0 && (bytes[at] & 0xc0) === 0x80;
  const bound = step > 0 ? bytes.length : 0;
  for (let skipped = 0; ; skipped++, offset += step) {
    for (let more = 1; more < MAX_CHARACTER_BYTES && isInside(offset); more++) offset += step;
    if (skipped === count || offset === bound) return offset;
  }
}

function textOf(shard: Shard, stretches: Stretches, row: number, isText: boolean): string {
  const { margin, isCircular } = stretches;
  const [span, start, end] = [
    shard.originalSpan(stretches.record[row]),
    stretches.start[row],
    stretches.end[row],
  ];
  const length = span[1] - span[0];
  const reach = Math.min(isText ? MAX_CHARACTER_BYTES * (margin + 1) : margin, length);
  const [from, to] = isCircular
    ? [start - reach, end + reach]
    : [Math.max(0, start - reach), Math.min(length, end + reach)];
  const bytes = readAround(shard, span, from, to);
  if (!isText) return decoder.decode(bytes);
  return decoder.decode(
    bytes.subarray(
      skipCharacters(bytes, start - from, margin, -1),
      skipCharacters(bytes, end - from, margin, 1),
    ),
  );
}

export function readExcerpts(shard: Shard, stretches: Stretches): ExcerptColumns {
  const { record, start } = stretches;
  const isText = bytewise(shard.parameters.alphabet) === 'text';
  const text = attemptEach(record.keys(), (row) => textOf(shard, stretches, row, isText));
  if (!isText) return { text };
  return {
    text,
    line: Uint32Array.from(attemptEach(record.keys(), (row) => lineAt(shard, record[row], start[row]))),
  };
}
