import { type Letters, toBytes } from './bytes';
import { GrowingArray } from './columns';
import { BdError } from './errors';

/** A named string. No window, hit or match crosses its end. */
export interface TextRecord {
  /** The name that results give for this record. */
  name: string;
  /** The record's content, as bytes or as a string that stands for its UTF-8. */
  letters: Letters;
}

/** One string, or a list of strings and records. A string is named by its number in the list, counted from 1. */
export type Text = Letters | Iterable<Letters | TextRecord>;

/** Many strings in two arrays: string `i` is `letters[offsets[i], offsets[i + 1])`. */
export interface PackedStrings {
  /** The bytes of all strings, concatenated. */
  letters: Uint8Array;
  /** The start of each string in `letters`, and then the end of the last. */
  offsets: Uint32Array;
}

/** The input of a batch call. The packed form is faster. */
export type Strings = readonly Letters[] | PackedStrings;

function isLetters(value: unknown): value is Letters {
  return typeof value === 'string' || value instanceof Uint8Array;
}

/** Yields the records of a text, each with its name and its bytes. Throws `BAD_ARGUMENT` if `text` is no `Text`. */
export function* recordsOf(text: Text): Generator<{ name: string; letters: Uint8Array }> {
  const items = isLetters(text) ? [text] : text;
  if (typeof items?.[Symbol.iterator] !== 'function') {
    throw new BdError(
      'BAD_ARGUMENT',
      'a text must be a string, a Uint8Array, or a list of those or of records',
    );
  }
  let ordinal = 0;
  for (const item of items) {
    ordinal++;
    if (isLetters(item)) yield { name: String(ordinal), letters: toBytes(item) };
    else if (typeof item?.name === 'string' && isLetters(item.letters)) {
      yield { name: item.name, letters: toBytes(item.letters) };
    } else
      throw new BdError(
        'BAD_ARGUMENT',
        `record ${ordinal} must be a string, a Uint8Array or { name, letters }`,
      );
  }
}

/**
 * Converts `strings` to the packed form. Packed input is checked and returned as it is. Throws `BAD_ARGUMENT` for
 * other types, and for offsets that decrease or lie past the letters.
 */
export function packStrings(strings: Strings): PackedStrings {
  if (!Array.isArray(strings)) return checkPacked(strings as PackedStrings);
  const ascii = packAscii(strings);
  if (ascii) return ascii;
  const letters = new GrowingArray(Uint8Array);
  const offsets = new Uint32Array(strings.length + 1);
  strings.forEach((string: Letters, i) => {
    letters.append(toBytes(string));
    offsets[i + 1] = letters.length;
  });
  return checkPacked({ letters: letters.take(), offsets });
}

/** Safely below the maximum length of a string in JavaScript engines. */
const MAX_JOINED_LENGTH = 2 ** 28;
const encoder = new TextEncoder();

/**
 * Packs ASCII strings with one call to the encoder, which is several times quicker than a call for each. Returns
 * undefined for any other input.
 */
function packAscii(strings: Letters[]): PackedStrings | undefined {
  const offsets = new Uint32Array(strings.length + 1);
  for (let i = 0; i < strings.length; i++) {
    if (typeof strings[i] !== 'string' || offsets[i] + strings[i].length > MAX_JOINED_LENGTH)
      return undefined;
    offsets[i + 1] = offsets[i] + strings[i].length;
  }
  const letters = new Uint8Array(offsets[strings.length]);
  return encoder.encodeInto(strings.join(''), letters).read === letters.length
    ? { letters, offsets }
    : undefined;
}

function checkPacked(packed: PackedStrings): PackedStrings {
  const { letters, offsets } = packed ?? {};
  if (!(letters instanceof Uint8Array && offsets instanceof Uint32Array && offsets.length > 0)) {
    throw new BdError('BAD_ARGUMENT', 'a batch must be an array of strings or { letters, offsets }');
  }
  let rising = offsets[offsets.length - 1] <= letters.length;
  for (let i = 1; i < offsets.length; i++) rising &&= offsets[i - 1] <= offsets[i];
  if (!rising) throw new BdError('BAD_ARGUMENT', "a batch's offsets must rise and stay within its letters");
  return packed;
}

/** String `i` of a packed list, not copied. */
export function stringAt({ letters, offsets }: PackedStrings, i: number): Uint8Array {
  return letters.subarray(offsets[i], offsets[i + 1]);
}

/** The strings `[from, to)` of a packed list. Their letters are not copied. */
export function sliceStrings({ letters, offsets }: PackedStrings, from: number, to: number): PackedStrings {
  const rebased = offsets.slice(from, to + 1);
  for (let i = 0, first = offsets[from]; i < rebased.length; i++) rebased[i] -= first;
  return { letters: letters.subarray(offsets[from], offsets[to]), offsets: rebased };
}

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** The number of strings in a packed list. */
export function sizeOf({ offsets }: PackedStrings): number {
  return offsets.length - 1;
}

/** String `index` of a packed list, decoded from UTF-8. */
export function textAt(strings: PackedStrings, index: number): string {
  return decoder.decode(stringAt(strings, index));
}
