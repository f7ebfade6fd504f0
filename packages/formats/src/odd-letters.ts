import type { Alphabet } from '@bd-anchors/core-strings';
import { showLetter } from '@bd-anchors/core-strings/internal';

function table(expected: RegExp): Uint8Array {
  return new Uint8Array(256).map((_, letter) => Number(expected.test(String.fromCharCode(letter))));
}

/** As in the FASTA kernel. */
const EXPECTED = { dna: table(/^(?![EFIJLOPQ])[A-Z*]/i), protein: table(/[A-Z*]/i) };

/** The first gap, digit or other mark, or in DNA the first letter that only proteins have. */
export function findOddLetter(letters: Uint8Array, alphabet: Alphabet): number | undefined {
  if (alphabet === 'text') return undefined;
  const expected = EXPECTED[alphabet];
  for (let i = 0; i < letters.length; i++) if (!expected[letters[i]]) return letters[i];
  return undefined;
}

/** What a warning says after it has named the record. */
export function describeOddLetter(letter: number, alphabet: Alphabet): string {
  return `holds ${showLetter(letter)}, which is not a ${alphabet} letter and matches only itself; is this the right input?`;
}
