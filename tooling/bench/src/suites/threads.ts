// Two threads against one, as whole processes.
import { BDA } from '@bd-anchors/oracles/paths';
import { run } from '@bd-anchors/oracles/processes';
import { chrX } from '../corpus';
import { timeInTurns } from '../in-turns';
import { measureProcess, median, probeBda, repeat } from '../measure';
import { mutatedCopy, writeFasta } from '../mutated-genome';
import { workFile } from '../paths';
import { cutReads, indexChrX, READ_LENGTH, writeFastq } from '../reads';
import { printTable, type Row } from '../report';
import type { Settings } from '../settings';
import { writeCorpus } from './repeats';

/** The CPU time of the main thread, as a share of that of the process. */
const CPU_PROBE = `
const ticks = (file) => fs.readFileSync(file, 'utf8').split(') ')[1].split(' ').slice(11, 13).reduce((a, b) => +a + +b);
process.on('exit', () => report(ticks('/proc/thread-self/stat') / ticks('/proc/self/stat')));`;

function mainThreadShare(rounds: number, args: string[]): number {
  return median(repeat(rounds, () => probeBda(CPU_PROBE, [...args, '-t', '2', '-o', workFile('rows.tsv')])));
}

/** What the machine gives on two cores: a job on one thread, twice in a row against twice at once. */
function twoProcesses(rounds: number, args: string[]): number[] {
  const command = [process.execPath, BDA, ...args, '-t', '1', '-o', '/dev/null'];
  const runs = repeat(rounds, () =>
    ['"$@"; "$@"', '"$@" & "$@"; wait'].map(
      (script) => measureProcess('sh', ['-c', script, 'sh', ...command]).seconds / 2,
    ),
  );
  return [0, 1].map((side) => median(runs.map((pair) => pair[side])));
}

export function threads({ rounds }: Settings): void {
  const [sparse, usual, dense] = [128, 64, 32].map(indexChrX);
  const [fasta, reads, documents] = [
    workFile('chrX.fa'),
    writeFastq('exact.fq', cutReads(1e6)),
    workFile('documents.jsonl'),
  ];
  run('sh', ['-c', 'gzip -1 < "$0" > "$0.gz"', reads]);
  writeCorpus(documents, 2e8, 10);
  const exact = ['locate', sparse, '-f', reads];
  const sam = [...exact, '--output-format', 'sam'];
  const edited = [
    'locate',
    dense,
    '--edits',
    '4',
    '-f',
    writeFastq('edited.fq', cutReads(1e5, READ_LENGTH, 4)),
  ];
  const jobs: [name: string, args: string[], suffix?: string][] = [
    ['1,000,000 exact reads to TSV', exact],
    ['the same to SAM', sam, 'sam'],
    ['the same from gzip to TSV', ['locate', sparse, '-f', `${reads}.gz`]],
    ['the same to JSONL in zstd', [...exact, '--output-format', 'jsonl'], 'jsonl.zst'],
    ['100,000 reads with 4 edits', edited],
    [
      '`match` of a changed chrX at 100',
      ['match', usual, writeFasta('changed', mutatedCopy(chrX(), 100, 1)), '-l', '100'],
    ],
    ['`repeats` of chrX at 100', ['repeats', fasta, '-l', '100']],
    ['`dedup` of 200 MB of JSONL at 100', ['dedup', documents, '-l', '100'], 'jsonl'],
    ['`index` of chrX at ℓ = 64', ['index', fasta], 'bda'],
  ];
  const rowOf = (job: string, [one, two]: number[]): Row => ({
    job,
    'one thread, s': one,
    'two threads, s': two,
    'times faster': one / two,
  });
  printTable('Threads', [
    ...jobs.map(([job, args, suffix]) =>
      rowOf(job, timeInTurns(rounds, [{ threads: 1 }, { threads: 2 }], args, suffix)),
    ),
    rowOf('the first as two processes, each', twoProcesses(rounds, exact)),
  ]);
  const shares = Object.entries({ 'exact reads': exact, 'reads with edits': edited });
  printTable(
    "The main thread's share of the CPU time on two threads",
    shares.map(([job, args]) => ({ job, '%': 100 * mainThreadShare(rounds, args) })),
  );
}
