// What a shard is made of, and how large its parts are.
import type { AnchorParameters } from '@bd-anchors/anchors/internal';
import type { Alphabet, ProseFolding } from '@bd-anchors/core-strings';
import type { Pointer } from '@bd-anchors/core-strings/internal';
import { BUCKET_BYTES, EXCEPTION_BLOCK_BITS, EXCEPTION_WORDS, MEMO_SLOT_BYTES } from '../generated/kernel';

export interface IndexParameters extends AnchorParameters {
  alphabet: Alphabet;
  /** Set for prose. */
  proseFolding?: ProseFolding;
  /** Set for `MinimizerIndex`, which samples minimizers and has no left order. Such a shard is never saved. */
  byMinimizers?: boolean;
  /** Set for a shard without anchors, which supports only `locate`, by scanning. Such a shard is never saved. */
  isUnsampled?: boolean;
}

/** The numbers from which the size of every section of a shard follows. */
export interface Shape {
  records: number;
  letters: number;
  anchors: number;
  /** The number of heavy anchors, which are in the orders. The light anchors are in the key table. */
  sorted: number;
  /** The number of buckets in the key table. Only the `keyed` scheme has that table. */
  buckets: number;
  /** The most anchors that a light key may have. */
  lightLimit: number;
  runs: number;
  rightSlots: number;
  /** The slots of the left order's hash table, or 0 in a shard without a left order. */
  leftSlots: number;
  nameBytes: number;
  /** Whether letters take two bits, and positions and ranks only as many as they need. */
  isPacked: boolean;
  /** In packed text, the number of runs of letters that are not bases. */
  exceptions: number;
  /** In prose, the size of the records before folding. `letters` is their size after folding. */
  originalBytes?: number;
}

function leftAnchors(shape: Shape): number {
  return shape.leftSlots > 0 ? shape.sorted : 0;
}

export function markWords(anchors: number): number {
  return (anchors >> 5) + 1;
}

/** The number of bits needed for any number below `bound`. */
export function bitsBelow(bound: number): number {
  return 32 - Math.clz32(Math.max(bound - 1, 1));
}

export function positionBits({ isPacked, letters }: Shape): number {
  return isPacked ? bitsBelow(letters) : 32;
}

export function rankBits({ isPacked, sorted }: Shape): number {
  return isPacked ? bitsBelow(sorted) : 32;
}

/** Returns the least shift that gives no more whole blocks of 2^shift positions than there are records. */
export function blockShift({ letters, records }: Pick<Shape, 'letters' | 'records'>): number {
  let shift = 0;
  while (letters >> shift > records) shift++;
  return shift;
}

/** The bytes of a bit-packed array, rounded up to whole words. */
function entryBytes(entries: number, bits: number): number {
  return 4 * Math.ceil((entries * bits) / 32);
}

/** Only a shard with a key table has LCP arrays. */
function lcpBytes({ buckets, sorted }: Shape): number {
  return buckets > 0 ? 4 * Math.ceil(sorted / 4) : 0;
}

type Sizes = Record<string, (shape: Shape) => number>;

/** Sizes of the sections of record names. A loaded shard keeps them outside the heap, as no kernel reads them. */
const NAME_BYTES = {
  nameStarts: ({ records }) => 4 * (records + 1),
  names: ({ nameBytes }) => nameBytes,
} satisfies Sizes;

/** Prose has a checkpoint for each block of 2^CHECKPOINT_BITS positions. */
export const CHECKPOINT_BITS = 7;

/** Sizes of the arrays that make up the index. */
const ARRAY_BYTES = {
  recordStarts: ({ records }) => 4 * (records + 1),
  originalStarts: ({ records, originalBytes }) => (originalBytes === undefined ? 0 : 4 * (records + 1)),
  text: ({ isPacked, letters }) => (isPacked ? entryBytes(letters, 2) : letters),
  exceptions: ({ exceptions }) => 4 * EXCEPTION_WORDS * exceptions,
  runs: ({ runs }) => 8 * runs,
  keyTable: ({ buckets }) => BUCKET_BYTES * buckets,
  positions: (shape) => entryBytes(shape.sorted, positionBits(shape)),
  leftToRight: (shape) => entryBytes(leftAnchors(shape), rankBits(shape)),
  rightMarks: ({ sorted }) => 4 * markWords(sorted),
  leftMarks: (shape) => 4 * markWords(leftAnchors(shape)),
  rightLcps: lcpBytes,
  leftLcps: lcpBytes,
  rightSlots: ({ rightSlots }) => 4 * rightSlots,
  leftSlots: ({ leftSlots }) => 4 * leftSlots,
  original: ({ originalBytes = 0 }) => originalBytes,
  checkpoints: ({ letters, originalBytes }) =>
    originalBytes === undefined ? 0 : 8 * Math.ceil(letters / 2 ** CHECKPOINT_BITS),
} satisfies Sizes;

