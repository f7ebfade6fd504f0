import { kernel, SCAN_BYTES } from '../kernel';

/** Fewer bytes are not worth a call to the kernel. */
const FEW_BYTES = 128;

export class ByteSet {
  /** A bitmap, laid out as the kernel's `findInSet` expects. */
  readonly #bits = new Uint8Array(32);

  constructor(includes: (byte: number) => boolean) {
    for (let byte = 0; byte < 256; byte++)
      this.#bits[entryOf(byte)] |= Number(includes(byte)) << ((byte >> 4) & 7);
  }

  has(byte: number): boolean {
    return ((this.#bits[entryOf(byte)] >> ((byte >> 4) & 7)) & 1) === 1;
  }

  /** The first of `bytes` that is in the set. */
  find(bytes: Uint8Array): number | undefined {
    if (bytes.length < FEW_BYTES) return bytes.find((byte) => this.has(byte));
    for (let from = 0; from < bytes.length; from += SCAN_BYTES) {
      const block = bytes.subarray(from, from + SCAN_BYTES);
      const at = kernel.run((exports, heap) =>
        exports.findInSet(heap.store(block), block.length, heap.store(this.#bits)),
      );
      if (at < block.length) return block[at];
    }
    return undefined;
  }
}

function entryOf(byte: number): number {
  return (byte & 15) + 16 * (byte >> 7);
}
