// Whole processes, as a user runs them.
import { writeFileSync } from 'node:fs';
import { run } from '@bd-anchors/oracles/processes';
import { latin1 } from '@bd-anchors/oracles/texts';
import { BDA } from '@bd-anchors/oracles/paths';
import { chrX, corpusFile } from '../corpus';
import { debianProgram } from '../debian';
import { measureBda, measureProcess, median, repeat, timed } from '../measure';
import { workFile } from '../paths';
import { cutPatterns } from '../patterns';
import { checkSameList } from '../peers';
import { cutReads, indexChrX } from '../reads';
import { printTable } from '../report';
import type { Settings } from '../settings';

const LENGTH = 256;
const PATTERNS = 50_000;
const STARTS = 30;

/** Hits as `pattern start strand`, sorted. bwa counts from 1. */
function fastmapHits(output: string): string[] {
  let pattern = '';
  const hits = output.split('\n').flatMap((line) => {
    const [kind, ...fields] = line.split('\t');
    if (kind === 'SQ') pattern = fields[0];
    const places =
      kind === 'EM' ? fields.slice(3).map((place) => place.slice(place.lastIndexOf(':') + 1)) : [];
    return places.map((place) => `${pattern} ${Number(place.slice(1)) - 1} ${place[0]}`);
  });
  return hits.sort();
}

function locateHits(output: string): string[] {
  const rows = output
    .split('\n')
    .slice(1, -1)
    .map((line) => line.split('\t'));
  return rows.map(([pattern, , start, , strand]) => `${pattern} ${start} ${strand}`).sort();
}

export function againstBwa({ rounds }: Settings): void {
  const [genome, queries, prefix] = [corpusFile('chrX.fa.gz'), workFile('bwa.fa'), workFile('chrX')];
  // bwa replaces N by a random base.
  const patterns = cutPatterns(chrX(), LENGTH, 2 * PATTERNS, 1)
    .map(latin1)
    .filter((pattern) => !pattern.includes('N'));
  writeFileSync(
    queries,
    patterns
      .slice(0, PATTERNS)
      .map((pattern, i) => `>p${i}\n${pattern}\n`)
      .join(''),
  );
  const bwa = debianProgram('bwa');
  const peer = [
    measureProcess(bwa, ['index', '-p', prefix, genome]),
    measureProcess(bwa, ['fastmap', '-l', `${LENGTH}`, '-w', '1000000', prefix, queries]),
  ];
  const runs = repeat(rounds, () => [
    measureBda(['index', genome, '-l', `${LENGTH}`, '-t', '1', '-o', `${prefix}.bda`]),
    measureBda(['locate', `${prefix}.bda`, '-f', queries, '-t', '1']),
  ]);
  checkSameList('chrX', locateHits(runs[0][1].stdout), fastmapHits(peer[1].stdout));
  const ours = peer.map((_, step) => median(runs.map((steps) => steps[step].seconds)));
  const steps = {
    index: [ours[0], peer[0].seconds],
    search: [ours[1], peer[1].seconds],
    both: [ours[0] + ours[1], peer[0].seconds + peer[1].seconds],
  };
  printTable(
    `chrX.fa.gz and ${PATTERNS} patterns of ${LENGTH} letters, against bwa`,
    Object.entries(steps).map(([step, [bda, other]]) => ({
      step,
      'bda, s': bda,
      'bwa, s': other,
      'times faster': other / bda,
    })),
  );
}

export function startUp(): void {
  const pattern = ['locate', indexChrX(128), '-p', ...cutReads(1, LENGTH)];
  const runs = repeat(STARTS, () =>
    [
      ['-e', ''],
      [BDA, '--version'],
      [BDA, ...pattern],
    ].map((args) => timed(() => run(process.execPath, args))),
  );
  if (runs[0][2].result.split('\n').length < 3) throw new Error('the pattern was not found');
  const [node, version, one] = [0, 1, 2].map((side) => 1000 * median(runs.map((own) => own[side].seconds)));
  printTable('Start', [
    {
      'bare Node, ms': node,
      '`bda --version`, ms': version,
      'one pattern of 256, ms': one,
      '÷ `--version`': one / version,
    },
  ]);
}
