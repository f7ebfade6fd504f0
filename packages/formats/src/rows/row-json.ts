// The rows of tables as JSON.
import { byteString, stringBytes } from '../byte-stream';
import { Utf8Checker } from '../utf8';

const encoder = new TextEncoder();

function isUtf8(bytes: Uint8Array): boolean {
  const checker = new Utf8Checker();
  return checker.accepts(bytes) && checker.complete;
}

/** With a character for each byte. Bytes that are no text become base64, unless they `stay`. */
function spell(value: unknown, stay: boolean): string {
  if (typeof value === 'bigint') return String(value);
  if (value instanceof Uint8Array)
    return JSON.stringify(stay || isUtf8(value) ? byteString(value) : btoa(byteString(value)));
  if (Array.isArray(value) || ArrayBuffer.isView(value))
    return `[${Array.from(value as unknown[], (item) => spell(item, stay)).join()}]`;
  if (typeof value === 'object' && value !== null && !(value instanceof Date))
    return spellFields(Object.entries(value), () => stay);
  return byteString(encoder.encode(JSON.stringify(value) ?? 'null'));
}

function spellFields(fields: [string, unknown][], stays: (key: string) => boolean): string {
  return `{${fields.map(([key, value]) => `${spell(key, true)}:${spell(value, stays(key))}`).join()}}`;
}

/** `isText` tells the columns whose bytes are kept even if they are not UTF-8. */
export function rowAsJson(
  fields: [string, unknown][],
  isText: (key: string) => boolean = () => true,
): Uint8Array {
  return stringBytes(spellFields(fields, isText));
}

/** Headings as keys that all differ: a missing or repeated one gets its column's number. */
export function keysFor(headings: string[]): string[] {
  const keys = new Set<string>();
  headings.forEach((heading, column) => {
    let key = heading;
    while (key === '' || keys.has(key) || (key !== heading && headings.includes(key)))
      key += `_${column + 1}`;
    keys.add(key);
  });
  return [...keys];
}
