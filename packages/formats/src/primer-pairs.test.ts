import { expect, test } from 'vitest';
import { readPrimerPairs } from './index';

const [F, R, P] = ['GTGYCAGCMGCCGCGGTAA', 'GGACTACNVGGGTWTCTAAT', 'ACGTTGCAACGGTTAACC'];
const LETTERS = { [F]: 'F', [R]: 'R', [P]: 'P' };

async function read(text, options) {
  const side = (primers) =>
    [primers]
      .flat()
      .map(({ letters }) => LETTERS[letters])
      .join('');
  return (await readPrimerPairs(text, options)).map(
    ({ name, forward, reverse }) => `${name} ${side(forward)} ${side(reverse)}`,
  );
}

test.each([
  ['FASTA', `>b_R\n${R}\n>a_F\n${P}\n>b_f\n${F}\n>a-rev\n${R}\n`, ['b F R', 'a P R']],
  ['a sheet', `name,first,second\nv4,${F},${R}\nv4,${P},${R}\n`, ['v4 F R', 'v4 P R']],
  ['a sheet without a header', `${F}\t${R}\n${R}\t${P}\n`, ['1 F R', '2 R P']],
  ['the reverse primer first', `Assay;Antisense;Sense\nv4;${R};${F}\n`, ['v4 F R']],
  ['a probe', `Assay,Primer F,Probe,Primer R\nv4,${F},${P},${R}\n`, ['v4 F R']],
  [
    'a name for each primer',
    `F name,F seq,R name,R seq\n515F,${F},806R,${R}\nx_F,${P},x_R,${R}\n`,
    ['515F+806R F R', 'x P R'],
  ],
  ['one known heading', `name,Rev,Primer\nv4,${R},${F}\n`, ['v4 F R']],
  [
    'primers beside their complements',
    `name,Sequence,Reverse complement\na_Forward,${F},${P}\na_Reverse,${R},${P}\n`,
    ['a F R'],
  ],
  ['primers beside their adapters', `name,Adapter,Primer\na_F,${P},${F}\na_R,${P},${R}\n`, ['a F R']],
  ['two primers in a cell', `name,forward,reverse\nv4,${F}; ${P},${R}\n`, ['v4 FP R']],
  ['a primer a row', `name,sequence\nv4_F,5'-${F}-3'\nv4_R,${R}\n`, ['v4 F R']],
  ["primersearch's lines", `v4 ${F} ${R}\n\nv5 ${P} ${R}\n`, ['v4 F R', 'v5 P R']],
  [
    'an ARTIC scheme',
    [
      ['1_LEFT', F],
      ['1_LEFT_alt0', P],
      ['1_RIGHT', R],
      ['2_LEFT_1', P],
      ['2_RIGHT_1', F],
      ['2_RIGHT_2', R],
    ]
      .map(([name, letters]) => `MN908947.3\t30\t54\tnCoV-2019_${name}\t1\t+\t${letters}\n`)
      .join(''),
    ['nCoV-2019_1 FP R', 'nCoV-2019_2 P FR'],
  ],
])('pairs are read from %s', async (_form, text, pairs) => {
  expect(await read(text)).toEqual(pairs);
});

test.each([
  [`>a_F\n${F}\n>b_R\n${R}\n`, /primer a_F has no reverse partner/],
  [`>a_RIGHT\n${F}\n`, /primer a_RIGHT has no forward partner/],
  [`>515F\n${F}\n>806R\n${R}\n`, /primer 515F belongs to no pair/],
  [`name,forward,reverse\nv4,${F},${R}\nv5,,${R}\n`, /primer v5:reverse has no forward partner/],
  [`v4 ${F} ${R}\n${P}\n`, /primer 2 belongs to no pair/],
  [`v4,${F},${R},${P}\n`, /input:1: 3 columns hold primers/],
  [`Name,Forward,Reverse,Nested 1,Nested 2\nv4,${F},${R},${P},${P}\n`, /4 columns hold primers/],
  [`Name,Forward,Probe\nv4,${F},${P}\n`, /primer v4 belongs to no pair/],
  [`Name,Ordered,Original\na_F,${F},${P}\n`, /a_F names one primer, but has two sequences/],
])('%j is refused', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test('under cross, no primer needs a partner', async () => {
  expect(await read(`Assay,F,Probe,R\nv4,${F},${P},${R}\n`, { cross: true })).toEqual([
    'v4:F F F',
    'v4:R R R',
  ]);
  expect(await read(`>515F\n${F}\n>probe\n${P}\n`, { cross: true })).toEqual(['515F F F', 'probe P P']);
});
