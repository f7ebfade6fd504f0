// Cuts spans out of the text of a JSON record, and leaves every other byte as it is.
import { byteString } from '../byte-stream';
import { escapeToBytes, parseJson } from '../rows/json-records';
import { textsAt } from '../rows/row-records';
import { pick } from './cut-bounds';
import type { Cutter, MarkedRecord } from './cutter';

const [QUOTE, BACKSLASH, COLON, LOWER_U] = [0x22, 0x5c, 0x3a, 0x75];
const SURROGATE_PAIR = /^\\ud[89ab]..\\ud[c-f]../i;
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

type Literal = [from: number, to: number];

/** The strings that make up a record's text, without their quotes. They are found by reading the record with a number in each string's place. */
function literalsOf(json: Uint8Array, field: string): Literal[] {
  const literals: Literal[] = [];
  let [outline, copied] = ['', 0];
  for (let at = 0; (at = json.indexOf(QUOTE, at)) >= 0; at++) {
    const from = ++at;
    while (at < json.length && json[at] !== QUOTE) at += json[at] === BACKSLASH ? 2 : 1;
    let after = at + 1;
    while (json[after] <= 0x20) after++;
    if (json[after] === COLON) continue;
    outline += decoder.decode(json.subarray(copied, from)) + (literals.push([from, at]) - 1);
    copied = at;
  }
  const row = parseJson(outline + decoder.decode(json.subarray(copied)));
  return (textsAt(row, field) ?? []).map((number) => literals[Number(number)]);
}

/** The bytes that a string stands for, and for each of them and the end, its offset in the JSON. */
function unescaped(json: Uint8Array, [from, to]: Literal): { letters: Uint8Array; offsets: Uint32Array } {
  const [letters, offsets] = [new Uint8Array(to - from), new Uint32Array(to - from + 1)];
  let length = 0;
  for (let at = from; at < to;) {
    offsets[length] = at;
    if (json[at] !== BACKSLASH) {
      letters[length++] = json[at++];
      continue;
    }
    const ahead = byteString(json.subarray(at, at + (json[at + 1] === LOWER_U ? 12 : 2)));
    const escape = ahead.slice(0, SURROGATE_PAIR.test(ahead) ? 12 : 6);
    const bytes = escapeToBytes(escape);
    for (const byte of bytes === escape ? (JSON.parse(`"${escape}"`) as string) : bytes)
      letters[length++] = byte.charCodeAt(0);
    at += escape.length;
  }
  offsets[length] = to;
  return { letters: letters.subarray(0, length), offsets };
}

/** The record without its spans, or nothing if it is dropped. */
export function cutJson(
  json: Uint8Array,
  field: string,
  marked: MarkedRecord,
  cutter: Cutter,
): Uint8Array | undefined {
  const strings = literalsOf(json, field).map((literal) => unescaped(json, literal));
  const kept = cutter.cut(
    marked,
    strings.map(({ letters }) => letters),
  );
  if (!kept) return undefined;
  const gaps: Literal[] = [];
  strings.forEach(({ offsets }, string) => {
    const stretches = kept[string];
    for (let i = 1; i + 1 < stretches.length; i += 2)
      gaps.push([offsets[stretches[i]], offsets[stretches[i + 1]]]);
  });
  return pick(json, [0, ...gaps.sort((a, b) => a[0] - b[0]).flat(), json.length]);
}
