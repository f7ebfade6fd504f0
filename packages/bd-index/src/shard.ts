import type { PackedStrings } from '@bd-anchors/core-strings';
import { Heap, type Region } from '@bd-anchors/core-strings/internal';
import { derive, type Derived } from './derived';
import { startKernel } from './kernel';
import { Lookup, type Side } from './lookup';
import {
  ARRAY_LENGTHS,
  ARRAY_NAMES,
  type ArrayName,
  heapBytes,
  type IndexParameters,
  type Pointers,
  type Shape,
} from './shape';

/** Where a shard lies in shared memory: all that another thread needs to search it, beside a region of its own. */
export interface SharedShard {
  parameters: IndexParameters;
  shape: Shape;
  pointers: Pointers;
  derived: Derived;
}

/**
 * The index of one text of less than 2 GiB: the low-level interface on which all queries, files and threads are built.
 *
 * - The **text** is the folded records end to end, and a *position* is a place in it.
 * - The **records** are numbered from 0.
 * - The two **orders** hold the anchors, by the text on their right and on their left. A *rank* is a place in one.
 * - The **lookup** finds ranks for given letters.
 *
 * Reads give numbers or copies, so they say nothing of how text and arrays are held. Only `storedText` and
 * `storedArray` do. They are for code that moves whole shards, or that runs a kernel of its own in the shard's heap.
 */
export class Shard {
  /** Whether a build left so much scratch space in the heap that it pays to move out. */
  hasSlack = false;
  readonly #pointers: Pointers;
  /** Those of the thread that owns the shard, if that is another. */
  #derived: Derived | undefined;
  #lookup: Lookup | undefined;

  constructor(
    readonly parameters: IndexParameters,
    readonly shape: Shape,
    /** The records' names, in UTF-8. */
    readonly names: PackedStrings,
    readonly heap: Heap,
    pointers: Pointers,
  ) {
    this.#pointers = pointers;
  }

  /** A shard of the given shape, for the caller to fill. */
  static allocate(
    parameters: IndexParameters,
    shape: Shape,
    names: PackedStrings,
    heap = new Heap({ bytes: heapBytes(shape) }),
  ): Shard {
    const pointers = { text: heap.allocate(shape.letters) } as Pointers;
    for (const name of ARRAY_NAMES) pointers[name] = heap.allocate(4 * ARRAY_LENGTHS[name](shape));
    return new Shard(parameters, shape, names, heap, pointers);
  }

  /** Another thread's shard. This one knows its records by their numbers alone. */
  static attach({ parameters, shape, pointers, derived }: SharedShard, region: Region): Shard {
    const names = { letters: new Uint8Array(0), offsets: new Uint32Array(1) };
    const shard = new Shard(parameters, shape, names, new Heap(region), pointers);
    shard.#derived = derived;
    return shard;
  }

  /** A copy of the text's `[from, to)`. */
  readText(from: number, to: number): Uint8Array {
    return this.storedText().slice(from, to);
  }

  /** The position at which a record starts. For the number of records, the end of the text. */
  recordStart(record: number): number {
    return this.#word('recordStarts', record);
  }

  /** The record that holds a position. */
  recordAt(position: number): number {
    let [low, high] = [0, this.shape.records];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (this.recordStart(middle) <= position) low = middle;
      else high = middle;
    }
    return low;
  }

  /** A run of one letter, at least a window long, whose windows have no anchors in the orders. Runs rise. */
  run(number: number): [start: number, end: number] {
    return [this.#word('runs', 2 * number), this.#word('runs', 2 * number + 1)];
  }

  /** The position of the anchor at a rank of one order. */
  anchorAt(side: Side, rank: number): number {
    return this.#word('positions', side === 'left' ? this.#word('leftToRight', rank) : rank);
  }

  /** The lookup of this thread. The first call allocates it for good, so make that call outside any scratch space. */
  lookup(): Lookup {
    if (!this.#lookup) {
      const kernel = startKernel(this.heap);
      const stored = { parameters: this.parameters, shape: this.shape, pointers: this.#pointers };
      this.#lookup = new Lookup(kernel, { ...stored, derived: this.#derived ?? derive(kernel, stored) });
    }
    return this.#lookup;
  }

  share(): SharedShard {
    return this.lookup().shard;
  }

  /** A view into the heap, valid until the next search. */
  storedText(): Uint8Array {
    return this.heap.bytes(this.#pointers.text, this.shape.letters);
  }

  /** A view into the heap, valid until the next search. */
  storedArray(name: ArrayName): Uint32Array {
    return this.heap.words(this.#pointers[name], ARRAY_LENGTHS[name](this.shape));
  }

  /** A heap never shrinks, so the only way to give back a build's scratch space is to move out. */
  compacted(shared = false): Shard {
    const heap = new Heap({ bytes: heapBytes(this.shape), shared });
    const copy = Shard.allocate(this.parameters, this.shape, this.names, heap);
    copy.storedText().set(this.storedText());
    for (const name of ARRAY_NAMES) copy.storedArray(name).set(this.storedArray(name));
    return copy;
  }

  #word(name: ArrayName, index: number): number {
    return this.heap.allWords[this.#pointers[name] / 4 + index];
  }
}
