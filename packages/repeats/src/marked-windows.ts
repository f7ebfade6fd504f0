import { bytesOf } from '@bd-anchors/core-strings/internal';
import { MARK_BYTES, MARK_CAPACITY, Marks } from './generated/kernel';
import type { KernelInstance } from './kernel';
import type { Spool, Spooled } from './spool';

/** Marks are sorted through a bitmap of this many positions at a time. */
const RANGE = 2 ** 24;
/** A range is divided into pages of this many positions, and only pages with a mark are scanned. */
const PAGE = 2 ** 13;
const BUFFER_WORDS = 2 ** 11;

interface Range {
  marks: Spooled;
  buffer: Uint32Array;
  length: number;
}

function setBits(bits: Int32Array, from: number, to: number): void {
  const [first, last] = [from >> 5, (to - 1) >> 5];
  const lastBits = -1 >>> (31 - ((to - 1) & 31));
  bits[first] |= (-1 << from) & (first === last ? lastBits : -1);
  for (let word = first + 1; word <= last; word++) bits[word] |= word === last ? lastBits : -1;
}

/** The index of the first bit at or after `from` that differs from the bits of `fill`, or else the number of bits. */
function nextChange(bits: Int32Array, from: number, fill: 0 | -1): number {
  let word = from >> 5;
  let differing = (bits[word] ^ fill) & (-1 << from);
  while (differing === 0 && ++word < bits.length) differing = bits[word] ^ fill;
  return word >= bits.length ? 32 * bits.length : 32 * word + 31 - Math.clz32(differing & -differing);
}

/** Receives marks, as pairs of a first position and a number of windows. The array is valid only during the call. */
export type TakeMarks = (marks: Float64Array) => void;

/** Allocates a kernel's buffer of marks. They are flushed to `take` until this function is called again. */
export function createMarks({ heap, host }: KernelInstance, take: TakeMarks): Marks['at'] {
  host.takeMarks = (pairs, count) => take(new Float64Array(heap.allBytes.buffer, pairs, 2 * count));
  return new Marks(heap, { pairs: heap.allocate(MARK_BYTES * MARK_CAPACITY) }).at;
}

/** Takes marks in any order, and gives them back in order. */
export class MarkedWindows {
  readonly #ranges: (Range | undefined)[] = [];

  constructor(private readonly spool: Spool) {}

  readonly add: TakeMarks = (marks) => {
    for (let i = 0; i < marks.length; i += 2) {
      for (let from = marks[i], end = from + marks[i + 1], to; from < end; from = to) {
        const rangeIndex = Math.floor(from / RANGE);
        const range = (this.#ranges[rangeIndex] ??= {
          marks: this.spool(),
          buffer: new Uint32Array(BUFFER_WORDS),
          length: 0,
        });
        to = Math.min(end, (rangeIndex + 1) * RANGE);
        range.buffer[range.length++] = from - rangeIndex * RANGE;
        range.buffer[range.length++] = to - rangeIndex * RANGE;
        if (range.length < BUFFER_WORDS) continue;
        range.marks.append(bytesOf(range.buffer));
        range.length = 0;
      }
    }
  };

  /** Yields the stretches `[from, to)` of marked windows, in ascending order. They may touch. */
  *stretches(): Generator<[from: number, to: number], undefined> {
    const bits = new Int32Array(RANGE / 32);
    const isMarked = new Uint8Array(RANGE / PAGE);
    const set = (bounds: Uint32Array): void => {
      for (let i = 0; i < bounds.length; i += 2) {
        setBits(bits, bounds[i], bounds[i + 1]);
        for (let page = Math.floor(bounds[i] / PAGE); page * PAGE < bounds[i + 1]; page++) isMarked[page] = 1;
      }
    };
    for (const [rangeIndex, range] of this.#ranges.entries()) {
      if (!range) continue;
      for (const piece of range.marks.pieces())
        set(new Uint32Array(piece.buffer, piece.byteOffset, piece.length / 4));
      set(range.buffer.subarray(0, range.length));
      for (let page = -1; (page = isMarked.indexOf(1, page + 1)) >= 0;) {
        const pageBits = bits.subarray((page * PAGE) / 32, ((page + 1) * PAGE) / 32);
        const first = rangeIndex * RANGE + page * PAGE;
        for (let from, to = 0; to < PAGE && (from = nextChange(pageBits, to, 0)) < PAGE;)
          yield [first + from, first + (to = nextChange(pageBits, from, -1))];
        pageBits.fill(0);
      }
      isMarked.fill(0);
    }
  }
}
