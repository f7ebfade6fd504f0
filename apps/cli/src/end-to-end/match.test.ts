import { shell, temporaryFolder, tsv } from '@bd-anchors/oracles';
import { expect, test } from 'vitest';

const FILES = {
  'g.fa': '>one\nGGGGACCATGTCAAGGGG\n>two\nTTGACATC\n',
  'q.fa': '>q\nccACCATGTCAAcc\n>none\nATATATATAT\n',
  'src/a.c': 'int main() {\n  return 0;\n}\n',
  'new.c': 'void f() {\n  return 0;\n',
};
const HEADER = 'query queryStart queryEnd record start end strand';
const run = (script) =>
  shell(temporaryFolder(FILES), `bda index g.fa -l 6 -o g.bda -q && bda match ${script}`);

test.each([
  ['g.bda q.fa', tsv(HEADER, 'q 2 12 one 4 14 +', 'q 5 12 two 0 7 -')],
  ['g.bda q.fa --min-length 8', tsv(HEADER, 'q 2 12 one 4 14 +')],
  ['g.fa q.fa --min-length 6 --strand forward', tsv(HEADER, 'q 2 12 one 4 14 +')],
  [
    'g.bda q.fa --output-format paf',
    tsv('q 14 2 12 + one 18 4 14 10 10 255', 'q 14 5 12 - two 8 0 7 7 7 255'),
  ],
  ['g.bda q.fa --summary --max-hits 0', tsv('query length covered longest', 'q 14 10 10', 'none 10 0 0')],
  ['src new.c -l 8 --query-format text', tsv(HEADER, 'new.c 6 23 src/a.c 8 25 +')],
  ['src new.c -l 8', tsv(HEADER, '2 0 11 src/a.c 13 24 +')],
])('bda match %s', (args, stdout) => {
  expect(run(args)).toMatchObject({ status: 0, stdout });
});

test('a cap says that it cut', () => {
  const stdout =
    '{"query":"q","queryStart":2,"queryEnd":12,"record":"one","start":4,"end":14,"strand":"+"}\n';
  const stderr = 'bda: warning: --max-hits 1 cut the matches of 1 query\n';
  expect(run('g.bda q.fa --max-hits 1 --output-format jsonl')).toEqual({ status: 0, stdout, stderr });
});

test.each([
  ['g.bda q.fa --min-length 5', /--min-length must be at least that of the index.*ask for 6 or more/],
  ['g.bda q.fa --summary --output-format paf', /choose tsv or jsonl/],
])('bda match %s is refused', (args, message) => {
  expect(run(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});
