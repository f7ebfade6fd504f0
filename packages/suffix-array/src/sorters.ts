import { Kernel } from '@bd-anchors/core-strings/internal';
import { type Exports, InducedSort, KERNEL } from './generated/kernel';
import { type Items, sortItems } from './sort-items';

const kernel = new Kernel<Exports>(KERNEL);

/** Builds the full suffix array. */
export function sortAll(text: Uint8Array): Uint32Array {
  if (text.length === 0) return new Uint32Array(0);
  return kernel.run((exports, heap) => {
    const order = heap.allocate(4 * text.length);
    const scratch = heap.allocate(4 * (text.length + 1024));
    exports.sortAllSuffixes(new InducedSort(heap).at, heap.store(text), text.length, order, scratch);
    return heap.words(order, text.length).slice();
  });
}

/** Builds the sparse suffix array of ascending `positions`. Returns undefined if it compares over `budget` letters. */
export function sortChosen(
  text: Uint8Array,
  positions: Uint32Array,
  options: Pick<Items, 'left' | 'horizon' | 'budget' | 'bucketItems'>,
): { order: Uint32Array; rounds: number } | undefined {
  const count = positions.length;
  return kernel.run((exports, heap) => {
    const order = heap.allocate(4 * count);
    const rounds = sortItems(exports, heap, {
      ...options,
      count,
      order,
      text: heap.store(text),
      positions: heap.store(positions),
      fillSideLengths: (lengths) =>
        heap
          .words(lengths, count)
          .set(options.left ? positions : positions.map((position) => text.length - position)),
    });
    return rounds === undefined
      ? undefined
      : { order: heap.words(order, count).map((item) => positions[item]), rounds };
  });
}
