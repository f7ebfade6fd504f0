import { readFileSync } from 'node:fs';
import { codedError, hasProgram, ROOT, shell, temporaryFolder } from '@bd-anchors/oracles';
import { describe, expect, test } from 'vitest';
import { PRIMERS, read, savedForms } from '../test-support';

const [F, R] = ['TTATGAAAACCCACG', 'ATCCACCTTATGGCT'];

test.each([
  "5'-ACGTTG-3'",
  '5′ – ACG TTG – 3′',
  '5’ACG\u00a0TTG3’',
  "5 '-ACG-TTG-3 '",
  '5-ACGTTG-3',
  "3'-GTTGCA-5'",
  '3´ GTT GCA',
  '/56-FAM/AC/ZEN/GT*T*G/3IABkFQ/',
  '[6FAM]ACGTTG[BHQ1]',
  "5'-6-FAM-AC+GTTG-BHQ-1-3'",
  '(HEX)ACGTTG(TAMRA)',
  "5'-NH2-ACGTTG-OH-3'",
  "5'FAM-ACGTTG-3'BHQ1",
  "5'-d(ACGTTG)-3'",
  'ACG(FAM-dT)TG',
  'rArCrGrTrTrG',
  'mA*mC*GTTG',
  '"ACGTTG",',
  'A/iMe-dC/G[dT][+T]G/3InvdT/',
])('the oligo %s', async (oligo) => {
  for (const form of [oligo, `>1\n${oligo}\n`, `{"text":${JSON.stringify(oligo)}}`])
    expect(await read(form, PRIMERS)).toMatchObject({ records: ['1=ACGTTG'], warnings: [] });
});

test.each(['ACG-TTG', 'ACG[GATCC]TTG', 'ACG[A-T]TTG', "5'-ACGTTG-5'", 'fwd ACGTTG', 'ACGTTG*'])(
  '%s is not guessed at',
  async (oligo) => {
    expect(await read(oligo, PRIMERS)).toMatchObject({ records: [`1=${oligo}`], warnings: ['ODD_LETTERS'] });
  },
);

test.each([`  1 ${F} 15`, `p1 ${F}`, `F: ${F}`, `${F} (15 nt)`, `FAM ${F} TAMRA`, `${F},`])(
  'the line %s',
  async (line) => {
    expect(await read(line, PRIMERS)).toMatchObject({ records: [`1=${F}`], warnings: [] });
  },
);

test.each([
  ['[A,T]', 'W'],
  ['[^C]', 'D'],
  ['[ag]', 'R'],
  ['[A/C/G]', 'V'],
  ['(C|U)', 'Y'],
  ['[GATC]', 'N'],
  ['[MGB]', ''],
  ['[TAM]', ''],
])('the class %s is the letter %s', async (written, letter) => {
  for (const form of [`${F}${written}${R}\n`, `Name,Seq\n1,${F}${written}${R}\n`, `>1\n${F}${written}${R}\n`])
    expect(await read(form, PRIMERS)).toMatchObject({ records: [`1=${F}${letter}${R}`], warnings: [] });
});

test.each([
  ['scheme.bed', 'track name=x\nc\t10\t30\tGATA\t1\t+\n'],
  ['-', 'chr1 10 30\nchr2 5 9\n'],
])('intervals in %s are refused', async (name, text) => {
  await expect(read(text, { ...PRIMERS, name })).rejects.toThrow(codedError('NO_SEQUENCE', /is BED/));
});

test('against text, notation is searched for as it stands', async () => {
  expect((await read("5'-AC GT-3'", { ...PRIMERS, alphabet: 'text' })).records).toEqual(["1=5'-AC GT-3'"]);
});

