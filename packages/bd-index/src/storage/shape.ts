// What a shard is made of, and how large its parts are.
import type { AnchorParameters } from '@bd-anchors/anchors/internal';
import type { Alphabet } from '@bd-anchors/core-strings';
import type { Pointer } from '@bd-anchors/core-strings/internal';
import { BUCKET_BYTES, EXCEPTION_BLOCK_BITS, EXCEPTION_WORDS, MEMO_SLOT_BYTES } from '../generated/kernel';

export interface IndexParameters extends AnchorParameters {
  alphabet: Alphabet;
  /** The baseline: minimizers in place of anchors, and no left order. It is never saved. */
  byMinimizers?: boolean;
  /** There are no anchors, and `locate` scans for every pattern. No other search may be run. It is never saved. */
  isUnsampled?: boolean;
}

/** The numbers from which the size of every section of a shard follows. */
export interface Shape {
  records: number;
  letters: number;
  anchors: number;
  /** The heavy anchors, which are in the orders. The others are in the key table. */
  sorted: number;
  /** Of the key table. Only the keyed scheme has one. */
  buckets: number;
  /** The most anchors that one key has there. */
  lightLimit: number;
  runs: number;
  rightSlots: number;
  /** None in a shard without a left order. */
  leftSlots: number;
  nameBytes: number;
  /** Whether letters take two bits, and positions and ranks only as many as they need. */
  isPacked: boolean;
  /** In packed text, the runs of letters that are not bases. */
  exceptions: number;
  /** In prose, the bytes of the records as they were given. The letters are those folded. */
  originalBytes?: number;
}

function leftAnchors(shape: Shape): number {
  return shape.leftSlots > 0 ? shape.sorted : 0;
}

export function markWords(anchors: number): number {
  return (anchors >> 5) + 1;
}

/** The bits that hold any number below `bound`. */
export function bitsBelow(bound: number): number {
  return 32 - Math.clz32(Math.max(bound - 1, 1));
}

export function positionBits({ isPacked, letters }: Shape): number {
  return isPacked ? bitsBelow(letters) : 32;
}

export function rankBits({ isPacked, sorted }: Shape): number {
  return isPacked ? bitsBelow(sorted) : 32;
}

/** Blocks of 2^shift positions are no more than the records. */
export function blockShift({ letters, records }: Pick<Shape, 'letters' | 'records'>): number {
  let shift = 0;
  while (letters >> shift > records) shift++;
  return shift;
}

/** Entries fill whole words. */
function entryBytes(entries: number, bits: number): number {
  return 4 * Math.ceil((entries * bits) / 32);
}

/** Only a shard with a key table has LCP arrays. */
function lcpBytes({ buckets, sorted }: Shape): number {
  return buckets > 0 ? 4 * Math.ceil(sorted / 4) : 0;
}

type Sizes = Record<string, (shape: Shape) => number>;

/** In memory these lie outside the heap, since no kernel reads them. */
const NAME_BYTES = {
  nameStarts: ({ records }) => 4 * (records + 1),
  names: ({ nameBytes }) => nameBytes,
} satisfies Sizes;

/** Prose has a checkpoint for each block of 2^this positions. */
export const CHECKPOINT_BITS = 7;

/** The index itself. */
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

/** These follow from the arrays. A shard in memory derives them, and files hold them for searches in place. */
const DERIVED_BYTES = {
  blockRecords: (shape) => 4 * ((shape.letters >> blockShift(shape)) + 2),
  exceptionBlocks: ({ exceptions, letters }) => exceptions && 4 * ((letters >> EXCEPTION_BLOCK_BITS) + 1),
  runSpans: ({ runs }) => 8 * runs,
  runTotals: ({ runs }) => 4 * (runs + 1),
  runLetters: ({ runs }) => runs && 4 * 257,
  rightToLeft: (shape) => entryBytes(leftAnchors(shape), bitsBelow(shape.sorted)),
} satisfies Sizes;

/** All that is saved of a shard. */
export const SECTION_BYTES = { ...NAME_BYTES, ...ARRAY_BYTES, ...DERIVED_BYTES };

export type ArrayName = keyof typeof ARRAY_BYTES;
export type DerivedName = keyof typeof DERIVED_BYTES;
export type SectionName = keyof typeof SECTION_BYTES;
export const ARRAY_NAMES = Object.keys(ARRAY_BYTES) as ArrayName[];
export const DERIVED_NAMES = Object.keys(DERIVED_BYTES) as DerivedName[];
export const SECTION_NAMES = Object.keys(SECTION_BYTES) as SectionName[];
export type Pointers = Record<ArrayName, Pointer>;

/** Reads a shard's sections, wherever they are. A read takes whole pages, up to a chunk, and is valid until the next. */
export interface Sections {
  read(name: SectionName, from: number, length: number): Uint8Array;
}

/** The most that is read of a section at once: whole pages, and few enough to stay in the cache. */
export const CHUNK_BYTES = 2 ** 18;

/** The `[from, length]` of each chunk of a section. */
export function* chunksOf(name: SectionName, shape: Shape): Generator<[from: number, length: number]> {
  const bytes = SECTION_BYTES[name](shape);
  for (let from = 0; from < bytes; from += CHUNK_BYTES) yield [from, Math.min(CHUNK_BYTES, bytes - from)];
}

/** In memory, `rightToLeft` has a word for each entry. */
export function bytesInHeap(name: ArrayName | DerivedName, shape: Shape): number {
  return name === 'rightToLeft' ? 4 * leftAnchors(shape) : SECTION_BYTES[name](shape);
}

function heldBytes(shape: Shape): number {
  return [...ARRAY_NAMES, ...DERIVED_NAMES].reduce((sum, name) => sum + bytesInHeap(name, shape), 0);
}

/** Enough scratch space for ordinary batches, so that the heap need not grow. */
const QUERY_BYTES = 2 ** 16;

/** The memo of a lookup has 2^bits slots. Only intervals of many anchors are remembered, so a small shard has few. */
export function memoBits({ sorted }: Shape): number {
  return Math.min(Math.max(32 - Math.clz32(sorted / 8), 4), 14);
}

/** The most that a shard takes of its heap, but for the scratch space of large searches. */
export function heapBytes(shape: Shape): number {
  return heldBytes(shape) + QUERY_BYTES + (MEMO_SLOT_BYTES << memoBits(shape));
}

/** Memory beyond the text, without the working space of searches. Packed shards mostly do without `rightToLeft`. */
export function indexBytes(shape: Shape): number {
  const unused = shape.isPacked ? bytesInHeap('rightToLeft', shape) : 0;
  const names = NAME_BYTES.nameStarts(shape) + shape.nameBytes;
  return heldBytes(shape) - ARRAY_BYTES.text(shape) - ARRAY_BYTES.original(shape) - unused + names;
}

/** The letters of the records as they were given. */
export function givenLetters({ originalBytes, letters }: Shape): number {
  return originalBytes ?? letters;
}

/** The array of where those records start. */
export function givenStarts({ originalBytes }: Shape): 'recordStarts' | 'originalStarts' {
  return originalBytes === undefined ? 'recordStarts' : 'originalStarts';
}
