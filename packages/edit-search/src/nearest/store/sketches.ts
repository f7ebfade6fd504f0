/** How the q-grams of a dictionary's strings are sketched. */
export interface SketchShape {
  q: number;
  /** A sketch has 2^bits bits. */
  bits: number;
  bytes: number;
}

const MIN_BITS = 7;
const MAX_BITS = 18;

/**
 * Chooses a size that leaves sketches mostly empty (about a byte for each letter), and a q for which most q-grams are
 * distinct. `entropy` is in bits per letter.
 */
export function sketchShape(meanLength: number, entropy: number): SketchShape {
  const bits = Math.max(MIN_BITS, Math.min(Math.ceil(Math.log2(5 * meanLength + 1)), MAX_BITS));
  // From 2 for DNA, even if it is read as text, to 4.4 for proteins and English.
  const bitsPerLetter = Math.max(2, Math.min(1.2 * entropy - 0.5, 4.4));
  return { q: Math.min(8, Math.ceil(bits / bitsPerLetter)), bits, bytes: 2 ** (bits - 3) };
}
