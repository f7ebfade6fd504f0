import { packStrings } from '@bd-anchors/core-strings';
import { checkProperty } from '@bd-anchors/oracles';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arePlainLetters, cleanTypedPatterns } from './clean-pattern';

const PIECES = [
  'ACGT',
  'acgu',
  'N',
  'rArC',
  'MKV',
  'ACGT'.repeat(40),
  ' ',
  '-',
  '5',
  '\u00e9',
  'e\u0301',
  '\u00a0',
];
const pattern = fc.array(fc.constantFrom(...PIECES), { maxLength: 3 }).map((pieces) => pieces.join(''));

test.each(['dna', 'protein', 'text', 'prose'])(
  'a reader neither changes plain letters of %s nor warns of them',
  async (alphabet) => {
    let plain = 0;
    await checkProperty(300, [fc.array(pattern, { maxLength: 2 })], (patterns) => {
      const [packed, warnings] = [packStrings(patterns), []];
      if (!arePlainLetters(packed.letters, alphabet)) return;
      plain++;
      const read = cleanTypedPatterns(packed, {
        alphabet,
        format: 'text',
        onWarning: (warning) => warnings.push(warning),
      });
      expect([read.letters, read.offsets, warnings]).toEqual([packed.letters, packed.offsets, []]);
    });
    expect(plain).toBeGreaterThan(50);
  },
);
