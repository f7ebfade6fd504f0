import { say } from '@bd-anchors/core-strings/internal';
import { kernel, SCAN_BYTES } from '../kernel';

/** The longest UTF-8 character, and so the most bytes that the letter before a combining mark takes. */
const BASE_BYTES = 4;
const decoder = new TextDecoder();

/** The length in bytes of the combining accent, Hangul vowel or kana voicing mark at offset `at`, or 0. */
function markLength(text: Uint8Array, at: number): number {
  const [lead, second] = [text[at], text[at + 1]];
  if (lead === 0xcc || (lead === 0xcd && second < 0xb0)) return 2;
  const isKanaMark = lead === 0xe3 && second === 0x82 && (text[at + 2] === 0x99 || text[at + 2] === 0x9a);
  return isKanaMark || (lead === 0xe1 && second === 0x85) ? 3 : 0;
}

function composesAt(text: Uint8Array, at: number): boolean {
  const length = markLength(text, at);
  if (length === 0) return false;
  const pair = decoder.decode(text.subarray(Math.max(0, at - BASE_BYTES), at + length));
  return pair.normalize('NFC').length < pair.length;
}

/** Whether UTF-8 has a letter followed by a mark, where NFC has one character for both. */
export function hasDecomposedAccent(text: Uint8Array): boolean {
  return kernel.run((exports, heap) => {
    const copy = heap.allocate(SCAN_BYTES + BASE_BYTES);
    for (let from = 0; from < text.length; from += SCAN_BYTES) {
      const length = Math.min(SCAN_BYTES, text.length - from);
      heap.allBytes.set(text.subarray(from, from + length + BASE_BYTES), copy);
      for (let at = -1; (at = exports.findMark(copy, at + 1, length)) < length;)
        if (composesAt(text, from + at)) return true;
    }
    return false;
  });
}

/** The advice in a warning about decomposed accents. */
export const ACCENT_ADVICE = say`index with ${{ option: 'alphabet', value: 'prose' }}, or bring text and patterns to one form, as \`uconv -x any-nfc\` does`;
