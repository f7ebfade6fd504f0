import { anchors, type AnchorOptions, type Scheme } from '@bd-anchors/anchors';
import { checkAnchorOptions, fitToText } from '@bd-anchors/anchors/internal';
import { BdError, foldLetters, letterCounts } from '@bd-anchors/core-strings';
import { bytewise } from '@bd-anchors/core-strings/internal';
import { plainTable, type Table } from '@bd-anchors/formats';
import { minimizers, type MinimizerScheme } from '@bd-anchors/minimizers';
import { checkWindowShape } from '@bd-anchors/minimizers/internal';
import { flagName, type InputFlags, MINIMIZER_SCHEMES, type OutputFlags } from '../flags/flags';
import { tablePieces, writeResults } from '../output/output';
import { type Reporter, withReporter } from '../output/reporter';
import { readWholeText, type WholeRecord, wholeRecordBatches } from '../input/whole-text';

interface Flags extends InputFlags, OutputFlags<'tsv' | 'bed' | 'jsonl'>, Omit<AnchorOptions, 'scheme'> {
  scheme?: Scheme | MinimizerScheme;
  w?: number;
  k?: number;
}

interface Sampling {
  batches: AsyncIterable<WholeRecord[]> | WholeRecord[][];
  sample: (record: WholeRecord) => Uint32Array;
}

function refuse(flags: Flags, options: (keyof Flags)[], instead: string): void {
  const unsupported = options.find((option) => flags[option] !== undefined);
  if (!unsupported) return;
  throw new BdError(
    'BAD_ARGUMENT',
    `the ${flags.scheme ?? 'plain'} scheme takes no ${flagName(unsupported)}; give ${instead}`,
  );
}

function byMinimizers(paths: string[], flags: Flags, reporter: Reporter): Sampling {
  refuse(flags, ['minLength', 'reduce', 'order'], '-w and -k');
  const { w, k } = flags;
  if (w === undefined || k === undefined)
    throw new BdError('BAD_ARGUMENT', `the ${flags.scheme} scheme needs -w and -k`);
  checkWindowShape({ w, k });
  const options = { w, k, scheme: flags.scheme as MinimizerScheme };
  return {
    batches: wholeRecordBatches(paths, flags, reporter),
    sample: ({ letters }) => minimizers(letters, options),
  };
}

async function byAnchors(paths: string[], flags: Flags, reporter: Reporter): Promise<Sampling> {
  refuse(flags, ['w', 'k'], '--min-length, or a minimizer --scheme');
  const checked = checkAnchorOptions({ ...flags, scheme: flags.scheme as Scheme }, 'sample');
  if (checked.reduce !== undefined && !checked.order) {
    return {
      batches: wholeRecordBatches(paths, flags, reporter),
      sample: ({ letters }) => anchors(letters, checked),
    };
  }
  // The default r, and whether `--order` lists every letter, depend on all of the text.
  const records = await readWholeText(paths, flags, reporter);
  const order = checked.order && foldLetters(checked.order, bytewise(records[0].alphabet));
  const parameters = fitToText({ ...checked, order }, () =>
    letterCounts(records.map(({ letters }) => letters)),
  );
  return { batches: [records], sample: ({ letters }) => anchors(letters, parameters) };
}

function positionTable(format: Flags['outputFormat']): Table<{ record: string; position: number }> {
  const table = plainTable<{ record: string; position: number }>(format === 'bed' ? 'tsv' : format, [
    'record',
    'position',
  ]);
  if (format !== 'bed') return table;
  return { header: '', line: (row) => `${table.line(row).slice(0, -1)}\t${row.position + 1}\n` };
}

export function run(paths: string[], flags: Flags): Promise<void> {
  return withReporter(flags, async (reporter) => {
    const isMinimizer = MINIMIZER_SCHEMES.some((scheme) => scheme === flags.scheme);
    const { batches, sample } = await (isMinimizer ? byMinimizers : byAnchors)(paths, flags, reporter);
    const table = positionTable(flags.outputFormat);

    function* linesOf(records: WholeRecord[]): Generator<string> {
      for (const record of records) {
        for (const position of sample(record))
          yield table.line({ record: record.name, position: record.sources?.[position] ?? position });
      }
    }

    await writeResults(
      flags,
      tablePieces(table.header, batches, (records) => [records], linesOf),
      reporter,
    );
  });
}
