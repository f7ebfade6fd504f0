import type { ErrorCode } from '@bd-anchors/core-strings';
import { compareBytes } from '@bd-anchors/core-strings';
import type { BatchBuilder } from '../batch';
import { byteString, stringBytes } from '../byte-stream';
import type { ReadContext } from '../context';
import { isObject } from './field-path';
import { type Piece, RowRecords, textsAt } from './row-records';

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();
const ESCAPES = /\\ud[89ab][\da-f]{2}\\ud[c-f][\da-f]{2}|\\u[\da-f]{4}|\\./gi;
const KEYED_NUMBER = /"\s*:\s*(-?\d[\d.e+-]*)/gi;

/** Python writes these for numbers that are missing. Escapes and quotes are matched too, to tell what is in a string. */
const NOT_A_NUMBER = /\\.|"|NaN|-?Infinity/g;

/** The value that `json` spells, if it spells one. */
export function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    let inString = false;
    const mended = json.replace(NOT_A_NUMBER, (token) => {
      if (token === '"') inString = !inString;
      return inString || token === '"' || token.startsWith('\\') ? token : 'null';
    });
    return mended === json ? undefined : parseJson(mended);
  }
}

/** As UTF-8, with half a surrogate pair given the three bytes that its number would have. */
export function escapeToBytes(escape: string): string {
  const char = JSON.parse(`"${escape}"`) as string;
  const code = char.charCodeAt(0);
  if (code < 0x80) return escape;
  if (char.isWellFormed()) return byteString(encoder.encode(char));
  return String.fromCharCode(0xed, 0x80 | ((code >> 6) & 0x3f), 0x80 | (code & 0x3f));
}

function isAlteredByDecoding(text: Piece): boolean {
  return typeof text === 'string' && (text.includes('\ufffd') || !text.isWellFormed());
}

/** Parsing rounds a 64-bit id, so its digits are taken from the text. */
function exactId(id: unknown, json: string): unknown {
  if (typeof id !== 'number' || Number.isSafeInteger(id)) return id;
  return (
    Array.from(json.matchAll(KEYED_NUMBER), (match) => match[1]).find((digits) => Number(digits) === id) ?? id
  );
}

/** Makes a record of each JSON object, for JSONL and for arrays. */
export class JsonRecords {
  readonly #rows: RowRecords;

  /** With `takesStrings`, a string is a record too. */
  constructor(
    batch: BatchBuilder,
    private readonly context: ReadContext,
    private readonly code: ErrorCode,
    private readonly takesStrings = false,
  ) {
    this.#rows = new RowRecords(batch, context);
  }

  get hasRecords(): boolean {
    return this.#rows.hasRecords;
  }

  /** False if `bytes` do not spell a row. `line` is where they start. */
  add(bytes: Uint8Array, number: number, line: number): boolean {
    const json = decoder.decode(bytes);
    const row = parseJson(json);
    const isString = this.takesStrings && typeof row === 'string';
    if (!isString && !isObject(row)) return false;
    const texts = isString ? [row] : this.#rows.textsOf(row, this.code, () => `${this.context.name}:${line}`);
    const exact = texts?.some(isAlteredByDecoding) ? this.#exactBytes(bytes, texts as string[]) : texts;
    this.context.onRow?.(bytes, this.context.field);
    this.#rows.add(exact, exactId(this.#rows.idOf(row), json), number);
    return true;
  }

  /** The bytes of texts that decoding as UTF-8 may have altered. */
  #exactBytes(bytes: Uint8Array, decoded: string[]): Uint8Array[] {
    const row = parseJson(byteString(bytes).replace(ESCAPES, escapeToBytes));
    const texts =
      typeof row === 'string' ? [row] : textsAt(row, byteString(encoder.encode(this.context.field)));
    return decoded.map((text, i) => {
      const exact = stringBytes(String(texts?.[i] ?? ''));
      if (compareBytes(exact, encoder.encode(text)) !== 0) this.context.notUtf8();
      return exact;
    });
  }
}
