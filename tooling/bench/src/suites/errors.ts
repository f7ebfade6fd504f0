// Reads and short patterns on chrX, with and without errors, as whole processes on one thread.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { run } from '@bd-anchors/oracles/processes';
import { latin1, mutate, seededRandom } from '@bd-anchors/oracles/texts';
import { chrX, readCorpus } from '../corpus';
import { debianProgram, unpacked } from '../debian';
import { measureBda, measureProcess, median, type ProcessRun, repeat } from '../measure';
import { writeFasta } from '../mutated-genome';
import { workFile } from '../paths';
import { cutPatterns } from '../patterns';
import { checkSameList } from '../peers';
import { printTable, type Row } from '../report';
import type { Settings } from '../settings';

/** Much used primers for the 16S and COI genes. */
const PRIMERS = [
  ...[
    'AGAGTTTGATCMTGGCTCAG',
    'GTGYCAGCMGCCGCGGTAA',
    'GGACTACNVGGGTWTCTAAT',
    'CCTACGGGNGGCWGCAG',
    'GACTACHVGGGTATCTAATCC',
  ],
  ...[
    'CCGYCAATTYMTTTRAGTTT',
    'TACGGYTACCTTGTTACGACTT',
    'AAACTYAAAKGAATTGRCGG',
    'GGWACWGGWTGAACWGTWTAYCCYCC',
    'TANACYTCNGGRTGNCCRAARAAYCA',
  ],
];

interface Hit {
  pattern: string;
  start: number;
  end: number;
  strand: string;
  distance: number;
}

function fieldsOf(table: string): string[][] {
  return table
    .split('\n')
    .filter(Boolean)
    .map((line) => line.split('\t'));
}

function writePatterns(patterns: string[]): string {
  writeFileSync(workFile('errors.fa'), patterns.map((pattern, i) => `>p${i}\n${pattern}\n`).join(''));
  return workFile('errors.fa');
}

/** Cut at random, each with up to `errors` changes. */
function writeReads(count: number, length: number, errors: number, kind: 'mismatches' | 'edits'): string {
  const random = seededRandom(1);
  const reads = cutPatterns(readCorpus('dna'), length + errors, count, 1).map((cut) => {
    const changes = random(errors + 1);
    const letters = kind === 'edits' ? mutate(latin1(cut), changes, 'ACGT', random) : [...latin1(cut)];
    for (let i = 0; kind === 'mismatches' && i < changes; i++) letters[random(length)] = 'ACGT'[random(4)];
    return letters.slice(0, length).join('');
  });
  return writePatterns(reads);
}

/** The peers leave out, or treat otherwise, what overlaps an N. */
function listOf(hits: Hit[], chromosome: Buffer): string[] {
  return hits
    .filter(({ start, end }) => !chromosome.subarray(start, end).includes(0x4e))
    .map((hit) => Object.values(hit).join(' '))
    .sort();
}

/**
 * razers3 has a rule of its own for what one site is. So each hit of either must overlap one of the other that is no
 * worse.
 */
function checkSameSites(ours: Hit[], theirs: Hit[]): void {
  const keyOf = ({ pattern, strand }: Hit): string => pattern + strand;
  for (const [own, others] of [
    [ours, theirs],
    [theirs, ours],
  ]) {
    const groups = new Map<string, Hit[]>(others.map((hit) => [keyOf(hit), []]));
    for (const hit of others) groups.get(keyOf(hit))?.push(hit);
    const lone = own.find(
      (hit) =>
        !groups
          .get(keyOf(hit))
          ?.some(
            ({ start, end, distance }) => start < hit.end && hit.start < end && distance <= hit.distance,
          ),
    );
    if (lone) throw new Error(`only ${own === ours ? 'bda' : 'razers3'} has ${JSON.stringify(lone)}`);
  }
}

