const HIGH_BITS = 0x80808080;
/** Node's UTF-8 checks, which are several times quicker. Undefined in browsers. */
const native = globalThis.process?.getBuiltinModule?.('node:buffer');

/** Checks a stream for UTF-8 without decoding it. */
export class Utf8Checker {
  isAscii = true;
  #valid = true;
  /** The number of continuation bytes still expected, and the allowed range of the next one. */
  #due = 0;
  #low = 0x80;
  #high = 0xbf;

  /** Whether the stream so far is valid UTF-8, with no character left unfinished. */
  get complete(): boolean {
    return this.#valid && this.#due === 0;
  }

  /** Takes the next chunk, and returns whether the stream so far is a prefix of valid UTF-8. */
  accepts(chunk: Uint8Array): boolean {
    const [from, to] = [this.#due, chunk.length - unfinishedBytes(chunk)];
    if (!native || from >= to) return this.#acceptsEach(chunk);
    const whole = chunk.subarray(from, to);
    this.#valid = this.#acceptsEach(chunk.subarray(0, from)) && native.isUtf8(whole);
    this.isAscii &&= native.isAscii(whole);
    return this.#acceptsEach(chunk.subarray(to));
  }

  #acceptsEach(chunk: Uint8Array): boolean {
    const view = new DataView(chunk.buffer, chunk.byteOffset, chunk.length);
    const lastWord = chunk.length - 4;
    for (let i = 0; this.#valid && i < chunk.length; i++) {
      if (this.#due === 0) while (i < lastWord && (view.getInt32(i, true) & HIGH_BITS) === 0) i += 4;
      this.#valid = this.#step(chunk[i]);
    }
    return this.#valid;
  }

  #step(byte: number): boolean {
    if (this.#due > 0) {
      const inRange = byte >= this.#low && byte <= this.#high;
      this.#due--;
      this.#low = 0x80;
      this.#high = 0xbf;
      return inRange;
    }
    if (byte < 0x80) return true;
    this.isAscii = false;
    this.#due = byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
    // These four would allow overlong forms, surrogates, or code points past U+10FFFF.
    this.#low = byte === 0xe0 ? 0xa0 : byte === 0xf0 ? 0x90 : 0x80;
    this.#high = byte === 0xed ? 0x9f : byte === 0xf4 ? 0x8f : 0xbf;
    return byte >= 0xc2 && byte <= 0xf4;
  }
}

/** How many bytes at the end of `text` start a character that is not finished. */
export function unfinishedBytes(text: Uint8Array): number {
  for (let count = 1; count <= 3 && count <= text.length; count++) {
    const byte = text[text.length - count];
    if ((byte & 0xc0) !== 0x80) return Math.clz32(~(byte << 24)) > count ? count : 0;
  }
  return 0;
}

export function isUtf8(bytes: Uint8Array): boolean {
  const checker = new Utf8Checker();
  return checker.accepts(bytes) && checker.complete;
}
