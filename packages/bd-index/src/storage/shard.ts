import { BdError, type PackedStrings } from '@bd-anchors/core-strings';
import {
  bytesOf,
  copyBytes,
  Heap,
  type Pointer,
  type Region,
  withScratch,
} from '@bd-anchors/core-strings/internal';
import { MISSING_PAGES } from './attempts';
import { derive, packRightToLeft } from './derived';
import { SURE } from '../generated/kernel';
import { type Layout, startKernel } from '../kernel';
import { Lookup } from '../locate/lookup';
import { pack, packedShape } from '../build/packing';
import { type PageCache, pagedLayout, type StoredSections } from './page-cache';
import {
  ARRAY_NAMES,
  type ArrayName,
  originalLength,
  originalStartsName,
  heapBytes,
  type IndexParameters,
  type Pointers,
  SECTION_BYTES,
  SECTION_NAMES,
  type SectionName,
  type Sections,
  type Shape,
} from './shape';

/** Describes a shard in shared memory. With this and a scratch region, another thread can search the shard. */
export interface SharedShard {
  parameters: IndexParameters;
  layout: Layout;
}

const NO_NAMES = { letters: new Uint8Array(0), offsets: new Uint32Array(1) };
/** How many letters `copyText` passes through the heap at once. */
const READ_LETTERS = 2 ** 15;

const TEXT_SECTIONS: SectionName[] = [
  'recordStarts',
  'blockRecords',
  'text',
  'exceptions',
  'exceptionBlocks',
];

/**
 * The index of one text of less than 2 GiB: the low-level interface on which all queries, files and threads are built.
 *
 * - The **text** is the folded records end to end, and a *position* is an offset into it.
 * - The **records** are numbered from 0.
 * - The **key table** holds the *light* anchors, whose keys are rare.
 * - The two **orders** hold the other, *heavy* anchors, sorted by the text on their right (a sparse suffix array) and
 *   on their left. A *rank* is an index into an order.
 * - The **lookup** finds ranks for given letters.
 *
 * A shard is either loaded into its heap, or searched *in place* through a page cache. Methods that read return numbers
 * or copies, so they work in both cases. The exceptions are `storedBytes`, `recordStarts` and `textAsBytes`, which are
 * for code that fills a loaded shard or runs another kernel in its heap.
 */
export class Shard {
  /** Whether the build left so much scratch space in the heap that the shard is worth compacting. */
  hasSlack = false;
  readonly #pointers: Pointers;
  /** Set at creation for a shard that is attached or in place; otherwise by the first call of `lookup`. */
  #layout: Layout | undefined;
  #paging: { sections: StoredSections; cache: PageCache } | undefined;
  #lookup: Lookup | undefined;

  constructor(
    readonly parameters: IndexParameters,
    readonly shape: Shape,
    /** The records' names, in UTF-8. Only a shard that this thread holds in memory has them. */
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
    const pointers = {} as Pointers;
    for (const name of ARRAY_NAMES) pointers[name] = heap.allocate(SECTION_BYTES[name](shape));
    return new Shard(parameters, shape, names, heap, pointers);
  }

  /** Opens a shard that another thread has shared. `region` is this thread's scratch space. */
  static attach({ parameters, layout }: SharedShard, region: Region): Shard {
    const shard = new Shard(parameters, layout.shape, NO_NAMES, new Heap(region), layout.pointers);
    shard.#layout = layout;
    return shard;
  }

