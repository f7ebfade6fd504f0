// Merges sorted lists of matches, in memory or, once they are too many, through a temporary file.
import type { MatchColumns } from '@bd-anchors/bd-index';
import { bytesOf, concat } from '@bd-anchors/core-strings/internal';
import { type FileList, FileSpool } from '../repeats/file-spool';

const WORD_COLUMNS = ['record', 'start', 'queryStart', 'length'] as const;
/** The rows that are held of each list in the file. */
const BLOCK_ROWS = 2 ** 12;

export type Rows = Pick<MatchColumns, (typeof WORD_COLUMNS)[number] | 'strand'>;

function sliceRows({ record, start, queryStart, length, strand }: Rows, from: number, to: number): Rows {
  return {
    record: record.subarray(from, to),
    start: start.subarray(from, to),
    queryStart: queryStart.subarray(from, to),
    length: length.subarray(from, to),
    strand: strand.subarray(from, to),
  };
}

/** Below 0 if row `i` of `a` comes before row `j` of `b`. */
function compareRows(a: Rows, i: number, b: Rows, j: number): number {
  return (
    a.record[i] - b.record[j] ||
    a.start[i] - b.start[j] ||
    a.strand[i] - b.strand[j] ||
    a.queryStart[i] - b.queryStart[j] ||
    b.length[j] - a.length[i]
  );
}

/** The first `maxHits` rows of two sorted lists. */
function mergeTwo(a: Rows, b: Rows, maxHits: number): Rows {
  const rows = Math.min(maxHits, a.start.length + b.start.length);
  const [record, start, queryStart, length] = WORD_COLUMNS.map(() => new Uint32Array(rows));
  const strand = new Uint8Array(rows);
  for (let row = 0, i = 0, j = 0; row < rows; row++) {
    const isFromA = j === b.start.length || (i < a.start.length && compareRows(a, i, b, j) < 0);
    const from = isFromA ? a : b;
    const at = isFromA ? i++ : j++;
    record[row] = from.record[at];
    start[row] = from.start[at];
    queryStart[row] = from.queryStart[at];
    length[row] = from.length[at];
    strand[row] = from.strand[at];
  }
  return { record, start, queryStart, length, strand };
}

function mergeAll(lists: Rows[], maxHits: number): Rows {
  if (lists.length === 1) return sliceRows(lists[0], 0, maxHits);
  const half = lists.length >> 1;
  return mergeTwo(mergeAll(lists.slice(0, half), maxHits), mergeAll(lists.slice(half), maxHits), maxHits);
}

function* blocksOf(list: FileList): Generator<Rows, undefined> {
  for (const piece of list.pieces()) {
    const { buffer } = piece.slice();
    const rows = piece.length / (4 * WORD_COLUMNS.length + 1);
    const [record, start, queryStart, length] = WORD_COLUMNS.map(
      (_, i) => new Uint32Array(buffer, 4 * rows * i, rows),
    );
    yield {
      record,
      start,
      queryStart,
      length,
      strand: new Uint8Array(buffer, 4 * rows * WORD_COLUMNS.length),
    };
  }
}

/** Each page has the rows up to the earliest last row of the lists' current blocks. */
function* mergeFiled(lists: FileList[], maxHits: number): Generator<Rows> {
  let open = lists.map(blocksOf).map((blocks) => ({ blocks, block: blocks.next().value as Rows }));
  for (let left = maxHits; open.length > 0 && left > 0; open = open.filter(({ block }) => block)) {
    const last = open
      .map(({ block }) => block)
      .reduce((a, b) => (compareRows(a, a.start.length - 1, b, b.start.length - 1) < 0 ? a : b));
    const taken = open.map((list) => {
      const { block, blocks } = list;
      let rows = 0;
      while (rows < block.start.length && compareRows(block, rows, last, last.start.length - 1) <= 0) rows++;
      list.block =
        rows < block.start.length ? sliceRows(block, rows, Infinity) : (blocks.next().value as Rows);
      return sliceRows(block, 0, rows);
    });
    const page = mergeAll(
      taken.filter(({ start }) => start.length > 0),
      left,
    );
    left -= page.start.length;
    yield page;
  }
}

export class RowMerger {
  /** Each has over twice the rows of the next, so that a row is moved O(log n) times. */
  readonly #held: Rows[] = [];
  readonly #filed: FileList[] = [];
  readonly #spool = new FileSpool();

  /** It keeps the first `maxHits` rows, and files them once a list has more than `maxHeld`. */
  constructor(
    private readonly maxHits: number,
    private readonly maxHeld: number,
  ) {}

  add(given: Rows): void {
    const held = this.#held;
    let rows = sliceRows(given, 0, Infinity);
    while (held.length > 0 && held[held.length - 1].start.length <= 2 * rows.start.length)
      rows = mergeTwo(held.pop() as Rows, rows, this.maxHits);
    if (rows.start.length > this.maxHeld) this.#file(rows);
    else held.push(rows);
  }

  /** All rows in order. Only a lone page can be empty. */
  pages(): Iterable<Rows> {
    const held = this.#held.splice(0);
    const rest =
      held.length > 0 ? held.reduceRight((later, rows) => mergeTwo(rows, later, this.maxHits)) : undefined;
    if (rest && this.#filed.length === 0) return [rest];
    if (rest?.start.length) this.#file(rest);
    return mergeFiled(this.#filed, this.maxHits);
  }

  close(): void {
    this.#spool.close();
  }

  #file(rows: Rows): void {
    const list = this.#spool.list();
    for (let from = 0; from < rows.start.length; from += BLOCK_ROWS) {
      const block = sliceRows(rows, from, from + BLOCK_ROWS);
      list.append(concat(Uint8Array, [...WORD_COLUMNS.map((name) => bytesOf(block[name])), block.strand]));
    }
    this.#filed.push(list);
  }
}
