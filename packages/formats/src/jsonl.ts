import { BdError } from '@bd-anchors/core-strings';
import { LineParser, trim } from './line-parser';
import { checkSequence, type ParserContext } from './parser';

/** Below the longest string that JavaScript engines hold. */
const MAX_LINE_BYTES = 500_000_000;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();

/** The object that `json` spells, if it spells one. */
export function parseObject(json: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(json);
    return typeof value === 'object' && value && !Array.isArray(value)
      ? (value as Record<string, unknown>)
      : undefined;
  } catch {
    return undefined;
  }
}

/** One character for each byte. */
function byteString(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
}

/** As UTF-8, with half a surrogate pair given the three bytes that its number would have. */
function escapeToBytes(escape: string): string {
  const char = JSON.parse(`"${escape}"`) as string;
  const code = char.charCodeAt(0);
  if (code < 0x80) return escape;
  if (char.isWellFormed()) return byteString(encoder.encode(char));
  return String.fromCharCode(0xed, 0x80 | ((code >> 6) & 0x3f), 0x80 | (code & 0x3f));
}

/** The bytes of a string field, for a line that decoding as UTF-8 would alter. */
function exactBytes(line: Uint8Array, field: string): Uint8Array {
  const escapes = /\\ud[89ab][\da-f]{2}\\ud[c-f][\da-f]{2}|\\u[\da-f]{4}|\\./gi;
  const fields = parseObject(byteString(line).replace(escapes, escapeToBytes));
  return Uint8Array.from(String(fields?.[byteString(encoder.encode(field))]), (char) => char.charCodeAt(0));
}

/** One record a line, from a field of a JSON object. It is named by its `id`, or else by its line number. */
export class JsonlParser extends LineParser {
  constructor(context: ParserContext) {
    super({ ...context, maxLength: Math.min(context.maxLength, MAX_LINE_BYTES) });
  }

  protected readLine(line: Uint8Array): void {
    if (trim(line).length === 0) return;
    const { field } = this.context;
    const json = decoder.decode(line);
    const fields = parseObject(json);
    if (!fields) throw this.#error('the line is not a JSON object; mend it, or give --format text or lines');
    const text = fields[field];
    if (typeof text !== 'string') {
      const present = Object.keys(fields).slice(0, 8).join(', ');
      throw this.#error(
        `no string field "${field}" (it has: ${present}); name one with --field, or give --format text`,
      );
    }
    let letters: Uint8Array = encoder.encode(text);
    if (text.includes('\ufffd') || !text.isWellFormed()) {
      const exact = exactBytes(line, field);
      if (exact.length !== letters.length || exact.some((byte, i) => byte !== letters[i]))
        this.context.notUtf8();
      letters = exact;
    }
    const name = this.#nameOf(fields.id, json);
    checkSequence(letters, name, this.context);
    this.batch.startRecord(name);
    this.batch.append(letters);
  }

  #nameOf(id: unknown, json: string): string {
    if (typeof id === 'string' && id !== '') return id;
    if (typeof id !== 'number') return String(this.lineNumber);
    if (Number.isSafeInteger(id)) return String(id);
    // Parsing rounds a 64-bit id, so its digits are taken from the line.
    const spellings = Array.from(json.matchAll(/"id"\s*:\s*(-?[\d.e+-]+)/gi), (match) => match[1]);
    return spellings.find((digits) => Number(digits) === id) ?? String(id);
  }

  #error(problem: string): BdError {
    return new BdError('BAD_JSONL', `${this.context.name}:${this.lineNumber}: ${problem}`);
  }
}
