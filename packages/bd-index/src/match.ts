import { blockWindowsFor } from '@bd-anchors/anchors/internal';
import type { PackedStrings } from '@bd-anchors/core-strings';
import { GrowingArray, stringAt, withScratch } from '@bd-anchors/core-strings/internal';
import type { Engine } from './engine';
import type { IndexImage } from './image';
import { type MatchColumns, MatchColumnsBuilder } from './match-columns';

const KERNEL_ROWS = 2 ** 10;
/** Under a cap, this many rows beyond twice the cap are held before they are sorted and cut. */
const SPARE_ROWS = 2 ** 14;
const PART_ROWS = 2 ** 14;
const PART_LETTERS = 2 ** 20;

export interface MatchSearch {
  minLength: number;
  bothStrands: boolean;
  maxHits: number;
}

/** Gathers the matches of one query. */
class Matches {
  #count = 0;
  #longest = 0;
  /** Rows of three: the hit's code (twice its start in the text, plus its strand), query start, and length. */
  readonly #rows = new GrowingArray(Uint32Array);
  /**
   * Matches that start within one block of `minLength` letters overlap, so together they cover one stretch.
   * This has its start and end for each block; an end of 0 means none.
   */
  readonly #blocks: Uint32Array;

  constructor(
    private readonly queryLength: number,
    private readonly search: MatchSearch,
  ) {
    this.#blocks = new Uint32Array(2 * Math.floor(queryLength / search.minLength));
  }

  /** Takes the kernel's rows for one strand. */
  add(found: Uint32Array, strand: number): void {
    const { minLength, maxHits } = this.search;
    const blocks = this.#blocks;
    for (let at = 0; at < found.length; at += 3) {
      const length = found[at + 2];
      const start = strand ? this.queryLength - found[at + 1] - length : found[at + 1];
      const block = 2 * Math.floor(start / minLength);
      if (blocks[block + 1] === 0 || start < blocks[block]) blocks[block] = start;
      blocks[block + 1] = Math.max(blocks[block + 1], start + length);
      this.#longest = Math.max(this.#longest, length);
      if (maxHits === 0) continue;
      this.#rows.push(2 * found[at] + strand);
      this.#rows.push(start);
      this.#rows.push(length);
    }
    this.#count += found.length / 3;
    if (this.#rows.length / 3 < 2 * maxHits + SPARE_ROWS) return;
    const kept = this.#firstRows();
    const rows = this.#rows.take();
    for (const at of kept) this.#rows.append(rows.subarray(at, at + 3));
  }

  writeTo(columns: MatchColumnsBuilder, image: IndexImage): void {
    const [rows, starts] = [this.#rows.view(), image.array('recordStarts')];
    for (const at of this.#firstRows()) {
      const position = rows[at] >>> 1;
      const record = image.recordAt(position);
      columns.addRow(record, position - starts[record], rows[at] & 1, rows[at + 1], rows[at + 2]);
    }
    columns.endQuery(this.#count, this.#longest, this.#stretches());
  }

  /** Where the rows within the cap are, in order. */
  #firstRows(): Uint32Array {
    const rows = this.#rows.view();
    const places = new Uint32Array(rows.length / 3).map((_, row) => 3 * row);
    return places
      .sort((a, b) => rows[a] - rows[b] || rows[a + 1] - rows[b + 1])
      .subarray(0, this.search.maxHits);
  }

  *#stretches(): Generator<[number, number]> {
    const blocks = this.#blocks;
    for (let at = 0; at < blocks.length; at += 2) if (blocks[at + 1] > 0) yield [blocks[at], blocks[at + 1]];
  }
}

function matchOne(engine: Engine, query: Uint8Array, search: MatchSearch, blockWindows: number): Matches {
  const { heap, exports, host } = engine;
  const matches = new Matches(query.length, search);
  const strands = [engine.storeFolded(query)];
  if (search.bothStrands) strands.push(engine.storeReversed(strands[0], query.length));
  const rows = heap.allocate(12 * KERNEL_ROWS);
  const isDna = engine.image.parameters.alphabet === 'dna';
  engine.openHits();
  strands.forEach((letters, strand) => {
    host.takeMatches = (count) => matches.add(heap.words(rows, 3 * count), strand);
    exports.matchQuery(letters, query.length, search.minLength, isDna, blockWindows, rows, KERNEL_ROWS);
  });
  return matches;
}

/** The matches of consecutive parts of a batch. A part ends once it has `maxRows` rows, or by default is small. */
export function* matchParts(
  engine: Engine,
  queries: PackedStrings,
  search: MatchSearch,
  maxRows?: number,
): Generator<MatchColumns> {
  const { offsets } = queries;
  const total = offsets.length - 1;
  const blockWindows = Math.max(
    1,
    Math.min(blockWindowsFor(engine.image.parameters.minLength), offsets[total] - offsets[0]),
  );
  let next = 0;
  do {
    const columns = new MatchColumnsBuilder();
    const lastLetter = maxRows ? Infinity : offsets[next] + PART_LETTERS;
    engine.withBlockScan(blockWindows, () => {
      for (; next < total && columns.rows < (maxRows ?? PART_ROWS) && offsets[next] <= lastLetter; next++) {
        const query = stringAt(queries, next);
        withScratch(engine.heap, () => matchOne(engine, query, search, blockWindows)).writeTo(
          columns,
          engine.image,
        );
      }
    });
    yield columns.finish();
  } while (next < total);
}