/** Sizes of the derived tables. A loaded shard computes them, and files store them for searches in place. */
const DERIVED_BYTES = {
  blockRecords: (shape) => 4 * ((shape.letters >> blockShift(shape)) + 2),
  exceptionBlocks: ({ exceptions, letters }) => exceptions && 4 * ((letters >> EXCEPTION_BLOCK_BITS) + 1),
  runSpans: ({ runs }) => 8 * runs,
  runTotals: ({ runs }) => 4 * (runs + 1),
  runLetters: ({ runs }) => runs && 4 * 257,
  rightToLeft: (shape) => entryBytes(leftAnchors(shape), bitsBelow(shape.sorted)),
} satisfies Sizes;

/** The size in bytes of every section that is saved. */
export const SECTION_BYTES = { ...NAME_BYTES, ...ARRAY_BYTES, ...DERIVED_BYTES };

export type ArrayName = keyof typeof ARRAY_BYTES;
export type DerivedName = keyof typeof DERIVED_BYTES;
export type SectionName = keyof typeof SECTION_BYTES;
export const ARRAY_NAMES = Object.keys(ARRAY_BYTES) as ArrayName[];
export const DERIVED_NAMES = Object.keys(DERIVED_BYTES) as DerivedName[];
export const SECTION_NAMES = Object.keys(SECTION_BYTES) as SectionName[];
export type Pointers = Record<ArrayName, Pointer>;

/** Reads a shard's sections from anywhere. A read takes whole pages, up to a chunk, and is valid until the next. */
export interface Sections {
  read(name: SectionName, from: number, length: number): Uint8Array;
}

/** The most bytes read from a section at once: whole pages, and few enough to stay in the CPU cache. */
export const CHUNK_BYTES = 2 ** 18;

/** The `[from, length]` of each chunk of a section. */
export function* chunksOf(name: SectionName, shape: Shape): Generator<[from: number, length: number]> {
  const bytes = SECTION_BYTES[name](shape);
  for (let from = 0; from < bytes; from += CHUNK_BYTES) yield [from, Math.min(CHUNK_BYTES, bytes - from)];
}

/** The size of a section once loaded. It differs only for `rightToLeft`, which then has a word per entry. */
export function bytesInHeap(name: ArrayName | DerivedName, shape: Shape): number {
  return name === 'rightToLeft' ? 4 * leftAnchors(shape) : SECTION_BYTES[name](shape);
}

function heldBytes(shape: Shape): number {
  return [...ARRAY_NAMES, ...DERIVED_NAMES].reduce((sum, name) => sum + bytesInHeap(name, shape), 0);
}

/** Enough scratch space for ordinary batches, so that the heap need not grow. */
const QUERY_BYTES = 2 ** 16;

/** A lookup's memo has 2^memoBits slots. It stores only large intervals, so a small shard needs few slots. */
export function memoBits({ sorted }: Shape): number {
  return Math.min(Math.max(32 - Math.clz32(sorted / 8), 4), 14);
}

/** An upper bound on the bytes that a shard takes in its heap, apart from the scratch space of large searches. */
export function heapBytes(shape: Shape): number {
  return heldBytes(shape) + QUERY_BYTES + (MEMO_SLOT_BYTES << memoBits(shape));
}

/** The bytes of the index, without the text and the scratch space. Packed shards rarely need `rightToLeft`. */
export function indexBytes(shape: Shape): number {
  const unused = shape.isPacked ? bytesInHeap('rightToLeft', shape) : 0;
  const names = NAME_BYTES.nameStarts(shape) + shape.nameBytes;
  return heldBytes(shape) - ARRAY_BYTES.text(shape) - ARRAY_BYTES.original(shape) - unused + names;
}

/** The total length of the original records, before prose is folded. */
export function originalLength({ originalBytes, letters }: Shape): number {
  return originalBytes ?? letters;
}

/** Names the array that holds the starts of the original records. */
export function originalStartsName({ originalBytes }: Shape): 'recordStarts' | 'originalStarts' {
  return originalBytes === undefined ? 'recordStarts' : 'originalStarts';
}
