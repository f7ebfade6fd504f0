import { Kernel, type Pointer } from '@bd-anchors/core-strings/internal';
import { KERNEL } from './generated/kernel';

/** What a kernel that includes the sparse sort exports. */
export interface SparseSortExports {
  sparseSortBytes(count: number): number;
  sortSparse(
    text: Pointer,
    positions: Pointer,
    rooms: Pointer,
    count: number,
    left: boolean,
    horizon: number,
    budget: number,
    order: Pointer,
    scratch: Pointer,
  ): number;
}

interface Exports extends SparseSortExports {
  sortAllSuffixes(text: Pointer, length: number, order: Pointer, scratch: Pointer): void;
}

const kernel = new Kernel<Exports>(KERNEL);

export function sortAll(text: Uint8Array): Uint32Array {
  if (text.length === 0) return new Uint32Array(0);
  return kernel.run((exports, heap) => {
    const order = heap.allocate(4 * text.length);
    const scratch = heap.allocate(4 * Math.max(512, text.length));
    exports.sortAllSuffixes(heap.store(text), text.length, order, scratch);
    return heap.words(order, text.length).slice();
  });
}

/** Sorts rising positions, unless that takes more than `budget` letter comparisons. */
export function sortChosen(
  text: Uint8Array,
  positions: Uint32Array,
  left: boolean,
  horizon: number,
  budget: number,
): { order: Uint32Array; rounds: number } | undefined {
  const count = positions.length;
  return kernel.run((exports, heap) => {
    const rooms = heap.store(left ? positions : positions.map((position) => text.length - position));
    const order = heap.allocate(4 * count);
    const scratch = heap.allocate(exports.sparseSortBytes(count));
    const [letters, chosen] = [heap.store(text), heap.store(positions)];
    const rounds = exports.sortSparse(letters, chosen, rooms, count, left, horizon, budget, order, scratch);
    return rounds < 0
      ? undefined
      : { order: heap.words(order, count).map((item) => positions[item]), rounds };
  });
}
