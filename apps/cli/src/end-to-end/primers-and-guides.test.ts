import { reverseComplement } from '@bd-anchors/core-strings';
import {
  bytes,
  hasProgram,
  lambda,
  latin1,
  primersearchProducts,
  shell,
  temporaryFolder,
  tsv,
} from '@bd-anchors/oracles';
import { expect, test } from 'vitest';

const genome = latin1(lambda()).toUpperCase();
const other = (letters) => latin1(reverseComplement(bytes(letters)));
const [forward, reverse] = [genome.slice(1000, 1020), other(genome.slice(1480, 1500))];
const guide = genome.slice(2000).match(/(.{20}).GG/)[1];
const FILES = {
  'g.fa': `>one\n${genome}\n>two\n${other(genome.slice(900, 1600))}\n`,
  'panel.csv': `name,forward,reverse\nA,${forward},${reverse}\nnone,${forward},${'GATTACA'.repeat(3)}\n`,
  'notes.txt': 'first line\nthe second\tline\n',
};
const run = (script, files) => shell(temporaryFolder({ ...FILES, ...files }), script);

test('amplicons prints products, a summary, BED and JSONL', () => {
  const ask = (flags) => run(`bda amplicons g.fa -f panel.csv ${flags}`).stdout;
  expect(ask('')).toBe(
    tsv(
      'pair record start end strand length forwardDistance reverseDistance',
      'A one 1000 1500 + 500 0 0',
      'A two 100 600 - 500 0 0',
    ),
  );
  expect(ask('--summary')).toBe(
    tsv('pair products records shortest longest', 'A 2 2 500 500', 'none 0 0 0 0'),
  );
  expect(ask('--output-format bed')).toBe(tsv('one 1000 1500 A 0 +', 'two 100 600 A 0 -'));
  expect(ask('--max-length 499 --output-format jsonl')).toBe('');
});

test.runIf(hasProgram('bedtools'))('the FASTA of products is what bedtools takes from their BED', () => {
  const ask = 'bda amplicons g.fa -f panel.csv --output-format';
  const { stdout } = run(`${ask} fasta`);
  expect(stdout).toContain(`>A::two:100-600(-)\n${genome.slice(1000, 1500)}\n`);
  expect(stdout).toBe(run(`${ask} bed > a.bed; bedtools getfasta -s -name -fi g.fa -bed a.bed`).stdout);
});

test.runIf(hasProgram('primersearch'))('products are those of EMBOSS primersearch', () => {
  const pairs = Array.from({ length: 30 }, (_, i) => {
    const [first, second] = [
      genome.slice(700 * i, 700 * i + 10),
      other(genome.slice(900 * i + 90, 900 * i + 100)),
    ];
    return `p${i}\t${first.slice(0, 9)}N\t${second}\n`;
  });
  const files = { 'pairs.txt': pairs.join('') };
  const report = run(
    'primersearch -auto -seqall g.fa -infile pairs.txt -mismatchpercent 10 -stdout',
    files,
  ).stdout;
  const ours = run('bda amplicons g.fa -f pairs.txt --mismatches 1 --max-length 50000', files)
    .stdout.trim()
    .split('\n');
  expect(ours.length).toBeGreaterThan(200);
  expect(ours.slice(1).sort()).toEqual(primersearchProducts(report, pairs).sort());
});

test('a PAM gives the rows of the joined pattern, in every format, and counts come by distance', () => {
  for (const format of ['tsv --cigar', 'bed', 'paf', 'sam']) {
    const rows = (flags) =>
      run(`bda locate g.fa --mismatches 8 ${flags} --output-format ${format} | grep -v ^@PG`).stdout;
    expect(rows(`-p ${guide} --pam NGG`)).toBe(rows(`-p ${guide}NGG --degenerate --exact-end 3`));
    expect(rows(`-p ${guide} --pam-before TV`)).toBe(rows(`-p TV${guide} --degenerate --exact-start 2`));
  }
  const bulged = guide.slice(0, 8) + guide.slice(9);
  expect(run(`bda count g.fa -p ${guide} -p ${bulged} --pam NGG --edits 2 --by-distance`).stdout).toBe(
    tsv('pattern count d0 d1 d2', '1 1 1 0 0', '2 1 0 1 0'),
  );
  expect(run(`bda count g.fa -p ${guide} --by-distance`).stdout).toBe(tsv('pattern count d0', '1 1 1'));
});

test('--show-text adds the line and the letters, also before a path', () => {
  expect(run('bda locate --show-text notes.txt -p second').stdout).toBe(
    tsv('pattern record start end strand line text', '1 notes.txt 15 21 + 2 second'),
  );
  expect(run('bda repeats notes.txt -l 4 --show-text 2').stdout).toBe(
    tsv('record start end line text', 'notes.txt 22 27 2 d\\tline\\n'),
  );
  expect(JSON.parse(run(`bda locate g.fa -p ${guide} --show-text --output-format jsonl`).stdout).text).toBe(
    guide,
  );
});

test.each([
  ['amplicons g.fa', /no primers were given; add --forward and --reverse, or -f FILE/],
  ['amplicons g.fa --reverse ACGT', /no partner; add --forward/],
  ['amplicons g.fa --forward ACGT -f panel.csv', /cannot be used with/],
  ['amplicons g.fa -f g.fa', /g.fa: primer one belongs to no pair; end the names/],
  ['amplicons notes.txt -f panel.csv', /primers bind only to dna.*--alphabet dna/],
  ['amplicons g.fa -f panel.csv --summary --output-format fasta', /choose tsv or jsonl/],
  ['amplicons g.fa -f panel.csv --exact-end 3', /--exact-end works only with --mismatches/],
  ['locate notes.txt -p line --pam NGG', /only dna has a PAM.*leave out --pam/],
  ['locate g.fa -p ACGT --pam NGG --pam-before TTTV', /give --pam or --pam-before, not both/],
  ['count g.fa -p ACGT --pam 5-NGG', /--pam is not a motif/],
  ['locate g.fa -p ACGT --show-text --output-format bed', /bed has no column for --show-text/],
  ['match g.fa g.fa --show-text --summary', /a summary has no rows for --show-text/],
])('bda %s is refused in one line', (words, message) => {
  const { status, stdout, stderr } = run(`bda ${words} -q`);
  expect([status, stdout, stderr.trim().split('\n')]).toEqual([2, '', [expect.stringMatching(message)]]);
});

test('rows keep their patterns and ranks when their letters are read in several ranges', () => {
  for (const words of [
    'locate g.fa -p GATC -p TTTTTTTTTTTT -p GGCC',
    'nearest g.fa g.fa',
    'repeats g.fa -l 13',
  ])
    expect(run(`bda ${words} --show-text 600000 | sed 's/\\t[^\\t]*$//'`).stdout).toBe(
      run(`bda ${words}`).stdout,
    );
});
