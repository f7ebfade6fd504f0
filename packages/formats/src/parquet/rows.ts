// Assembles rows from the levels of their leaves (Dremel record assembly), with one page of each leaf in memory.
import type { RowGroup } from 'hyparquet';
import type { ParquetFile } from './file';
import { countLevels, type Page, pagesOf } from './pages';
import type { Leaf, Shape } from './schema';

/** Null; a leaf's value as it is stored; or an array of a list's items or of a struct's fields. */
export type Stored = unknown;

/** Receives each value of a leaf with its index in the chunk, and returns what the row should hold instead. */
export type ValueHook = (value: Stored, leaf: Leaf, number: number) => Stored;

/** Goes through the entries of a leaf's chunk. */
class LeafCursor {
  readonly #pages: Page[] = [];
  /** The indexes of the next entry and the next value in the first loaded page. */
  #entry = 0;
  #value = 0;
  /** The number of values before the first loaded page. */
  #earlierValues = 0;
  /** The number of unread rows that start in the loaded pages. */
  #rowsLeft = 0;
  #hasEnded = false;

  constructor(
    private readonly leaf: Leaf,
    private readonly source: AsyncIterator<Page>,
    private readonly hook: ValueHook | undefined,
  ) {}

  /** Whether all of the next row is loaded. A list may go on in the next page. */
  get hasRow(): boolean {
    return this.#rowsLeft > Number(this.leaf.maxRepetition > 0 && !this.#hasEnded);
  }

  get definition(): number {
    return this.#pages[0].definition[this.#entry] ?? this.leaf.maxDefinition;
  }

  get repetition(): number {
    return this.#pages[0]?.repetition[this.#entry] ?? 0;
  }

  async loadRow(): Promise<void> {
    while (!this.hasRow && !this.#hasEnded) {
      const step = await this.source.next();
      this.#hasEnded = step.done === true;
      if (step.done) break;
      this.#pages.push(step.value);
      this.#rowsLeft += countLevels(step.value.repetition, 0, step.value.entries);
    }
  }

  /** Moves past an entry, and gives its value or null. */
  take(): Stored {
    const [page] = this.#pages;
    if (this.repetition === 0) this.#rowsLeft--;
    let value: Stored = null;
    if (this.definition === this.leaf.maxDefinition) {
      value = page.dictionary
        ? page.dictionary[page.values[this.#value] as number]
        : page.values[this.#value];
      if (this.hook) value = this.hook(value, this.leaf, this.#earlierValues + this.#value);
      this.#value++;
    }
    if (++this.#entry < page.entries) return value;
    this.#pages.shift();
    this.#earlierValues += this.#value;
    this.#entry = this.#value = 0;
    return value;
  }
}

/** Reads some top-level columns of a row group. Before each `next`, call `load` unless `hasRow` is true. */
export class RowReader {
  /** The cursors, by the index of their leaf. */
  readonly #cursors: LeafCursor[] = [];
  readonly #used: LeafCursor[];

  constructor(
    file: ParquetFile,
    group: RowGroup,
    private readonly columns: Shape[],
    hook?: ValueHook,
  ) {
    this.#used = columns
      .flatMap(({ leaves }) => leaves)
      .map((leaf) => (this.#cursors[leaf.index] = new LeafCursor(leaf, pagesOf(file, group, leaf), hook)));
  }

  get hasRow(): boolean {
    return this.#used.every((cursor) => cursor.hasRow);
  }

  async load(): Promise<void> {
    for (const cursor of this.#used) await cursor.loadRow();
    if (!this.hasRow) throw new Error('a column does not have a value for each row');
  }

  /** The value of each column in the next row. */
  next(): Stored[] {
    return this.columns.map((shape) => this.#read(shape));
  }

  /** Checks that the last row has been read. */
  async end(): Promise<void> {
    for (const cursor of this.#used) await cursor.loadRow();
    if (this.#used.some((cursor) => cursor.hasRow)) throw new Error('a column has more values than rows');
  }

  #read(shape: Shape): Stored {
    const first = this.#cursors[shape.leaves[0].index];
    if (shape.kind === 'leaf') return first.take();
    const { definition } = first;
    if (definition < shape.definedAt || (shape.kind !== 'struct' && definition === shape.definedAt)) {
      for (const { index } of shape.leaves) this.#cursors[index].take();
      return definition < shape.definedAt ? null : [];
    }
    if (shape.kind === 'struct') return shape.fields.map(([, field]) => this.#read(field));
    const items = [this.#read(shape.item)];
    while (first.repetition === shape.repeatsAt) items.push(this.#read(shape.item));
    return items;
  }
}