test.each([
  ['a header', `Name,Sequence,Tm\nf,${F},61.5\nr,${R},60\n`, [`f=${F}`, `r=${R}`]],
  ['no header', `f\t${F}\nr\t${R}\n`, [`f=${F}`, `r=${R}`]],
  ['names last', `${F};61,5;f\n${R};60,2;r\n`, [`f=${F}`, `r=${R}`]],
  ['no names', `${F},61.5\n\n${R},60\n`, [`1=${F}`, `3=${R}`]],
  [
    'a title and empty rows',
    `Order 17\n,,\nWell,Oligo name,Seq (5'-3')\nA1,f,"${F}"\n,,\nA2,r,${R}\n`,
    [`f=${F}`, `r=${R}`],
  ],
  [
    'words of the letters of DNA',
    `Assay,Strand,Forward,Reverse,Pure\nGATA,+,${F},${R},STD\nCAT,-,${R},n/a,STD\n`,
    [`GATA:Forward=${F}`, `GATA:Reverse=${R}`, `CAT:Forward=${R}`],
  ],
  ['two columns and no header', `g,${F},${R}\n`, [`g:2=${F}`, `g:3=${R}`]],
  ['a column that runs backward', `Name,Sequence (3'-5')\nf,${[...F].reverse().join('')}\n`, [`f=${F}`]],
  [
    'units, and a second table',
    `Name,Seq\n,(5'-3')\nf,${F}\nx,n.d.\nID,Primer\nr,${R}\n`,
    [`f=${F}`, `r=${R}`],
  ],
  ['a name for each primer', `F name,F,R name,R\nf,${F},r,${R}\n`, [`f:F=${F}`, `r:R=${R}`]],
  ['two columns of names', `Gene name,Primer name,Seq\ng,f,${F}\ng,r,${R}\n`, [`f=${F}`, `r=${R}`]],
  ['short sites', 'Enzyme,Site\nAluI,AGCT\nHinfI,GANTC\n', ['AluI=AGCT', 'HinfI=GANTC']],
  ['notation', `f,5'-/56-FAM/${F}-3'\n`, [`f=${F}`]],
  ['a header that comes again', `Name,Sequence\nf,${F}\nName,Sequence\nr,${R}\n`, [`f=${F}`, `r=${R}`]],
])('a sheet with %s', async (_title, text, records) => {
  for (const form of savedForms(text))
    expect(await read(form, PRIMERS)).toMatchObject({ records, warnings: [] });
});

test.each([
  [`a,${F}!\nb,${R}\n`, {}, [`a=${F}!`, `b=${R}`], ['ODD_LETTERS']],
  [
    `Name,Seq,Note\n${`f,${F},none here\n`.repeat(4)}`.replace('none here', R),
    {},
    Array(4).fill(`f=${F}`),
    ['LEFT_OUT'],
  ],
  [`Gene,Fw,Rv\ng,${F},${R}\n`, { field: 'Rv' }, [`g=${R}`], []],
  [`Name,Seq\nf,${F}\n`, { field: 'text' }, [`f=${F}`], ['DOUBTFUL_FORMAT']],
  [`Name,Seq\ng,"${F}\n${R}"\n`, {}, [`g:1=${F}`, `g:2=${R}`], ['SPLIT_LETTERS']],
  [`w,${F}+${R}\n`, {}, [`w:1=${F}`, `w:2=${R}`], []],
  [`${F} ${R} AAAAAA\n`, {}, [`1=${F}${R}AAAAAA`], []],
  [`16S V3 ${F} ACGTAC ${R}\n`, {}, [`16S_V3:3=${F}`, '16S_V3:4=ACGTAC', `16S_V3:5=${R}`], []],
  ['GATC\t1\t4\nGGCC\t2\t4\n', {}, ['1=GATC', '2=GGCC'], []],
  [`Name,Seq\ng,${F}/${R}\nh,${F}; ${R}\n`, {}, [`g:1=${F}`, `g:2=${R}`, `h:1=${F}`, `h:2=${R}`], []],
  [`V3 ${F}  ${R}\n${F} ${R}\n`, {}, [`V3:2=${F}`, `V3:3=${R}`, `2:1=${F}`, `2:2=${R}`], ['SPLIT_LETTERS']],
  [`name forward reverse\nV3 5'-${F}-3' ${R}\n`, {}, [`V3:forward=${F}`, `V3:reverse=${R}`], []],
  [
    `${F.repeat(4)} ${R}\n1 ACGTACGTAC GTACGTACGT\n`,
    {},
    [`1=${F.repeat(4)}${R}`, `2=${'ACGT'.repeat(5)}`],
    [],
  ],
  [`{"text":"${F} ${R}"}`, {}, [`1=${F}${R}`], ['JOINED_LETTERS']],
  [`Seq,n\n${F},7\n`, { field: 'Seq', nameField: 'Seq' }, [`${F}=${F}`], []],
  [`f,${F},${R}\n`, { field: '#3', nameField: '#1' }, [`f=${R}`], []],
  [`c\t1\t16\tf\t1\t+\t${F}\nc\t5\t9\tr\t1\t-\t${R}\n`, { name: 'scheme.bed' }, [`f=${F}`, `r=${R}`], []],
  [
    'Gene,Peptide\nGAPDH,SIINFEKL\nACTB,MKV LAA\n',
    { alphabet: 'protein' },
    ['GAPDH=SIINFEKL', 'ACTB=MKVLAA'],
    [],
  ],
  [`Sequence\n${F}\n`, { name: 'one.csv' }, [`1=${F}`], []],
])('the sheet %j', async (text, options, records, warnings) => {
  expect(await read(text, { ...PRIMERS, ...options })).toMatchObject({ records, warnings });
});

