// By the pigeonhole principle, K errors leave one of K + 1 pieces of a pattern exact. If the pieces are as long as a
// window, the index finds them.
import type { Heap } from '@bd-anchors/core-strings/internal';
import { type ApproximateSearch, letterBytes } from './options';
import type { Strand } from './strands';

export type Span = [start: number, end: number];

/** The fewest bytes of a pattern without degenerate letters that can be seeded; `Infinity` if none can. */
export function minSeededLength(search: ApproximateSearch, minLength: number): number {
  const needed = (search.errors + 1) * (minLength + letterBytes(search) - 1);
  return search.circular ? Infinity : Math.max(needed, search.scansBelow ?? 0);
}

function runsOfPlainLetters({ byteLength, sets }: Strand): Span[] {
  if (!sets) return [[0, byteLength]];
  const runs: Span[] = [[0, 0]];
  sets.forEach((set, i) => (set ? runs.push([i + 1, i + 1]) : runs[runs.length - 1][1]++));
  return runs;
}

/** The start of the UTF-8 letter that contains the byte at `offset`. */
function letterStart(bytes: Uint8Array, offset: number): number {
  let at = offset;
  while (at > 0 && at > offset - 3 && (bytes[at] & 0xc0) === 0x80) at--;
  // After three continuation bytes, a fourth is a letter of its own.
  return at > 0 && (bytes[at] & 0xc0) === 0x80 ? offset : at;
}

export class PieceCutter {
  readonly #byLength = new Map<number, Span[] | undefined>();

  constructor(
    private readonly heap: Heap,
    private readonly search: ApproximateSearch,
    private readonly minLength: number,
  ) {}

  /**
   * The longest K + 1 pieces that split no letter and have no degenerate letters; `undefined` if they are too short.
   */
  piecesOf(strand: Strand): Span[] | undefined {
    const { byteLength, bytes, sets, state } = strand;
    if (byteLength < minSeededLength(this.search, this.minLength)) return undefined;
    if (sets) return this.#cut(strand);
    if (!this.#byLength.has(byteLength)) this.#byLength.set(byteLength, this.#cut(strand));
    const pieces = this.#byLength.get(byteLength);
    if (state.length === byteLength) return pieces;
    const letters = this.heap.bytes(bytes, byteLength);
    return pieces?.map(([start, end]) => [letterStart(letters, start), letterStart(letters, end)]);
  }

  #cut(strand: Strand): Span[] | undefined {
    const wanted = this.search.errors + 1;
    const runs = runsOfPlainLetters(strand);
    const fitting = (length: number): number =>
      runs.reduce((sum, [start, end]) => sum + Math.floor((end - start) / length), 0);
    let length = Math.floor(strand.byteLength / wanted);
    while (length >= this.minLength && fitting(length) < wanted) length--;
    if (length < this.minLength) return undefined;
    const pieces: Span[] = [];
    for (const [start, end] of runs)
      for (let at = start; at + length <= end && pieces.length < wanted; at += length)
        pieces.push([at, at + length]);
    return pieces;
  }
}
