import type { Alphabet } from '@bd-anchors/core-strings';

/** How the q-grams of a dictionary's strings are sketched. */
export interface SketchShape {
  q: number;
  /** A sketch has 2^bits bits. */
  bits: number;
  bytes: number;
}

const MIN_BITS = 7;
const MAX_BITS = 18;

/** Mostly empty sketches, of q-grams that are long enough to be mostly distinct: a byte a letter or so. */
export function sketchShape(meanLength: number, alphabet: Alphabet): SketchShape {
  const bits = Math.max(MIN_BITS, Math.min(Math.ceil(Math.log2(5 * meanLength + 1)), MAX_BITS));
  const bitsPerLetter = alphabet === 'dna' ? 2 : 4.4;
  return { q: Math.min(8, Math.ceil(bits / bitsPerLetter)), bits, bytes: 2 ** (bits - 3) };
}
