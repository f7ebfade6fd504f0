import { writeFileSync } from 'node:fs';
import { HARD_TEXTS, randomText } from '@bd-anchors/oracles/texts';
import { median, repeat } from '../measure';
import { workFile } from '../paths';
import { cutPatterns, writeLines } from '../patterns';
import { checkSameHits, runLocatePeer } from '../peers';
import { printTable } from '../report';
import { runJob } from '../run-job';
import type { Settings } from '../settings';

const SIZES = [2.5e6, 5e6, 10e6, 20e6];
const MIN_LENGTH = 256;

export function hardTexts({ rounds }: Settings): void {
  const rows = Object.entries({ random: randomText, ...HARD_TEXTS }).map(([name, make]) => {
    const nanos = SIZES.map((size) => {
      const [text, file] = [make(size), workFile('hard.txt')];
      writeFileSync(file, text);
      const patterns = [MIN_LENGTH, 5000].flatMap((length) => cutPatterns(text, length, 3, size));
      const searches = [writeLines('hard.locate', patterns)];
      const runs = repeat(rounds, () => runJob('index', file, { minLength: MIN_LENGTH }, searches));
      checkSameHits(
        `${name}, ${size} letters`,
        runs[0].searches[0],
        runLocatePeer('sa', file, searches).searches[0],
      );
      return [
        `${size / 1e6} MB`,
        (1e9 * median(runs.map(({ buildSeconds }) => buildSeconds))) / size,
      ] as const;
    });
    return { text: name, ...Object.fromEntries(nanos) };
  });
  printTable(`Repetitive texts, ℓ = ${MIN_LENGTH}: build time in ns a letter`, rows);
}
