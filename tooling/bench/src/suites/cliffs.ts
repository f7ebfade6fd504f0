import { writeFileSync } from 'node:fs';
import {
  type Cliff,
  latin1,
  longNeighbours,
  scatteredCopies,
  sharedLicence,
  tandemCopies,
} from '@bd-anchors/oracles';
import { measureBda, median, repeat } from '../measure';
import { workFile } from '../paths';
import { printTable } from '../report';
import type { Settings } from '../settings';

/** The command, what its input is, and that input at some multiple of its size. */
const CLIFFS: [string, string, (times: number) => Cliff][] = [
  ['match --summary', '700 documents with one licence', (times) => sharedLicence(700 * times)],
  ['match --max-hits 1', '700 documents with one licence', (times) => sharedLicence(700 * times)],
  ['match -l 200', '300 runs of 80 A', (times) => scatteredCopies(300 * times)],
  ['match --summary', '300 runs of 80 A', (times) => scatteredCopies(300 * times)],
  ['match', '2,000 copies of 171 letters', (times) => tandemCopies(2000 * times)],
  ...['--max-seed-hits 1', '--max-seed-hits 1 --mode fast', '--strand both'].map(
    (flags): (typeof CLIFFS)[0] => [
      `nearest ${flags}`,
      '20 records of 30 kb',
      (times) => longNeighbours(30_000 * times),
    ],
  ),
];

function saved(name: string, strings: Uint8Array[]): string {
  const file = workFile(`cliff-${name}.jsonl`);
  writeFileSync(file, strings.map((letters) => `${JSON.stringify({ text: latin1(letters) })}\n`).join(''));
  return file;
}

function secondsOf(command: string, { records, queries }: Cliff, rounds: number): number {
  const [index, queryFile] = [workFile('cliff.bda'), saved('queries', queries)];
  const alphabet = command.startsWith('nearest') ? 'dna' : 'text';
  measureBda(['index', saved('records', records), '-l', '32', '--alphabet', alphabet, '-o', index]);
  const args = [...command.split(' '), index, queryFile, '-t', '1', '-q', '-o', workFile('cliff.tsv')];
  return median(repeat(rounds, () => measureBda(args).seconds));
}

export function cliffs({ rounds }: Settings): void {
  const tiny = tandemCopies(1);
  const rows = CLIFFS.map(([command, input, make]) => {
    const startUp = secondsOf(command, tiny, 2 * rounds + 1);
    const [once, tenTimes, hundredTimes] = [1, 10, 100].map(
      (times) => secondsOf(command, make(times), times < 100 ? 2 * rounds + 1 : rounds) - startUp,
    );
    return {
      command: `\`${command}\``,
      input,
      '×1, s': once,
      '×10, s': tenTimes,
      '×100, s': hundredTimes,
      '×10 ÷ ×1': tenTimes / once,
      '×100 ÷ ×10': hundredTimes / tenTimes,
    };
  });
  printTable('Inputs that invite quadratic time: whole process less start-up, ℓ = 32, one thread', rows);
}
