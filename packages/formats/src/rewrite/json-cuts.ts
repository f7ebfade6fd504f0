// Cuts spans out of the text of a JSON record, and leaves every other byte as it is.
import { byteString } from '../bytes/byte-stream';
import { escapeToBytes, parseJson } from '../rows/json-records';
import { textsAt } from '../rows/row-records';
import { pick } from './cut-bounds';
import type { Cutter, MarkedRecord } from './cutter';

const [QUOTE, BACKSLASH, COLON, LOWER_U] = [0x22, 0x5c, 0x3a, 0x75];
const SURROGATE_PAIR = /^\\ud[89ab]..\\ud[c-f]../i;
/** What `\b`, `\f`, `\n`, `\r` and `\t` stand for. The other short escapes stand for their second letter. */
const SHORT_ESCAPES: Record<number, number | undefined> = { 0x62: 8, 0x66: 12, 0x6e: 10, 0x72: 13, 0x74: 9 };
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

type Literal = [from: number, to: number];

/** A quote is escaped if an odd number of backslashes stand before it. */
function closingQuote(json: Uint8Array, from: number): number {
  for (let at = from; (at = json.indexOf(QUOTE, at)) >= 0; at++) {
    let before = at;
    while (json[before - 1] === BACKSLASH) before--;
    if ((at - before) % 2 === 0) return at;
  }
  return json.length;
}

/**
 * Locates the string literals that make up a record's text, without their quotes. Each string value is replaced by its
 * index, and the field is then looked up in the parsed result.
 */
function literalsOf(json: Uint8Array, field: string): Literal[] {
  const literals: Literal[] = [];
  let [outline, copied] = ['', 0];
  for (let at = 0; (at = json.indexOf(QUOTE, at)) >= 0; at++) {
    const from = ++at;
    at = closingQuote(json, from);
    let after = at + 1;
    while (json[after] <= 0x20) after++;
    if (json[after] === COLON) continue;
    outline += decoder.decode(json.subarray(copied, from)) + (literals.push([from, at]) - 1);
    copied = at;
  }
  const row = parseJson(outline + decoder.decode(json.subarray(copied)));
  return (textsAt(row, field) ?? []).map((number) => literals[Number(number)]);
}

/**
 * Decodes a string literal. `shifts` has a pair for its start and for each escape's end: the offset in `letters`, and
 * the offset in the JSON.
 */
function unescaped(json: Uint8Array, [from, to]: Literal): { letters: Uint8Array; shifts: number[] } {
  const letters = new Uint8Array(to - from);
  const shifts = [0, from];
  let length = 0;
  for (let at = from; at < to;) {
    const byte = json[at];
    if (byte !== BACKSLASH) {
      letters[length++] = byte;
      at++;
      continue;
    }
    if (json[at + 1] !== LOWER_U) {
      letters[length++] = SHORT_ESCAPES[json[at + 1]] ?? json[at + 1];
      at += 2;
    } else {
      const ahead = byteString(json.subarray(at, at + 12));
      const escape = ahead.slice(0, SURROGATE_PAIR.test(ahead) ? 12 : 6);
      const bytes = escapeToBytes(escape);
      for (const character of bytes === escape ? (JSON.parse(`"${escape}"`) as string) : bytes)
        letters[length++] = character.charCodeAt(0);
      at += escape.length;
    }
    shifts.push(length, at);
  }
  return { letters: letters.subarray(0, length), shifts };
}

/** Returns the record without its marked spans, or undefined if it is dropped. */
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
  strings.forEach(({ shifts }, string) => {
    const stretches = kept[string];
    let shift = 0;
    // Offsets rise, and none lies within a character.
    const inJson = (offset: number): number => {
      while (shifts[shift + 2] <= offset) shift += 2;
      return shifts[shift + 1] + offset - shifts[shift];
    };
    for (let i = 1; i + 1 < stretches.length; i += 2)
      gaps.push([inJson(stretches[i]), inJson(stretches[i + 1])]);
  });
  return pick(json, [0, ...gaps.sort((a, b) => a[0] - b[0]).flat(), json.length]);
}
