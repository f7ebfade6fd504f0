// Jobs with very large answers under `--max-memory 300M`, beside the same without a limit.
import { statSync } from 'node:fs';
import { run } from '@bd-anchors/oracles/processes';
import { chrX, misspeltWords, wordList } from '../corpus';
import { measureBda } from '../measure';
import { mutatedCopy, writeFasta } from '../mutated-genome';
import { workFile } from '../paths';
import { writeStrings } from '../patterns';
import { indexChrX, writeFastq } from '../reads';
import { printTable, type Row } from '../report';

function indexWords(name: string, ...flags: string[]): string {
  measureBda(['index', wordList(), '--format', 'lines', '-l', '4', ...flags, '-o', workFile(name)]);
  return workFile(name);
}

export function memory(): void {
  const [genome, output] = [indexChrX(32), workFile('rows.out')];
  const [words, shards] = [indexWords('words.bda'), indexWords('words200.bda', '--shard-size', '16k')];
  const queries = writeStrings('misspelt', misspeltWords(100));
  const changed = writeFasta('changed', mutatedCopy(chrX().subarray(0, 6e6), 100, 1));
  const jobs: [name: string, args: string[], limit?: string][] = [
    ['one exact pattern, `A`', ['locate', genome, '-p', 'A']],
    [
      'a read of 150 N, to SAM',
      ['locate', genome, '-f', writeFastq('gap.fq', ['N'.repeat(150)]), '--output-format', 'sam'],
    ],
    ['`match` of 6 Mb at 40', ['match', genome, changed, '-l', '40']],
    ['`nearest`, 100 words', ['nearest', words, queries]],
    ['the same in place, under 280M', ['nearest', words, queries], '280M'],
    ['the same in 200 shards', ['nearest', shards, queries]],
    ['the same with `-k 10000`', ['nearest', shards, queries, '-k', '10000']],
  ];
  const rows = jobs.map(([job, args, limit = '300M']): Row => {
    const [free, limited] = [[], ['--max-memory', limit]].map((flags) => ({
      ...measureBda([...args, ...flags, '-o', output]),
      checksum: run('sh', ['-c', 'grep -v ^@PG "$0" | cksum', output]),
    }));
    if (free.checksum !== limited.checksum) throw new Error(`${job}: the limit changes the rows`);
    return {
      job,
      'output, MB': statSync(output).size / 1e6,
      s: limited.seconds,
      'peak, MB': limited.peakBytes / 1e6,
      'no limit, s': free.seconds,
      'its peak, MB': free.peakBytes / 1e6,
    };
  });
  printTable('Under a memory limit of 300 MB', rows);
}
