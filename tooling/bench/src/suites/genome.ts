import { statSync, writeFileSync } from 'node:fs';
import { chrX, corpusFile, readCorpus } from '../corpus';
import { onePattern } from '../in-place';
import { measureBda, median, positionSum, repeat } from '../measure';
import { writeFasta } from '../mutated-genome';
import { workFile } from '../paths';
import { cutPatterns, writeLines } from '../patterns';
import { checkSameHits, runLocatePeer } from '../peers';
import { printTable } from '../report';
import { runJob } from '../run-job';
import type { Settings } from '../settings';

const MIN_LENGTH = 256;
const PATTERNS = 50_000;

/** Checks the command's hits on the gapped chromosome against the suffix array's. Returns its time. */
function locateWithCommand(indexFile: string, chromosome: Buffer, gapped: string): number {
  const cut = cutPatterns(chromosome, MIN_LENGTH, 2 * PATTERNS, 1).filter((pattern) =>
    pattern.some((letter) => letter !== 0x4e),
  );
  const patterns = writeLines('genome.locate', cut.slice(0, PATTERNS));
  const { seconds, stdout } = measureBda([
    'locate',
    indexFile,
    '-f',
    patterns,
    '--strand',
    'forward',
    '-t',
    '1',
  ]);
  const starts = stdout
    .split('\n')
    .slice(1, -1)
    .map((line) => Number(line.split('\t')[2]));
  const ours = { hits: starts.length, positionSum: positionSum(starts) };
  checkSameHits('chrX', ours, runLocatePeer('sa', gapped, [patterns]).searches[0]);
  return seconds;
}

/** The resident memory that loading adds, text included. */
function loadedBytes(chromosome: Buffer, minLength: number): number {
  const [small, large] = [chromosome.subarray(-100_000), chromosome].map((letters, i) => {
    const file = workFile(`loaded${i}.bda`);
    measureBda(['index', writeFasta('loaded', letters), '-l', `${minLength}`, '-o', file]);
    return file;
  });
  const patterns = writeLines('loaded.in', cutPatterns(readCorpus('dna'), minLength, 1000, 1));
  return runJob('residentBytes', small, large, patterns) / chromosome.length;
}

export function genome({ rounds }: Settings): void {
  const chromosome = chrX();
  const [gapped, indexFile] = [workFile('chrX.txt'), workFile('chrX.bda')];
  writeFileSync(gapped, chromosome);
  const options = { minLength: MIN_LENGTH, alphabet: 'dna' } as const;
  const runs = repeat(2 * rounds + 1, () => ({
    command: measureBda([
      'index',
      corpusFile('chrX.fa.gz'),
      '--min-length',
      `${MIN_LENGTH}`,
      '-t',
      '1',
      '-o',
      indexFile,
    ]),
    open: runJob('open', indexFile),
    gapped: runJob('index', gapped, options, []),
    gapless: runJob('index', corpusFile('dna'), options, []),
  }));
  const typical = (pick: (run: (typeof runs)[0]) => number): number => median(runs.map(pick));
  const figures = {
    '`bda index`, whole process, s': typical((run) => run.command.seconds),
    'its sampling and sorting alone (`BdIndex.build`), s': typical((run) => run.gapped.buildSeconds),
    'its peak memory, MB': Math.max(...runs.map((run) => run.command.peakBytes)) / 1e6,
    'index file, MB': statSync(indexFile).size / 1e6,
    ...onePattern(indexFile, chromosome.toString('latin1', 30e6, 30e6 + MIN_LENGTH)),
    'loading it, s': typical((run) => run.open),
    'loaded, bytes a letter': loadedBytes(chromosome, MIN_LENGTH),
    'the same at ℓ = 64': loadedBytes(chromosome, 64),
    'anchors with N gaps ÷ without': typical((run) => run.gapped.anchors / run.gapless.anchors),
    'build time with N gaps ÷ without': typical((run) => run.gapped.buildSeconds / run.gapless.buildSeconds),
    '`bda locate` of 50,000 patterns, whole process, s': locateWithCommand(indexFile, chromosome, gapped),
  };
  printTable(
    `chrX.fa.gz, ℓ = ${MIN_LENGTH}`,
    Object.entries(figures).map(([measure, value]) => ({ measure, value })),
  );
}
