import { checkLimit, GrowingArray } from '@bd-anchors/core-strings/internal';
import { BatchBuilder, type RecordBatch } from '../batch';
import { hasSignature } from '../byte-stream';
import type { ReadContext } from '../context';
import { UTF8_MARK } from '../encoding';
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

function nextOf(chunk: Uint8Array, byte: number, from: number): number {
  const at = chunk.indexOf(byte, from);
  return at < 0 ? chunk.length : at;
}

/** The base of the formats that are read a line at a time. Lines end at LF, CRLF or CR, and nowhere else. */
export abstract class LineParser implements Parser {
  protected readonly batch = new BatchBuilder();
  /** Of the line being read, from 1. */
  protected lineNumber = 1;
  readonly #partial = new GrowingArray(Uint8Array);
  #afterCr = false;

  constructor(
    protected readonly context: ReadContext,
    private readonly maxLength = context.maxLength,
  ) {}

  protected abstract readLine(line: Uint8Array): void;

  push(chunk: Uint8Array): RecordBatch {
    let [nextLf, nextCr] = [-1, -1];
    for (let start = 0; start < chunk.length;) {
      if (this.#afterCr && chunk[start] === LF) start++;
      if (nextLf < start) nextLf = nextOf(chunk, LF, start);
      if (nextCr < start) nextCr = nextOf(chunk, CR, start);
      const end = Math.min(nextLf, nextCr);
      this.#afterCr = chunk[end] === CR;
      this.#take(chunk.subarray(start, end), end < chunk.length);
      start = end + 1;
    }
    return this.batch.take();
  }

  end(): RecordBatch {
    if (this.#partial.length > 0) this.#take(new Uint8Array(0), true);
    return this.batch.take();
  }

  #take(piece: Uint8Array, endsLine: boolean): void {
    const { maxLength } = this;
    const length = this.#partial.length + piece.length;
    if (length > maxLength)
      checkLimit(`bytes in line ${this.lineNumber} of ${this.context.name}`, length, maxLength);
    if (!endsLine || this.#partial.length > 0) this.#partial.append(piece);
    if (!endsLine) return;
    const line = this.#partial.length > 0 ? this.#partial.take() : piece;
    // Joining files puts their byte-order marks at the starts of lines.
    const isMarked = line[0] === 0xef && hasSignature(line, UTF8_MARK) && !this.context.isBinary;
    this.readLine(isMarked ? line.subarray(UTF8_MARK.length) : line);
    this.lineNumber++;
  }
}
