import { BdError, type Letters, LIMITS, toBytes } from '@bd-anchors/core-strings';
import { checkLimit, concat, GrowingArray, lettersPresent } from '@bd-anchors/core-strings/internal';
import {
  type AnchorOptions,
  type AnchorParameters,
  checkAnchorOptions,
  checkOrderCovers,
} from './parameters';
import { blockAnchors, blockWindowsFor } from './scanner';

const NO_POSITIONS = new Uint32Array(0);

/**
 * Scans one record block by block. An anchor is held back while a later window could still pick it or an earlier
 * position; after that it is *settled*.
 */
export class BlockScan {
  readonly #pending = new GrowingArray(Uint8Array);
  #offset = 0;
  #held: Uint32Array = NO_POSITIONS;

  constructor(
    private readonly parameters: AnchorParameters,
    private readonly blockWindows = blockWindowsFor(parameters.minLength),
  ) {}

  /**
   * Scans the next letters, and passes newly settled anchors to `onSettled`, in views that are valid until it
   * returns.
   */
  push(letters: Uint8Array, onSettled: (anchors: Uint32Array) => void): void {
    checkLimit('letters in a record', this.#offset + this.#pending.length + letters.length, LIMITS.letters);
    const blockLetters = this.blockWindows + this.parameters.minLength - 1;
    for (let used = 0; used < letters.length;) {
      const piece = letters.subarray(used, used + blockLetters - this.#pending.length);
      this.#pending.append(piece);
      used += piece.length;
      if (this.#pending.length === blockLetters) this.#scanFullBlock(onSettled);
    }
  }

  /** The remaining anchors. The scan is then ready for another record. */
  end(): Uint32Array {
    const block = this.#pending.take();
    const [offset, held] = [this.#offset, this.#held];
    this.#offset = 0;
    this.#held = NO_POSITIONS;
    let rest = held.slice();
    if (block.length >= this.parameters.minLength)
      blockAnchors(block, this.parameters, offset, held, (found) => (rest = found.slice()));
    return rest;
  }

  #scanFullBlock(onSettled: (anchors: Uint32Array) => void): void {
    const block = this.#pending.view();
    const next = this.#offset + this.blockWindows;
    blockAnchors(block, this.parameters, this.#offset, this.#held, (found) => {
      const settled = found.findLastIndex((anchor) => anchor < next) + 1;
      this.#held = found.slice(settled);
      onSettled(found.subarray(0, settled));
    });
    block.copyWithin(0, this.blockWindows);
    this.#pending.length -= this.blockWindows;
    this.#offset = next;
  }
}

/**
 * Finds the anchors of a text that arrives in pieces, in memory that depends on ℓ alone. Concatenated, the results of
 * `push` and `end` equal `anchors` of the whole text.
 */
export class AnchorStream {
  readonly #scan: BlockScan;
  readonly #order: Uint8Array | undefined;

  /**
   * Takes the options of `anchors`, and throws `BAD_ARGUMENT` if they are invalid. A stream cannot know its alphabet
   * in advance, so the `reduced` scheme needs `reduce`.
   */
  constructor(options: AnchorOptions = {}) {
    const { reduce, ...rest } = checkAnchorOptions(options, 'sample');
    if (reduce === undefined) throw new BdError('BAD_ARGUMENT', 'a stream of reduced anchors needs reduce');
    this.#scan = new BlockScan({ ...rest, reduce });
    this.#order = rest.order;
  }

  /**
   * Takes the next letters, and returns the anchors that are now certain, as ascending positions in the record.
   * Throws `BAD_ARGUMENT` for a letter that `order` lacks, and `LIMIT_EXCEEDED` past `LIMITS.letters`.
   */
  push(letters: Letters): Uint32Array {
    const bytes = toBytes(letters);
    if (this.#order) checkOrderCovers(this.#order, lettersPresent([bytes]));
    const settled: Uint32Array[] = [];
    this.#scan.push(bytes, (anchors) => settled.push(anchors.slice()));
    return concat(Uint32Array, settled);
  }

  /** Ends the record and returns its last anchors. The next `push` starts a new record, at position 0. */
  end(): Uint32Array {
    return this.#scan.end();
  }
}
