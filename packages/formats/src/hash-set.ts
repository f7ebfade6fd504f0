import { Heap, withScratch } from '@bd-anchors/core-strings/internal';
import { kernel } from './kernel';

/** A table has 2^bits slots of eight bytes. */
const BITS = { first: 11, step: 2, most: 23 };
/** So many hashes are added at once. The table is at most half full before them. */
const STEP = 2 ** (BITS.first - 2);

/** Finds the strings that come again, by what `hashStrings` gave. It stops at about four million, which bounds its memory. */
export class HashSet {
  readonly #heap = new Heap({ maxBytes: 12 * 2 ** BITS.most });
  readonly #exports = kernel.instantiate(this.#heap);
  #bits = BITS.first;
  #size = 0;
  readonly #slots = this.#heap.allocateZeros(8 << this.#bits);

  get isFull(): boolean {
    return this.#size > 2 ** (BITS.most - 1);
  }

  /** Gives the places of those that were there already. */
  add(hashes: Float64Array): number[] {
    const heap = this.#heap;
    const places: number[] = [];
    for (let from = 0; from < hashes.length && !this.isFull; from += STEP) {
      if (this.#size > 2 ** (this.#bits - 1)) this.#grow();
      const count = Math.min(STEP, hashes.length - from);
      withScratch(heap, () => {
        const list = heap.store(new Uint32Array(hashes.buffer, hashes.byteOffset + 8 * from, 2 * count));
        const repeated = heap.allocate(4 * (count + 1));
        const found = this.#exports.addHashes(this.#slots, this.#bits, list, count, repeated);
        for (const place of heap.words(repeated, found)) places.push(from + place);
        this.#size += count - found;
      });
    }
    return places;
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
