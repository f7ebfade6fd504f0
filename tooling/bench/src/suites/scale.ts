import { readFileSync, writeFileSync } from 'node:fs';
import { periodicText, randomText } from '@bd-anchors/oracles/texts';
import { corpusFile, readCorpus } from '../corpus';
import { measureBda, repeat } from '../measure';
import { fastaRecord } from '../mutated-genome';
import { workFile } from '../paths';
import { cutPatterns, writeLines } from '../patterns';
import { printTable } from '../report';

/** Makes the inputs at a scale, and gives the command and the fewest lines that it must print. */
type Scenario = (scale: number) => { args: string[]; lines: number };

function write(name: string, bytes: Uint8Array): string {
  writeFileSync(workFile(name), bytes);
  return workFile(name);
}

export function scale(): void {
  const [dna, index, output] = [readCorpus('dna'), workFile('dna.bda'), workFile('scale.out')];
  measureBda(['index', corpusFile('dna'), '--alphabet', 'dna', '-o', index]);
  const counting = (length: number, count: number): ReturnType<Scenario> => ({
    args: ['count', index, '-f', writeLines('scale.in', cutPatterns(dna, length, count, 1))],
    lines: count,
  });
  const scenarios: Record<string, Scenario> = {
    'index a million records of 60': (times) => {
      const records = repeat(times * 1e6, (i) => fastaRecord(`r${i}`, dna.subarray(6 * i, 6 * i + 60)));
      return { args: ['index', write('scale.in', Buffer.concat(records)), '-l', '32'], lines: 0 };
    },
    'count a million patterns of 64': (times) => counting(64, times * 1e6),
    'count one pattern of 10 MB': (times) => ({
      args: ['count', index, '-f', write('scale.in', randomText(times * 1e7))],
      lines: 1,
    }),
    'locate a million hits of one pattern': (times) => ({
      args: [
        'locate',
        write('scale.in', periodicText(times * 4e6 + 64, Buffer.from('ACGT'))),
        '-p',
        'ACGT'.repeat(16),
      ],
      lines: times * 1e6,
    }),
    'count 50,000 patterns of 24, shorter than ℓ': (times) => counting(24, times * 50_000),
  };
  const rows = Object.entries(scenarios).map(([job, prepare]) => {
    const [once, tenfold] = [1, 10].map((times) => {
      const { args, lines } = prepare(times);
      const run = measureBda([...args, '-t', '1', '-o', output]);
      const printed = readFileSync(output).reduce((sum, byte) => sum + Number(byte === 0x0a), 0);
      if (printed <= lines) throw new Error(`${job}: ${printed} lines are too few`);
      return run;
    });
    return {
      job,
      s: once.seconds,
      MB: once.peakBytes / 1e6,
      'tenfold, s': tenfold.seconds,
      'tenfold, MB': tenfold.peakBytes / 1e6,
    };
  });
  printTable('Time and peak memory of the command, at one and ten times the size', rows);
}
