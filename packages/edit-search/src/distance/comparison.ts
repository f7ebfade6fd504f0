import { type Pointer, utf8Length } from '@bd-anchors/core-strings/internal';
import { alignAffine, slackFor } from './affine-alignment';
import { cigarOf, longestSuffixWithin } from './cigar';
import { type Band, COUNTS_BYTES } from '../generated/kernel';
import type { StringSource } from '../nearest/store/string-source';
import { kernelBound, type WideString } from './workspace';

/** A pair of byte offsets, one in the query and one in a string, at which an alignment is split. */
export type Cut = [query: number, string: number];

/** Letter values from this one up stand for bytes that are not valid UTF-8. */
const STRAY_BYTES = 0x110000;

/** Compares one query with strings given by record number or, with `isInfix`, with their nearest substrings. */
export class Comparison {
  /** The query's length in letters. */
  readonly queryLength: number;
  /** A lower bound from q-grams: slower than `lowerBound`, but usually tighter. q depends on the other strings too. */
  gramBound: (string: number) => number;
  readonly #counts: Pointer;
  /**
   * The heap's top after construction. Methods reset the heap to it, to free the strings that the last call fetched.
   */
  readonly #top: Pointer;
  #hasProfile = false;

  constructor(
    private readonly strings: StringSource,
    readonly band: Band['at'],
    private readonly queryBytes: Uint8Array,
    readonly query: WideString,
    readonly isInfix: boolean,
  ) {
    const { heap, exports } = strings.workspace;
    this.queryLength = query.length;
    this.#counts = heap.allocate(COUNTS_BYTES);
    exports.countLetters(query.pointer, query.length, true, this.#counts);
    this.gramBound = this.#prepareGramBound();
    this.#top = heap.top;
  }

  /** A lower bound on the distance, from a string's length alone. */
  lengthBound(length: number): number {
    return Math.max(this.queryLength - length, this.isInfix ? 0 : length - this.queryLength);
  }

  /** A lower bound on the distance, from lengths and letter counts alone. */
  lowerBound(string: number): number {
    const { strings } = this;
    const { heap, exports } = strings.workspace;
    heap.top = this.#top;
    const gap = this.lengthBound(strings.length(string));
    return Math.max(
      gap,
      (this.isInfix ? exports.excessBound : exports.countsBound)(this.#counts, strings.letterCounts(string)),
    );
  }

  /** The `count` strings with the least `gramBound`, by rising bound. The bounds of all are then remembered. */
  likeliest(count: number): Uint32Array {
    const bounds = new Uint32Array(this.strings.size);
    for (let string = 0; string < bounds.length; string++) bounds[string] = this.gramBound(string);
    this.gramBound = (string) => bounds[string];
    // A counting sort. Bounds above the query's length say little, so they share one bucket.
    const starts = new Uint32Array(this.queryLength + 2);
    for (const bound of bounds) starts[Math.min(bound, this.queryLength) + 1]++;
    for (let bound = 1; bound < starts.length; bound++) starts[bound] += starts[bound - 1];
    const order = new Uint32Array(bounds.length);
    bounds.forEach((bound, string) => (order[starts[Math.min(bound, this.queryLength)]++] = string));
    return order.subarray(0, count);
  }

  /** An upper bound on the distance: the sum of the distances of the pieces between cuts. Any rising cuts will do. */
  upperBound(string: number, cuts: Cut[]): number {
    const { strings } = this;
    const { isWide, workspace } = strings;
    workspace.heap.top = this.#top;
    const [inQuery, inString] = [0, 1].map((side) => cuts.map((cut) => cut[side]));
    const [letters, length] = [strings.letters(string), strings.length(string)];
    const starts = letterOffsets(this.queryBytes, this.queryLength, inQuery);
    const offsets = letterOffsets(strings.bytes(string), length, inString);
    this.#hasProfile = false;
    let sum = 0;
    for (let i = 0; i <= cuts.length; i++) {
      const [piece, size] = [letters + offsets[i] * (isWide ? 4 : 1), offsets[i + 1] - offsets[i]];
      sum += workspace.exports.rangeDistance(
        this.band,
        starts[i],
        starts[i + 1],
        piece,
        size,
        isWide,
        kernelBound(Infinity),
      );
    }
    return sum;
  }

  /** Builds the profile of the whole query in the band, unless it is there already. */
  prepareProfile(): void {
    if (!this.#hasProfile) this.strings.workspace.exports.buildProfile(this.band, 0, this.queryLength);
    this.#hasProfile = true;
  }

  /** The distances to two strings for the cost of one, each -1 if above its bound. A bound of -1 skips a string. */
  distances(a: number, aBound: number, b: number, bBound: number): [number, number] {
    const { strings, band } = this;
    const { heap, exports } = strings.workspace;
    heap.top = this.#top;
    this.prepareProfile();
    const measure = this.isInfix ? exports.pairInfixDistances : exports.pairDistances;
    const first = measure(
      band,
      strings.letters(a),
      strings.length(a),
      kernelBound(aBound),
      strings.letters(b),
      strings.length(b),
      kernelBound(bBound),
      strings.isWide,
    );
    return [first, exports.laneResult(band, 1)];
  }

  /** Returns the nearest substring's byte range if `isInfix`, and the alignment if `withCigar`. */
  describe(
    string: number,
    distance: number,
    withCigar: boolean,
    isAffine = false,
  ): { start?: number; end?: number; cigar?: string } {
    const { strings, query } = this;
    const { heap, exports } = strings.workspace;
    if (this.isInfix) this.distances(string, distance, string, -1);
    heap.top = this.#top;
    const end = this.isInfix ? exports.laneEnd(this.band, 0) : strings.length(string);
    const from = this.isInfix ? Math.max(0, end - query.length - distance) : 0;
    const at = strings.letters(string);
    const lettersIn = (first: number, last: number): Uint32Array =>
      strings.isWide
        ? heap.words(at + 4 * first, last - first)
        : new Uint32Array(heap.bytes(at + first, last - first));
    const letters = lettersIn(from, end);
    const queryLetters = heap.words(query.pointer, query.length);
    const start = this.isInfix ? end - longestSuffixWithin(queryLetters, letters, distance) : 0;
    const inBytes = (count: number): number =>
      strings.isWide ? heap.words(at, count).reduce((sum, letter) => sum + sizeOf(letter), 0) : count;
    const affineCigar = (): string | undefined => {
      // Letters beside the substring tell a mismatch at the query's end from a query that overhangs the string.
      const margin = this.isInfix ? distance + 1 : 0;
      const around = lettersIn(Math.max(0, start - margin), Math.min(strings.length(string), end + margin));
      return alignAffine(queryLetters, around, slackFor(distance, queryLetters.length))?.flat().join('');
    };
    const cigar = withCigar && isAffine ? affineCigar() : undefined;
    return {
      ...(this.isInfix && { start: inBytes(start), end: inBytes(end) }),
      ...(withCigar && { cigar: cigar ?? cigarOf(queryLetters, letters.subarray(start - from), distance) }),
    };
  }

  #prepareGramBound(): (string: number) => number {
    const { workspace, sketches } = this.strings;
    if (!sketches) return () => 0;
    const { heap, exports } = workspace;
    const [{ q, bits }, { pointer, length }] = [sketches, this.query];
    const [sketch, list] = [heap.allocate(sketches.bytes), this.isInfix ? heap.allocate(4 * length) : 0];
    exports.takeSketch(pointer, length, true, q, bits, sketch, list);
    return this.isInfix
      ? (string) => exports.missingGramsBound(list, length - q + 1, sketches.of(string), q)
      : (string) => exports.sketchBound(sketch, sketches.of(string), q, bits);
  }
}

function sizeOf(letter: number): number {
  return letter >= STRAY_BYTES ? 1 : utf8Length(letter);
}

/** Converts rising byte offsets to letter offsets, and adds 0 before them and `length` (in letters) after them. */
function letterOffsets(bytes: Uint8Array, length: number, byteOffsets: number[]): number[] {
  if (length === bytes.length) return [0, ...byteOffsets, length];
  let [at, letters] = [0, 0];
  const offsets = byteOffsets.map((offset) => {
    for (; at < offset; at++) if ((bytes[at] & 0xc0) !== 0x80) letters++;
    return letters;
  });
  return [0, ...offsets, length];
}
