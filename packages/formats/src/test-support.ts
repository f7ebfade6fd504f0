import { bytes, latin1, seededRandom } from '@bd-anchors/oracles';
import type { ByteSource, ReadOptions } from './index';
import { readRecords } from './node';

export const raw = (text: string): Buffer => Buffer.from(text, 'latin1');
export const utf8 = (text: string): string => latin1(bytes(text));

/** The options for patterns against DNA. */
export const PRIMERS = { queries: true, alphabet: 'dna', fallback: 'lines' } as const;

/** Records as `name=letters`, with one character for each byte of the letters; and the warnings. */
export async function read(
  source: ByteSource,
  options: ReadOptions = {},
  open = readRecords,
): Promise<object> {
  const [warnings, messages, records]: string[][] = [[], [], []];
  const reader = await open(source, {
    ...options,
    onWarning: ({ code, message }) => warnings.push(code) + messages.push(message),
  });
  for await (const { names, letters, offsets } of reader) {
    if (offsets[0] > 0) records[records.length - 1] += latin1(letters.subarray(0, offsets[0]));
    names.forEach((name, i) =>
      records.push(`${name}=${latin1(letters.subarray(offsets[i], offsets[i + 1]))}`),
    );
  }
  return { format: reader.format, alphabet: reader.alphabet, records, warnings, messages };
}

export function* cutAtRandom(
  source: string | Uint8Array,
  seed: number,
  longest: number,
): Generator<Uint8Array> {
  const random = seededRandom(seed);
  const all = typeof source === 'string' ? bytes(source) : source;
  for (let at = 0; at < all.length;) yield all.subarray(at, (at += random(longest + 1)));
}

/** A text as Windows, old Macs and Notepad save it. */
export function savedForms(text: string): (string | Uint8Array)[] {
  const crlf = text.replaceAll('\n', '\r\n');
  return [
    text,
    crlf,
    text.replaceAll('\n', '\r'),
    `\ufeff${crlf}`,
    Buffer.from(`\ufeff${crlf}`, 'utf16le'),
    text.trimEnd(),
  ];
}
