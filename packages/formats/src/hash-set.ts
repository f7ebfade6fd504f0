import { Heap, withScratch } from '@bd-anchors/core-strings/internal';
import { kernel } from './kernel';

/** A table has 2^bits slots of eight bytes. */
const BITS = { first: 11, step: 2, most: 23 };
/** The number of hashes that are added at once. The table is at most half full before each such step. */
const STEP = 2 ** (BITS.first - 2);

/** Finds duplicate strings by their hashes from `hashStrings`. To bound its memory, it stops at about four million. */
export class HashSet {
  readonly #heap = new Heap({ maxBytes: 12 * 2 ** BITS.most });
  readonly #exports = kernel.instantiate(this.#heap);
  #bits = BITS.first;
  #size = 0;
  readonly #slots = this.#heap.allocateZeros(8 << this.#bits);

  get isFull(): boolean {
    return this.#size > 2 ** (BITS.most - 1);
  }

  /** Adds hashes, and returns the indexes of those that were already in the set. */
  add(hashes: Float64Array): number[] {
    const heap = this.#heap;
    const duplicates: number[] = [];
    for (let from = 0; from < hashes.length && !this.isFull; from += STEP) {
      if (this.#size > 2 ** (this.#bits - 1)) this.#grow();
      const count = Math.min(STEP, hashes.length - from);
      withScratch(heap, () => {
        const list = heap.store(new Uint32Array(hashes.buffer, hashes.byteOffset + 8 * from, 2 * count));
        const repeated = heap.allocate(4 * (count + 1));
        const found = this.#exports.addHashes(this.#slots, this.#bits, list, count, repeated);
        for (const index of heap.words(repeated, found)) duplicates.push(from + index);
        this.#size += count - found;
      });
    }
    return duplicates;
  }

  #grow(): void {
    const [heap, bits] = [this.#heap, this.#bits + BITS.step];
    heap.top = this.#slots + (8 << bits);
    withScratch(heap, () => {
      const [list, repeated] = [heap.allocate(8 * (this.#size + 1)), heap.allocate(4)];
      this.#exports.listHashes(this.#slots, this.#bits, list);
      heap.bytes(this.#slots, 8 << bits).fill(0);
      this.#exports.addHashes(this.#slots, (this.#bits = bits), list, this.#size, repeated);
    });
  }
}
