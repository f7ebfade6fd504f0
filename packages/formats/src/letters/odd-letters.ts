import type { Alphabet } from '@bd-anchors/core-strings';
import { showLetter } from '@bd-anchors/core-strings/internal';

function table(expected: RegExp): Uint8Array {
  return new Uint8Array(256).map((_, letter) => Number(expected.test(String.fromCharCode(letter))));
}

/** As in the FASTA kernel. */
const EXPECTED = { dna: table(/^(?![EFIJLOPQ])[A-Z]/i), protein: table(/[A-Z]/i) };

/** The first gap, digit or other mark, or in DNA the first letter that only proteins have. */
export function findOddLetter(letters: Uint8Array, alphabet: 'dna' | 'protein'): number | undefined {
  const expected = EXPECTED[alphabet];
  for (let i = 0; i < letters.length; i++) if (!expected[letters[i]]) return letters[i];
  return undefined;
}

/** Letters that come together, with what they are. */
const DROPPABLE = { '.-': 'gaps', '~': 'gaps', '*': 'stops', '0123456789': 'numbers' };

/** What a warning says after it has named the record. */
export function describeOddLetter(letter: number, alphabet: Alphabet): string {
  const char = String.fromCharCode(letter);
  const problem = `holds ${showLetter(letter)}, which is not a ${alphabet} letter and matches only itself`;
  const droppable = Object.entries(DROPPABLE).find(([letters]) => letters.includes(char));
  if (droppable) return `${problem}; to leave out ${droppable[1]}, give --drop-letters '${droppable[0]}'`;
  return /i/i.test(char)
    ? `${problem}, though it may stand for inosine`
    : `${problem}; is this the right input?`;
}

const [IS_BASE, IS_CODE] = [table(/[ACGTU]/i), table(/[RYKMSWBDHVNI]/i)];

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
