// Jobs of several units, which worker threads take whole.
import { gzipSync } from 'node:zlib';
import { hasProgram, lambda, latin1, shell, temporaryFolder } from '@bd-anchors/oracles';
import { expect, test } from 'vitest';

const genome = latin1(lambda()).toUpperCase();
const READS = 120_000;
const LENGTH = 70;
const startOf = (i) => (i * 7919) % (genome.length - LENGTH);
const lettersOf = (i) => (i % 40_000 === 5 ? 'N'.repeat(LENGTH) : genome.substr(startOf(i), LENGTH));
const reads = Array.from({ length: READS }, (_, i) => `@r${i}\n${lettersOf(i)}\n+\n${'@'.repeat(LENGTH)}\n`);
const wrapped = (i) => `@r${i}\n${lettersOf(i).replace(/.{35}/g, '$&\n')}+\n${'I'.repeat(LENGTH)}\n`;
const FILES = {
  'g.fa': `>g\n${genome}\n`,
  'r.fq': reads.join(''),
  'r.fq.gz': gzipSync(reads.join(''), { level: 1 }),
  'wrapped.fq': reads.with(70_000, wrapped(70_000)).join(''),
  'faulty.fq': reads.with(100_000, '@bad\nACGT\n+\nIIIII\n').join(''),
};

function locate(file, flags) {
  return shell(
    temporaryFolder({ 'g.fa': FILES['g.fa'], [file]: FILES[file] }),
    `bda locate g.fa -f ${file} ${flags}`,
  );
}

test.each([
  ['r.fq', 1],
  ['r.fq', 2],
  ['r.fq.gz', 2],
  ['wrapped.fq', 2],
])('every read is found in order, and warnings keep their counts, from %s on %i threads', (file, threads) => {
  const rows = reads.flatMap((_, i) =>
    lettersOf(i)[0] === 'N' ? [] : [`r${i}\tg\t${startOf(i)}\t${startOf(i) + LENGTH}\t+\n`],
  );
  const { stdout, stderr } = locate(file, `-t ${threads} | cksum`);
  const expected = temporaryFolder({ rows: `pattern\trecord\tstart\tend\tstrand\n${rows.join('')}` });
  expect(stdout).toBe(shell(expected, 'cksum < rows').stdout);
  expect(stderr).toMatch(/all N.*3 patterns in all: r5, r40005, r80005/);
});

test('SAM with errors does not depend on the threads', () => {
  const [one, two] = [1, 2].map(
    (threads) => locate('r.fq', `--edits 1 -t ${threads} --output-format sam | grep -v ^@PG | cksum`).stdout,
  );
  expect(two).toBe(one);
  expect(Number(one.split(' ')[1])).toBeGreaterThan(READS * 2 * LENGTH);
});

test.each([1, 2])('a faulty read far into a file is named by its line, on %i threads', (threads) => {
  const { status, stderr } = locate('faulty.fq', `-t ${threads} -o rows.tsv`);
  expect(status).not.toBe(0);
  expect(stderr).toMatch(/\b40000[14]\b/);
});

test.each([['gz', 'gzip -dc'], ['bgz', 'gzip -dc'], ...(hasProgram('zstd') ? [['zst', 'zstd -dc']] : [])])(
  'output that threads compress as .%s holds the same rows',
  (suffix, unpack) => {
    const search = 'bda locate g.fa -f r.fq --output-format sam -q -t 2';
    const { status, stdout } = shell(
      temporaryFolder({ 'g.fa': FILES['g.fa'], 'r.fq': FILES['r.fq'] }),
      `set -eo pipefail; ${search} -o rows.${suffix}; ${unpack} rows.${suffix} | grep -v ^@PG | cksum; ${search} | grep -v ^@PG | cksum`,
    );
    const [packed, plain] = stdout.split('\n');
    expect([status, packed]).toEqual([0, plain]);
    expect(Number(plain.split(' ')[1])).toBeGreaterThan(3 * 2 ** 22);
  },
);

test('guides with their letters, and amplicons, do not depend on threads or shards', () => {
  const guides = Array.from({ length: 3000 }, (_, i) => genome.substr(startOf(i), 12));
  const folder = temporaryFolder({
    'g.fa': Array.from({ length: 40 }, (_, i) => `>g${i}\n${genome}\n`).join(''),
    'guides.txt': guides.join('\n'),
    'pairs.txt': guides
      .slice(0, 300)
      .map((guide, i) => `p${i} ${guide} ${guides[i + 300]}\n`)
      .join(''),
  });
  for (const job of [
    'locate g.fa -f guides.txt --pam NGG --edits 1 --show-text 2',
    'amplicons g.fa -f pairs.txt --mismatches 2',
  ]) {
    const sums = ['-t 1', '-t 2', '-t 2 --shard-size 500K'].map(
      (flags) => shell(folder, `bda ${job} ${flags} | cksum`).stdout,
    );
    expect(sums).toEqual([sums[0], sums[0], sums[0]]);
    expect(Number(sums[0].split(' ')[1])).toBeGreaterThan(100_000);
  }
});
