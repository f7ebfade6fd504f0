// Reads, guides and single patterns to a file of rows, as whole processes on one thread, beside an earlier build.
import { appendFileSync, writeFileSync } from 'node:fs';
import { chrX } from '../corpus';
import { timeInTurns } from '../in-turns';
import { measureBda } from '../measure';
import { fastaRecord, mutatedCopy } from '../mutated-genome';
import { workFile } from '../paths';
import { cutReads, indexChrX, READ_LENGTH, writeFastq } from '../reads';
import { printTable, type Row } from '../report';
import type { Settings } from '../settings';

const COPIES = 6;

/** Copies of chrX with 1% changed, of 420 million letters in all. */
function indexLargeGenome(): string {
  const [fasta, index, chromosome] = [workFile('copies.fa'), workFile('copies.bda'), chrX()];
  writeFileSync(fasta, '');
  for (let copy = 0; copy < COPIES; copy++)
    appendFileSync(fasta, fastaRecord(`copy${copy}`, mutatedCopy(chromosome, 100, copy)));
  measureBda(['index', fasta, '-l', '256', '-o', index]);
  return index;
}

export function fileToFile({ rounds, before }: Settings): void {
  const [sparse, dense] = [indexChrX(128), indexChrX(32)];
  const exact = [sparse, '-f', writeFastq('exact.fq', cutReads(1e6))];
  const edited = [dense, '--edits', '4', '-f', writeFastq('edited.fq', cutReads(1e5, READ_LENGTH, 4))];
  const mismatched = (name: string, reads: string[], index = sparse): string[] => [
    index,
    '--mismatches',
    '3',
    '-f',
    writeFastq(name, reads),
  ];
  const [few, polyG] = [cutReads(1e4), Array<string>(30).fill('G'.repeat(READ_LENGTH))];
  const one = [indexLargeGenome(), '-p', ...cutReads(1, 20)];
  const jobs: [name: string, args: string[], format: string][] = [
    ['1,000,000 exact reads', exact, 'tsv'],
    ['1,000,000 exact reads', exact, 'sam'],
    ['100,000 reads, 4 edits', edited, 'sam'],
    ['1,000 guides, 3 mismatches', mismatched('guides.fq', cutReads(1000, 20), dense), 'sam'],
    ['10,000 reads, 3 mismatches', mismatched('few.fq', few), 'tsv'],
    ['the same and 30 poly-G', mismatched('poly-g.fq', [...few, ...polyG]), 'tsv'],
    ['one pattern of 20 in 420 Mb', one, 'tsv'],
    ['the same, 3 mismatches', [...one, '--mismatches', '3'], 'tsv'],
  ];
  const sides = [{ threads: 1 }, ...(before ? [{ program: before, threads: 1 }] : [])];
  const rows = jobs.map(([job, args, format]): Row => {
    const [seconds, earlier] = timeInTurns(
      rounds,
      sides,
      ['locate', ...args, '--output-format', format],
      format,
    );
    return {
      job,
      to: format,
      s: seconds,
      ...(before && { 'earlier build, s': earlier, 'times faster': earlier / seconds }),
    };
  });
  printTable('From file to file', rows);
}
