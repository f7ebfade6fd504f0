import { BdError } from '@bd-anchors/core-strings';
import { QUERIES } from '@bd-anchors/shards/internal';
import type { Option } from 'commander';
import { writeMatchTotals } from '../answers/match-totals';
import { QueryStream } from '../answers/query-stream';
import { writeAnswers } from '../answers/write-answers';
import {
  type BuildFlags,
  buildFlags,
  group,
  inputFlags,
  loadFlag,
  type OutputFlags,
  outputFlags,
  type QueryFlags,
  queryFlags,
} from '../flags/flags';
import { InputFiles } from '../input/input-files';
import { checkShowText, flagsOf, optionsOf } from '../flags/query-flags';
import { withReporter } from '../output/reporter';
import { withTarget } from '../input/target';

type Flags = BuildFlags &
  QueryFlags &
  OutputFlags<'tsv' | 'bed' | 'paf' | 'jsonl'> & { maxHits?: number; summary?: boolean; totals?: boolean };

const { match } = QUERIES;

export function flags(): Option[] {
  return [
    ...group('Matches:', [
      ...flagsOf(match, 'summary', 'totals', 'above', 'shortQueries', 'maxHits', 'strand'),
      ...queryFlags(),
    ]),
    ...outputFlags(['tsv', 'bed', 'paf', 'jsonl']),
    ...group('Output:', flagsOf(match, 'showText')),
    ...buildFlags("shortest match; at least a saved index's -l (default: that, or else 64)", 'Matches:'),
    loadFlag(),
    ...inputFlags(),
  ];
}

export function run(target: string, queryPaths: string[], flagValues: Flags): Promise<void> {
  if (flagValues.summary && flagValues.totals)
    throw new BdError(
      'BAD_ARGUMENT',
      'give --summary for a line a query, or --totals for a line a file, not both',
    );
  const options = optionsOf(match, flagValues);
  if (options.summary && (options.outputFormat === 'paf' || options.outputFormat === 'bed'))
    throw new BdError('BAD_ARGUMENT', 'a summary has no PAF or BED form; choose tsv or jsonl');
  checkShowText(options);
  return withReporter(options, async (reporter) => {
    const files = await InputFiles.list(queryPaths, options, reporter);
    await withTarget(target, files, { ...options, minLengthMayExceed: true }, reporter, async (index) => {
      if (options.totals) return writeMatchTotals(index, files, options, reporter);
      const queries = new QueryStream(files, 'query', index.info.alphabet, options, reporter);
      const totals = options.summary ? ['length', 'covered', 'longest'] : undefined;
      await writeAnswers(index, queries, { query: 'match', options, totals }, reporter);
    });
  });
}
