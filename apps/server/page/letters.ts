// Turns bytes into text for display: the server's offsets count bytes of UTF-8, but the page shows characters.
import { type Child, html } from './dom';

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function decode(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}

/** The nearest offset in the direction `step` that is not inside a character. */
function snap(bytes: Uint8Array, offset: number, step: 1 | -1): number {
  while (offset > 0 && offset < bytes.length && (bytes[offset] & 0xc0) === 0x80) offset += step;
  return offset;
}

/** Trims partial UTF-8 characters from both ends. `from` is the number of bytes trimmed from the start. */
export function wholeCharacters(bytes: Uint8Array): { bytes: Uint8Array; from: number } {
  const from = Math.max(
    0,
    bytes.findIndex((byte) => (byte & 0xc0) !== 0x80),
  );
  const last = snap(bytes, bytes.length - 1, -1);
  const isCut = bytes.length - last < Math.clz32(~(bytes[last] << 24));
  return { bytes: bytes.subarray(from, isCut ? last : bytes.length), from };
}

/**
 * Draws the text with the byte ranges `spans` highlighted, in ascending order. A partly covered character is
 * included.
 */
export function marked(bytes: Uint8Array, spans: number[][]): HTMLElement {
  const children: Child[] = [];
  let shown = 0;
  for (const [start, end] of spans) {
    const from = Math.max(shown, snap(bytes, start, -1));
    children.push(decode(bytes.subarray(shown, from)));
    shown = snap(bytes, end, 1);
    children.push(html('mark', {}, [decode(bytes.subarray(from, shown))]));
  }
  return lettersBlock([...children, decode(bytes.subarray(shown))]);
}

export function lettersBlock(children: Child[]): HTMLElement {
  return html('div', { class: 'letters' }, children);
}
