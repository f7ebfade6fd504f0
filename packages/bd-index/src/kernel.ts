import { type Heap, Kernel, type Pointer } from '@bd-anchors/core-strings/internal';
import { Directory, type Exports, type Host, KERNEL, type Orders, type ShardText } from './generated/kernel';
import type { IndexParameters, Pointers, Shape } from './shape';

/** The kernel, running on one heap. Whoever calls it first sets the functions of `host` that the call can reach. */
export interface KernelInstance {
  heap: Heap;
  exports: Exports;
  host: Host;
}

/** A directory's key has half a window's letters, since the longer side of an anchor has at least those. */
const MAX_KEY_LETTERS = 128;

const kernel = new Kernel<Exports>(KERNEL);

export function startKernel(heap: Heap): KernelInstance {
  const host = {} as Host;
  const imports: Host = {
    growHits: (capacity) => host.growHits(capacity >>> 0),
    addShortPattern: (index) => host.addShortPattern(index),
    takePairs: (count) => host.takePairs(count),
    takeMatches: (count) => host.takeMatches(count),
    askRangeTree: (rightFrom, rightTo, leftFrom, leftTo, found) =>
      host.askRangeTree(rightFrom, rightTo, leftFrom, leftTo, found >>> 0),
  };
  return { heap, exports: kernel.instantiate(heap, imports), host };
}

export type TextFields = ConstructorParameters<typeof ShardText>[1];

export function textFields(
  { letters, records }: Pick<Shape, 'letters' | 'records'>,
  { text, recordStarts }: Pick<Pointers, 'text' | 'recordStarts'>,
  blockRecords: Pointer,
): TextFields {
  let blockShift = 0;
  while (letters >> blockShift > records) blockShift++;
  return { letters: text, length: letters, recordCount: records, recordStarts, blockRecords, blockShift };
}

/** k, if minimizers stand in for anchors; else 0. */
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
