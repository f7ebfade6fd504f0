import {
  hasProgram,
  lambda,
  latin1,
  mutate,
  otherStrand,
  seededRandom,
  shell,
  temporaryFolder,
  tsv,
} from '@bd-anchors/oracles';
import { expect, test } from 'vitest';

const genome = latin1(lambda());
const random = seededRandom(1);
const ring = `${genome.slice(0, 3000)}NNNNNNNN${genome.slice(3000, 6000)}`;
const reads = Array.from({ length: 200 }, (_, i) => {
  const start = i < 60 ? ring.length - i : i < 80 ? 2900 + i : random(ring.length);
  const read = mutate((ring + ring).slice(start, start + 50), random(6), 'ACGTR', random).join('');
  return i % 2 ? otherStrand(read) : read;
});
const FILES = {
  't.txt': 'TTGATTACAGGGATACATTGCTTACA',
  'c.fa': '>c\nTACAGGGCCCGAT\n',
  'g.fa': `>ring\n${ring}\n>copy\n${genome.slice(1000, 2000)}\n`,
  'r.fq': reads.map((read, i) => `@r${i} note\n${read}\n+\n${'ABC'.padEnd(read.length, 'I')}\n`).join(''),
};
const run = (script) => shell(temporaryFolder(FILES), script);
const SITES = 'bda locate t.txt -q -p GATTACA --edits 1';
const ROUND = 'bda locate c.fa -q -p GATTTACAG -p CTGTAATC --edits 1 --circular --output-format';

test.each([
  [
    SITES,
    ['pattern record start end strand distance', '1 t.txt 2 9 + 0', '1 t.txt 11 17 + 1', '1 t.txt 19 26 + 1'],
  ],
  [
    `${SITES} --best --cigar --output-format jsonl`,
    ['{"pattern":"1","record":"t.txt","start":2,"end":9,"strand":"+","distance":0,"cigar":"7="}'],
  ],
  [`${SITES} --output-format bed | tail -1`, ['t.txt 19 26 1 1 +']],
  [`${SITES} --output-format paf | sed -n 2p`, ['1 7 0 7 + t.txt 26 11 17 6 7 255 NM:i:1']],
  [SITES.replace('locate', 'count'), ['pattern count', '1 3']],
  [
    'bda locate c.fa -q -p GATYAC --degenerate --circular',
    ['pattern record start end strand', '1 c 10 16 +'],
  ],
  [`${ROUND} bed`, ['c 10 13 1 1 +', 'c 0 5 1 1 +', 'c 10 13 2 0 -', 'c 0 5 2 0 -']],
  [
    `${ROUND} paf`,
    [
      '1 9 0 4 + c 13 10 13 3 4 255 NM:i:1',
      '1 9 4 9 + c 13 0 5 5 5 255 NM:i:0',
      '2 8 5 8 - c 13 10 13 3 3 255 NM:i:0',
      '2 8 0 5 - c 13 0 5 5 5 255 NM:i:0',
    ],
  ],
  [
    `${ROUND} sam -p AAAAAAAA | grep -v '^@PG'`,
    [
      '@HD VN:1.6 SO:unsorted GO:query',
      '@SQ SN:c LN:13 TP:circular',
      '1 0 c 11 60 2M1I1M5S * 0 0 GATTTACAG * NM:i:1 SA:Z:c,1,+,4S5M,60,0;',
      '1 2048 c 1 60 4S5M * 0 0 GATTTACAG * NM:i:0 SA:Z:c,11,+,2M1I1M5S,60,1;',
      '2 16 c 11 60 3M5S * 0 0 GATTACAG * NM:i:0 SA:Z:c,1,-,3S5M,60,0;',
      '2 2064 c 1 60 3S5M * 0 0 GATTACAG * NM:i:0 SA:Z:c,11,-,3M5S,60,0;',
      '3 4 * 0 0 * * 0 0 AAAAAAAA *',
    ],
  ],
])('%s', (script, rows) => {
  expect(run(script)).toEqual({ status: 0, stderr: '', stdout: tsv(...rows) });
});

test.each([
  ['c.fa --mismatches 1 --edits 1', /give --mismatches or --edits/],
  ['c.fa --edits 1 --exact-end 3', /--exact-end works only with --mismatches/],
  ['c.fa --edits 1001', /--edits must be .* to 1000/],
  ['c.fa --cigar --output-format bed', /no column for --cigar/],
  ['t.txt --degenerate', /holds text/],
  ['t.txt --output-format sam', /SAM is for dna/],
])('locate %s is bad usage', (flags, message) => {
  expect(run(`bda locate -p GATTACA ${flags}`)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test.each([
  ['count c.fa -p GAT --mismatches 3', /pattern 1 has no more letters than the 3 errors/],
  ['count c.fa -p GGGNCC', /IUPAC.*--degenerate/],
  ['count c.fa -p GGGNCC --mismatches 3', /may miss hits.*--degenerate/],
  ['count c.fa -p CXXC --alphabet protein', /such as X.*--degenerate/],
  ['count c.fa -f g.fa', /longer than all of the text/],
  ['count c.fa -p g.fa', /give -f/],
  ['count c.fa GAT', /too many arguments.*for example: bda count \S+ -p /],
  ['locate c.fa -p GAT -o hits.bed', /hits.bed is written as tsv/],
  ['index g.fa -o g.bda; bda count g.bda -f r.fq --edits 1', /--min-length 2\d would serve/],
])('%s warns', (script, message) => {
  expect(run(`bda ${script}`).stderr).toMatch(message);
});

const ALIGN = 'bda locate g.fa -q -f r.fq --edits 4 --degenerate --circular --output-format';
const fieldsOf = (script) =>
  run(script)
    .stdout.trim()
    .split('\n')
    .map((line) => line.split('\t'));

test.each(['', '--max-hits 1'])('each read has one primary line, with its qualities %s', (cap) => {
  const lines = fieldsOf(`${ALIGN} sam ${cap} | grep -v ^@`).filter(
    ([, flags]) => (flags & (256 + 2048)) === 0,
  );
  const hits = fieldsOf(`${ALIGN} tsv ${cap}`)
    .slice(1)
    .sort((a, b) => a[5] - b[5]);
  expect(
    lines.map(([name, flags, record, , , , , , , , qualities]) => [
      name,
      record,
      (flags & 16 ? [...qualities].reverse().join('') : qualities).slice(0, 4),
    ]),
  ).toEqual(reads.map((_, i) => [`r${i}`, hits.find(([name]) => name === `r${i}`)?.[1] ?? '*', 'ABCI']));
});

test.runIf(hasProgram('samtools'))('samtools reads the SAM, and agrees on NM', () => {
  const { status, stdout, stderr } = run(
    `${ALIGN} sam | samtools view -b | samtools calmd - g.fa | grep -c MD:Z`,
  );
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(Number(stdout)).toBeGreaterThan(200);
});

test.runIf(hasProgram('bedtools'))('bedtools reads every line of the BED', () => {
  const { stdout } = run(
    `${ALIGN} bed > h.bed; wc -l < h.bed; bedtools getfasta -s -tab -fi g.fa -bed h.bed | wc -l`,
  );
  const [lines, sequences] = stdout.split('\n').map(Number);
  expect([lines > 200, sequences]).toEqual([true, lines]);
});
