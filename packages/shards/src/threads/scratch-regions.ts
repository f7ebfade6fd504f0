import type { Shard } from '@bd-anchors/bd-index/internal';
import { bytewise, type Region } from '@bd-anchors/core-strings/internal';

/** Regions are address space. Only what a thread touches takes memory. */
const SMALL_BYTES = { least: 2 ** 24, most: 2 ** 27 };
/** Of a heap's free addresses. The rest stays for the thread that owns it. */
const SHARES = { small: 1 / 4, large: 1 / 2 };

/** For the letter counts and sketches that `nearest` keeps on each thread; for code points, if text is not ASCII; and for DNA unpacked. */
const NEAREST_BYTES = { fixed: 2e5, record: 80, letter: 1.25, wideLetter: 4, unpackedLetter: 1 };

export type RegionSize = keyof typeof SHARES;

/**
 * The scratch space of worker threads in one shard's heap. All threads can have a small region. A large one has the
 * same size however many threads there are, so that more threads never make a query fail; fewer of them get one.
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

  /** How many threads, the owner of the heap included, the memory limit lets hold what `nearest` needs. */
  get nearestThreads(): number {
    return Math.floor(this.spareMemory / this.#nearestBytes);
  }

  /** One for each of the first threads of a pool. */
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
