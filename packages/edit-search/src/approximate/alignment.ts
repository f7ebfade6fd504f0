import { checkLimit, GrowingArray } from '@bd-anchors/core-strings/internal';
import type { KernelInstance } from '../kernel';
import type { Strand } from './strands';
import type { Stretches } from './stretches';

const MAX_CELLS = 2 ** 28;
const SEPARATOR = 0x0a;
/** CIGARs become strings this many bytes at a time, which is several times quicker than one by one. */
const DECODED_BYTES = 2 ** 14;
const decoder = new TextDecoder();

/** Joins two CIGARs, and merges the runs that meet if they are of one kind. */
function joinCigars(first: string, second: string): string {
  return `${first} ${second}`
    .replace(
      /(\d+)(\D) (\d+)\2/,
      (_, a: string, kind: string, b: string) => `${Number(a) + Number(b)}${kind}`,
    )
    .replace(' ', '');
}

/** Aligns the hits of a pass, in the order of their rows. */
export class Aligner {
  readonly #cigars: string[] = [];
  #hasPams = false;
  readonly #waiting = new GrowingArray(Uint8Array);

  constructor(
    private readonly kernel: KernelInstance,
    private readonly stretches: Stretches,
  ) {}

  /** Aligns one hit, which must lie in the current record of `stretches`. */
  add(strand: Strand, start: number, end: number, distance: number): void {
    const { pam, state } = strand;
    if (!pam) return this.#align(strand, start, end, distance);
    this.#hasPams = true;
    const [first, second] = state.isPamLeft ? [pam, strand] : [strand, pam];
    const middle = state.isPamLeft ? start + pam.byteLength : end - pam.byteLength;
    this.#align(first, start, middle, first === pam ? 0 : distance);
    this.#align(second, middle, end, second === pam ? 0 : distance);
  }

  finish(): string[] {
    this.#decode();
    const cigars = this.#cigars;
    return this.#hasPams
      ? Array.from({ length: cigars.length / 2 }, (_, row) =>
          joinCigars(cigars[2 * row], cigars[2 * row + 1]),
        )
      : cigars;
  }

  #align({ state: strand }: Strand, start: number, end: number, distance: number): void {
    const { heap, exports } = this.kernel;
    const { top } = heap;
    const stretch = this.stretches.state.at;
    this.stretches.load(start, end, 0);
    let [trace, scratch] = [0, 0];
    if (!exports.isUngapped(stretch, strand.at, distance)) {
      const cells = (strand.length + 1) * (2 * distance + 1);
      checkLimit('cells in an alignment', cells, MAX_CELLS);
      trace = heap.allocate(cells);
      scratch = heap.allocate(exports.alignmentScratchBytes(strand.length, distance));
    }
    // A CIGAR run takes at most two bytes for each of its columns.
    const out = heap.allocate(2 * (strand.length + distance));
    const last = exports.writeAlignment(stretch, strand.at, distance, trace, scratch, out) >>> 0;
    for (let at = out; at < last; at++) this.#waiting.push(heap.allBytes[at]);
    this.#waiting.push(SEPARATOR);
    heap.top = top;
    if (this.#waiting.length >= DECODED_BYTES) this.#decode();
  }

  #decode(): void {
    this.#cigars.push(...decoder.decode(this.#waiting.view()).split('\n').slice(0, -1));
    this.#waiting.length = 0;
  }
}
