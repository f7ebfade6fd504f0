import { BdError } from './errors';

const PAGE = 2 ** 16;
const MAX_PAGES = 2 ** 16 - 1;
const CACHE_LINE = 64;

/** Kernels read whole vectors, and so up to this far before and after an array. */
const MARGIN = 256;

/** A place in a heap. Only the module that allocated it may hold it. */
export type Pointer = number;

function pagesFor(bytes: number): number {
  const pages = Math.ceil((bytes + MARGIN) / PAGE);
  if (pages <= MAX_PAGES) return pages;
  throw new BdError(
    'OUT_OF_MEMORY',
    'the job needs more than the 4 GiB that one WebAssembly memory holds; split it',
  );
}

function refused(cause: unknown): BdError {
  return new BdError(
    'OUT_OF_MEMORY',
    'the system refused WebAssembly memory; free some, or under `ulimit -v` start Node with --disable-wasm-trap-handler',
    { cause },
  );
}

/** A WebAssembly memory, allocated like a stack. Views into it are valid until the next allocation. */
export class Heap {
  readonly memory: WebAssembly.Memory;
  /** Where the next allocation starts. Setting it back frees all that came after. */
  top: Pointer = MARGIN;
  /** The whole memory, as bytes and as 32-bit words. */
  allBytes: Uint8Array;
  allWords: Uint32Array;

  constructor(expectedBytes = 0) {
    const initial = pagesFor(MARGIN + expectedBytes);
    try {
      this.memory = new WebAssembly.Memory({ initial, maximum: MAX_PAGES });
    } catch (error) {
      throw refused(error);
    }
    this.allBytes = new Uint8Array(this.memory.buffer);
    this.allWords = new Uint32Array(this.memory.buffer);
  }

  /** Room for `bytes` at a cache-line boundary. It is not cleared. */
  allocate(bytes: number): Pointer {
    const pointer = Math.ceil(this.top / CACHE_LINE) * CACHE_LINE;
    this.extend(pointer - this.top + bytes);
    return pointer;
  }

  /** Lengthens the last allocation, and returns where the new part starts. */
  extend(bytes: number): Pointer {
    const pointer = this.top;
    if (pointer + bytes + MARGIN > this.allBytes.length) this.#grow(pagesFor(pointer + bytes));
    this.top += bytes;
    return pointer;
  }

  /** Allocates a copy of `array`. */
  store(array: Uint8Array | Uint32Array): Pointer {
    const pointer = this.allocate(array.byteLength);
    if (array instanceof Uint8Array) this.allBytes.set(array, pointer);
    else this.allWords.set(array, pointer / 4);
    return pointer;
  }

  bytes(pointer: Pointer, length: number): Uint8Array {
    return this.allBytes.subarray(pointer, pointer + length);
  }

  words(pointer: Pointer, length: number): Uint32Array {
    return this.allWords.subarray(pointer / 4, pointer / 4 + length);
  }

  /** Growing makes the engine collect garbage, so take half as much again: untouched pages cost nothing. */
  #grow(needed: number): void {
    const pages = this.allBytes.length / PAGE;
    const generous = Math.min(MAX_PAGES, Math.max(needed, Math.ceil(1.5 * pages)));
    try {
      this.memory.grow(generous - pages);
    } catch {
      try {
        this.memory.grow(needed - pages);
      } catch (error) {
        throw refused(error);
      }
    }
    this.allBytes = new Uint8Array(this.memory.buffer);
    this.allWords = new Uint32Array(this.memory.buffer);
  }
}

/** Runs `work`, and then frees whatever it allocated. */
export function withScratch<Result>(heap: Heap, work: () => Result): Result {
  const { top } = heap;
  try {
    return work();
  } finally {
    heap.top = top;
  }
}
