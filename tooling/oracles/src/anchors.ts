import { latin1 } from './texts';

export interface AnchorDefinition {
  minLength: number;
  scheme?: string;
  reduce?: number;
  order?: Uint8Array;
}

/** The hash of the randomized scheme, as docs/file-format.md states it. */
function hash(letters: Uint8Array): number {
  const starts = [];
  for (let start = 0; start < letters.length - 4; start += 4) starts.push(start);
  starts.push(Math.max(letters.length - 4, 0));
  return starts.reduce((state, start) => {
    const word = letters.subarray(start, start + 4).reduceRight((sum, letter) => (sum << 8) | letter, 0);
    return Math.imul(state ^ word, 0x7feb352d);
  }, 0x1b873593);
}

/** The same for the keyed scheme, over eight letters. */
function shortHash(letters: Uint8Array): number {
  let state = 0x2e91;
  for (let start = 0; start < 8; start += 2)
    state = ((state ^ (letters[start] + 256 * letters[start + 1])) * 0xe897) % 2 ** 16;
  return state < 2 ** 15 ? state : state - 2 ** 16;
}

/** The anchor of each window, by writing out its rotations. */
export function windowAnchorsByDefinition(text: Uint8Array, definition: AnchorDefinition): number[] {
  const { minLength, scheme, reduce = 0, order } = definition;
  const ranked = latin1(order ? text.map((letter) => order.indexOf(letter)) : text);
  const hashes = Array.from(text, (_, i) =>
    scheme === 'randomized'
      ? hash(text.subarray(i, i + reduce + 1))
      : scheme === 'keyed'
        ? shortHash(text.subarray(i))
        : 0,
  );
  const found = [];
  for (let start = 0; start + minLength <= text.length; start++) {
    const doubled = ranked.slice(start, start + minLength).repeat(2);
    const rotation = (offset: number): string => doubled.slice(offset, offset + minLength);
    let best = 0;
    for (let offset = 1; offset < minLength - reduce; offset++) {
      const difference = hashes[start + offset] - hashes[start + best];
      if (difference < 0 || (difference === 0 && rotation(offset) < rotation(best))) best = offset;
    }
    found.push(start + best);
  }
  return found;
}

export function anchorsByDefinition(text: Uint8Array, definition: AnchorDefinition): number[] {
  return [...new Set(windowAnchorsByDefinition(text, definition))].sort((a, b) => a - b);
}
