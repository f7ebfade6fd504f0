import { Heap, Kernel, type Pointer } from '@bd-anchors/core-strings/internal';
import { KERNEL } from './generated/kernel';

/** The exports of `kernel/index.ts`, each described where it is defined. */
interface Exports {
  LETTER_VALUES: WebAssembly.Global<'i32'>;
  CENSUS_BYTES: WebAssembly.Global<'i32'>;
  isAscii(bytes: Pointer, length: number): number;
  widen(bytes: Pointer, length: number, utf8: boolean, to: Pointer): number;
  openQuery(letters: Pointer, length: number, table: Pointer): number;
  closeQuery(): void;
  placeProfile(at: Pointer): void;
  placeBand(at: Pointer): void;
  buildProfile(from: number, to: number): void;
  stretchDistance(
    from: number,
    to: number,
    letters: Pointer,
    length: number,
    wide: boolean,
    bound: number,
  ): number;
  pairDistances(
    a: Pointer,
    aLength: number,
    aBound: number,
    b: Pointer,
    bLength: number,
    bBound: number,
    wide: boolean,
  ): number;
  laneResult(lane: number): number;
  takeCensus(letters: Pointer, length: number, wide: boolean, census: Pointer): void;
  takeSketch(letters: Pointer, length: number, wide: boolean, q: number, bits: number, sketch: Pointer): void;
  sketchBound(a: Pointer, b: Pointer, q: number, bits: number): number;
  censusBound(a: Pointer, b: Pointer): number;
}

/** A string in the heap, at one word a letter. */
export interface WideString {
  pointer: Pointer;
  length: number;
}

const kernel = new Kernel<Exports>(KERNEL);

/** A bound as the kernel takes it. */
export function kernelBound(bound: number): number {
  return Math.min(bound, 2 ** 31 - 1);
}

/** The kernel, in a heap of its own or above what another heap holds. */
export class Workspace {
  readonly heap: Heap;
  readonly exports: Exports;
  /** Large, but in a new heap only the pages of letters that occur are ever touched. */
  readonly #rowTable: Pointer;

  constructor(used?: Heap) {
    this.heap = used ?? new Heap();
    this.exports = kernel.instantiate(this.heap);
    this.#rowTable = this.heap.allocate(4 * this.exports.LETTER_VALUES.value);
    used?.words(this.#rowTable, this.exports.LETTER_VALUES.value).fill(0);
  }

  /** Stores bytes as a wide string; of code points if `utf8`. */
  storeWide(bytes: Uint8Array, utf8: boolean): WideString {
    const source = this.heap.store(bytes);
    const pointer = this.heap.allocate(4 * bytes.length);
    return { pointer, length: this.exports.widen(source, bytes.length, utf8, pointer) };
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
    return { pointer, length: at - pointer / 4 };
  }

  /** Runs `work` with `query` as the kernel's query. */
  withQuery<Result>({ pointer, length }: WideString, work: () => Result): Result {
    const { heap, exports } = this;
    const rows = exports.openQuery(pointer, length, this.#rowTable);
    try {
      const blocks = Math.ceil(length / 64);
      exports.placeProfile(heap.allocate(8 * rows * blocks));
      exports.placeBand(heap.allocate(64 + 32 * blocks));
      return work();
    } finally {
      exports.closeQuery();
    }
  }
}
