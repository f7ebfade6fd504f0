import { copyBytes } from './copy-bytes';
import { BdError } from './errors';

const PAGE = 2 ** 16;
const MAX_PAGES = 2 ** 16 - 1;
const CACHE_LINE = 64;
const WIDE_FILL_BYTES = 2 ** 10;

/** Kernels read whole vectors, so they may read up to this many bytes before and after an array. */
const MARGIN = 256;

/** An address in a heap. Only the module that allocated it may hold it. */
export type Pointer = number;

/** A pointer to a kernel's structure of that name. */
export type Ref<Name extends string> = Pointer & Record<`is${Name}`, true>;

export interface HeapOptions {
  /** The initial size of the memory. */
  bytes?: number;
  /** The size to which the heap may grow. Default: the 4 GiB that WebAssembly can address. */
  maxBytes?: number;
  /** Whether other threads may be given regions of the heap. */
  shared?: boolean;
}

/** A part of a shared heap that one other thread allocates from. That thread can read the whole heap. */
export interface Region {
  memory: WebAssembly.Memory;
  from: Pointer;
  to: Pointer;
}

function memoryRefused(cause: unknown): BdError {
  const advice =
    'free some, close the indexes that are done with, or under `ulimit -v` raise the limit and start Node with --disable-wasm-trap-handler';
  return new BdError('OUT_OF_MEMORY', `the system refused more memory; ${advice}`, { cause });
}

function tooLarge(limit: number): BdError {
  const [what, advice] =
    limit < MAX_PAGES * PAGE
      ? [`${Math.floor(limit / 2 ** 20)} MiB that the memory limit leaves`, 'raise the limit']
      : ['4 GiB that one WebAssembly memory holds', 'split it'];
  return new BdError(
    'OUT_OF_MEMORY',
    `the job needs more than the ${what}; ${advice}, or use a larger ℓ or smaller shards`,
  );
}

/** A WebAssembly memory, allocated like a stack. Views into it are valid until the next allocation. */
export class Heap {
  readonly memory: WebAssembly.Memory;
  /** Where the next allocation starts. Setting it back frees all that came after. */
  top: Pointer;
  /** The highest that `top` has been. Pages beyond it were never touched, and take no memory. */
  peak = 0;
  /** The whole memory, as bytes, as 32-bit words and as fields of any type. */
  allBytes!: Uint8Array;
  allWords!: Uint32Array;
  view!: DataView;
  readonly #bottom: Pointer;
  readonly #limit: number;
  #usable = 0;

  constructor(source: HeapOptions | Region = {}) {
    if ('memory' in source) {
      this.memory = source.memory;
      // This thread's view may be from before the memory last grew.
      this.memory.grow(0);
      this.#bottom = source.from + MARGIN;
      this.#limit = source.to;
    } else {
      const { bytes = 0, maxBytes = Infinity, shared = false } = source;
      this.#bottom = MARGIN;
      this.#limit = Math.min(maxBytes, MAX_PAGES * PAGE);
      if (bytes + 2 * MARGIN > this.#limit) throw tooLarge(this.#limit);
      try {
        this.memory = new WebAssembly.Memory({
          initial: Math.ceil((bytes + 2 * MARGIN) / PAGE),
          maximum: Math.ceil(this.#limit / PAGE),
          shared,
        });
      } catch (error) {
        throw memoryRefused(error);
      }
    }
    this.top = this.#bottom;
    this.#refresh();
  }

  get shared(): boolean {
    return !(this.allBytes.buffer instanceof ArrayBuffer);
  }

  /** The bytes that can still be allocated before the limit. */
  get freeBytes(): number {
    return this.#limit - this.top - MARGIN - CACHE_LINE;
  }

  /** Frees everything. The memory stays, to be used again. */
  clear(): void {
    this.top = this.#bottom;
  }

  /** Allocates a region, in which another thread can allocate `bytes`. */
  region(bytes: number): Region {
    const from = this.allocate(bytes + 4 * MARGIN);
    return { memory: this.memory, from, to: this.top };
  }

  /** Allocates `bytes` at a cache-line boundary, without clearing them. */
  allocate(bytes: number): Pointer {
    const pointer = Math.ceil(this.top / CACHE_LINE) * CACHE_LINE;
    this.extend(pointer - this.top + bytes);
    return pointer;
  }

  allocateZeros(bytes: number): Pointer {
    const pointer = this.allocate(bytes);
    this.zero(pointer, bytes);
    return pointer;
  }

  /** Sets `bytes` bytes to zero. `pointer` must be a multiple of 8. */
  zero(pointer: Pointer, bytes: number): void {
    // V8 fills shared memory one element at a time, so wide elements are quicker there.
    const wide = bytes >= WIDE_FILL_BYTES && this.shared ? Math.floor(bytes / 8) : 0;
    if (wide > 0) new Float64Array(this.allBytes.buffer, pointer, wide).fill(0);
    this.allBytes.fill(0, pointer + 8 * wide, pointer + bytes);
  }

  /** Lengthens the last allocation, and returns where the new part starts. */
  extend(bytes: number): Pointer {
    const pointer = this.top;
    if (pointer + bytes + MARGIN > this.#usable) this.#grow(pointer + bytes + MARGIN);
    this.top += bytes;
    if (this.top > this.peak) this.peak = this.top;
    return pointer;
  }

  /** Allocates a copy of `array`. */
  store(array: Uint8Array | Uint32Array): Pointer {
    const pointer = this.allocate(array.byteLength);
    if (array instanceof Uint8Array) copyBytes(array, this.allBytes, pointer);
    else this.allWords.set(array, pointer / 4);
    return pointer;
  }

  bytes(pointer: Pointer, length: number): Uint8Array {
    return this.allBytes.subarray(pointer, pointer + length);
  }

  words(pointer: Pointer, length: number): Uint32Array {
    return this.allWords.subarray(pointer / 4, pointer / 4 + length);
  }

  #refresh(): void {
    this.allBytes = new Uint8Array(this.memory.buffer);
    this.allWords = new Uint32Array(this.memory.buffer);
    this.view = new DataView(this.memory.buffer);
    this.#usable = Math.min(this.#limit, this.allBytes.length);
  }

  /**
   * Grows the memory by at least half if it can: each growth triggers garbage collection, and untouched pages are
   * free.
   */
  #grow(bytes: number): void {
    if (bytes > this.#limit) throw tooLarge(this.#limit);
    const [pages, needed] = [this.allBytes.length / PAGE, Math.ceil(bytes / PAGE)];
    const generous = Math.min(Math.ceil(this.#limit / PAGE), Math.max(needed, Math.ceil(1.5 * pages)));
    try {
      this.memory.grow(generous - pages);
    } catch {
      try {
        this.memory.grow(needed - pages);
      } catch (error) {
        throw memoryRefused(error);
      }
    }
    this.#refresh();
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
