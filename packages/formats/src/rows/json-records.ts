import { BdError, compareBytes, type ErrorCode } from '@bd-anchors/core-strings';
import { say } from '@bd-anchors/core-strings/internal';
import type { BatchBuilder } from '../batch';
import { byteString, stringBytes } from '../bytes/byte-stream';
import type { ReadContext } from '../context';
import { isObject } from './field-path';
import { JsonRowFinder, type JsonSpan } from './json-rows';
import type { TextOrBytes } from './row-json';
import { rowOptions, RowRecords, textsAt } from './row-records';

const QUOTE = 0x22;
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();
const ESCAPES = /\\ud[89ab][\da-f]{2}\\ud[c-f][\da-f]{2}|\\u[\da-f]{4}|\\./gi;
const KEYED_NUMBER = /"\s*:\s*(-?\d[\d.e+-]*)/gi;

/** Python writes NaN and Infinity, which JSON lacks. Escapes and quotes are matched too, to keep track of strings. */
const NOT_A_NUMBER = /\\.|"|NaN|-?Infinity/g;

/** Parses JSON, with NaN and Infinity as null. Returns undefined if it is invalid. */
export function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    let inString = false;
    const repaired = json.replace(NOT_A_NUMBER, (token) => {
      if (token === '"') inString = !inString;
      return inString || token === '"' || token.startsWith('\\') ? token : 'null';
    });
    return repaired === json ? undefined : parseJson(repaired);
  }
}

/** Turns a non-ASCII JSON escape into UTF-8, one character a byte. A lone surrogate takes three bytes, as in WTF-8. */
export function escapeToBytes(escape: string): string {
  const char = JSON.parse(`"${escape}"`) as string;
  const code = char.charCodeAt(0);
  if (code < 0x80) return escape;
  if (char.isWellFormed()) return byteString(encoder.encode(char));
  return String.fromCharCode(0xed, 0x80 | ((code >> 6) & 0x3f), 0x80 | (code & 0x3f));
}

function isAlteredByDecoding(text: TextOrBytes): boolean {
  return typeof text === 'string' && (text.includes('\ufffd') || !text.isWellFormed());
}

/** Parsing rounds a 64-bit id, so its digits are taken from the text. */
function exactId(id: unknown, json: string): unknown {
  if (typeof id !== 'number' || Number.isSafeInteger(id)) return id;
  return (
    Array.from(json.matchAll(KEYED_NUMBER), (match) => match[1]).find((digits) => Number(digits) === id) ?? id
  );
}

/** A value at the top of a JSON file, or in its array. */
export interface TopValue {
  bytes: Uint8Array;
  /** Its number and its first line, from 1. */
  number: number;
  line: number;
  /** Its offset in the input. */
  offset: number;
  /** What holds the value: a line, whose `start` includes any byte-order mark, or an array. */
  holder: { kind: 'line'; start: number } | { kind: 'item'; isFirst: boolean };
}

/** Makes a record of each JSON object, or of each row within it, for JSONL and for arrays. */
export class JsonRecords {
  readonly #rows: RowRecords;
  #count = 0;
  /** The number of texts in the last record, unless that is an item of an array. */
  #loneTexts = 0;

  constructor(
    batch: BatchBuilder,
    private readonly context: ReadContext,
    private readonly code: ErrorCode,
  ) {
    this.#rows = new RowRecords(batch, context);
  }

  get hasRecords(): boolean {
    return this.#rows.hasRecords;
  }

  /** Adds the records of a value. Returns false if the value is not valid JSON, or is not a row. */
  add(value: TopValue): boolean {
    const path = this.context.options.rows;
    // A caller that asks for extents has already read the records, and needs no letters.
    if (path === undefined && this.context.extents) return this.#report(value);
    if (path === undefined) return this.#addRow(value);
    const { bytes, offset, line } = value;
    const location = (): string => `${this.context.name}:${line}`;
    let spans: JsonSpan[] | undefined;
    try {
      const finder = new JsonRowFinder(bytes, location);
      spans = finder.find(path);
      const isColumn = this.context.options.rewriting && spans?.length && bytes[spans[0].start] === QUOTE;
      const key = isColumn ? finder.parallelKey() : undefined;
      if (key !== undefined) {
        const problem = `"${path}" is a column beside "${key}", and dropping a value would put the two out of step`;
        throw new BdError('UNSUPPORTED_FORMAT', `${location()}: ${problem}; save the rows as JSONL`);
      }
    } catch (error) {
      if (error instanceof SyntaxError) return false;
      throw error;
    }
    if (!spans) throw this.#rows.missingRows(parseJson(decoder.decode(bytes)), this.code, location());
    return spans.every(({ start, end, isFirst }) =>
      this.#addRow({
        bytes: bytes.subarray(start, end),
        number: this.#count + 1,
        line,
        offset: offset + start,
        holder: { kind: 'item', isFirst },
      }),
    );
  }

  /** Warns if the input was one object with many texts, as a benchmark in the shape of SQuAD is. */
  end(): void {
    const { name, field, wantedFormat } = this.context;
    const isJsonl = wantedFormat === 'jsonl' || /\.(jsonl|ndjson)(\.\w+)?$/i.test(name);
    if (this.#count !== 1 || this.#loneTexts < 2 || isJsonl) return;
    const problem = `${name} is one object, so its ${this.#loneTexts} texts are joined into one record`;
    this.context.warn('ONE_ROW', say`${problem}; for a record each, give ${rowOptions(field, this.context)}`);
  }

  #addRow(value: TopValue): boolean {
    const { bytes, number, line, holder } = value;
    const json = decoder.decode(bytes);
    const row = parseJson(json);
    const isString = holder.kind === 'item' && typeof row === 'string';
    if (!isString && !isObject(row)) return false;
    const texts = this.#rows.textsOf(row, this.code, () => `${this.context.name}:${line}`);
    const exact = texts?.some(isAlteredByDecoding) ? this.#exactBytes(bytes, texts as string[]) : texts;
    this.#rows.add(exact, exactId(this.#rows.idOf(row), json), number);
    this.#count++;
    this.#loneTexts = holder.kind === 'line' ? (texts?.length ?? 0) : 0;
    return this.#report(value);
  }

  #report({ bytes, offset, holder }: TopValue): true {
    const end = offset + bytes.length;
    this.context.extents?.records.push({
      start: offset,
      ...holder,
      end,
      text: { start: offset, end, spelling: 'json' },
    });
    return true;
  }

  /** The bytes of texts that decoding as UTF-8 may have altered. */
  #exactBytes(bytes: Uint8Array, decoded: string[]): Uint8Array[] {
    const row = parseJson(byteString(bytes).replace(ESCAPES, escapeToBytes));
    const texts = textsAt(row, byteString(encoder.encode(this.#rows.lastField)));
    return decoded.map((text, i) => {
      const exact = stringBytes(String(texts?.[i] ?? ''));
      if (compareBytes(exact, encoder.encode(text)) !== 0) this.context.notUtf8();
      return exact;
    });
  }
}
