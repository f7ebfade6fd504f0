// Helpers for typed arrays.
type Column = Uint8Array | Uint32Array | Float64Array;
type ColumnType<T> = new (length: number) => T;

/** Concatenates `parts` into a new array. */
export function concat<T extends Column>(Type: ColumnType<T>, parts: readonly ArrayLike<number>[]): T {
  const whole = new Type(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** A typed array that grows at its end. */
export class GrowingArray<T extends Column> {
  length = 0;
  #items: T;

  constructor(private readonly Type: ColumnType<T>) {
    this.#items = new Type(16);
  }

  push(item: number): void {
    if (this.length === this.#items.length) this.reserve(1);
    this.#items[this.length++] = item;
  }

  /** Adds `count` items and returns the backing array. The caller writes the items at `[length - count, length)`. */
  extend(count: number): T {
    if (this.length + count > this.#items.length) this.reserve(count);
    this.length += count;
    return this.#items;
  }

  pop(): number {
    return this.#items[--this.length];
  }

  append(items: ArrayLike<number>): void {
    this.reserve(items.length);
    this.#items.set(items, this.length);
    this.length += items.length;
  }

  /** The items so far, valid until the next change. */
  view(): T {
    return this.#items.subarray(0, this.length) as T;
  }

  /** Returns the items without copying them, and leaves this array empty. */
  take(): T {
    const items = this.view();
    this.#items = new this.Type(16);
    this.length = 0;
    return items;
  }

  /** Makes space for `more` items. */
  reserve(more: number): void {
    if (this.length + more <= this.#items.length) return;
    const larger = new this.Type(Math.max(this.length + more, Math.ceil(1.5 * this.#items.length)));
    larger.set(this.view());
    this.#items = larger;
  }
}

/** The bytes of a typed array, not copied. Unlike a Node `Buffer`, the result copies on `slice`. */
export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** Sorts pairs of words in place: by the second word of each pair, and then by the first. */
export function sortPairs(pairs: Uint32Array): void {
  new BigUint64Array(pairs.buffer, pairs.byteOffset, pairs.length / 2).sort();
}

/** The columns of a table, which grow side by side. A builder pushes to each of `columns`. */
export class GrowingTable<Types extends Record<string, ColumnType<Column>>> {
  readonly columns: { [Name in keyof Types]: GrowingArray<InstanceType<Types[Name]>> };

  /** `types` has each column's kind of typed array, under the column's name. */
  constructor(types: Types) {
    this.columns = Object.fromEntries(
      Object.entries(types).map(([name, Type]) => [name, new GrowingArray(Type)]),
    ) as never;
  }

  /** Hands over all columns, under their names, and starts afresh. */
  take(): { [Name in keyof Types]: InstanceType<Types[Name]> } {
    return Object.fromEntries(
      Object.entries(this.columns).map(([name, column]) => [name, column.take()]),
    ) as never;
  }
}
