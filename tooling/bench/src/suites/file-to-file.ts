// Reads and guides from FASTQ to a file of rows, as whole processes on chrX: on one thread, on two, and by an earlier build.
import { writeFileSync } from 'node:fs';
import { BDA } from '@bd-anchors/oracles/paths';
import { run } from '@bd-anchors/oracles/processes';
import { latin1, mutate, seededRandom } from '@bd-anchors/oracles/texts';
import { chrX, readCorpus } from '../corpus';
import { measureBda, measureProcess, median, repeat } from '../measure';
import { writeFasta } from '../mutated-genome';
import { workFile } from '../paths';
import { cutPatterns } from '../patterns';
import { printTable, type Row } from '../report';
import type { Settings } from '../settings';

const READ_LENGTH = 150;

function writeFastq(name: string, reads: string[]): string {
  writeFileSync(
    workFile(name),
    reads.map((read, i) => `@r${i}\n${read}\n+\n${'I'.repeat(read.length)}\n`).join(''),
  );
  return workFile(name);
}

function cutReads(count: number, length: number, edits = 0): string[] {
  const random = seededRandom(1);
  return cutPatterns(readCorpus('dna'), length, count, 1).map((cut) =>
    edits > 0 ? mutate(latin1(cut), random(edits + 1), 'ACGT', random).join('') : latin1(cut),
  );
}

/** Without the header and the fifth column of SAM, since builds may differ in their command and mapping quality. */
function checksumOf(file: string, isSam: boolean): string {
  return run('sh', ['-c', isSam ? 'grep -v ^@ "$0" | cut -f 1-4,6- | cksum' : 'cksum < "$0"', file]);
}

export function fileToFile({ rounds, before }: Settings): void {
  const fasta = writeFasta('chrX', chrX());
  const [sparse, dense] = ['128', '32'].map((length) => {
    measureBda(['index', fasta, '-l', length, '-o', workFile(`chrX${length}.bda`)]);
    return workFile(`chrX${length}.bda`);
  });
  const exact = [sparse, '-f', writeFastq('exact.fq', cutReads(1e6, READ_LENGTH))];
  const edited = [dense, '--edits', '4', '-f', writeFastq('edited.fq', cutReads(1e5, READ_LENGTH, 4))];
  const mismatched = (name: string, reads: string[], index = sparse): string[] => [
    index,
    '--mismatches',
    '3',
    '-f',
    writeFastq(name, reads),
  ];
  const [guides, few] = [mismatched('guides.fq', cutReads(1000, 20), dense), cutReads(1e4, READ_LENGTH)];
  const jobs: [name: string, args: string[], format: string][] = [
    ['1,000,000 exact reads', exact, 'tsv'],
    ['1,000,000 exact reads', exact, 'sam'],
    ['100,000 reads, 4 edits', edited, 'sam'],
    ['1,000 guides, 3 mismatches', guides, 'sam'],
    ['1,000 guides, 3 mismatches', guides, 'tsv'],
    ['10,000 reads, 3 mismatches', mismatched('few.fq', few), 'tsv'],
    [
      'the same and 30 poly-G',
      mismatched('poly-g.fq', [...few, ...Array<string>(30).fill('G'.repeat(READ_LENGTH))]),
      'tsv',
    ],
  ];
  const sides = [[BDA, '1'], [BDA, '2'], ...(before ? [[before, '1']] : [])];
  const rows = jobs.map(([job, args, format]): Row => {
    const output = workFile(`rows.${format}`);
    const checksums = new Set<string>();
    const runs = repeat(rounds, () =>
      sides.map(([program, threads]) => {
        const flags = ['--output-format', format, '-t', threads, '-o', output];
        const { seconds } = measureProcess(process.execPath, [program, 'locate', ...args, ...flags]);
        checksums.add(checksumOf(output, format === 'sam'));
        return seconds;
      }),
    );
    if (checksums.size > 1) throw new Error(`the rows of "${job}" differ between runs`);
    const [one, two, earlier] = sides.map((_, side) => median(runs.map((seconds) => seconds[side])));
    const compared: Row = before ? { 'earlier build, s': earlier, 'times faster': earlier / one } : {};
    return {
      job,
      to: format,
      'one thread, s': one,
      ...compared,
      'two threads, s': two,
      'their gain': one / two,
    };
  });
  printTable('From file to file', rows);
}
