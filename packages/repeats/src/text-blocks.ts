// Gathers the text in blocks, whose windows any thread can cut into segments.
import { copyBytes, GrowingArray } from '@bd-anchors/core-strings/internal';
import type { RepeatPlan } from './options';

/** Consecutive letters of the text. Where a record spans two blocks, they overlap by up to `minLength - 1` letters. */
export interface TextBlock {
  plan: RepeatPlan;
  letters: Uint8Array;
  /** Where each record, or each piece of one, ends. */
  ends: Uint32Array;
  /** The position of the first letter, among the letters of all records. */
  position: number;
}

export class BlockWriter {
  readonly #plan: RepeatPlan;
  readonly #capacity: number;
  readonly #isShared: boolean;
  readonly #ends = new GrowingArray(Uint32Array);
  readonly #spare: Uint8Array[] = [];
  #letters: Uint8Array | undefined;
  #held = 0;
  /** Where the current record's letters start in the block. */
  #recordStart = 0;
  #position = 0;

  /** `take` receives each full block, and must pass it to `release` when it is done with it. */
  constructor(
    plan: RepeatPlan,
    { blockLetters, isShared }: { blockLetters: number; isShared: boolean },
    private readonly take: (block: TextBlock) => void,
  ) {
    this.#plan = { ...plan };
    this.#capacity = Math.ceil(blockLetters) + 4 * plan.minLength;
    this.#isShared = isShared;
  }

  /** The number of letters appended so far. */
  get position(): number {
    return this.#position + this.#held;
  }

  /** Appends letters to the current record. */
  append(letters: Uint8Array): void {
    for (let from = 0, count; from < letters.length; from += count) {
      if (this.#held === this.#capacity) this.flush();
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

  /** Declares that the records so far are the reference. */
  endReference(): void {
    this.flush();
    this.#plan.referenceEnd = this.position;
  }

  /** Hands over the letters so far as a block. */
  flush(): void {
    const [letters, held, position] = [this.#current(), this.#held, this.#position];
    const kept = Math.min(held - this.#recordStart, this.#plan.minLength - 1);
    this.endRecord();
    [this.#letters, this.#held, this.#position] = [undefined, kept, position + held - kept];
    this.#recordStart = 0;
    if (kept > 0) this.#current().set(letters.subarray(held - kept, held));
    this.take({ plan: { ...this.#plan }, letters, ends: this.#ends.take(), position });
  }

  release({ letters }: TextBlock): void {
    this.#spare.push(letters);
  }

  #current(): Uint8Array {
    const Memory = this.#isShared ? SharedArrayBuffer : ArrayBuffer;
    return (this.#letters ??= this.#spare.pop() ?? new Uint8Array(new Memory(this.#capacity)));
  }
}
