// What a shard is made of, and how large its parts are.
import type { AnchorParameters } from '@bd-anchors/anchors/internal';
import type { Alphabet, PackedStrings } from '@bd-anchors/core-strings';
import type { Pointer } from '@bd-anchors/core-strings/internal';
import { MEMO_SLOT_BYTES } from './generated/kernel';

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
export const ARRAY_LENGTHS = {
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

/** What a lookup derives from the arrays: the inverse of `leftToRight`, and a table of records. */
function derivedBytes(shape: Shape): number {
  return 4 * leftAnchors(shape) + 4 * (shape.records + 2);
}

/** Enough scratch space for ordinary batches, so that the heap need not grow. */
const QUERY_BYTES = 2 ** 16;
/** For each run, in the table that searches keep of them. */
const RUN_TABLE_BYTES = 12;

/** The memo of a lookup has 2^bits slots. Only intervals of many anchors are remembered, so a small shard has few. */
export function memoBits({ anchors }: Shape): number {
  return Math.min(Math.max(32 - Math.clz32(anchors / 8), 4), 14);
}

export function heapBytes(shape: Shape): number {
  return (
    shape.letters +
    arrayBytes(shape) +
    derivedBytes(shape) +
    QUERY_BYTES +
    RUN_TABLE_BYTES * shape.runs +
    (MEMO_SLOT_BYTES << memoBits(shape))
  );
}

/** Memory beyond the text, without the working space of searches. */
export function indexBytes(shape: Shape, names: PackedStrings): number {
  return arrayBytes(shape) + derivedBytes(shape) + names.letters.byteLength + names.offsets.byteLength;
}
