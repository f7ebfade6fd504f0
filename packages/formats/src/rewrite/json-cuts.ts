// Cuts spans out of the text of a JSON record, and leaves every other byte as it is.
import { BdError } from '@bd-anchors/core-strings';
import { byteString } from '../byte-stream';
import { escapeToBytes, parseJson } from '../rows/json-records';
import { textsAt } from '../rows/row-records';
import { type CutAt, keptOf, lettersIn, type MarkedRecord, pick } from './cuts';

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
  return (typeof row === 'string' ? [row] : (textsAt(row, field) ?? [])).map(
    (number) => literals[Number(number)],
  );
}

/** The bytes that a string stands for, and for each of them and the end, its place in the JSON. */
function unescaped(json: Uint8Array, [from, to]: Literal): { letters: Uint8Array; places: Uint32Array } {
  const [letters, places] = [new Uint8Array(to - from), new Uint32Array(to - from + 1)];
  let length = 0;
  for (let at = from; at < to;) {
    places[length] = at;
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
  places[length] = to;
  return { letters: letters.subarray(0, length), places };
}

/** The record without its spans, and the bytes of text that it has lost: all, if none is left but the line ends that join its strings. */
export function cutJson(
  json: Uint8Array,
  field: string,
  { spans, length }: MarkedRecord,
  cutAt: CutAt,
): { bytes: Uint8Array; lost: number } {
  const gaps: Literal[] = [];
  let [offset, left, lost, first] = [0, 0, 0, 0];
  for (const literal of literalsOf(json, field)) {
    const { letters, places } = unescaped(json, literal);
    while (spans[first + 1] <= offset) first += 2;
    const kept = keptOf(letters, offset, spans, cutAt, first);
    for (let i = 1; i + 1 < kept.length; i += 2) gaps.push([places[kept[i]], places[kept[i + 1]]]);
    [offset, left, lost] = [
      offset + letters.length + 1,
      left + lettersIn(kept),
      lost + letters.length - lettersIn(kept),
    ];
  }
  if (offset - 1 !== length)
    throw new BdError('IO_ERROR', 'a record is not what it was at first; has the input changed?');
  return {
    bytes: pick(json, [0, ...gaps.sort((a, b) => a[0] - b[0]).flat(), json.length]),
    lost: left === 0 && lost > 0 ? length : lost,
  };
}
