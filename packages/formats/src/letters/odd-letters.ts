// Finds odd letters: the bytes in a sequence that are outside its alphabet.
import { say, showLetter, type Wording } from '@bd-anchors/core-strings/internal';
import { ByteSet } from './byte-set';

function table(expected: RegExp): Uint8Array {
  return new Uint8Array(256).map((_, letter) => Number(expected.test(String.fromCharCode(letter))));
}

function allBut(expected: RegExp): ByteSet {
  return new ByteSet((letter) => !expected.test(String.fromCharCode(letter)));
}

/** The odd letters of each alphabet. The FASTA kernel uses the same sets. */
const ODD = { dna: allBut(/^(?![EFIJLOPQ])[A-Z]/i), protein: allBut(/[A-Z]/i) };

/** The first gap, digit or other mark, or in DNA the first letter that only proteins have. */
export function findOddLetter(letters: Uint8Array, alphabet: 'dna' | 'protein'): number | undefined {
  return ODD[alphabet].find(letters);
}

/** Gaps, stops and position numbers, in groups that a warning advises dropping together. */
const DROPPABLE = ['.-', '~', '*', '0123456789'];
const LOOKED_AT_LETTERS = 2 ** 12;

/** What a warning says of the first odd `letter` among `letters`, after it has named the record. */
export function describeOddLetter(letter: number, letters: Uint8Array, alphabet: 'dna' | 'protein'): Wording {
  const problem = `holds ${showLetter(letter)}, which is not a ${alphabet} letter and matches only itself`;
  const near = letters.subarray(letters.indexOf(letter)).subarray(0, LOOKED_AT_LETTERS);
  const odd = [...new Set(near)]
    .filter((byte) => ODD[alphabet].has(byte))
    .map((byte) => String.fromCharCode(byte));
  const droppable = DROPPABLE.filter((set) => odd.some((char) => set.includes(char))).join('');
  if (odd.every((char) => droppable.includes(char)))
    return say`${problem}; to leave such letters out, give ${{ option: 'dropLetters', value: droppable }}`;
  return /^i+$/i.test(odd.join(''))
    ? say`holds ${showLetter(letter)}, which matches only itself, except in a primer pair, a guide or a pattern under ${{ option: 'degenerate' }}, where it is inosine`
    : `${problem}; is this the right input?`;
}

const NOT_BASES = allBut(/[ACGTU]/i);

export function hasOnlyBases(letters: Uint8Array): boolean {
  return NOT_BASES.find(letters) === undefined;
}

const [IS_BASE, IS_CODE] = [table(/[ACGTU]/i), table(/[RYKMSWBDHVNIX]/i)];

/** Whether a pattern is DNA with at least one letter that stands for several bases: an IUPAC code, or inosine. */
export function isDegenerate(letters: Uint8Array): boolean {
  let hasCode = false;
  for (let i = 0; i < letters.length; i++) {
    if (IS_BASE[letters[i]]) continue;
    if (!IS_CODE[letters[i]]) return false;
    hasCode = true;
  }
  return hasCode;
}
