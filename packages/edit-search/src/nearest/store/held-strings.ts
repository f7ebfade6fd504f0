import type { Alphabet } from '@bd-anchors/core-strings';
import { bytewise, type Pointer } from '@bd-anchors/core-strings/internal';
import { entropyOf } from './entropy';
import { COUNTS_BYTES } from '../../generated/kernel';
import { sketchShape } from './sketches';
import type { StringSource } from './string-source';
import type { Workspace } from '../../distance/workspace';

/** The size of the sample from which the entropy of the letters is estimated. */
const SAMPLE = { strings: 64, letters: 256 };

/** Strings that lie end to end in a workspace's heap, from `text` on. */
export class HeldStrings implements StringSource {
  readonly size: number;
  readonly isUtf8: boolean;
  /** Only text that is not ASCII needs 32 bits for each letter. */
  readonly isWide: boolean;
  sketches: StringSource['sketches'];
  readonly #letters: Pointer;
  readonly #offsets: Uint32Array;
  #letterCounts: Pointer = 0;

  constructor(
    readonly workspace: Workspace,
    private readonly text: Pointer,
    private readonly byteOffsets: Uint32Array,
    alphabet: Alphabet,
  ) {
    const { heap, exports } = workspace;
    const size = (this.size = byteOffsets.length - 1);
    this.isUtf8 = bytewise(alphabet) === 'text';
    const isWide = (this.isWide = this.isUtf8 && !exports.isAscii(text, byteOffsets[size]));
    this.#letters = isWide ? heap.allocate(4 * byteOffsets[size]) : text;
    this.#offsets = isWide ? new Uint32Array(size + 1) : byteOffsets;
    for (let i = 0; isWide && i < size; i++) {
      const bytes = byteOffsets[i + 1] - byteOffsets[i];
      this.#offsets[i + 1] =
        this.#offsets[i] + exports.widen(text + byteOffsets[i], bytes, true, this.letters(i));
    }
    if (isWide) workspace.admit({ pointer: this.#letters, length: this.#offsets[size] });
  }

  prepareBounds(): void {
    if (this.sketches) return;
    const {
      size,
      isWide,
      workspace: { heap, exports },
    } = this;
    const sample = Array.from({ length: Math.min(size, SAMPLE.strings) }, (_, i) =>
      this.bytes(Math.floor((i * size) / Math.min(size, SAMPLE.strings))).subarray(0, SAMPLE.letters),
    );
    const shape = sketchShape(this.#offsets[size] / size, entropyOf(sample));
    const sketches = heap.allocate(shape.bytes * size);
    this.sketches = { ...shape, of: (string) => sketches + shape.bytes * string };
    this.#letterCounts = heap.allocate(COUNTS_BYTES * size);
    for (let i = 0; i < size; i++) {
      exports.countLetters(this.letters(i), this.length(i), isWide, this.letterCounts(i));
      exports.takeSketch(
        this.letters(i),
        this.length(i),
        isWide,
        shape.q,
        shape.bits,
        this.sketches.of(i),
        0,
      );
    }
  }

  length(string: number): number {
    return this.#offsets[string + 1] - this.#offsets[string];
  }

  bytes(string: number): Uint8Array {
    const [start, end] = [this.byteOffsets[string], this.byteOffsets[string + 1]];
    return this.workspace.heap.bytes(this.text + start, end - start);
  }

  letters(string: number): Pointer {
    return this.#letters + this.#offsets[string] * (this.isWide ? 4 : 1);
  }

  letterCounts(string: number): Pointer {
    if (!this.sketches) throw new Error('the bounds have not been prepared');
    return this.#letterCounts + COUNTS_BYTES * string;
  }
}
