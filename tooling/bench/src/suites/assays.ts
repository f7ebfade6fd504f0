// Amplicons and guides, as whole processes on one thread.
import { readFileSync, writeFileSync } from 'node:fs';
import { reverseComplement } from '@bd-anchors/core-strings';
import { primersearchProducts } from '@bd-anchors/oracles/primersearch';
import { latin1 } from '@bd-anchors/oracles/texts';
import { chrX, genes, readCorpus } from '../corpus';
import { measureBda, measureProcess, median, repeat } from '../measure';
import { writeFasta } from '../mutated-genome';
import { workFile } from '../paths';
import { cutPatterns } from '../patterns';
import { checkSameList } from '../peers';
import { printTable, type Row } from '../report';
import type { Settings } from '../settings';

const PRIMER_LETTERS = 20;
/** `primersearch` takes mismatches as a percentage of a primer's length, rounded down. */
const MISMATCHES = { count: '2', percent: '10' };
/** It is timed on only so many pairs of the panel. */
const PEER_PAIRS = 5;
/** Much used pairs for the 16S gene, each with primers of 20 to 29 letters, so that both sides allow two mismatches. */
const PAIRS_16S = [
  'V1-V9 AGAGTTTGATCMTGGCTCAG TACGGYTACCTTGTTACGACTT',
  'V6-V9 AAACTYAAAKGAATTGRCGG TACGGYTACCTTGTTACGACTT',
  'V1-V4 AGAGTTTGATCMTGGCTCAG GACTACHVGGGTATCTAATCC',
];

function writeLines(name: string, lines: string[]): string {
  writeFileSync(workFile(name), lines.map((line) => `${line}\n`).join(''));
  return workFile(name);
}

function rowsOf(output: string): string[] {
  return readFileSync(output, 'latin1').split('\n').slice(1, -1);
}

/** `primersearch` has no longest product, so its longer ones are left out of the check. */
function againstPrimersearch(job: string, fasta: string, pairs: string[], rounds: number): Row {
  const [ours, theirs, few] = [
    workFile('products.tsv'),
    workFile('products.txt'),
    pairs.slice(0, PEER_PAIRS),
  ];
  const args = ['amplicons', fasta, '-f', writeLines('pairs.txt', pairs), '--mismatches', MISMATCHES.count];
  const peerArgs = [
    '-auto',
    '-seqall',
    fasta,
    '-infile',
    writeLines('few-pairs.txt', few),
    '-outfile',
    theirs,
  ];
  const runs = repeat(rounds, () => [
    measureBda([...args, '-t', '1', '-o', ours]).seconds,
    measureProcess('primersearch', [...peerArgs, '-mismatchpercent', MISMATCHES.percent]).seconds,
  ]);
  const [seconds, peerSeconds] = [0, 1].map((side) => median(runs.map((run) => run[side])));
  const names = few.map((pair) => pair.split(' ')[0]);
  checkSameList(
    'primersearch',
    rowsOf(ours)
      .filter((row) => names.includes(row.split('\t')[0]))
      .sort(),
    primersearchProducts(readFileSync(theirs, 'latin1'), few)
      .filter((row) => Number(row.split('\t')[5]) <= 3000)
      .sort(),
  );
  return {
    job,
    products: rowsOf(ours).length,
    'bda, s': seconds,
    'pairs for primersearch': few.length,
    'its s': peerSeconds,
    'times its rate': pairs.length / seconds / (few.length / peerSeconds),
  };
}

export function amplicons({ rounds }: Settings): void {
  const panel = cutPatterns(readCorpus('dna'), 400, 100, 1).map(
    (product, i) =>
      `p${i} ${latin1(product.subarray(0, PRIMER_LETTERS))} ${latin1(reverseComplement(product.subarray(-PRIMER_LETTERS)))}`,
  );
  const { dictionary, queries } = genes();
  const all = writeLines(
    '16s-genes.fa',
    [...dictionary, ...queries].map((gene, i) => `>g${i}\n${gene}`),
  );
  printTable('Amplicons with 2 mismatches, from FASTA', [
    againstPrimersearch('100 pairs on chrX', writeFasta('chrX', chrX()), panel, rounds),
    againstPrimersearch('3 degenerate pairs on the 16S genes', all, PAIRS_16S, rounds),
  ]);
}

/** Guides of 20 letters that stand before a PAM in chrX. */
export function writeGuides(count: number): string {
  const sites = cutPatterns(readCorpus('dna'), 23, 40 * count, 2).map(latin1);
  return writeLines(
    'guides.txt',
    sites
      .filter((site) => site.endsWith('GG'))
      .slice(0, count)
      .map((site) => site.slice(0, 20)),
  );
}

export function guides({ rounds }: Settings): void {
  const [index, output] = [workFile('chrX64.bda'), workFile('sites.tsv')];
  measureBda(['index', writeFasta('chrX', chrX()), '-o', index]);
  const search = ['locate', index, '-f', writeGuides(1000), '-t', '1', '-o', output];
  const rows = ['mismatches', 'edits'].map((kind): Row => {
    const runs = repeat(rounds, () =>
      [[], ['--pam', 'NGG']].map((pam) => measureBda([...search, `--${kind}`, '3', ...pam]).seconds),
    );
    const [without, withPam] = [0, 1].map((side) => median(runs.map((run) => run[side])));
    return {
      errors: `3 ${kind}`,
      sites: rowsOf(output).length,
      '`--pam NGG`, s': withPam,
      'without it, s': without,
    };
  });
  printTable('1,000 guides on chrX', rows);
}
