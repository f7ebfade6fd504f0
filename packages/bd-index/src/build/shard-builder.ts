import type { AnchorOptions } from '@bd-anchors/anchors';
import { checkAnchorOptions, type CheckedOptions, fitToText } from '@bd-anchors/anchors/internal';
import {
  type Alphabet,
  ALPHABETS,
  BdError,
  foldLetters,
  LIMITS,
  type PackedStrings,
  packStrings,
  type ProgressOptions,
  recordsOf,
  type Text,
  type ProseFolding,
} from '@bd-anchors/core-strings';
import {
  bytewise,
  checkChoice,
  checkLimit,
  checkOptions,
  copyBytes,
  GrowingArray,
  Heap,
  lettersPresent,
  type Pointer,
  PROSE_FOLDING,
} from '@bd-anchors/core-strings/internal';
import { beginConstruction, construct, type Construction } from './construction';
import { startKernel } from '../kernel';
import { foldRecords } from '../storage/prose-text';
import type { IndexParameters } from '../storage/shape';
import type { Shard } from '../storage/shard';

/**
 * Options for building an index. The scheme defaults to `keyed`; to `randomized` if ℓ is below 32 or `reduce` is set;
 * and to `plain` or `reduced` if `order` is set.
 */
export interface BuildOptions extends AnchorOptions, ProgressOptions {
  /** How letters are folded before they are compared. Default `text`. */
  alphabet?: Alphabet;
}

type Folding = Pick<IndexParameters, 'alphabet' | 'proseFolding'>;

/** The options may be the parameters of an index, whose folding of prose is then kept. */
export function checkBuildOptions(options: BuildOptions & Partial<Folding>): CheckedOptions & Folding {
  const alphabet = checkChoice('alphabet', checkOptions(options).alphabet ?? 'text', ALPHABETS);
  const order = options.order === undefined ? undefined : foldLetters(options.order, bytewise(alphabet));
  const folding = alphabet === 'prose' && { proseFolding: options.proseFolding ?? PROSE_FOLDING };
  return { ...checkAnchorOptions({ ...options, order }, 'index'), alphabet, ...folding };
}

const encoder = new TextEncoder();

/** Gathers records straight into the heap in which they will be indexed. */
export class ShardBuilder {
  readonly #alphabet: Alphabet;
  readonly #proseFolding: ProseFolding | undefined;
  readonly #anchorOptions: CheckedOptions;
  readonly #recordStarts = new GrowingArray(Uint32Array);
  readonly #nameStarts = new GrowingArray(Uint32Array);
  readonly #nameBytes = new GrowingArray(Uint8Array);
  readonly #heap: Heap;
  readonly #text: Pointer;
  #letters = 0;

  /** With `byMinimizers`, the sample is the leftmost minimizers for k = `reduce` + 1, sorted to the right only. */
  constructor(
    private readonly options: BuildOptions,
    private readonly setUp: {
      heap?: Heap;
      byMinimizers?: boolean;
      isUnsampled?: boolean;
      keepsBytes?: boolean;
      lightLimit?: number;
    } = {},
  ) {
    ({
      alphabet: this.#alphabet,
      proseFolding: this.#proseFolding,
      ...this.#anchorOptions
    } = checkBuildOptions(options));
    this.#heap = setUp.heap ?? new Heap();
    this.#text = this.#heap.allocate(0);
  }

  get letters(): number {
    return this.#letters;
  }

  startRecord(name: string): void {
    if (typeof name !== 'string') throw new BdError('BAD_ARGUMENT', "a record's name must be a string");
    const bytes = encoder.encode(name);
    checkLimit("bytes in a record's name", bytes.length, LIMITS.nameBytes);
    checkLimit('bytes of names in one index', this.#nameBytes.length + bytes.length, LIMITS.letters);
    this.#recordStarts.push(this.#letters);
    this.#nameStarts.push(this.#nameBytes.length);
    this.#nameBytes.append(bytes);
  }

  append(letters: Uint8Array): void {
    if (this.#recordStarts.length === 0)
      throw new BdError('BAD_ARGUMENT', 'add a record before appending letters');
    checkLimit('letters in one index', this.#letters + letters.length, LIMITS.letters);
    const end = this.#heap.extend(letters.length);
    copyBytes(letters, this.#heap.allBytes, end);
    this.#letters += letters.length;
  }

  /** Adds many records at once. Any letters before `offsets[0]` continue the last record. */
  addBatch(names: string[], { letters, offsets }: PackedStrings): void {
    const packed = packStrings(names.map((name) => name.toWellFormed()));
    checkLimit('bytes of names in one index', this.#nameBytes.length + packed.letters.length, LIMITS.letters);
    for (let i = 0; i < names.length; i++) {
      checkLimit("bytes in a record's name", packed.offsets[i + 1] - packed.offsets[i], LIMITS.nameBytes);
      this.#recordStarts.push(this.#letters + offsets[i]);
      this.#nameStarts.push(this.#nameBytes.length + packed.offsets[i]);
    }
    this.#nameBytes.append(packed.letters);
    if (offsets[names.length] > 0) this.append(letters.subarray(0, offsets[names.length]));
  }

  addText(text: Text): this {
    for (const { name, letters } of recordsOf(text)) {
      this.startRecord(name);
      this.append(letters);
    }
    return this;
  }

  /** Drops the last record. Its letters stay in the heap, and the returned function gives a view of them. */
  dropLastRecord(): () => Uint8Array {
    const [start, end] = [this.#recordStarts.pop(), this.#letters];
    this.#nameBytes.length = this.#nameStarts.pop();
    this.#letters = start;
    return () => this.#heap.bytes(this.#text + start, end - start);
  }

  finish(): Shard {
    return construct(this.begin(), this.options);
  }

  begin(): Construction {
    const [alphabet, proseFolding] = [this.#alphabet, this.#proseFolding];
    const kernel = startKernel(this.#heap);
    if (bytewise(alphabet) !== 'text')
      kernel.exports.foldLetters(this.#text, this.#letters, alphabet === 'dna');
    this.#recordStarts.push(this.#letters);
    const original = { text: this.#text, recordStarts: this.#recordStarts.take() };
    const folded =
      alphabet === 'prose'
        ? foldRecords(this.#heap, original.text, original.recordStarts, proseFolding)
        : original;
    const parameters = fitToText(this.#anchorOptions, () =>
      lettersPresent([this.#heap.bytes(folded.text, folded.recordStarts.at(-1) as number)]),
    );
    this.#nameStarts.push(this.#nameBytes.length);
    const names = { letters: this.#nameBytes.take().slice(), offsets: this.#nameStarts.take().slice() };
    const { keepsBytes, lightLimit, isUnsampled, byMinimizers } = this.setUp;
    const source = { ...folded, names, keepsBytes, lightLimit };
    return beginConstruction(kernel, source, {
      ...parameters,
      alphabet,
      ...(proseFolding && { proseFolding }),
      byMinimizers,
      isUnsampled,
    });
  }
}
