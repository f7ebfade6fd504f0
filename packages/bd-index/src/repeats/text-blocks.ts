// Cuts the text into blocks whose windows any thread can deal. Appending the segments of the blocks to the partitions in
// order gives each partition its segments by rising position, as the marker needs them.
import { copyBytes, GrowingArray } from '@bd-anchors/core-strings/internal';
import { REFERENCE_FILTER_BYTES } from '../generated/kernel';
import type { KernelInstance } from '../kernel';
import { BUFFER_BYTES, Dealer, partitionsFor } from './dealer';
import type { RepeatPlan } from './options';
import { SEGMENT_BYTES_PER_LETTER } from './repeat-finder';
import type { Spooled } from './spool';

const LEAST_BLOCK_LETTERS = 2 ** 21;

/** Consecutive letters of the text. A record that goes on in the next block starts it with the last window's rest. */
export interface TextBlock {
  plan: RepeatPlan;
  /** In shared memory. */
  letters: Uint8Array;
  /** Where each record, or each piece of one, ends. */
  ends: Uint32Array;
  /** That of the first letter. */
  position: number;
  /** Against a reference: the bits of its keys, in shared memory. A block of the reference sets them. */
  filter?: Uint32Array;
}

export class BlockCutter {
  readonly partitions: number;
  readonly #plan: RepeatPlan;
  readonly #capacity: number;
  readonly #filter: Uint32Array | undefined;
  readonly #ends = new GrowingArray(Uint32Array);
  readonly #spare: Uint8Array[] = [];
  #letters: Uint8Array | undefined;
  #held = 0;
  /** Where the current record's letters start in the block. */
  #recordStart = 0;
  #position = 0;

  /** Each thread's buffers may take `memory` bytes. `take` gives each block to `release` once it is dealt. */
  constructor(
    plan: RepeatPlan,
    {
      expectedLetters,
      memory,
      blockLetters,
    }: { expectedLetters: number; memory: number; blockLetters?: number },
    private readonly take: (block: TextBlock) => void,
  ) {
    this.#plan = { ...plan };
    this.partitions = partitionsFor(SEGMENT_BYTES_PER_LETTER * expectedLetters, memory);
    // A block should fill the buffer of each partition, so that the pieces on disk are not too small.
    const usual = Math.max(LEAST_BLOCK_LETTERS, (this.partitions * BUFFER_BYTES) / SEGMENT_BYTES_PER_LETTER);
    this.#capacity = Math.ceil(blockLetters ?? usual) + 2 * plan.minLength;
    if (plan.referenceEnd >= 0) this.#filter = new Uint32Array(new SharedArrayBuffer(REFERENCE_FILTER_BYTES));
  }

  /** The letters so far. */
  get position(): number {
    return this.#position + this.#held;
  }

  /** More letters of the current record. */
  append(letters: Uint8Array): void {
    for (let from = 0, count; from < letters.length; from += count) {
      if (this.#held === this.#capacity) this.#cut();
      count = Math.min(letters.length - from, this.#capacity - this.#held);
      copyBytes(
        count === letters.length ? letters : letters.subarray(from, from + count),
        this.#current(),
        this.#held,
      );
      this.#held += count;
    }
  }

  endRecord(): void {
    if (this.#held > this.#recordStart) this.#ends.push((this.#recordStart = this.#held));
  }

  /** The records so far were the reference. All its blocks must be dealt before the next is. */
  endReference(): void {
    this.#cut();
    this.#plan.referenceEnd = this.position;
  }

  /** Gives the last block. */
  flush(): void {
    this.#cut();
  }

  release({ letters }: TextBlock): void {
    this.#spare.push(letters);
  }

  #current(): Uint8Array {
    return (this.#letters ??= this.#spare.pop() ?? new Uint8Array(new SharedArrayBuffer(this.#capacity)));
  }

  #cut(): void {
    const [letters, held, position] = [this.#current(), this.#held, this.#position];
    const kept = Math.min(held - this.#recordStart, this.#plan.minLength - 1);
    this.endRecord();
    [this.#letters, this.#held, this.#position] = [undefined, kept, position + held - kept];
    this.#recordStart = 0;
    if (kept > 0) this.#current().set(letters.subarray(held - kept, held));
    this.take({ plan: { ...this.#plan }, letters, ends: this.#ends.take(), position, filter: this.#filter });
  }
}

/** Appends the segments of a block to the partitions. */
export function dealBlock(
  { plan, letters, ends, position, filter }: TextBlock,
  partitions: Spooled[],
  kernel: KernelInstance,
): void {
  const dealer = new Dealer(kernel, plan, partitions, { position });
  const isReference = position < plan.referenceEnd;
  if (filter && !isReference) dealer.filter.set(filter);
  ends.forEach((end, i) => {
    dealer.append(letters.subarray(ends[i - 1] ?? 0, end));
    dealer.endRecord();
  });
  dealer.end();
  if (filter && isReference) dealer.filter.forEach((bits, word) => bits && Atomics.or(filter, word, bits));
}
