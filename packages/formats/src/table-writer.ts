import { toBytes } from '@bd-anchors/core-strings';
import { type LineLayout, remembering } from './tables';

/** Lines are handed over in pieces of about this many bytes. */
const PIECE_BYTES = 2 ** 16;
const MAX_DIGITS = 10;
/** Longer strings are quicker to remember than to look through. */
const SHORT_STRING = 24;
const [SPACE, QUOTE, BACKSLASH, TILDE] = [0x20, 0x22, 0x5c, 0x7e];

/** The ASCII of each number below 10,000, its first digit in the highest byte. */
const FOUR_DIGITS = new Int32Array(1e4).fill(0x30303030);
for (let number = 1; number < 1e4; number++)
  FOUR_DIGITS[number] = (FOUR_DIGITS[(number / 10) | 0] << 8) | (0x30 + (number % 10));

/** Writes the lines of a table straight to bytes, which is several times quicker than joining strings. */
export class TableWriter<Row> {
  readonly #columns: { before: Uint8Array; of(row: Row): string | number; show(text: string): Uint8Array }[];
  readonly #ending: Uint8Array;
  readonly #isQuoted: boolean;
  #bytes = new Uint8Array(2 * PIECE_BYTES);
  #view = new DataView(this.#bytes.buffer);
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
      [this.#bytes, this.#view] = [larger, new DataView(larger.buffer)];
    }
    return this.#bytes;
  }

  #append(more: Uint8Array): void {
    const bytes = this.#withSpaceFor(more.length);
    const at = this.#length;
    if (more.length > SHORT_STRING) bytes.set(more, at);
    else for (let i = 0; i < more.length; i++) bytes[at + i] = more[i];
    this.#length = at + more.length;
  }

  /** Writes four digits at a time, and up to three bytes past the last. */
  #appendNumber(value: number): void {
    const whole = value | 0;
    if (whole !== value || whole < 0) return this.#append(toBytes(String(value)));
    this.#withSpaceFor(MAX_DIGITS + 3);
    const view = this.#view;
    const middle = (whole / 1e4) | 0;
    const high = (whole / 1e8) | 0;
    const first = high || middle || whole;
    const digits = first > 99 ? (first > 999 ? 4 : 3) : first > 9 ? 2 : 1;
    let at = this.#length;
    view.setInt32(at, FOUR_DIGITS[first] << (32 - 8 * digits));
    at += digits;
    if (high) view.setInt32((at += 4) - 4, FOUR_DIGITS[middle - high * 1e4]);
    if (middle) view.setInt32((at += 4) - 4, FOUR_DIGITS[whole - middle * 1e4]);
    this.#length = at;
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
