import { otherStrand } from './search';
import { latin1, seededRandom } from './texts';

export interface PlainRecord {
  name: string;
  letters: Uint8Array;
}

/** A text cut at random places into `count` records, some of them empty. */
export function cutIntoRecords(text: Uint8Array, count: number, seed: number): PlainRecord[] {
  const random = seededRandom(seed);
  const cuts = Array.from({ length: count - 1 }, () => random(text.length + 1));
  if (count > 2) cuts[0] = cuts[1];
  const bounds = [0, ...cuts.sort((a, b) => a - b), text.length];
  return bounds.slice(1).map((end, i) => ({ name: `r${i}`, letters: text.slice(bounds[i], end) }));
}

/** Stretches of `text` of lengths around `minLength`; some are changed, reversed or in lower case. */
export function patternsFrom(text: Uint8Array, minLength: number, count: number, seed: number): Uint8Array[] {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => {
    const length = [minLength, minLength + 1, minLength + random(3 * minLength), 1 + random(minLength)][
      random(4)
    ];
    const start = random(6) === 0 ? text.length - length : random(text.length - length + 1);
    const pattern = text.subarray(Math.max(0, start)).slice(0, length);
    const change = random(8);
    if (change === 0) pattern[random(pattern.length)] = text[random(text.length)];
    if (change === 1) return Uint8Array.from(Buffer.from(otherStrand(latin1(pattern)), 'latin1'));
    return change === 2 ? pattern.map((letter) => letter | 0x20) : pattern;
  });
}
