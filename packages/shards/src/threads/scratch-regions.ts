import type { Shard } from '@bd-anchors/bd-index/internal';
import { bytewise, type Region } from '@bd-anchors/core-strings/internal';

/** The bounds on a small region. A region is only address space: just what a thread touches takes memory. */
const SMALL_BYTES = { least: 2 ** 24, most: 2 ** 27 };
/** The shares of a heap's free address space for each size of region. The rest is for the thread that owns the heap. */
const SHARES = { small: 1 / 4, large: 1 / 2 };

/**
 * The bytes that `nearest` keeps on each thread: letter counts and sketches, code points if the text is not ASCII
 * (`wideLetter`), and unpacked DNA (`unpackedLetter`).
 */
const NEAREST_BYTES = { fixed: 2e5, record: 80, letter: 1.25, wideLetter: 4, unpackedLetter: 1 };

export type RegionSize = keyof typeof SHARES;

/**
 * The scratch space of worker threads in one shard's heap. Every thread can have a small region. The size of a large
 * region does not depend on the threads, so more threads never make a query fail; instead some threads get none.
 */
export class ScratchRegions {
  readonly #regions: Partial<Record<RegionSize, Region[]>> = {};
  readonly #freeBytes: number;
  readonly #nearestBytes: number;

  /** `spareMemory` is what the memory limit leaves for the large regions. */
  constructor(
    private readonly shard: Shard,
    private readonly spareMemory: number,
  ) {
    const { shape, parameters, heap } = shard;
    const { fixed, record, letter, wideLetter, unpackedLetter } = NEAREST_BYTES;
    this.#freeBytes = heap.freeBytes;
    this.#nearestBytes =
      fixed +
      record * shape.records +
      (letter +
        (bytewise(parameters.alphabet) === 'text' ? wideLetter : 0) +
        (shape.isPacked ? unpackedLetter : 0)) *
        shape.letters;
  }

  /** How many threads, including the heap's owner, can hold the working data of `nearest` within the memory limit. */
  get nearestThreads(): number {
    return Math.floor(this.spareMemory / this.#nearestBytes);
  }

  /** Returns a region for each of the first threads of a pool. The first call for a size allocates them. */
  of(size: RegionSize, threads: number): Region[] {
    return (this.#regions[size] ??= this.#allocate(size, threads));
  }

  #allocate(size: RegionSize, threads: number): Region[] {
    const { heap } = this.shard;
    const total = Math.min(SHARES[size] * this.#freeBytes, heap.freeBytes * 0.9);
    const small = Math.max(SMALL_BYTES.least, Math.min(total / threads, SMALL_BYTES.most));
    const bytes = Math.floor(
      Math.min(total, size === 'small' ? small : SMALL_BYTES.most + this.#nearestBytes),
    );
    const count = Math.min(
      threads,
      Math.floor(total / bytes),
      size === 'small' ? Infinity : this.nearestThreads - 1,
    );
    return Array.from({ length: Math.max(1, count) }, () => heap.region(bytes));
  }
}
