import { readFileSync } from 'node:fs';
import { codedError, hasProgram, lambda, latin1, shell, temporaryFolder } from '@bd-anchors/oracles';
import { expect, test } from 'vitest';
import { read, savedForms } from '../test-support';

const entry = (locus, more, letters = 'acgtacgtac gg', length = 12) =>
  `LOCUS       ${locus}   ${length} bp    DNA     linear\n${more}FEATURES    x\n     /note="ORIGIN // near"\nORIGIN\n        1 ${letters}\n//\n`;
const ONE = entry('loc', 'ACCESSION   XX000001\nVERSION     XX000001.2  GI:7\n');
const CONTIG = 'LOCUS       c   900 bp    DNA\nCONTIG      join(X:1..900)\n//\n';
const EMBL =
  'ID   X1; SV 3; linear; DNA; STD; SYN; 12 BP.\nXX\nSQ   Sequence 12 BP;\n     acgtacgtac gg        12\n//\n';
const GFF = '##gff-version 3\nc\tsrc\tCDS\t1\t3\t.\t+\t0\tID=a>b\n';
const LETTERS = 'acgtacgtacgg';

test.each([
  ['accession and version', ONE, 'genbank', [`XX000001.2=${LETTERS}`]],
  ['dots for both', entry('pUC', 'ACCESSION   .\nVERSION     .\n'), 'genbank', [`pUC=${LETTERS}`]],
  ['an unknown accession', entry('c1', 'ACCESSION   unknown\nVERSION\n'), 'genbank', [`c1=${LETTERS}`]],
  ['an accession alone', entry('HUMX', 'ACCESSION   M12345 J00001\n'), 'genbank', [`M12345=${LETTERS}`]],
  [
    'a release file',
    `GBSYN1.SEQ    Genetic Sequence Data Bank\n  May 1\n\n${entry('a', '')}`,
    'genbank',
    [`a=${LETTERS}`],
  ],
  ['joined files', entry('a', '').trim() + entry('b', ''), 'genbank', [`a=${LETTERS}`, `b=${LETTERS}`]],
  ['all letters but no end', entry('a', '').replace('//\n', ''), 'genbank', [`a=${LETTERS}`]],
  ['a block copied from a page', 'ORIGIN\n  1 acgtacgtac\u00a0gg\n//\n', 'genbank', [`input=${LETTERS}`]],
  ['no-break spaces in FASTA', '>a\nAC\u00a0GT\n', 'fasta', ['a=ACGT']],
  ['EMBL', EMBL, 'embl', [`X1.3=${LETTERS}`]],
  [
    'old EMBL',
    EMBL.replace(/ID.*/, 'ID   OLD standard; DNA; 12 BP.\nSV   X9.1'),
    'embl',
    [`X9.1=${LETTERS}`],
  ],
  ['GFF3', `${GFF}##FASTA\n>c d\nACGT\nAC\n`, 'gff3', ['c=ACGTAC']],
  ['GFF3 without the directive', `${GFF}>c\nACGT\n`, 'gff3', ['c=ACGT']],
  ['joined GFF3', `${GFF}##FASTA\n>c\nAC\n${GFF}##FASTA\n>d\nGT\n`, 'gff3', ['c=AC', 'd=GT']],
  ['comments in FASTA', '# made today\n#\n>a\nAC\n# next\n>b\nGT\n', 'fasta', ['a=AC', 'b=GT']],
])('%s, however it is saved', async (_title, text, format, records) => {
  for (const form of savedForms(text))
    expect(await read(form)).toMatchObject({ format, records, alphabet: 'dna', warnings: [] });
});

test.each([
  ['LOCUS of control, in psychology\nis a belief.\n'],
  ['ID   Name\n1    Ann\n'],
  ['# Title\n\n> A quotation\nof two lines.\n'],
])('%j stays text', async (text) => {
  expect(await read(text)).toMatchObject({ format: 'text', warnings: [] });
});

test.each([{ format: 'text' }, { encoding: 'binary' }])('%j takes the bytes', async (options) => {
  expect((await read(ONE, options)).records).toEqual([`input=${ONE}`]);
});

test('the alphabet of sequences that lie beyond the head', async () => {
  const features = GFF.repeat(9000);
  expect(await read(`${features}##FASTA\n>p\nMKVLEF\n`)).toMatchObject({
    alphabet: 'protein',
    records: ['p=MKVLEF'],
  });
  expect(
    (await read(entry('p', 'COMMENT x\n'.repeat(20_000), 'mkv', 3).replace(' bp', ' aa'))).alphabet,
  ).toBe('protein');
});

test.each([
  ['entries without letters', CONTIG + ONE + CONTIG, 'NO_LETTERS', /2 records in all: c, c/, 3],
  ['another length', entry('a', '', 'acgt'), 'MAYBE_CUT_SHORT', /4 letters but states 12/, 1],
  ['DNA with no header', '1 acgtacgtac gtacgtacgt\n21 acgt\n', 'DOUBTFUL_ALPHABET', /`alphabet: 'dna'`/, 1],
  [
    'a protein with no header',
    'MKTLLLTLVVVTIVCLDLGYTRICFNHQSS\n'.repeat(2),
    'DOUBTFUL_ALPHABET',
    /`alphabet: 'protein'`/,
    1,
  ],
  [
    'primers or peptides',
    '>a\nGGIYTIGAYMGIWSIAARCC\n',
    'DOUBTFUL_ALPHABET',
    /read as dna.*may be protein/,
    1,
  ],
  ['gaps', '>a\nA-C\n>b\nAC\n>c\nA.\n', 'ODD_LETTERS', /`dropLetters: '\.-'`.*2 records in all: a, c/, 3],
])('%s are warned of', async (_title, text, code, message, count) => {
  const { warnings, messages, records } = await read(text);
  expect([warnings[0], messages[0], records.length]).toEqual([code, expect.stringMatching(message), count]);
});

