// The rows of tables as JSON. Strings here have one character for each byte, so that no byte is altered.
import { byteString, stringBytes } from '../bytes/byte-stream';

const encoder = new TextEncoder();

/** A value of a type that JSON lacks, such as a decimal or a time. Its string loses no precision. */
export class ExactValue {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  toString(): string {
    return this.#text;
  }
}

export function jsonString(text: TextOrBytes): string {
  return typeof text === 'string'
    ? byteString(encoder.encode(JSON.stringify(text)))
    : JSON.stringify(byteString(text));
}

/** An object, from its keys and the JSON of their values. */
export function jsonObject(fields: [key: TextOrBytes, json: string][]): string {
  return `{${fields.map(([key, json]) => `${jsonString(key)}:${json}`).join()}}`;
}

/** Collects the rows of a table that is written as JSONL. */
export class JsonRowLog {
  /** The bytes in the rows that have not been taken yet. */
  bytes = 0;
  /** The columns in which a value had a type that JSON lacks. */
  readonly retypedColumns = new Set<string>();
  readonly #rows: { json: Uint8Array; field: string }[] = [];

  /** `field` is the path of the row's text. */
  add(fields: [key: string, json: string][], field: string): void {
    const json = stringBytes(jsonObject(fields));
    this.#rows.push({ json, field });
    this.bytes += json.length;
  }

  take(): { json: Uint8Array; field: string }[] {
    this.bytes = 0;
    return this.#rows.splice(0);
  }
}

/** Turns headings into distinct keys. A missing or repeated heading gets its column's number as a suffix. */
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

/** A piece of text, as a string or as raw bytes. */
export type TextOrBytes = string | Uint8Array;
