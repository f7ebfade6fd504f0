import type { Alphabet } from '@bd-anchors/core-strings';

const A = 0x41;

/** What each IUPAC letter stands for. Inosine counts as N. */
const MEANINGS: Record<'dna' | 'protein', Record<string, string>> = {
  dna: {
    R: 'AG',
    Y: 'CT',
    K: 'GT',
    M: 'AC',
    S: 'CG',
    W: 'AT',
    B: 'CGT',
    D: 'AGT',
    H: 'ACT',
    V: 'ACG',
    N: 'ACGT',
    I: 'ACGTN',
  },
  protein: { B: 'DN', Z: 'EQ', J: 'IL', X: 'ACDEFGHIKLMNOPQRSTUVWY' },
};

function tableOf(meanings: Record<string, string>): Uint32Array {
  const table = new Uint32Array(256);
  for (const [letter, others] of Object.entries(meanings))
    for (const meant of letter + others) table[letter.charCodeAt(0)] |= 1 << (meant.charCodeAt(0) - A);
  return table;
}

/** Maps each folded IUPAC code to a bit set of the letters A to Z that it matches, and any other byte to 0. */
export function degenerateSets(alphabet: Alphabet): Uint32Array {
  return tableOf(alphabet === 'dna' || alphabet === 'protein' ? MEANINGS[alphabet] : {});
}
