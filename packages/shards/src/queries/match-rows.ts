// Merges sorted lists of matches, in memory or, once they are too many, through a temporary file.
import type { MatchColumns } from '@bd-anchors/bd-index';
import { bytesOf, concat } from '@bd-anchors/core-strings/internal';
import type { Spooled } from '@bd-anchors/repeats/internal';
import type { OpenSpool } from '../repeats/spools';

const WORD_COLUMNS = ['record', 'start', 'queryStart', 'length'] as const;
/** The rows in a block. A merge holds one block of each list in the temporary file. */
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

function rowsIn(lists: Rows[]): number {
  return lists.reduce((sum, { start }) => sum + start.length, 0);
}

/** A sort key that orders rows as `compareRows` does, but may tie. It is infinite past the end of a list. */
function keyOf({ record, start, strand }: Rows, row: number): number {
  return row < start.length ? 2 ** 32 * record[row] + 2 * start[row] + strand[row] : Infinity;
}

/** A k-way merge of sorted lists, by a tournament tree over their next rows. */
class Tournament {
  readonly #next: Int32Array;
  readonly #keys: Float64Array;
  /** Node `i` has the children `2i` and `2i + 1`. It names the list in its subtree whose next row comes first. */
  readonly #tree: Int32Array;

  constructor(private readonly lists: Rows[]) {
    const count = lists.length;
    [this.#next, this.#keys] = [new Int32Array(count), Float64Array.from(lists, (list) => keyOf(list, 0))];
    const tree = (this.#tree = new Int32Array(2 * count).map((_, node) => node - count));
    for (let node = count - 1; node > 0; node--)
      tree[node] = tree[2 * node + this.#isBefore(tree[2 * node + 1], tree[2 * node])];
  }

  /** Takes the next `rows` rows in order. The lists must have that many left. */
  take(rows: number): Rows {
    const [{ lists }, tree, next, keys] = [this, this.#tree, this.#next, this.#keys];
    if (lists.length === 1) return sliceRows(lists[0], next[0], (next[0] += rows));
    const [record, start, queryStart, length] = WORD_COLUMNS.map(() => new Uint32Array(rows));
    const strand = new Uint8Array(rows);
    for (let row = 0; row < rows; row++) {
      let winner = tree[1];
      const from = lists[winner];
      const at = next[winner]++;
      record[row] = from.record[at];
      start[row] = from.start[at];
      queryStart[row] = from.queryStart[at];
      length[row] = from.length[at];
      strand[row] = from.strand[at];
      keys[winner] = keyOf(from, at + 1);
      for (let node = lists.length + winner; node > 1; tree[(node >>= 1)] = winner) {
        const rival = tree[node ^ 1];
        winner ^= (winner ^ rival) & -this.#isBefore(rival, winner);
      }
    }
    return { record, start, queryStart, length, strand };
  }

  /** Whether the next row of list `a` precedes that of `b`, as 1 or 0 so that the caller needs no branch. */
  #isBefore(a: number, b: number): number {
    const keys = this.#keys;
    if (keys[a] !== keys[b]) return +(keys[a] < keys[b]);
    return +(compareRows(this.lists[a], this.#next[a], this.lists[b], this.#next[b]) < 0);
  }
}

/** The first `maxHits` rows of one or more sorted lists. */
function mergeAll(lists: Rows[], maxHits: number): Rows {
  return new Tournament(lists).take(Math.min(maxHits, rowsIn(lists)));
}

/** As `mergeAll`, but yields one or more pages. */
function* mergeInPages(lists: Rows[], maxHits: number, pageRows: number): Generator<Rows> {
  const tournament = new Tournament(lists);
  let left = Math.min(maxHits, rowsIn(lists));
  do yield tournament.take(Math.min(left, pageRows));
  while ((left -= pageRows) > 0);
}

function* blocksOf(list: Spooled): Generator<Rows, undefined> {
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

/** Merges lists from the file. Each page ends where the first of the lists' current blocks runs out. */
function* mergeSpilled(lists: Spooled[], maxHits: number): Generator<Rows> {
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
  readonly #held: Rows[] = [];
  #heldRows = 0;
  readonly #spilled: Spooled[] = [];

  /** Keeps the first `maxHits` rows, and spills rows to a temporary file once more than `maxHeld` are in memory. */
  constructor(
    private readonly maxHits: number,
    private readonly maxHeld: number,
    private readonly spool: ReturnType<OpenSpool>,
  ) {}

  add(added: Rows): void {
    this.#held.push(sliceRows(added, 0, Infinity));
    if ((this.#heldRows += added.start.length) <= Math.min(2 * this.maxHits, this.maxHeld)) return;
    const rows = mergeAll(this.#held.splice(0), this.maxHits);
    this.#heldRows = 0;
    if (rows.start.length > this.maxHeld / 2) this.#spill(rows);
    else this.add(rows);
  }

  /** Yields all rows in order, in pages of `pageRows` unless some were spilled. Only a sole page can be empty. */
  pages(pageRows: number): Iterable<Rows> {
    const held = this.#held.splice(0);
    if (this.#spilled.length === 0) return mergeInPages(held, this.maxHits, pageRows);
    if (rowsIn(held) > 0) this.#spill(mergeAll(held, this.maxHits));
    return mergeSpilled(this.#spilled, this.maxHits);
  }

  close(): void {
    this.spool.close();
  }

  #spill(rows: Rows): void {
    const list = this.spool.list();
    for (let from = 0; from < rows.start.length; from += BLOCK_ROWS) {
      const block = sliceRows(rows, from, from + BLOCK_ROWS);
      list.append(concat(Uint8Array, [...WORD_COLUMNS.map((name) => bytesOf(block[name])), block.strand]));
    }
    this.#spilled.push(list);
  }
}
