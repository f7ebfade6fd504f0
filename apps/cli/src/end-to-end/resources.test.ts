import { truncateSync } from 'node:fs';
import {
  FIRST_FORMAT,
  latin1,
  patternsFrom,
  randomText,
  ROOT,
  shell,
  temporaryFolder,
  tsv,
} from '@bd-anchors/oracles';
import { expect, test } from 'vitest';
import { describeProgress } from '../output/progress-bar';

const text = randomText(5_000_000);
const FILES = {
  'g.fa': Array.from(
    { length: 5000 },
    (_, i) => `>r${i}\n${latin1(text.subarray(1000 * i, 1000 * i + 1000))}\n`,
  ).join(''),
  'q.txt': patternsFrom(text, 200, 40, 1)
    .filter(({ length }) => length > 9)
    .map(latin1)
    .join('\n'),
};

test('output is the same, byte for byte, whatever the shards, threads, memory and --load', () => {
  const { status, stdout } = shell(
    temporaryFolder(FILES),
    `set -e
    all() { for command in "locate $1 -f" "count $1 -f" "match $1" "nearest $1 --mode fast" "nearest $1 -k 1 --max-distance 500"; do bda $command q.txt $2; done | cksum; }
    bda index g.fa -t 1 -o one.bda; bda index g.fa -t 3 --shard-size 1M -o many.bda
    head -n 5000 g.fa | bda index - -o a.bda; tail -n 5000 g.fa | bda index - -o b.bda; bda merge a.bda b.bda -o ab.bda
    bda merge a.bda b.bda --load disk -o - | cmp - ab.bda
    all one.bda "-t 1 --load memory"; all many.bda "-t 2 --max-memory 261MiB"; all ab.bda "--load disk"
    bda verify many.bda; bda info many.bda | grep shards`,
  );
  const [sum, ...rest] = stdout.split('\n');
  expect([status, Number(sum.split(' ')[1]) > 5000, rest]).toEqual([
    0,
    true,
    [sum, sum, 'many.bda: OK', 'shards         5', ''],
  ]);
});

test.each([
  [
    'bda index t -l 9 -o a.bda -q; bda index t -o b.bda -q; bda merge a.bda b.bda -o c.bda',
    1,
    /differ in --min-length \(9 and 64\)/,
  ],
  ['bda index t -o x --max-memory lots', 2, /such as 500M or 2G/],
  ['bda index t -o x --max-memory 1M', 2, /give --max-memory 273M or more/],
  ['bda count t -p a --threads 0', 2, /at least 1/],
  ['bda nearest t t -k 99999999999', 2, /-k must be a whole number from 1 to 1000000000/],
])('%s is refused', (script, status, message) => {
  expect(shell(temporaryFolder({ t: 'abc' }), script)).toMatchObject({
    status,
    stderr: expect.stringMatching(message),
  });
});

test('a record past the limit is refused before it is read', () => {
  const folder = temporaryFolder({ huge: 'abc' });
  truncateSync(`${folder}/huge`, 3e9);
  expect(shell(folder, 'bda index huge -o x --max-memory 300M').stderr).toMatch(
    /more than 2,000,000,000 letters in the record huge/,
  );
});

test.runIf(process.platform === 'linux').each([2_000_000, 4_000_000])(
  'it works under `ulimit -v %i`',
  (limit) => {
    const script = `ulimit -v ${limit}; bda index g.fa -o g.bda && bda count g.bda -f <(sed -n 2p g.fa)`;
    expect(shell(temporaryFolder(FILES), script)).toMatchObject({
      status: 0,
      stdout: tsv('pattern count', '1 1'),
    });
  },
);

// The address space holds about 13,000 WebAssembly memories at once.
test('one process builds and drops 16,000 small indexes', () => {
  const program = `
    import { BdIndex } from '${ROOT}/packages/bd-index/dist/index.js';
    let hits = 0;
    for (let i = 0; i < 16_000; i++) hits += BdIndex.build('abracadabra' + i, { minLength: 4 }).count('abra');
    console.log(hits);`;
  expect(shell(temporaryFolder({ 'many.mjs': program }), '"$NODE" many.mjs').stdout).toBe('32000\n');
});

test('progress shows the rate and the time left', () => {
  expect(describeProgress({ phase: 'read', done: 2e8, total: 8e8 }, 25)).toBe('25%, 8.00 MB/s, 1:15 left');
  expect(describeProgress({ phase: 'read', done: 2e8, total: 0 }, 2)).toBe('200 MB, 100 MB/s');
});

test('a plain file is scanned for few or short patterns, with the answers of an index and no warning', () => {
  const folder = temporaryFolder({
    ...FILES,
    'short.txt': 'ACGTACGTACG\n'.repeat(1500),
    'many.txt': `${FILES['q.txt']}\n`.repeat(40),
  });
  shell(folder, 'bda index g.fa -o g.bda');
  for (const [flags, note] of [
    ['-f q.txt', /^[^\n]*read 5,000 records[^\n]*\n$/],
    ['-f q.txt --max-memory 265MiB', /^[^\n]*read 5,000 records[^\n]*\n$/],
    ['-f short.txt', /^[^\n]*read 5,000 records[^\n]*\n$/],
    ['-f many.txt', /indexed 5,000 records/],
  ]) {
    const { stdout } = shell(folder, `bda locate g.bda ${flags}`);
    expect(stdout.length).toBeGreaterThan(200);
    expect(shell(folder, `bda locate g.fa ${flags}`)).toMatchObject({
      stdout,
      stderr: expect.stringMatching(note),
    });
  }
});

test('a pipe can be searched in place, and a file of version 1 says that it cannot', () => {
  const folder = temporaryFolder(FILES);
  const { stdout } = shell(folder, 'bda index g.fa -o g.bda; bda count g.bda -f q.txt');
  expect(shell(folder, 'cat g.bda | bda count - -f q.txt --load disk').stdout).toBe(stdout);
  expect(
    shell(folder, `bda count ${FIRST_FORMAT} -p GGGCGGCGACCTCGCGGG --load disk; bda info ${FIRST_FORMAT}`),
  ).toMatchObject({
    stdout: expect.stringMatching(/\t1\nformatVersion {2}1\n/),
    stderr: expect.stringMatching(/format version 1.*bda merge/),
  });
});
