import { copyBytes, type Heap, type Pointer, withScratch } from '@bd-anchors/core-strings/internal';
import { Dealer as DealerState, REFERENCE_FILTER_BYTES, SEGMENT_BYTES } from '../generated/kernel';
import type { KernelInstance } from '../kernel';
import type { RepeatPlan } from './options';
import type { Spooled } from './spool';

const BLOCK_WINDOWS = 2 ** 14;
export const BUFFER_BYTES = 2 ** 15;
/** A partition of about this size is marked within the cache. */
const PARTITION_BYTES = 2 ** 21;
const MAX_PARTITIONS = 2 ** 12;
/** Shorter grams are too often equal by chance. */
const SHORTEST_GRAM = 12;
/** What kernels read past the letters and their hashes. */
const SLACK = 128;

/** Each tie of short ranks costs the letters of a gram, so longer grams take the rolling hash. */
const LONGEST_RANKED_GRAM = 128;

function gramsFor(minLength: number, level: number): Pick<DealerState, 'gramLength' | 'hasShortRanks'> {
  const length = Math.min(minLength, Math.max(SHORTEST_GRAM, Math.ceil((minLength * (level + 1)) / 3)));
  const hasShortRanks = level === 0 && length >= SHORTEST_GRAM && length <= LONGEST_RANKED_GRAM;
  return { gramLength: hasShortRanks ? length & ~1 : length, hasShortRanks };
}

/** The most windows in a segment. */
export function maxWindowsOf({ minLength }: RepeatPlan): number {
  return Math.max(256, 2 * minLength);
}

/** Space to hash so many letters at once. */
export function rollingFields(
  heap: Heap,
  { bothStrands }: RepeatPlan,
  seed: number,
  letters: number,
): Pick<DealerState, 'bothStrands' | 'seed' | 'hashes' | 'mirror' | 'mirrorHashes'> {
  const [hashes, mirror, mirrorHashes] = [4, Number(bothStrands), 4 * Number(bothStrands)].map((bytes) =>
    heap.allocate(bytes * letters + SLACK),
  );
  return { bothStrands, seed, hashes, mirror, mirrorHashes };
}

/** How many partitions suit about `expectedBytes` of segments, if their buffers may take `memory` bytes. */
export function partitionsFor(expectedBytes: number, memory: number): number {
  return Math.ceil(
    Math.max(4, Math.min(expectedBytes / PARTITION_BYTES, memory / BUFFER_BYTES, MAX_PARTITIONS)),
  );
}

/** Takes the letters of records, and deals their windows into partitions. */
export type WindowDealer = Pick<Dealer, 'position' | 'append' | 'endRecord' | 'endReference' | 'end'>;

/** Deals windows into partitions. Each `level` has longer grams, and so parts what the one before left together. */
export class Dealer {
  readonly #state: DealerState;
  readonly #block: Pointer;
  readonly #blockLetters: number;
  /** The letters of the current record that are in the block, and the position of the first. */
  #held = 0;
  #position: number;

  /** The first letter has the given `position`. */
  constructor(
    private readonly kernel: KernelInstance,
    private readonly plan: RepeatPlan,
    private readonly partitions: Spooled[],
    { level = 0, position = 0 } = {},
  ) {
    const { heap } = kernel;
    const { minLength, referenceEnd } = plan;
    const maxWindows = maxWindowsOf(plan);
    this.#position = position;
    this.#blockLetters = Math.max(BLOCK_WINDOWS, 2 * maxWindows) + minLength - 1;
    this.#block = heap.allocate(this.#blockLetters + SLACK);
    this.#state = new DealerState(heap, {
      ...rollingFields(heap, plan, level, this.#blockLetters),
      windowLength: minLength,
      ...gramsFor(minLength, level),
      maxWindows,
      skipsN: plan.alphabet === 'dna',
      partitions: partitions.length,
      buffers: heap.allocate(BUFFER_BYTES * partitions.length),
      bufferBytes: BUFFER_BYTES,
      fills: heap.allocateZeros(4 * partitions.length),
      spare: heap.allocate(SEGMENT_BYTES + maxWindows + minLength + SLACK),
      filter: referenceEnd < 0 ? 0 : heap.allocateZeros(REFERENCE_FILTER_BYTES),
      referenceEnd,
    });
    kernel.host.takeSegments = (partition, at, bytes) =>
      this.partitions[partition].append(heap.bytes(at, bytes));
  }

  /** The letters so far. */
  get position(): number {
    return this.#position + this.#held;
  }

  /** Against a reference: a bit for each of its keys. It is valid until the heap grows. */
  get filter(): Uint32Array {
    return this.kernel.heap.words(this.#state.filter, REFERENCE_FILTER_BYTES / 4);
  }

  /** More letters of the current record. */
  append(letters: Uint8Array): void {
    for (let from = 0, count; from < letters.length; from += count) {
      if (this.#held === this.#blockLetters) this.#dealBlock(this.plan.minLength - 1);
      count = Math.min(letters.length - from, this.#blockLetters - this.#held);
      const piece = count === letters.length ? letters : letters.subarray(from, from + count);
      copyBytes(piece, this.kernel.heap.allBytes, this.#block + this.#held);
      this.#held += count;
    }
  }

  endRecord(): void {
    this.#dealBlock(0);
  }

  /** The records so far were the reference. */
  endReference(): void {
    this.#state.referenceEnd = this.position;
  }

  dealAnew(segments: Uint8Array): void {
    const { heap, exports } = this.kernel;
    withScratch(heap, () => exports.dealSegments(this.#state.at, heap.store(segments), segments.length));
  }

  /** The partitions are then whole. */
  end(): Spooled[] {
    this.partitions.forEach((_, partition) => this.kernel.exports.flushPartition(this.#state.at, partition));
    return this.partitions.filter(({ bytes }) => bytes > 0);
  }

  #dealBlock(kept: number): void {
    const { heap, exports } = this.kernel;
    const { alphabet, minLength } = this.plan;
    if (this.#held >= minLength) {
      if (alphabet === 'dna' || alphabet === 'protein')
        exports.foldLetters(this.#block, this.#held, alphabet === 'dna');
      exports.dealWindows(this.#state.at, this.#block, this.#held, this.#position);
    }
    if (kept > 0)
      heap.allBytes.copyWithin(this.#block, this.#block + this.#held - kept, this.#block + this.#held);
    this.#position += this.#held - kept;
    this.#held = kept;
  }
}
