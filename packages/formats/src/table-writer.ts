import { toBytes } from '@bd-anchors/core-strings';
import { type LineLayout, remembering } from './tables';

/** Lines are handed over in pieces of about this many bytes. */
const PIECE_BYTES = 2 ** 16;
const MAX_DIGITS = 10;
/** Longer strings are quicker to remember than to look through. */
const SHORT_STRING = 24;
const [SPACE, QUOTE, ZERO, BACKSLASH, TILDE] = toBytes(' "0\\~');

/** Writes the lines of a table straight to bytes, which is several times quicker than joining strings. */
export class TableWriter<Row> {
  readonly #columns: { before: Uint8Array; of(row: Row): string | number; show(text: string): Uint8Array }[];
  readonly #ending: Uint8Array;
  readonly #isQuoted: boolean;
  #bytes = new Uint8Array(2 * PIECE_BYTES);
  #length = 0;

  /** The header comes with the first piece. */
  constructor({ header, cells, ending, quoting }: LineLayout<Row>) {
    const show = (text: string): Uint8Array => toBytes(quoting.show(text));
    this.#columns = cells.map(({ before, of }) => ({ before: toBytes(before), of, show: remembering(show) }));
    this.#ending = toBytes(ending);
    this.#isQuoted = quoting.marks !== '';
    this.#append(toBytes(header));
  }

  get isFull(): boolean {
    return this.#length >= PIECE_BYTES;
  }

  add(row: Row): void {
    for (const column of this.#columns) {
      this.#append(column.before);
      const value = column.of(row);
      if (typeof value !== 'string') this.#appendNumber(value);
      else if (!this.#appendPlain(value)) this.#append(column.show(value));
    }
    this.#append(this.#ending);
  }

  take(): Uint8Array {
    const piece = this.#bytes.slice(0, this.#length);
    this.#length = 0;
    return piece;
  }

  #withSpaceFor(more: number): Uint8Array {
    if (this.#length + more > this.#bytes.length) {
      const larger = new Uint8Array(2 * (this.#length + more));
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    return this.#bytes;
  }

  #append(more: Uint8Array): void {
    const [bytes, at] = [this.#withSpaceFor(more.length), this.#length];
    if (more.length > SHORT_STRING) bytes.set(more, at);
    else for (let i = 0; i < more.length; i++) bytes[at + i] = more[i];
    this.#length = at + more.length;
  }

  #appendNumber(value: number): void {
    let rest = value | 0;
    if (rest !== value || rest < 0) return this.#append(toBytes(String(value)));
    const bytes = this.#withSpaceFor(MAX_DIGITS);
    let end = this.#length + 1;
    for (let power = 10; power <= rest; power *= 10) end++;
    for (let at = end - 1; at >= this.#length; at--, rest = (rest / 10) | 0) bytes[at] = ZERO + (rest % 10);
    this.#length = end;
  }

  /** Appends nothing, and is false, unless the text is short and needs no escape. */
  #appendPlain(text: string): boolean {
    if (text.length === 0 || text.length > SHORT_STRING) return false;
    const bytes = this.#withSpaceFor(text.length + 2);
    let at = this.#length;
    if (this.#isQuoted) bytes[at++] = QUOTE;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code < SPACE || code > TILDE || code === QUOTE || code === BACKSLASH) return false;
      bytes[at++] = code;
    }
    if (this.#isQuoted) bytes[at++] = QUOTE;
    this.#length = at;
    return true;
  }
}
