import { Heap, type Pointer, withScratch } from '@bd-anchors/core-strings/internal';
import {
  Band,
  BLOCK_BYTES,
  type Exports,
  LANE_BYTES,
  LETTER_RANGES,
  ROW_TABLE_BYTES,
} from '../generated/kernel';
import { startKernel } from '../kernel';

/** A string in the heap, with one 32-bit word for each letter. */
export interface WideString {
  pointer: Pointer;
  length: number;
}

/** Clamps a distance bound, which may be `Infinity`, to the kernel's i32. */
export function kernelBound(bound: number): number {
  return Math.min(bound, 2 ** 31 - 1);
}

/** The distance kernel and its tables, in a new heap or on top of the contents of a shared one. */
export class Workspace {
  readonly heap: Heap;
  readonly exports: Exports;
  /** The work done so far, in steps of 64 cells. */
  steps = 0;
  readonly #rowTable: Pointer;
  readonly #isCleared: Pointer;

  constructor(sharedHeap?: Heap) {
    this.heap = sharedHeap ?? new Heap();
    this.exports = startKernel(this.heap).exports;
    this.#rowTable = this.heap.allocate(ROW_TABLE_BYTES);
    this.#isCleared = this.heap.allocateZeros(LETTER_RANGES);
    // This clears the first range of the row table, which covers all one-byte letters.
    withScratch(this.heap, () => this.storeWide(new Uint8Array(1), false));
  }

  /** Clears the row table for a wide string's letters, as any comparison requires. The `store` methods call it. */
  admit(string: WideString): WideString {
    this.exports.clearRanges(this.#rowTable, this.#isCleared, string.pointer, string.length);
    return string;
  }

  /** Stores bytes as a wide string, decoding them to code points if `utf8`. */
  storeWide(bytes: Uint8Array, utf8: boolean): WideString {
    const source = this.heap.store(bytes);
    const pointer = this.heap.allocate(4 * bytes.length);
    return this.admit({ pointer, length: this.exports.widen(source, bytes.length, utf8, pointer) });
  }

  storeCodePoints(text: string): WideString {
    const pointer = this.heap.allocate(4 * text.length);
    const words = this.heap.allWords;
    let at = pointer / 4;
    for (let i = 0; i < text.length; i++) {
      const point = text.codePointAt(i) as number;
      words[at++] = point;
      if (point > 0xffff) i++;
    }
    return this.admit({ pointer, length: at - pointer / 4 });
  }

  /** Runs `work` with a band for comparing `query` with other strings. */
  withQuery<Result>({ pointer, length }: WideString, work: (band: Band['at']) => Result): Result {
    const { heap, exports } = this;
    const blocks = Math.ceil(length / 64);
    const band = new Band(heap, {
      rowTable: this.#rowTable,
      query: pointer,
      queryLength: length,
      lanes: heap.allocate(2 * LANE_BYTES),
      blocks: heap.allocate(BLOCK_BYTES * blocks),
    });
    exports.openQuery(band.at);
    try {
      band.rows = heap.allocate(8 * band.rowCount * blocks);
      return work(band.at);
    } finally {
      exports.closeQuery(band.at);
      this.steps += band.steps;
    }
  }
}
