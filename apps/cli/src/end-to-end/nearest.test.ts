import { shell, temporaryFolder, tsv } from '@bd-anchors/oracles';
import { expect, test } from 'vitest';

const FILES = {
  words: 'kitten\nsitting\n\nmitten\ncafé\nbitten\n',
  typos: 'fitten\ncafe\n',
  'd.fa': '>a\nAACCGGTA\n>empty\n>b\nttttgggc\n',
  'd.jsonl': '{"id":"x","text":"😀b"}\n{"text":""}\n',
  'q.fa': '>q\nGCCCAAAT\n',
  empty: '',
};
const HEADER = 'query rank record distance';
const run = (script) => shell(temporaryFolder(FILES), script);

test.each([
  ['words typos -k 2', tsv(HEADER, '1 1 1 1', '1 2 4 1', '2 1 5 1', '2 2 1 5')],
  [
    'words typos -k 2 --mode fast --tau 0 --delta 0 --max-distance 1',
    tsv(HEADER, '1 1 1 1', '1 2 4 1', '2 1 5 1'),
  ],
  ['words typos -k 1 --ties', tsv(HEADER, '1 1 1 1', '1 2 4 1', '1 3 6 1', '2 1 5 1')],
  ['words typos --all --max-distance 3', tsv(HEADER, '1 1 1 1', '1 2 4 1', '1 3 6 1', '1 4 2 3', '2 1 5 1')],
  ['d.fa q.fa', tsv(HEADER, 'q 1 a 6', 'q 2 empty 8', 'q 3 b 8')],
  ['d.fa q.fa -k 1 --strand both --cigar', tsv(`${HEADER} strand cigar`, 'q 1 b 1 - 1X7=')],
  ['<(bda index d.fa -o -) q.fa -k 1', tsv(HEADER, 'q 1 a 6')],
  [
    'd.jsonl - --output-format jsonl <<< ab',
    '{"query":"1","rank":1,"record":"x","distance":1}\n{"query":"1","rank":2,"record":"2","distance":2}\n',
  ],
])('bda nearest %s', (args, stdout) => {
  expect(run(`bda nearest ${args}`)).toMatchObject({ status: 0, stdout });
});

test.each([
  ['words typos -k 0', 2, /at least 1/],
  ['words typos --tau -1', 2, /at least 0/],
  ['words typos --delta -1', 2, /at least 0/],
  ['words typos --all', 2, /needs --max-distance/],
  ['empty typos', 1, /empty holds no letters/],
])('bda nearest %s is refused', (args, status, message) => {
  expect(run(`bda nearest ${args}`)).toMatchObject({
    status,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('a word list that was indexed as one text gets a warning', () => {
  const stderrOf = (flags) => run(`bda index words ${flags} -o w.bda -q && bda nearest w.bda typos`).stderr;
  expect([stderrOf(''), stderrOf('--format lines')]).toEqual([
    expect.stringMatching(/one record.*--format lines/),
    '',
  ]);
});

test('flags that can have no effect are pointed out', () => {
  expect(run('bda index d.fa -o d.bda -q && bda nearest d.bda q.fa --format jsonl').stderr).toMatch(
    /--format has no effect/,
  );
  expect(run('bda nearest d.fa q.fa --nats-ca ca.pem')).toMatchObject({
    status: 2,
    stderr: 'bda: error: --nats-ca needs --nats URL\n',
  });
});

const GENES = {
  'genes.fa': `>short\n${'ACGT'.repeat(26)}\n>long\n${'C'.repeat(90)}GATTACAGGCATT${'C'.repeat(90)}\n`,
  'q.fa': '>q\nAATGCTGTAATC\n',
};

test.each([
  [
    '--identity --cigar',
    ['query rank record distance start end strand identity cigar', 'q 1 long 1 90 103 - 92.31 8=1D4='],
  ],
  ['--output-format blast6 --shard-size 1 --mode fast', ['q long 75.0 12 3 0 12 1 91 103 -1 0']],
])('the nearest part of a record, with %s', (flags, rows) => {
  const script = `bda nearest genes.fa q.fa -k 1 --align infix --strand both ${flags}`;
  expect(shell(temporaryFolder(GENES), script)).toMatchObject({
    stdout: tsv(...rows),
    stderr: expect.not.stringMatching(/warning/),
  });
});

test.each([
  ['>q\\n', 'genes.fa', 'q 1 short 0 0 0 0'],
  ['!!\\n', 'words.txt --alphabet prose', '1 1 1 0 0 0 0'],
])('the empty query %s has no identity, and is warned of', (query, target, row) => {
  const script = `printf '${query}' | bda nearest ${target} - -k 1 --align infix --identity`;
  expect(shell(temporaryFolder({ ...GENES, 'words.txt': 'one\ntwo\n' }), script)).toMatchObject({
    stdout: tsv('query rank record distance start end identity', row),
    stderr: expect.stringMatching(/query . is empty/),
  });
});

test('a query that is far shorter than the records is warned of', () => {
  expect(shell(temporaryFolder(GENES), 'bda nearest genes.fa q.fa').stderr).toMatch(
    /query q is far shorter .*--align infix/,
  );
});

test('a query that is far from every record may be on the other strand', () => {
  const folder = temporaryFolder({
    'genes.fa': `>a\n${'AAC'.repeat(90)}\n`,
    'q.fa': `>q\n${'GTT'.repeat(40)}\n`,
  });
  const said = (flags) => shell(folder, `bda nearest genes.fa q.fa --align infix ${flags}`).stderr;
  expect(said('')).toMatch(/query q is far from every record.*--strand both/);
  expect(said('--strand both')).not.toMatch(/warning/);
});