export function withErrors({ rounds }: Settings): void {
  const chromosome = chrX();
  const [fasta, index, bowtieIndex, output] = [
    writeFasta('chrX', chromosome),
    ...['chrX32.bda', 'chrX-bowtie', 'errors.razers'].map(workFile),
  ];
  measureBda(['index', fasta, '-l', '32', '-o', index]);
  if (!existsSync(`${bowtieIndex}.rev.2.ebwt`))
    run(debianProgram('bowtie', 'bowtie-build-s'), ['--wrapper', 'basic-0', '-q', fasta, bowtieIndex]);
  const rows: Row[] = [];

  function compare(
    patterns: string,
    peer: string,
    firstSeconds: number,
    args: string[],
    check: (ours: Hit[]) => void,
    /** For a peer that is quick enough to take turns with ours. */
    runAgain?: () => ProcessRun,
  ): void {
    const peerTimes = [firstSeconds];
    const runs = repeat(rounds, (round) => {
      if (round > 0 && runAgain) peerTimes.push(runAgain().seconds);
      return measureBda(['locate', ...args, '-t', '1']);
    });
    const peerSeconds = median(peerTimes);
    const hits = fieldsOf(runs[0].stdout)
      .slice(1)
      .map(([pattern, , start, end, strand, distance]) => ({
        pattern,
        start: Number(start),
        end: Number(end),
        strand,
        distance: Number(distance ?? 0),
      }));
    check(hits);
    const seconds = median(runs.map((one) => one.seconds));
    rows.push({
      patterns,
      hits: hits.length,
      'bda, s': seconds,
      MB: runs[0].peakBytes / 1e6,
      peer,
      'peer, s': peerSeconds,
      'times faster': peerSeconds / seconds,
    });
  }

  /** Patterns have up to `changes` mismatches, and `allowed` are searched for. */
  function againstBowtie(count: number, length: number, changes: number, allowed: number): void {
    const reads = writeReads(count, length, changes, 'mismatches');
    const bowtie = (): ProcessRun =>
      measureProcess(debianProgram('bowtie', 'bowtie-align-s'), [
        '--wrapper',
        'basic-0',
        '-a',
        '-v',
        `${allowed}`,
        '-f',
        '--quiet',
        '--suppress',
        '3,5,6,7',
        '-x',
        bowtieIndex,
        reads,
      ]);
    const { seconds, stdout } = bowtie();
    const theirs = fieldsOf(stdout).map(([pattern, strand, start, changed]) => ({
      pattern,
      start: Number(start),
      end: Number(start) + length,
      strand,
      distance: changed.split(':').length - 1,
    }));
    compare(
      `${count.toLocaleString('en')} of ${length}, ${allowed ? `${allowed} mismatches` : 'exact'}`,
      `\`bowtie -a -v ${allowed}\``,
      seconds,
      [index, '-f', reads, ...(allowed ? ['--mismatches', `${allowed}`] : [])],
      (ours) => checkSameList('bowtie', listOf(ours, chromosome), listOf(theirs, chromosome)),
      bowtie,
    );
  }

  function againstRazers(): void {
    const reads = writeReads(100_000, 150, 4, 'edits');
    const program = path.join(unpacked('seqan-apps'), 'usr/lib/seqan/bin/razers3');
    const { seconds } = measureProcess(program, [
      '-i',
      '97.3',
      '-rr',
      '100',
      '-m',
      '1000000',
      '-tc',
      '1',
      '-o',
      output,
      fasta,
      reads,
    ]);
    const theirs = fieldsOf(readFileSync(output, 'latin1')).map(
      ([pattern, , , strand, , start, end, identity]) => ({
        pattern,
        start: Number(start),
        end: Number(end),
        strand: strand === 'F' ? '+' : '-',
        distance: Math.round(1.5 * (100 - Number(identity))),
      }),
    );
    compare(
      '100,000 of 150, 4 edits',
      '`razers3 -rr 100`',
      seconds,
      [index, '-f', reads, '--edits', '4'],
      (ours) => checkSameSites(ours, theirs),
    );
  }

  function againstFuzznuc(): void {
    const args = [
      '-sequence',
      fasta,
      '-pattern',
      `@${writePatterns(PRIMERS)}`,
      '-pmismatch',
      '2',
      '-complement',
      '-rformat',
      'excel',
      '-stdout',
      '-auto',
    ];
    const { seconds, stdout } = measureProcess('fuzznuc', args);
    const theirs = fieldsOf(stdout)
      .filter(([name]) => name !== 'SeqName')
      .map(([, first, end, , strand, pattern, changed]) => ({
        pattern: pattern.split(':')[0],
        start: Number(first) - 1,
        end: Number(end),
        strand,
        distance: Number(changed) || 0,
      }));
    compare(
      '10 degenerate primers, 2 mismatches, no index',
      '`fuzznuc`',
      seconds,
      [fasta, '-f', workFile('errors.fa'), '--mismatches', '2', '--degenerate'],
      (ours) => checkSameList('fuzznuc', listOf(ours, chromosome), listOf(theirs, chromosome)),
    );
  }

  againstBowtie(1_000_000, 150, 0, 0);
  againstBowtie(100, 20, 0, 0);
  againstBowtie(1000, 20, 0, 3);
  againstBowtie(100_000, 150, 3, 3);
  againstRazers();
  // EMBOSS needs too many libraries to be only unpacked.
  if (existsSync('/usr/bin/fuzznuc')) againstFuzznuc();
  else console.error("install Debian's emboss to compare with fuzznuc");
  printTable('Reads and short patterns on chrX, both strands, ℓ = 32', rows);
}