  static inPlace(
    parameters: IndexParameters,
    shape: Shape,
    sections: StoredSections,
    cache: PageCache,
  ): Shard {
    const layout = pagedLayout(shape);
    const shard = new Shard(parameters, shape, NO_NAMES, cache.heap, layout.pointers);
    [shard.#layout, shard.#paging] = [layout, { sections, cache }];
    return shard;
  }

  get isInPlace(): boolean {
    return this.#paging !== undefined;
  }

  /** The shortest pattern that the index serves. Shorter patterns are found by a scan of the text. */
  get shortestIndexed(): number {
    return this.lookup().state.shortestIndexed;
  }

  /**
   * Call this before reading all of the folded text, the original records or the whole index. A remote shard then
   * fetches them in one go, and throws `MISSING_PAGES` until they have come.
   */
  prepareScan(of: 'text' | 'original' | 'index'): void {
    const isProse = this.shape.originalBytes !== undefined;
    const original: SectionName[] = isProse ? ['originalStarts', 'original'] : TEXT_SECTIONS;
    const names = { text: TEXT_SECTIONS, original, index: SECTION_NAMES }[of];
    if (this.#paging?.sections.requests?.forScan(names) === false) throw MISSING_PAGES;
  }

  /** Has a remote shard fetch the text's `[from, to)` with the next page that is missing. It may lie outside the text. */
  requestText(from: number, to: number): void {
    if (!this.#paging?.sections.requests) return;
    const { exports, state } = this.lookup();
    exports.requestLetters(state.at, from, to - from, SURE);
  }

  /** A copy of the text's `[from, to)`. */
  readText(from: number, to: number): Uint8Array {
    const letters = new Uint8Array(to - from);
    this.copyText(from, to, letters, 0);
    return letters;
  }

  /** Copies the text's `[from, to)` to `target`, starting at offset `at`. */
  copyText(from: number, to: number, target: Uint8Array, at: number): void {
    const { heap, exports, state } = this.lookup();
    this.requestText(from, to);
    withScratch(heap, () => {
      const spare = heap.allocate(Math.min(READ_LETTERS, to - from));
      for (let start = from; start < to; start += READ_LETTERS) {
        const end = Math.min(start + READ_LETTERS, to);
        copyBytes(
          heap.bytes(exports.lettersAt(state.at, start, end, spare) >>> 0, end - start),
          target,
          at + start - from,
        );
      }
    });
  }

  /** The position at which a record starts. Passing the number of records gives the end of the text. */
  recordStart(record: number): number {
    return this.word('recordStarts', record);
  }

  recordSpan(record: number): [start: number, end: number] {
    return this.#span('recordStarts', record, this.shape.letters);
  }

  /** A record's span in the original records, end to end. Except in prose, that is its span in the text. */
  originalSpan(record: number): [start: number, end: number] {
    return this.#span(originalStartsName(this.shape), record, originalLength(this.shape));
  }

  /** A copy of `[from, to)` of the original records, in the coordinates of `originalSpan`. */
  readOriginal(from: number, to: number): Uint8Array {
    if (this.shape.originalBytes === undefined) return this.readText(from, to);
    const { heap, exports, state } = this.lookup();
    this.#paging?.sections.requests?.forBytes('original', from, to - from, SURE);
    return withScratch(heap, () => {
      const at = exports.storedBytes(
        state.at,
        this.#pointers.original + from,
        to - from,
        heap.allocate(this.isInPlace ? to - from : 0),
      );
      return heap.bytes(at >>> 0, to - from).slice();
    });
  }

  /** Returns the error to throw when a search in place reads an invalid value. */
  damaged(): Error {
    return (
      this.#paging?.sections.impossible() ??
      new BdError('DAMAGED_INDEX', 'the index is damaged; build it again')
    );
  }

  /** The record that holds a position. */
  recordAt(position: number): number {
    const { exports, state } = this.lookup();
    return exports.recordAt(state.at, position);
  }

  /** The span of a run of one letter that is at least ℓ long, and so has no anchors. Runs are in text order. */
  run(number: number): [start: number, end: number] {
    return [this.word('runs', 2 * number), this.word('runs', 2 * number + 1)];
  }

  /** This thread's lookup. The first call allocates it permanently, so make that call outside `withScratch`. */
  lookup(): Lookup {
    if (!this.#lookup) {
      const kernel = startKernel(this.heap, this.isInPlace);
      this.#layout ??= derive(kernel, this.shape, this.#pointers);
      this.#lookup = new Lookup(kernel, this.parameters, this.#layout);
      this.#paging?.cache.serve(this.#lookup, this.#paging.sections);
    }
    return this.#lookup;
  }

  share(): SharedShard {
    return { parameters: this.parameters, layout: this.lookup().layout };
  }

  /** Returns a reader of the shard's sections, in the form that files store. */
  sections(): Sections {
    if (this.#paging) return this.#paging.sections;
    const lookup = this.lookup();
    const outside = {
      nameStarts: bytesOf(this.names.offsets),
      names: this.names.letters,
      rightToLeft: packRightToLeft(lookup, lookup.layout),
    };
    return {
      read: (name, from, length) =>
        name === 'nameStarts' || name === 'names' || name === 'rightToLeft'
          ? outside[name].subarray(from, from + length)
          : this.heap.bytes(lookup.layout.pointers[name] + from, length),
    };
  }

  /** A view into the heap of a shard in memory, valid until the next search. */
  storedBytes(name: ArrayName): Uint8Array {
    return this.heap.bytes(this.#pointers[name], SECTION_BYTES[name](this.shape));
  }

  /** A copy of the starts of all records, followed by the end of the last record. */
  recordStarts(name: 'recordStarts' | 'originalStarts' = 'recordStarts'): Uint32Array {
    return this.heap.words(this.#pointers[name], this.shape.records + 1).slice();
  }

  /** The address of the text at one byte per letter. Packed text is unpacked into a new allocation. */
  textAsBytes(): Pointer {
    const { heap, exports, state } = this.lookup();
    const { isPacked, letters } = this.shape;
    return exports.lettersAt(state.at, 0, letters, isPacked ? heap.allocate(letters) : 0) >>> 0;
  }

  /** Copies the shard to a new heap. A heap never shrinks, so only this releases a build's scratch space. */
  compacted(shared = false): Shard {
    const heap = new Heap({ bytes: heapBytes(this.shape), shared });
    const copy = Shard.allocate(this.parameters, this.shape, this.names, heap);
    for (const name of ARRAY_NAMES) copy.storedBytes(name).set(this.storedBytes(name));
    return copy;
  }

  /** Returns the shard as a build would give it: a packed copy of DNA that format 1 left unpacked, or else itself. */
  asBuilt(): Shard {
    if (this.parameters.alphabet !== 'dna' || this.shape.isPacked || this.isInPlace) return this;
    const shape = packedShape(this.lookup(), this.shape, this.#pointers);
    if (!shape.isPacked) return this;
    const copy = this.compacted();
    return new Shard(
      this.parameters,
      shape,
      this.names,
      copy.heap,
      pack(startKernel(copy.heap), shape, copy.#pointers),
    );
  }

  /** A word of a stored array. */
  word(name: ArrayName, index: number): number {
    if (!this.isInPlace) return this.heap.allWords[this.#pointers[name] / 4 + index];
    const { exports, state } = this.lookup();
    return exports.storedWord(state.at, this.#pointers[name], index) >>> 0;
  }

  #span(name: ArrayName, record: number, bound: number): [start: number, end: number] {
    const [start, end] = [this.word(name, record), this.word(name, record + 1)];
    if (start > end || end > bound) throw this.damaged();
    return [start, end];
  }
}