test('a sheet without sequences is refused', async () => {
  const reading = read('Name,Tm\nf,61\n', { ...PRIMERS, name: 'p.csv' });
  await expect(reading).rejects.toThrow(codedError('BAD_TABLE', /no column holds dna.*`field`/));
});

test('a workbook that LibreOffice saved', async () => {
  const found = await read(readFileSync(`${ROOT}/packages/formats/fixtures/libreoffice.xlsx`), PRIMERS);
  expect(found).toMatchObject({
    format: 'xlsx',
    records: [`fé=${F}`, `7=${R}`, `both=${F}${R}`],
    warnings: [],
  });
});

describe.runIf(hasProgram('openpyxl', '/usr/bin/python3 -c "import openpyxl"'))(
  'workbooks from openpyxl',
  () => {
    function workbook(script) {
      const folder = temporaryFolder({
        'w.py': `import openpyxl, zipfile\nbook = openpyxl.Workbook()\nsheet = book.active\n${script}\nbook.save('b')`,
      });
      expect(shell(folder, '/usr/bin/python3 w.py').stderr).toBe('');
      return readFileSync(`${folder}/b`);
    }

    test('every sheet with sequences is read, wherever its table starts', async () => {
      const book = workbook(`
sheet['A1'] = 'Read me'
second = book.create_sheet('Plate 1')
second['B2'], second['AA5'], second['AB5'], second['AA7'], second['AB7'] = 'Title', 'Name', 'Sequence', 'a&b', '${F}'
book.create_sheet('Empty')
book.create_sheet('Plate 2').append([12, '${R}'])`);
      expect(await read(book, PRIMERS)).toMatchObject({
        records: [`a&b=${F}`, `12=${R}`],
        messages: [expect.stringMatching(/left out: input\[Sheet\]/)],
      });
    });

    test('a corpus, and a formula that was never worked out', async () => {
      const book = workbook(
        `for row in [['id', 'body'], ['a', ' x\\ny_x000D_ '], ['b', '=B2']]: sheet.append(row)`,
      );
      expect(await read(book, { field: 'body' })).toMatchObject({
        records: ['a= x\ny\r ', 'b='],
        warnings: ['NO_LETTERS'],
      });
      await expect(read(book)).rejects.toThrow(codedError('BAD_TABLE', /it has: id, body/));
      await expect(read(book.subarray(0, -30), PRIMERS)).rejects.toThrow(
        codedError('BAD_TABLE', /cut short/),
      );
      await expect(read(book, { format: 'csv' })).rejects.toThrow(
        codedError('UNSUPPORTED_FORMAT', /is xlsx/),
      );
    });

    test.each([
      [2 ** 29, 'LIMIT_EXCEEDED'],
      [9, 'BAD_TABLE'],
    ])('a sheet that states %d bytes is refused', async (size, code) => {
      const book = workbook(`sheet.append(['f', '${F}'])`);
      // The entry in the central directory has the unpacked size 22 bytes before its name.
      book.writeUInt32LE(size, book.lastIndexOf('xl/worksheets/sheet1.xml') - 22);
      await expect(read(book, PRIMERS)).rejects.toThrow(codedError(code));
    });
  },
);
