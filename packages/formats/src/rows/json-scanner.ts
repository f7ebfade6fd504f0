import { checkInputLimit, INPUT_LIMITS } from '../input-limits';

const [QUOTE, BACKSLASH] = [0x22, 0x5c];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

/** Finds where an object, array or string of JSON ends, without parsing it. */
export class JsonScanner {
  #depth = 0;
  #inString = false;
  #isEscaped = false;

  /** `location` gives the file and line of the value, for errors. */
  constructor(private readonly location: () => string) {}

  /** Scans on from `from`. Returns the offset after the value, or -1 if the value continues beyond the chunk. */
  scan(chunk: Uint8Array, from: number): number {
    for (let at = from; at < chunk.length; at++) {
      const byte = chunk[at];
      if (this.#inString) {
        at = this.#closingQuote(chunk, at);
        if (at === chunk.length) break;
        this.#inString = false;
      } else if (byte === QUOTE) this.#inString = true;
      else if (byte === CLOSE_ARRAY || byte === CLOSE_OBJECT) this.#depth--;
      else if (byte !== OPEN_ARRAY && byte !== OPEN_OBJECT) continue;
      else if (++this.#depth > INPUT_LIMITS.nesting)
        checkInputLimit('nesting', this.#depth, this.location(), 'levels of nesting', 'flatten the record');
      if (this.#depth === 0 && !this.#inString) return at + 1;
    }
    return -1;
  }

  #closingQuote(chunk: Uint8Array, from: number): number {
    let at = from + Number(this.#isEscaped);
    while (at < chunk.length && chunk[at] !== QUOTE) at += chunk[at] === BACKSLASH ? 2 : 1;
    this.#isEscaped = at > chunk.length;
    return Math.min(at, chunk.length);
  }
}
