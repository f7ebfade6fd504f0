import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import {
  lambda,
  latin1,
  locateByScan,
  patternsFrom,
  randomText,
  shell,
  temporaryFolder,
  tsv,
} from '@bd-anchors/oracles';
import { describe, expect, test } from 'vitest';

const HITS = 'pattern record start end strand';
const FILES = {
  'g.fa': '>one\nttGAATTCAACC\n>empty\n>two\nGGTTGAAT\n',
  'p.fa': '>p\nCAACC\n>q\nGAATTC\n>none\nCCCCC\n',
  'notes.txt': 'ab\r\nab é ab',
};
const EXPECTED = tsv(HITS, 'p one 7 12 +', 'p two 0 5 -', 'q one 2 8 +', 'q one 2 8 -');
const run = (script, files = FILES) => shell(temporaryFolder(files), script);

test('index, then locate, equals a plain scan of phage lambda', () => {
  const records = [{ name: 'lambda', letters: lambda() }];
  const patterns = patternsFrom(lambda(), 64, 120, 1).filter((pattern) => pattern.length > 5);
  const { stdout } = run('bda index l.fa.gz -o l.bda && bda locate l.bda -f p.fa --output-format jsonl', {
    'l.fa.gz': gzipSync(`>lambda\n${latin1(lambda())}`),
    'p.fa': patterns.map((pattern, i) => `>p${i}\n${latin1(pattern)}\n`).join(''),
  });
  expect(stdout.trim().split('\n').map(JSON.parse)).toEqual(
    patterns.flatMap((pattern, i) =>
      locateByScan(records, pattern, { alphabet: 'dna' }).map((hit) => ({ pattern: `p${i}`, ...hit })),
    ),
  );
});

test.each([
  ['a saved index', 'bda index g.fa -l 4 -o g.bda && bda locate g.bda -f p.fa'],
  ['an input file', 'bda locate g.fa -f p.fa --min-length 4 --scheme plain'],
  ['patterns shorter than ℓ', 'bda locate g.fa -f p.fa'],
  ['gzip on standard input', 'gzip < g.fa | bda locate - -f p.fa'],
  ['patterns on standard input', 'bda locate g.fa -f - < p.fa'],
  ['named pipes', 'bda locate <(cat g.fa) -f <(gzip < p.fa)'],
  ['an index through a pipe', 'bda index g.fa -o - | bda locate - -f p.fa'],
  ['an output file', 'bda locate g.fa -f p.fa -o "é out" && cat "é out"'],
])('locate with %s', (_name, script) => {
  expect(run(script)).toMatchObject({ status: 0, stdout: EXPECTED });
});

test.each([
  ['count g.fa -f p.fa', tsv('pattern count', 'p 2', 'q 2', 'none 0')],
  ['count g.fa -p caacc -p T --strand forward', tsv('pattern count', '1 1', '2 7')],
  ['count g.fa -p A --output-format jsonl', '{"pattern":"1","count":13}\n'],
  ['locate g.fa -p CAACC --output-format bed', tsv('one 7 12 1 0 +', 'two 0 5 1 0 -')],
  ['locate g.fa -p GAATTC --strand forward --output-format paf', tsv('1 6 0 6 + one 12 2 8 6 6 255')],
  ['count g.fa -p CAACC -o /dev/stderr 2>>notes.txt -q; head -c 2 notes.txt', 'ab'],
  [
    'count <(printf "caf\\xe9") -f <(echo café) --encoding windows-1252 --query-encoding utf-8',
    tsv('pattern count', '1 1'),
  ],
  ['locate g.fa -p CCCCC', tsv(HITS)],
  ['locate notes.txt -p ab -l 2', tsv(HITS, '1 notes.txt 0 2 +', '1 notes.txt 4 6 +', '1 notes.txt 10 12 +')],
  ['locate notes.txt -p é --format lines', tsv(HITS, '1 2 3 5 +')],
])('bda %s', (command, stdout) => {
  expect(run(`bda ${command}`)).toMatchObject({ status: 0, stdout });
});

test('a folder is read in sorted order', () => {
  const files = { 'd/b.txt': 'xy', 'd/a/z.txt': '.xy', 'd/0': '', 'd/é c': 'xy' };
  expect(run('ln -s .. d/a/loop; bda locate d -p xy | cut -f 2,3', files).stdout).toBe(
    'record\tstart\nd/a/z.txt\t1\nd/b.txt\t0\nd/é c\t0\n',
  );
});

test('flags that spell out the former default scheme still fit an index of the default', () => {
  const folder = temporaryFolder({ t: 'abc' });
  shell(folder, 'bda index t -o t.bda');
  const statusOf = (flags) => shell(folder, `bda count t.bda -p a ${flags}`).status;
  expect(
    ['--scheme randomized', '--reduce 15', '--scheme keyed --reduce 19', '--reduce 14', '--scheme plain'].map(
      statusOf,
    ),
  ).toEqual([0, 0, 0, 2, 2]);
});

test('info and verify', () => {
  const { stdout, stderr } = run('bda index g.fa -l 5 -o g.bda && bda info g.bda --json && bda verify g.bda');
  const [info, verdict] = stdout.split('\n');
  const expected = {
    formatVersion: 3,
    records: 3,
    letters: 20,
    minLength: 5,
    alphabet: 'dna',
    scheme: 'randomized',
  };
  expect(JSON.parse(info)).toMatchObject({
    ...expected,
    anchors: expect.any(Number),
    indexBytes: expect.any(Number),
  });
  expect(verdict).toBe('g.bda: OK');
  expect(stderr).toMatch(/3 records, 20 letters.*format fasta, alphabet dna/);
});

