import type { AnchorParameters } from '@bd-anchors/anchors/internal';
import type { Alphabet, PackedStrings } from '@bd-anchors/core-strings';
import { Heap, type Pointer } from '@bd-anchors/core-strings/internal';

export interface IndexParameters extends AnchorParameters {
  alphabet: Alphabet;
  /** The baseline: minimizers in place of anchors, and no left order. It is never saved. */
  byMinimizers?: boolean;
}

/** The numbers from which the size of every array of an index follows. */
export interface Shape {
  records: number;
  letters: number;
  anchors: number;
  runs: number;
  rightSlots: number;
  leftSlots: number;
}

/** An index without a left order has no left slots. */
function leftAnchors(shape: Shape): number {
  return shape.leftSlots > 0 ? shape.anchors : 0;
}

export function markWords(anchors: number): number {
  return (anchors >> 5) + 1;
}

/** The arrays of 32-bit words that make up an index, and their lengths, in the order that they are saved. */
const ARRAY_LENGTHS = {
  recordStarts: (shape: Shape) => shape.records + 1,
  runs: (shape: Shape) => 2 * shape.runs,
  positions: (shape: Shape) => shape.anchors,
  leftToRight: leftAnchors,
  rightMarks: (shape: Shape) => markWords(shape.anchors),
  leftMarks: (shape: Shape) => markWords(leftAnchors(shape)),
  rightSlots: (shape: Shape) => shape.rightSlots,
  leftSlots: (shape: Shape) => shape.leftSlots,
};

export type ArrayName = keyof typeof ARRAY_LENGTHS;
export const ARRAY_NAMES = Object.keys(ARRAY_LENGTHS) as ArrayName[];
export type Pointers = Record<ArrayName | 'text', Pointer>;

export function arrayBytes(shape: Shape): number {
  return ARRAY_NAMES.reduce((sum, name) => sum + 4 * ARRAY_LENGTHS[name](shape), 0);
}

/** What an engine derives from the arrays: the inverse of `leftToRight`, and a table of records. */
function derivedBytes(shape: Shape): number {
  return 4 * leftAnchors(shape) + 4 * (shape.records + 2);
}

/** Enough scratch space for ordinary batches, so that the heap need not grow. */
const QUERY_BYTES = 2 ** 16;

export function heapBytes(shape: Shape): number {
  return shape.letters + arrayBytes(shape) + derivedBytes(shape) + QUERY_BYTES;
}

/** Memory beyond the text. */
export function indexBytes(shape: Shape, names: PackedStrings): number {
  return arrayBytes(shape) + derivedBytes(shape) + names.letters.byteLength + names.offsets.byteLength;
}

/** An index as plain data: its text and arrays in one heap. */
export class IndexImage {
  /** Whether a build left so much scratch space in the heap that it pays to move out. */
  hasSlack = false;
  /** Set by the first engine, and shared by those of other threads. */
  derived: { rightToLeft: Pointer; recordBlocks: Pointer } | undefined;

  constructor(
    readonly parameters: IndexParameters,
    readonly shape: Shape,
    /** The records' names, in UTF-8. */
    readonly names: PackedStrings,
    readonly heap: Heap,
    readonly pointers: Pointers,
  ) {}

  /** An image of the given shape, for the caller to fill. */
  static allocate(
    parameters: IndexParameters,
    shape: Shape,
    names: PackedStrings,
    heap = new Heap({ bytes: heapBytes(shape) }),
  ): IndexImage {
    const pointers = { text: heap.allocate(shape.letters) } as Pointers;
    for (const name of ARRAY_NAMES) pointers[name] = heap.allocate(4 * ARRAY_LENGTHS[name](shape));
    return new IndexImage(parameters, shape, names, heap, pointers);
  }

  /** Views are valid until the next search. */
  text(): Uint8Array {
    return this.heap.bytes(this.pointers.text, this.shape.letters);
  }

  array(name: ArrayName): Uint32Array {
    return this.heap.words(this.pointers[name], ARRAY_LENGTHS[name](this.shape));
  }

  /** The record that holds a position of the text. */
  recordAt(position: number): number {
    const [words, starts] = [this.heap.allWords, this.pointers.recordStarts / 4];
    let [low, high] = [0, this.shape.records];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (words[starts + middle] <= position) low = middle;
      else high = middle;
    }
    return low;
  }

  /** A heap never shrinks, so the only way to give back a build's scratch space is to move out. */
  compacted(shared = false): IndexImage {
    const heap = new Heap({ bytes: heapBytes(this.shape), shared });
    const copy = IndexImage.allocate(this.parameters, this.shape, this.names, heap);
    copy.text().set(this.text());
    for (const name of ARRAY_NAMES) copy.array(name).set(this.array(name));
    return copy;
  }
}
