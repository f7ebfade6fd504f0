import { withScratch } from '@bd-anchors/core-strings/internal';
import { cigarOf } from './cigar';
import { type Band, COUNTS_BYTES } from './generated/kernel';
import type { StringSource } from './string-source';
import { kernelBound, type WideString } from './workspace';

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
  #byLength: Uint32Array | undefined;

  constructor(private readonly strings: StringSource) {
    this.size = strings.size;
  }

  /** The places of the strings, by rising length. */
  get byLength(): Uint32Array {
    if (this.#byLength) return this.#byLength;
    const keys = new BigUint64Array(this.size).map((_, i) => (BigInt(this.length(i)) << 32n) | BigInt(i));
    return (this.#byLength = new Uint32Array(keys.sort().buffer).filter((_, half) => half % 2 === 0));
  }

  /** The work done so far, in steps of 64 cells. */
  get steps(): number {
    return this.strings.workspace.steps;
  }

  /** In letters. */
  length(string: number): number {
    return this.strings.length(string);
  }

  /** Runs `work` on a folded query. The comparison is valid only until `work` returns. */
  compare<Result>(query: Uint8Array, work: (comparison: Comparison) => Result): Result {
    const { workspace, isUtf8 } = this.strings;
    return withScratch(workspace.heap, () => {
      const wide = workspace.storeWide(query, isUtf8);
      return workspace.withQuery(wide, (band) => work(this.#comparison(band, query, wide)));
    });
  }

  #gramBound(query: WideString): Comparison['gramBound'] {
    const { workspace, sketches } = this.strings;
    if (!sketches) return () => 0;
    const { heap, exports } = workspace;
    const { q, bits } = sketches;
    const sketch = heap.allocate(sketches.bytes);
    exports.takeSketch(query.pointer, query.length, true, q, bits, sketch);
    return (string) => exports.sketchBound(sketch, sketches.of(string), q, bits);
  }

  #comparison(band: Band['at'], queryBytes: Uint8Array, query: WideString): Comparison {
    const { strings } = this;
    const { isWide, workspace } = strings;
    const { heap, exports } = workspace;
    const counts = heap.allocate(COUNTS_BYTES);
    exports.countLetters(query.pointer, query.length, true, counts);
    const gramBound = this.#gramBound(query);
    // Each call first frees the strings that the last has fetched.
    const { top } = heap;
    let hasProfile = false;
    return {
      queryLength: query.length,
      gramBound,
      lowerBound: (string) => {
        heap.top = top;
        const gap = Math.abs(strings.length(string) - query.length);
        return Math.max(gap, exports.countsBound(counts, strings.letterCounts(string)));
      },
      upperBound: (string, cuts) => {
        heap.top = top;
        const [inQuery, inString] = [0, 1].map((side) => cuts.map((cut) => cut[side]));
        const [letters, length] = [strings.letters(string), strings.length(string)];
        const starts = letterOffsets(queryBytes, query.length, inQuery);
        const offsets = letterOffsets(strings.bytes(string), length, inString);
        hasProfile = false;
        let sum = 0;
        for (let i = 0; i <= cuts.length; i++) {
          const [piece, size] = [letters + offsets[i] * (isWide ? 4 : 1), offsets[i + 1] - offsets[i]];
          sum += exports.stretchDistance(
            band,
            starts[i],
            starts[i + 1],
            piece,
            size,
            isWide,
            kernelBound(Infinity),
          );
        }
        return sum;
      },
      distances: (a, aBound, b, bBound) => {
        heap.top = top;
        if (!hasProfile) exports.buildProfile(band, 0, query.length);
        hasProfile = true;
        const first = exports.pairDistances(
          band,
          strings.letters(a),
          strings.length(a),
          kernelBound(aBound),
          strings.letters(b),
          strings.length(b),
          kernelBound(bBound),
          isWide,
        );
        return [first, exports.laneResult(band, 1)];
      },
      cigar: (string, distance) => {
        heap.top = top;
        const [start, length] = [strings.letters(string), strings.length(string)];
        const letters = isWide ? heap.words(start, length) : new Uint32Array(heap.bytes(start, length));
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