test.each([
  [CONTIG, 'NO_SEQUENCE', /no sequence.*`format: 'text'`/],
  [GFF, 'NO_SEQUENCE', /no sequence/],
  [EMBL.replace(/SQ[^/]*/, ''), 'NO_SEQUENCE', /no sequence/],
  [ONE + ONE.slice(0, -9), 'BAD_GENBANK', /^input:\d+: .*cut short/],
  [ONE.slice(0, 70) + '\n' + ONE, 'BAD_GENBANK', /cut short/],
  [EMBL.slice(0, -20), 'BAD_EMBL', /cut short/],
])('refusal %#', async (text, code, message) => {
  await expect(read(text)).rejects.toThrow(codedError(code, message));
});

test.each([
  ['  1 acgt ac\r\n  7 gt\n', { alphabet: 'dna' }, ['input=acgtacgt']],
  ['>a\n-A.c*\n>b\n--\n>c\nnN', { dropLetters: '.-*n' }, ['a=Ac', 'b=', 'c=']],
  ['a\u00adb\u00aeA', { dropLetters: '\u00ada' }, ['input=b\xc2\xaeA']],
])('letters are dropped from %j', async (text, options, records) => {
  expect(await read(text, options)).toMatchObject({ records, warnings: [] });
});

test('a character is dropped though a chunk ends within it', async () => {
  const chunks = ['x'.repeat(2 ** 17), Uint8Array.of(0xc2), Uint8Array.of(0xad, 0x79)];
  expect((await read(chunks, { dropLetters: '\u00adx' })).records).toEqual(['input=y']);
});

test.runIf(hasProgram('Biopython', '/usr/bin/python3 -c "import Bio"'))(
  'files that Biopython writes',
  async () => {
    const genome = latin1(lambda());
    const script = `
from Bio import SeqIO
from Bio.SeqFeature import SeqFeature, FeatureLocation
records = list(SeqIO.parse('in.fa', 'fasta'))
for record in records:
    record.name = 'locus'
    record.annotations['molecule_type'] = 'DNA'
    record.features.append(SeqFeature(FeatureLocation(0, 9), type='CDS', qualifiers={'note': ['ORIGIN // ' * 20]}))
for format in ['genbank', 'embl']:
    SeqIO.write(records, format, format)`;
    const folder = temporaryFolder({
      'in.fa': `>NC_001416.1\n${genome}\n>AB000002.3\n${genome.slice(0, 60)}\n`,
      'w.py': script,
    });
    expect(shell(folder, '/usr/bin/python3 w.py').status).toBe(0);
    for (const format of ['genbank', 'embl']) {
      const records = [
        `NC_001416.1=${genome.toLowerCase()}`,
        `AB000002.3=${genome.slice(0, 60).toLowerCase()}`,
      ];
      expect(await read(readFileSync(`${folder}/${format}`))).toMatchObject({
        format,
        records,
        warnings: [],
      });
    }
  },
);

test.each(['g.fa', 'g.txt', '-'])(
  'FASTA below a title in %s is warned of, and read under its format',
  async (name) => {
    for (const form of savedForms('My genome, build 2\n\n>g\nACGTACGTACGTACGTACGTAA\n')) {
      expect(await read(form, { name })).toMatchObject({
        format: 'text',
        messages: [expect.stringMatching(/`format: 'fasta'`/)],
      });
      expect(await read(form, { name, format: 'fasta' })).toMatchObject({
        alphabet: 'dna',
        records: ['g=ACGTACGTACGTACGTACGTAA'],
        warnings: ['LEFT_OUT'],
      });
    }
  },
);

test.each([
  'LOCUS  p  4 bp  DNA  circular SYN\nORIGIN\n 1 acgt\n//\n',
  'ID   p; SV 1; circular; DNA; STD; SYN; 4 BP.\nSQ   x\n     acgt 4\n//\n',
  '##gff-version 3\np\ts\tregion\t1\t4\t.\t+\t.\tID=p;Is_circular=true\n##FASTA\n>p\nACGT\n',
  '>p length=4 circular=true\nACGT\n',
])('the circle %j is warned of', async (text) => {
  expect(await read(text)).toMatchObject({
    warnings: ['CIRCULAR'],
    messages: [expect.stringMatching(/`circular`/)],
  });
});

test.each([
  [
    'ID   CYC_HUMAN   Reviewed;   4 AA.\nAC   P99999; A4D166;\nAC   Q6NUR2;\nSQ   SEQUENCE 4 AA;\n     MGDV\n//\n',
    'P99999',
  ],
  ['LOCUS  NEMO_HUMAN  4 aa\nACCESSION   Q9Y6K9\nORIGIN\n 1 MGDV\n//\n', 'Q9Y6K9'],
])('a Swiss-Prot entry is named by its accession', async (text, name) => {
  expect((await read(text)).records).toEqual([`${name}=MGDV`]);
});
