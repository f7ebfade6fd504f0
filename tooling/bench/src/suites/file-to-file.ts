// Whole processes on one thread, from file to file, beside an earlier build.
import { appendFileSync, writeFileSync } from 'node:fs';
import { alphabetOf, chrX, corpusFile } from '../corpus';
import { timeInTurns } from '../in-turns';
import { measureBda, measureProcess } from '../measure';
import { fastaRecord, mutatedCopy, writeFasta } from '../mutated-genome';
import { workFile } from '../paths';
import { cutReads, READ_LENGTH, writeFastq } from '../reads';
import { printTable, type Row } from '../report';
import type { Settings } from '../settings';

const COPIES = 6;

/** Copies of chrX with 1% changed, of 420 million letters in all. */
function writeLargeGenome(): string {
  const [fasta, chromosome] = [workFile('copies.fa'), chrX()];
  writeFileSync(fasta, '');
  for (let copy = 0; copy < COPIES; copy++)
    appendFileSync(fasta, fastaRecord(`copy${copy}`, mutatedCopy(chromosome, 100, copy)));
  return fasta;
}

type Job = [name: string, args: string[], suffix: string];

function printBeside(
  title: string,
  jobs: Job[],
  { rounds, before }: Settings,
  indexes?: Map<string, string>,
): void {
  const sides = [{ threads: 1 }, ...(before ? [{ program: before, threads: 1, indexes }] : [])];
  const rows = jobs.map(([job, args, suffix]): Row => {
    const [seconds, earlier] = timeInTurns(rounds, sides, args, suffix);
    return {
      job,
      to: suffix,
      s: seconds,
      ...(before && { 'earlier build, s': earlier, 'times faster': earlier / seconds }),
    };
  });
  printTable(title, rows);
}

/** Jobs that start from a text and not from an index. */
export function fromText(settings: Settings): void {
  const [genome, changed] = [writeFasta('chrX', chrX()), writeFasta('changed', mutatedCopy(chrX(), 100, 1))];
  const texts = (['dna', 'english'] as const).map((name) => ({
    name,
    input: [corpusFile(name), '--format', 'text', '--alphabet', alphabetOf(name)],
  }));
  const jobs: Job[] = [
    ...texts.flatMap(({ name, input }) =>
      ['64', '256'].map((length): Job => [
        `\`index\` of ${name} at ℓ = ${length}`,
        ['index', ...input, '-l', length],
        'bda',
      ]),
    ),
    ...['50', '100'].map((length): Job => [
      `\`match\` of a changed chrX at ${length}`,
      ['match', genome, changed, '-l', length],
      'tsv',
    ]),
    ...texts.map(({ name, input }): Job => [
      `\`repeats\` of ${name} at 100`,
      ['repeats', ...input, '-l', '100'],
      'tsv',
    ]),
  ];
  printBeside('From a text to a file', jobs, settings);
}

export function fileToFile(settings: Settings): void {
  const indexes = new Map<string, string>();
  function indexOf(fasta: string, minLength: number): string {
    const [ours, theirs] = ['', '.before'].map((side) => workFile(`files${minLength}${side}.bda`));
    const args = ['index', fasta, '-l', `${minLength}`, '-o'];
    measureBda([...args, ours]);
    if (settings.before) measureProcess(process.execPath, [settings.before, ...args, theirs]);
    indexes.set(ours, theirs);
    return ours;
  }
  const genome = writeFasta('chrX', chrX());
  const [sparse, dense] = [indexOf(genome, 128), indexOf(genome, 32)];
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
  const one = [indexOf(writeLargeGenome(), 256), '-p', ...cutReads(1, 20)];
  const jobs: Job[] = [
    ['1,000,000 exact reads', exact, 'tsv'],
    ['1,000,000 exact reads', exact, 'sam'],
    ['100,000 reads, 4 edits', edited, 'sam'],
    ['1,000 guides, 3 mismatches', mismatched('guides.fq', cutReads(1000, 20), dense), 'sam'],
    ['10,000 reads, 3 mismatches', mismatched('few.fq', few), 'tsv'],
    ['the same and 30 poly-G', mismatched('poly-g.fq', [...few, ...polyG]), 'tsv'],
    ['one pattern of 20 in 420 Mb', one, 'tsv'],
    ['the same, 3 mismatches', [...one, '--mismatches', '3'], 'tsv'],
  ];
  printBeside(
    'From file to file',
    jobs.map(([job, args, format]) => [job, ['locate', ...args, '--output-format', format], format]),
    settings,
    indexes,
  );
}
