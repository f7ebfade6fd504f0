import { checkLimit, GrowingArray } from '@bd-anchors/core-strings/internal';
import { BatchBuilder, type RecordBatch } from '../batch';
import { hasSignature } from '../bytes/byte-stream';
import type { ReadContext } from '../context';
import { UTF8_MARK } from '../bytes/encoding';
import { kernel, SCAN_BYTES } from '../kernel';
import type { Parser } from './parser';

const LF = 0x0a;
const CR = 0x0d;

export function isBlank(byte: number): boolean {
  return byte === 0x20 || byte === 0x09;
}

/** `bytes` without spaces and tabs at either end. */
export function trim(bytes: Uint8Array): Uint8Array {
  let [start, end] = [0, bytes.length];
  while (end > 0 && isBlank(bytes[end - 1])) end--;
  while (start < end && isBlank(bytes[start])) start++;
  return end - start === bytes.length ? bytes : bytes.subarray(start, end);
}

function lineEndsIn(bytes: Uint8Array): Uint32Array {
  return kernel.run((exports, heap) => {
    const [at, offsets] = [heap.store(bytes), heap.allocate(4 * bytes.length)];
    return heap.words(offsets, exports.listLineEnds(at, bytes.length, offsets)).slice();
  });
}

/** The base of the formats that are read a line at a time. Lines end at LF, CRLF or CR, and nowhere else. */
export abstract class LineParser implements Parser {
  protected readonly batch = new BatchBuilder();
  /** The number of the line being read, from 1. */
  protected lineNumber: number;
  readonly #partial = new GrowingArray(Uint8Array);
  #afterCr = false;
  /** The offset in the input of the chunk being read. */
  #offset = 0;
  #line: Uint8Array = new Uint8Array(0);
  /** The offset in the input of the line being read. */
  protected lineStart = 0;

  constructor(
    protected readonly context: ReadContext,
    private readonly maxLength = context.maxLength,
  ) {
    this.lineNumber = context.firstLine;
  }

  protected abstract readLine(line: Uint8Array): void;

  push(chunk: Uint8Array): RecordBatch {
    let start = 0;
    for (let from = 0; from < chunk.length; from += SCAN_BYTES) {
      for (const offset of lineEndsIn(chunk.subarray(from, from + SCAN_BYTES))) {
        const end = from + offset;
        if (!this.#afterCr || end > start || chunk[end] !== LF) this.#take(chunk.subarray(start, end), true);
        this.#afterCr = chunk[end] === CR;
        start = end + 1;
        this.lineStart = this.#offset + start;
      }
    }
    this.#offset += chunk.length;
    if (this.context.extents) this.context.extents.settled = this.lineStart;
    if (start < chunk.length) {
      this.#take(chunk.subarray(start), false);
      this.#afterCr = false;
    }
    return this.batch.take();
  }

  end(): RecordBatch {
    if (this.#partial.length > 0) this.#take(new Uint8Array(0), true);
    return this.batch.take();
  }

  /** The offset in the input of a part of the line being read. */
  protected offsetOf(part: Uint8Array): number {
    return this.lineStart + part.byteOffset - this.#line.byteOffset;
  }

  #take(piece: Uint8Array, endsLine: boolean): void {
    const { maxLength } = this;
    const length = this.#partial.length + piece.length;
    if (length > maxLength)
      checkLimit(`bytes in line ${this.lineNumber} of ${this.context.name}`, length, maxLength);
    if (!endsLine || this.#partial.length > 0) this.#partial.append(piece);
    if (!endsLine) return;
    const line = (this.#line = this.#partial.length > 0 ? this.#partial.take() : piece);
    // Concatenating files leaves their byte-order marks at the starts of lines.
    const isMarked = line[0] === 0xef && hasSignature(line, UTF8_MARK) && !this.context.isBinary;
    this.readLine(isMarked ? line.subarray(UTF8_MARK.length) : line);
    this.lineNumber++;
  }
}
