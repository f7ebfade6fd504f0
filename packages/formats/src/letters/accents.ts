const HIGH_BITS = 0x80808080;
/** The longest character, and so the most that a mark's base takes. */
const BASE_BYTES = 4;
const decoder = new TextDecoder();

/** The bytes of the combining accent, Hangul vowel or kana voicing mark at a place, or 0. */
function markLength(text: Uint8Array, at: number): number {
  const [lead, second] = [text[at], text[at + 1]];
  if (lead === 0xcc || (lead === 0xcd && second < 0xb0)) return 2;
  const isKanaMark = lead === 0xe3 && second === 0x82 && (text[at + 2] === 0x99 || text[at + 2] === 0x9a);
  return isKanaMark || (lead === 0xe1 && second === 0x85) ? 3 : 0;
}

/** Whether UTF-8 has a letter followed by a mark, where NFC has one character for both. */
export function hasDecomposedAccent(text: Uint8Array): boolean {
  const view = new DataView(text.buffer, text.byteOffset, text.length);
  const lastWord = text.length - 4;
  for (let at = 0; at < text.length; at++) {
    while (at < lastWord && (view.getInt32(at, true) & HIGH_BITS) === 0) at += 4;
    const length = text[at] >= 0xcc ? markLength(text, at) : 0;
    if (length === 0) continue;
    const pair = decoder.decode(text.subarray(Math.max(0, at - BASE_BYTES), at + length));
    if (pair.normalize('NFC').length < pair.length) return true;
  }
  return false;
}

/** What a warning says to do about it. */
export const ACCENT_MEND = 'bring text and patterns to one form, as `uconv -x any-nfc` does';
