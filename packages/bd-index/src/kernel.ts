import { type Heap, Kernel, type Pointer } from '@bd-anchors/core-strings/internal';
import {
  BUFFER_BYTES,
  Directory,
  type Exports,
  type Host,
  KERNEL,
  KERNEL_IN_PLACE,
  Orders,
  type ShardText,
} from './generated/kernel';
import {
  blockShift,
  type DerivedName,
  type IndexParameters,
  type Pointers,
  positionBits,
  rankBits,
  type Shape,
} from './storage/shape';

/** An instance of the kernel on one heap. Before a call, set the `host` functions that the call can reach. */
export interface KernelInstance {
  heap: Heap;
  exports: Exports;
  host: Host;
  isInPlace: boolean;
}

/** The addresses of all of a shard's arrays. */
export interface Layout {
  shape: Shape;
  pointers: Pointers & Record<DerivedName, Pointer>;
  /** For a loaded shard, the address of a flag that is set once some thread has filled `rightToLeft`. */
  isRightToLeftReady: Pointer;
}

/** Caps a directory's key, which otherwise has ⌈ℓ/2⌉ letters: the longer side of an anchor has at least that many. */
const MAX_KEY_LETTERS = 128;

const [inMemory, inPlace] = [new Kernel<Exports>(KERNEL), new Kernel<Exports>(KERNEL_IN_PLACE)];

export function startKernel(heap: Heap, isInPlace = false): KernelInstance {
  const host = {} as Host;
  const imports: Host = {
    growHits: (capacity) => host.growHits(capacity >>> 0),
    addShortPattern: (index) => host.addShortPattern(index),
    takePairs: (count) => host.takePairs(count),
    takeMatches: (count) => host.takeMatches(count),
    readPage: (page) => host.readPage(page),
    requestPage: (page, doubt) => host.requestPage(page, doubt),
    attemptStrand: (pattern, length, strand) => host.attemptStrand(pattern, length, strand),
    attemptWindows: (anchor, first, last) => host.attemptWindows(anchor, first, last),
    reportDamage: () => host.reportDamage(),
    deriveRightToLeft: () => host.deriveRightToLeft(),
    askRangeTree: (rightFrom, rightTo, leftFrom, leftTo, found) =>
      host.askRangeTree(rightFrom, rightTo, leftFrom, leftTo, found >>> 0),
  };
  return { heap, exports: (isInPlace ? inPlace : inMemory).instantiate(heap, imports), host, isInPlace };
}

export type TextFields = ConstructorParameters<typeof ShardText>[1];

export function textFields(
  { letters, records }: Pick<Shape, 'letters' | 'records'>,
  { text, recordStarts }: Pick<Pointers, 'text' | 'recordStarts'>,
  blockRecords: Pointer,
): TextFields {
  const shift = blockShift({ letters, records });
  return {
    letters: text,
    length: letters,
    recordCount: records,
    recordStarts,
    blockRecords,
    blockShift: shift,
  };
}

export function orderFields({ shape, pointers }: Layout): ConstructorParameters<typeof Orders>[1] {
  return {
    ...textFields(shape, pointers, pointers.blockRecords),
    anchorCount: shape.sorted,
    positions: pointers.positions,
    positionBits: positionBits(shape),
    leftToRight: pointers.leftToRight,
    rankBits: rankBits(shape),
  };
}

/** Sets the fields that only a finished shard's text has: its buffer, and how it is packed. */
export function completeText(heap: Heap, text: Omit<ShardText, never>, { shape, pointers }: Layout): void {
  text.buffer = heap.allocate(BUFFER_BYTES);
  text.isPacked = shape.isPacked;
  text.exceptions = pointers.exceptions;
  text.exceptionCount = shape.exceptions;
  text.exceptionBlocks = pointers.exceptionBlocks;
}

export function createOrders(heap: Heap, layout: Layout): Orders {
  const orders = new Orders(heap, orderFields(layout));
  completeText(heap, orders, layout);
  return orders;
}

/** The k-mer length if the index samples minimizers instead of anchors; otherwise 0. */
export function minimizerLength({ byMinimizers, reduce }: IndexParameters): number {
  return byMinimizers ? reduce + 1 : 0;
}

/** The bits of a directory's slot that hold a rank. */
export function rankMask(anchors: number): number {
  return -1 >>> Math.clz32(anchors | 1);
}

export function createDirectory(
  heap: Heap,
  orders: Pick<Orders, 'at' | 'anchorCount'>,
  parameters: IndexParameters,
  table: { left: boolean; marks: Pointer; slots: Pointer; slotCount: number },
): Directory['at'] {
  const keyLength = Math.min(minimizerLength(parameters) || (parameters.minLength + 1) >> 1, MAX_KEY_LETTERS);
  return new Directory(heap, {
    ...table,
    orders: orders.at,
    keyLength,
    rankMask: rankMask(orders.anchorCount),
  }).at;
}

/** The cap on LCP values, or 0 without LCP arrays. The sort compares ℓ + 1 letters, and an entry is one byte. */
export function lcpLimitOf({ scheme, minLength }: IndexParameters): number {
  return scheme === 'keyed' ? Math.min(minLength + 1, 255) : 0;
}
