import { toBytes } from '@bd-anchors/core-strings';
import { type LineLayout, remembering } from './tables';

/** Lines are handed over in pieces of about this many bytes. */
const PIECE_BYTES = 2 ** 16;
/** Longer strings are quicker to remember than to look through. */
const SHORT_STRING = 24;
/** The most that a whole number or a plain string writes. */
const CELL_BYTES = SHORT_STRING + 2;
const [SPACE, QUOTE, BACKSLASH, TILDE] = [0x20, 0x22, 0x5c, 0x7e];

/** The ASCII of each number below 10,000, its first digit in the highest byte. */
const FOUR_DIGITS = new Int32Array(1e4).fill(0x30303030);
for (let number = 1; number < 1e4; number++)
  FOUR_DIGITS[number] = (FOUR_DIGITS[(number / 10) | 0] << 8) | (0x30 + (number % 10));

/** Text that every line has, as big-endian words. */
interface Fixed {
  words: Int32Array;
  length: number;
}

function fixed(text: string): Fixed {
  const bytes = toBytes(text);
  const words = new Int32Array(Math.ceil(bytes.length / 4));
  bytes.forEach((byte, i) => (words[i >> 2] |= byte << (24 - 8 * (i & 3))));
  return { words, length: bytes.length };
}

/** Writes the lines of a table straight to bytes, which is several times quicker than joining strings. */
export class TableWriter<Row> {
  readonly #columns: { before: Fixed; of(row: Row): string | number; show(text: string): Uint8Array }[];
  readonly #ending: Fixed;
  /** What a line can take, but for its strings that are not plain. */
  readonly #lineBytes: number;
  readonly #isQuoted: boolean;
  #bytes = new Uint8Array(2 * PIECE_BYTES);
  #view = new DataView(this.#bytes.buffer);
  #length = 0;

  /** The header comes with the first piece. */
  constructor({ header, cells, ending, quoting }: LineLayout<Row>) {
    const show = (text: string): Uint8Array => toBytes(quoting.show(text));
    this.#columns = cells.map(({ before, of }) => ({ before: fixed(before), of, show: remembering(show) }));
    this.#ending = fixed(ending);
    this.#lineBytes = this.#columns.reduce(
      (sum, { before }) => sum + before.length + CELL_BYTES,
      this.#ending.length + 4,
    );
    this.#isQuoted = quoting.marks !== '';
    this.#append(toBytes(header));
  }

  get isFull(): boolean {
    return this.#length >= PIECE_BYTES;
  }

  add(row: Row): void {
    const columns = this.#columns;
    this.#reserve(0);
    for (let i = 0; i < columns.length; i++) {
      const column = columns[i];
      const value = column.of(row);
      this.#appendFixed(column.before);
      if (typeof value !== 'string') this.#appendNumber(value);
      else if (!this.#appendPlain(value)) this.#append(column.show(value));
    }
    this.#appendFixed(this.#ending);
  }

  take(): Uint8Array {
    const piece = this.#bytes.slice(0, this.#length);
    this.#length = 0;
    return piece;
  }

  /** Makes space for so many bytes, and then a line. */
  #reserve(more: number): void {
    const end = this.#length + more + this.#lineBytes;
    if (end <= this.#bytes.length) return;
    const larger = new Uint8Array(2 * end);
    larger.set(this.#bytes);
    [this.#bytes, this.#view] = [larger, new DataView(larger.buffer)];
  }

  #append(more: Uint8Array): void {
    this.#reserve(more.length);
    this.#bytes.set(more, this.#length);
    this.#length += more.length;
  }

  #appendFixed({ words, length }: Fixed): void {
    const at = this.#length;
    for (let i = 0; i < length; i += 4) this.#view.setInt32(at + i, words[i >> 2]);
    this.#length = at + length;
  }

  /** Writes four digits at a time, and up to three bytes past the last. */
  #appendNumber(value: number): void {
    const whole = value | 0;
    if (whole !== value || whole < 0) return this.#append(toBytes(String(value)));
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
    const bytes = this.#bytes;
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
