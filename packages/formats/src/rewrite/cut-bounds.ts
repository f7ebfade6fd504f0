// Where a cut may start and end: at the boundaries of characters, words or lines. Spans (to cut) and stretches (to
// keep) are flat, ascending lists of start and end offsets.
import { concat, foldProse } from '@bd-anchors/core-strings/internal';

const [LF, CR, SPACE] = [0x0a, 0x0d, 0x20];
export const MAX_CHARACTER_BYTES = 4;
/** Scripts that are written without spaces, with their punctuation. */
const UNSPACED =
  /^(?![\p{M}\xb7\u02bc-\u02d9])[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Bopo}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}\p{sc=Tibt}\p{sc=Yiii}\p{sc=Lana}\p{sc=Java}\p{sc=Bali}\uff01-\uff0f\uff1a-\uff20]/u;
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export type CutAt = 'character' | 'word' | 'line';

export interface CutRule {
  cutAt: CutAt;
  /** In prose, punctuation and spaces do not count as letters. */
  isProse: boolean;
}

function isAsciiSpace(byte: number): boolean {
  return byte === SPACE || (byte >= 0x09 && byte <= CR);
}

function isLineEnd(byte: number): boolean {
  return byte === LF || byte === CR;
}

function startsCharacter(letters: Uint8Array, at: number): boolean {
  return (letters[at] & 0xc0) !== 0x80;
}

function characterAt(letters: Uint8Array, at: number): string {
  return decoder.decode(letters.subarray(at, at + MAX_CHARACTER_BYTES));
}

/** The last character before `at` that is not a combining mark. */
function baseBefore(letters: Uint8Array, at: number): string {
  let character = '';
  for (let start = at - 1; start >= 0 && (character === '' || /^\p{M}/u.test(character)); start--)
    if (startsCharacter(letters, start)) character = characterAt(letters, start);
  return character;
}

/** Whether a character never joins a word beside it: white space, or a character of a script without spaces. */
function standsApart(character: string): boolean {
  return /^[^\S\ufeff]/.test(character) || UNSPACED.test(character);
}

/** A word starts after white space. In a script without spaces, each character with its marks is a word. */
function startsWord(letters: Uint8Array, at: number): boolean {
  if (isAsciiSpace(letters[at - 1])) return true;
  if ((letters[at - 1] | letters[at]) < 0x80 || !startsCharacter(letters, at)) return false;
  const next = characterAt(letters, at);
  if (/^\p{M}/u.test(next)) return false;
  return standsApart(baseBefore(letters, at)) || UNSPACED.test(next);
}

/** Whether a cut may start at offset `at`. If so, a cut may also end there. */
export function mayCutFrom(letters: Uint8Array, at: number, cutAt: CutAt): boolean {
  if (cutAt === 'character') return startsCharacter(letters, at);
  if (cutAt === 'word') return startsWord(letters, at);
  return letters[at - 1] === LF || (letters[at - 1] === CR && letters[at] !== LF);
}

function mayCutTo(letters: Uint8Array, at: number, cutAt: CutAt): boolean {
  if (mayCutFrom(letters, at, cutAt)) return true;
  if (cutAt !== 'word') return false;
  return letters[at] < 0x80 ? isAsciiSpace(letters[at]) : /^[^\S\ufeff]/.test(characterAt(letters, at));
}

/**
 * Widens a span to the start of its first line and past the end of its last, on each side where that adds no letter.
 */
function widenedToLines(letters: Uint8Array, start: number, end: number, isProse: boolean): [number, number] {
  const isPunctuation = (byte: number): boolean =>
    isProse && !isLineEnd(byte) && !/[\da-z]/i.test(String.fromCharCode(byte));
  const holdsNoLetter = (from: number, to: number): boolean =>
    from === to || foldProse(letters.subarray(from, to)).letters.length === 0;
  let [from, to] = [start, end];
  while (from > 0 && isPunctuation(letters[from - 1])) from--;
  while (to < letters.length && isPunctuation(letters[to])) to++;
  const opensLine = !isLineEnd(letters[start]) && (from === 0 || isLineEnd(letters[from - 1]));
  const closesLine = !mayCutFrom(letters, end, 'line') && (to === letters.length || isLineEnd(letters[to]));
  const lineEnd = Math.min(letters.length, to + (letters[to] === CR && letters[to + 1] === LF ? 2 : 1));
  return [
    opensLine && holdsNoLetter(from, start) ? from : start,
    closesLine && holdsNoLetter(end, to) ? lineEnd : end,
  ];
}

/** The stretches of `letters` that remain when `spans` are cut. Both ends of `letters` count as boundaries. */
export function keptStretches(letters: Uint8Array, spans: number[], { cutAt, isProse }: CutRule): number[] {
  const { length } = letters;
  const kept = [0];
  for (let i = 0; i < spans.length; i += 2) {
    let [start, end] = [spans[i], spans[i + 1]];
    if (cutAt === 'line') [start, end] = widenedToLines(letters, start, end, isProse);
    start = Math.max(start, kept[kept.length - 1]);
    while (start > 0 && start < end && !mayCutFrom(letters, start, cutAt)) start++;
    // A cut that starts right after a word must not join that word to the next.
    const followsWord =
      cutAt === 'word' && start > 0 && start < end && !standsApart(baseBefore(letters, start));
    const mayEnd = (at: number): boolean =>
      mayCutTo(letters, at, cutAt) && (!followsWord || standsApart(characterAt(letters, at)));
    while (start < end && end < length && !mayEnd(end)) end--;
    if (start < end) kept.push(start, end);
  }
  kept.push(length);
  return kept;
}

/** Appends to `cuts` the gaps between `kept` stretches of letters that start at `offset`. Cuts that touch become one. */
export function addCuts(cuts: number[], kept: number[], offset: number): void {
  for (let i = 1; i + 1 < kept.length; i += 2) {
    if (cuts.at(-1) === offset + kept[i]) cuts.pop();
    else cuts.push(offset + kept[i]);
    cuts.push(offset + kept[i + 1]);
  }
}

/** Concatenates the given stretches of `bytes`. */
export function pick(bytes: Uint8Array, stretches: number[]): Uint8Array {
  return concat(
    Uint8Array,
    stretches.flatMap((from, i) => (i % 2 ? [] : [bytes.subarray(from, stretches[i + 1])])),
  );
}

/** The total length of some stretches. */
export function lettersIn(stretches: number[]): number {
  return stretches.reduce((sum, bound, i) => sum + (i % 2 ? bound : -bound), 0);
}

/** Whether the stretches of some letters hold nothing but white space. */
export function isBlank(letters: Uint8Array, stretches = [0, letters.length]): boolean {
  let isAscii = true;
  for (let i = 0; i < stretches.length; i += 2) {
    for (let at = stretches[i]; at < stretches[i + 1]; at++) {
      if (letters[at] >= 0x80) isAscii = false;
      else if (!isAsciiSpace(letters[at])) return false;
    }
  }
  return isAscii || decoder.decode(pick(letters, stretches)).trim() === '';
}
