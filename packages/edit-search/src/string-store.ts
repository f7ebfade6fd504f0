import type { Alphabet, PackedStrings } from '@bd-anchors/core-strings';
import { type Heap, type Pointer, withScratch } from '@bd-anchors/core-strings/internal';
import { cigarOf } from './cigar';
import { type Band, COUNTS_BYTES } from './generated/kernel';
import { sketchShape, type SketchShape } from './sketches';
import { kernelBound, type WideString, Workspace } from './workspace';

/** A place in the query and one in a string, in bytes. */
export type Cut = [query: number, string: number];

/** One query against the strings of a store, which are known by their places. */
export interface Comparison {
  /** In letters. */
  queryLength: number;
  /** From lengths and letter counts alone. */
  lowerBound(string: number): number;
  /** From q-grams: slower, and mostly greater. It depends on the store as well as on the two strings. */
  gramBound(string: number): number;
  /** The sum of the distances of the pieces between rising cuts. Any cuts give a true upper bound. */
  upperBound(string: number, cuts: Cut[]): number;
  /** The distances to two strings for the cost of one, each -1 if above its bound. A bound of -1 skips a string. */
  distances(a: number, aBound: number, b: number, bBound: number): [number, number];
  cigar(string: number, distance: number): string;
}

/** The strings of a dictionary, as the kernel compares them. */
export class StringStore {
  readonly size: number;
  /** The places of the strings, by rising length. */
  readonly byLength: Uint32Array;
  readonly #workspace: Workspace;
  /** Whether a letter takes a word: only text that is not ASCII needs that. */
  readonly #wide: boolean;
  readonly #bytes: Pointer;
  readonly #byteOffsets: Uint32Array;
  readonly #letters: Pointer;
  readonly #offsets: Uint32Array;
  readonly #letterCounts: Pointer;
  readonly #sketches: Pointer;
  readonly #sketch: SketchShape;
  readonly #utf8: boolean;

  /** If `letters` views the heap `home`, the store works there and does not copy them. */
  constructor({ letters, offsets }: PackedStrings, alphabet: Alphabet, home?: Heap) {
    const [place, byteLength] = [letters.byteOffset, letters.length];
    this.#offsets = this.#byteOffsets = offsets = offsets.slice();
    this.#workspace = new Workspace(home);
    const { heap, exports } = this.#workspace;
    this.size = offsets.length - 1;
    this.#letters = this.#bytes = home ? place : heap.store(letters);
    this.#utf8 = alphabet === 'text';
    this.#wide = this.#utf8 && !exports.isAscii(this.#bytes, byteLength);
    if (this.#wide) {
      this.#letters = heap.allocate(4 * byteLength);
      this.#offsets = new Uint32Array(offsets.length);
      for (let i = 0; i < this.size; i++) {
        const length = exports.widen(
          this.#bytes + offsets[i],
          offsets[i + 1] - offsets[i],
          true,
          this.#start(i),
        );
        this.#offsets[i + 1] = this.#offsets[i] + length;
      }
    }
    this.#letterCounts = heap.allocate(COUNTS_BYTES * this.size);
    for (let i = 0; i < this.size; i++)
      exports.countLetters(this.#start(i), this.length(i), this.#wide, this.#letterCounts + COUNTS_BYTES * i);
    const { q, bits, bytes } = (this.#sketch = sketchShape(this.#offsets[this.size] / this.size, alphabet));
    this.#sketches = heap.allocate(bytes * this.size);
    for (let i = 0; i < this.size; i++)
      exports.takeSketch(this.#start(i), this.length(i), this.#wide, q, bits, this.#sketches + bytes * i);
    const keys = new BigUint64Array(this.size).map((_, i) => (BigInt(this.length(i)) << 32n) | BigInt(i));
    this.byLength = new Uint32Array(keys.sort().buffer).filter((_, half) => half % 2 === 0);
  }

  /** The work done so far, in steps of 64 cells. */
  get steps(): number {
    return this.#workspace.steps;
  }

  /** In letters. */
  length(string: number): number {
    return this.#offsets[string + 1] - this.#offsets[string];
  }

  /** Runs `work` on a folded query. The comparison is valid only until `work` returns. */
  compare<Result>(query: Uint8Array, work: (comparison: Comparison) => Result): Result {
    const workspace = this.#workspace;
    return withScratch(workspace.heap, () => {
      const wide = workspace.storeWide(query, this.#utf8);
      return workspace.withQuery(wide, (band) => work(this.#comparison(band, query, wide)));
    });
  }

  #start(string: number, offset = 0): Pointer {
    return this.#letters + (this.#offsets[string] + offset) * (this.#wide ? 4 : 1);
  }

  #comparison(band: Band['at'], queryBytes: Uint8Array, query: WideString): Comparison {
    const { heap, exports } = this.#workspace;
    const wide = this.#wide;
    const counts = heap.allocate(COUNTS_BYTES);
    exports.countLetters(query.pointer, query.length, true, counts);
    const { q, bits, bytes: sketchBytes } = this.#sketch;
    const sketch = heap.allocate(sketchBytes);
    exports.takeSketch(query.pointer, query.length, true, q, bits, sketch);
    let hasProfile = false;
    return {
      queryLength: query.length,
      lowerBound: (string) =>
        Math.max(
          Math.abs(this.length(string) - query.length),
          exports.countsBound(counts, this.#letterCounts + COUNTS_BYTES * string),
        ),
      gramBound: (string) => exports.sketchBound(sketch, this.#sketches + sketchBytes * string, q, bits),
      upperBound: (string, cuts) => {
        const bytes = heap.bytes(
          this.#bytes + this.#byteOffsets[string],
          this.#byteOffsets[string + 1] - this.#byteOffsets[string],
        );
        const starts = letterOffsets(
          queryBytes,
          query.length,
          cuts.map((cut) => cut[0]),
        );
        const offsets = letterOffsets(
          bytes,
          this.length(string),
          cuts.map((cut) => cut[1]),
        );
        hasProfile = false;
        let sum = 0;
        for (let i = 0; i <= cuts.length; i++) {
          const length = offsets[i + 1] - offsets[i];
          sum += exports.stretchDistance(
            band,
            starts[i],
            starts[i + 1],
            this.#start(string, offsets[i]),
            length,
            wide,
            kernelBound(Infinity),
          );
        }
        return sum;
      },
      distances: (a, aBound, b, bBound) => {
        if (!hasProfile) exports.buildProfile(band, 0, query.length);
        hasProfile = true;
        const first = exports.pairDistances(
          band,
          this.#start(a),
          this.length(a),
          kernelBound(aBound),
          this.#start(b),
          this.length(b),
          kernelBound(bBound),
          wide,
        );
        return [first, exports.laneResult(band, 1)];
      },
      cigar: (string, distance) => {
        const [start, length] = [this.#start(string), this.length(string)];
        const letters = wide ? heap.words(start, length) : new Uint32Array(heap.bytes(start, length));
        return cigarOf(heap.words(query.pointer, query.length), letters, distance);
      },
    };
  }
}

/** 0, then rising offsets in bytes as offsets in letters, then the string's `length` in letters. */
function letterOffsets(bytes: Uint8Array, length: number, byteOffsets: number[]): number[] {
  if (length === bytes.length) return [0, ...byteOffsets, length];
  let [at, letters] = [0, 0];
  const offsets = byteOffsets.map((offset) => {
    for (; at < offset; at++) if ((bytes[at] & 0xc0) !== 0x80) letters++;
    return letters;
  });
  return [0, ...offsets, length];
}