describe('one warning', () => {
  test.each([
    ['short patterns', 'bda count g.bda -p AC -p GT', /shorter than the index's --min-length of 4/],
    ['a protein against DNA', 'bda count g.bda -p MKVLEF -p EFILPQ', /pattern 1 holds 'L'/],
    [
      'a file of proteins against DNA',
      'printf ">p\\nMKVLEF" | bda count g.bda -f -',
      /standard input: record p holds 'L'/,
    ],
    ['a cap, even when quiet', 'bda locate g.bda -f p.fa --max-hits 1 -q', /cut the hits of 2 patterns/],
    ['repeated pattern names', 'cat p.fa p.fa | bda count g.bda -f -', /more than one pattern is named "p"/],
    ['repeated record names', 'bda index g.fa g.fa -o h.bda', /more than one record is named "one"/],
    ['an empty pattern record', 'printf ">e\\n>p\\nCAACC" | bda count g.bda -f -', /pattern e is empty/],
    ['no patterns', 'bda count g.bda -f /dev/null', /holds no pattern/],
  ])('for %s', (_name, script, message) => {
    const { status, stderr } = run(`bda index g.fa -l 4 -o g.bda -q && ${script}`);
    expect([status, stderr.match(/warning.*/g)]).toEqual([0, [expect.stringMatching(message)]]);
  });
});

describe('one line, a status, and no file harmed', () => {
  const gzip = gzipSync(`>a\n${latin1(randomText(50_000))}`);
  const files = { ...FILES, old: 'old', empty: '', 'cut.gz': gzip.subarray(0, -99), 'big.gz': gzip };
  const saved = 'bda index g.fa -l 4 -o - -q';

  test.each([
    ['bda index none.fa -o old', 1, /cannot read none.fa: no such file/],
    ['bda index empty -o old', 1, /empty holds no letters/],
    ['bda index cut.gz -o old', 1, /cut.gz: the gzip data is cut short/],
    ['bda index g.fa notes.txt -o old', 1, /g.fa holds dna but notes.txt holds text/],
    ['bda index g.fa -o no/x.bda', 1, /cannot write no\/x.bda/],
    ['bda index g.fa -o .', 1, /not the path of a file/],
    ['bda index g.fa -q -o /dev/full', 1, /the disk is full/],
    ['bda locate g.fa -q -p A > /dev/full', 1, /standard output: the disk is full/],
    ['trap "" XFSZ; ulimit -f 4; bda index big.gz -q -o old', 1, /cannot write old: .*size limit/],
    ['bda locate g.fa -q -f cut.gz -o old', 1, /cut short/],
    ['bda info g.fa', 1, /g.fa is not a bd-anchors index/],
    [`${saved} | head -c 300 | bda locate - -p ACGT`, 1, /damaged.*cut short/],
    [`${saved} | LC_ALL=C sed s/one/won/ | bda count - -p ACGT`, 1, /damaged.*checksum/],
    [`${saved} | LC_ALL=C sed s/magic/tragi/ | bda count - -p ACGT`, 1, /damaged/],
    [`${saved} | gzip | bda count - -p A`, 1, /is a saved index/],
    [`${saved} | bda index - -o old`, 1, /is a saved index/],
    [`${saved} | bda count - -p ACGT -l 5`, 2, /built with --min-length 4, not 5/],
    [`${saved} | bda count - -p ACGT --alphabet text`, 2, /built with --alphabet dna/],
    ['bda index old -o ./old', 2, /also an input/],
    ['bda index g.fa', 2, /give -o FILE/],
    ['bda index g.fa -o old -l 0', 2, /at least 1/],
    ['bda index g.fa -o old -l 99999999999', 2, /--min-length must be a whole number from 1 to/],
    ['bda index g.fa -o old -l 4 --reduce 4', 2, /--reduce must be a whole number from 0 to 3/],
    ['bda locate g.fa', 2, /no patterns/],
    ['bda locate g.fa -p ""', 2, /pattern 1 is empty/],
    ['bda locate g.fa -p A -f p.fa', 2, /cannot be used with/],
    ['bda locate g.fa -f p.fa -f p.fa', 2, /only once/],
    ['bda locate - -f - < g.fa', 2, /only once/],
    ['bda locate notes.txt -q -p a --strand both', 2, /only DNA/],
    ['bda locat', 2, /unknown command.*locate/],
  ])('%s', (script, status, message) => {
    const folder = temporaryFolder(files);
    const outcome = shell(folder, script);
    expect(outcome).toEqual({ status, stdout: '', stderr: expect.stringMatching(/^bda: error: .*\n$/) });
    expect(outcome.stderr).toMatch(message);
    expect([readdirSync(folder).sort(), readFileSync(`${folder}/old`, 'utf8')]).toEqual([
      Object.keys(files).sort(),
      'old',
    ]);
  });

  test('for an index whose start is destroyed', () => {
    expect(run('bda count x.bda -p A', { 'x.bda': new Uint8Array(999) })).toMatchObject({
      status: 1,
      stdout: '',
    });
  });
});

describe('much output', () => {
  const files = { 'a.txt': 'a'.repeat(300_000) };

  test('ends quietly when the reader leaves', () => {
    expect(run('bda locate a.txt -q -p a | head -1', files)).toEqual({
      status: 0,
      stdout: tsv(HITS),
      stderr: '',
    });
  });

  test('reaches a slow reader whole', () => {
    expect(run('bda locate a.txt -q -p a | (sleep 1; wc -l)', files).stdout.trim()).toBe('300001');
  });
});
