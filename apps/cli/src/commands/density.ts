import path from 'node:path';
import { anchorDensity } from '@bd-anchors/anchors';
import { checkAnchorOptions, hashedLettersFor } from '@bd-anchors/anchors/internal';
import { BdError } from '@bd-anchors/core-strings';
import { plainTable } from '@bd-anchors/formats';
import { minimizerDensity } from '@bd-anchors/minimizers';
import { type InputFlags, MINIMIZER_SCHEMES, type OutputFlags } from '../flags/flags';
import { writeResults } from '../output/output';
import { withReporter } from '../output/reporter';
import { readWholeText, type WholeRecord } from '../input/whole-text';

interface Flags extends InputFlags, OutputFlags<'tsv' | 'jsonl'> {
  lengths: number[];
  w?: number;
  k?: number;
  plot?: string;
}

type Row = Record<string, number>;

/** Scripts read the columns by position, so `keyed` is left out. It is as sparse as `randomized` with the same r. */
const ANCHOR_SCHEMES = ['plain', 'reduced', 'randomized'] as const;
const GUIDES = ['1/l', '2/l'];
const DENSITIES = [...ANCHOR_SCHEMES, ...MINIMIZER_SCHEMES, ...GUIDES];

function windowOf(minLength: number, flags: Flags): { minLength: number; w: number; k: number } {
  checkAnchorOptions({ minLength }, 'sample');
  const k = flags.w === undefined ? (flags.k ?? hashedLettersFor(minLength)) : minLength - flags.w + 1;
  if (k >= 1 && k <= minLength) return { minLength, w: minLength - k + 1, k };
  throw new BdError(
    'BAD_ARGUMENT',
    `-w and -k can be at most the window length ${minLength}; give longer --lengths`,
  );
}

function measure(records: WholeRecord[], { minLength, w, k }: ReturnType<typeof windowOf>): Row {
  const densities = [
    ...ANCHOR_SCHEMES.map((scheme) => anchorDensity(records, { minLength, scheme })),
    ...MINIMIZER_SCHEMES.map((scheme) => minimizerDensity(records, { w, k, scheme })),
    1 / minLength,
    2 / minLength,
  ];
  return {
    minLength,
    w,
    k,
    ...Object.fromEntries(DENSITIES.map((name, i) => [name, Number(densities[i].toPrecision(4))])),
  };
}

async function chartOf(rows: Row[], title: string): Promise<string> {
  const { lineCharts } = await import('../output/chart');
  const series = DENSITIES.map((name) => ({
    name: name.replace('/l', '/ℓ'),
    isGuide: GUIDES.includes(name),
    points: rows.map((row): [number, number] => [row.minLength, row[name]]),
  }));
  return lineCharts([{ title, series }], { x: 'window length ℓ = w + k − 1', y: 'samples a letter' });
}

export function run(paths: string[], flags: Flags): Promise<void> {
  return withReporter(flags, async (reporter) => {
    const windows = flags.lengths.map((length) => windowOf(length, flags));
    if (flags.plot !== undefined && path.resolve(flags.plot) === path.resolve(flags.output ?? '-')) {
      throw new BdError(
        'BAD_ARGUMENT',
        'the chart and the table would go to one place; give --plot another file',
      );
    }
    const records = await readWholeText(paths, flags, reporter);
    const tooLong = flags.lengths.find((length) => records.every(({ letters }) => letters.length < length));
    if (tooLong)
      reporter.warn({
        code: 'NO_WINDOW',
        message: `no record has ${tooLong} letters, so nothing is sampled at that length`,
      });
    const rows = windows.map((window, done) => {
      reporter.progress({ phase: 'sample', done, total: windows.length });
      return measure(records, window);
    });
    const table = plainTable<Row>(flags.outputFormat, ['minLength', 'w', 'k', ...DENSITIES]);
    await writeResults(flags, [table.header, ...rows.map(table.line)], reporter);
    if (flags.plot !== undefined)
      await writeResults(
        { output: flags.plot },
        [await chartOf(rows, `Density of ${paths.join(', ')}`)],
        reporter,
      );
  });
}
