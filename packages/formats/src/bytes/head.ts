import { byteString } from './byte-stream';

/** The format and the alphabet are detected from this many leading bytes. */
export const HEAD_BYTES = 2 ** 17;

const OPENING_BYTES = 64;
const [LF, CR, SPACE] = [0x0a, 0x0d, 0x20];
const decoder = new TextDecoder();

/** The first bytes of an input. Most formats can be detected from `opening`, so the rest is decoded on demand. */
export class Head {
  /** The first few bytes that follow any white space, one character each. */
  readonly opening: string;
  /** Whether the head is the whole input. */
  readonly isWhole: boolean;
  #text: string | undefined;
  #lines: string[] | undefined;

  constructor(readonly bytes: Uint8Array) {
    const start = this.#skipBlanks(0);
    this.opening = byteString(bytes.subarray(start, start + OPENING_BYTES));
    this.isWhole = bytes.length < HEAD_BYTES;
  }

  get text(): string {
    return (this.#text ??= decoder.decode(this.bytes));
  }

  /** The head's lines, trimmed, without the empty ones. */
  get lines(): string[] {
    return (this.#lines ??= this.text
      .split(/[\r\n]+/)
      .map((line) => line.trim())
      .filter((line) => line !== ''));
  }

  /** The first character below the leading lines that start with one of `marks`; empty if there is none. */
  firstBelow(marks: string): string {
    const { bytes } = this;
    for (let at = this.#skipBlanks(0); at < bytes.length; at = this.#skipBlanks(at)) {
      const first = String.fromCharCode(bytes[at]);
      if (!marks.includes(first)) return first;
      while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    }
    return '';
  }

  #skipBlanks(at: number): number {
    const { bytes } = this;
    while (bytes[at] === SPACE || (bytes[at] >= 0x09 && bytes[at] <= CR)) at++;
    return at;
  }
}
