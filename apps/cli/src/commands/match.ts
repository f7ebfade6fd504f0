import { BdError } from '@bd-anchors/core-strings';
import { QUERIES } from '@bd-anchors/shards/internal';
import type { Option } from 'commander';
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
  OutputFlags<'tsv' | 'bed' | 'paf' | 'jsonl'> & { maxHits?: number; summary?: boolean };

const { match } = QUERIES;

export function flags(): Option[] {
  return [
    ...group('Matches:', [...flagsOf(match, 'summary', 'maxHits', 'strand'), ...queryFlags()]),
    ...outputFlags(['tsv', 'bed', 'paf', 'jsonl']),
    ...group('Output:', flagsOf(match, 'showText')),
    ...buildFlags("shortest match; at least a saved index's -l (default: that, or else 64)", 'Matches:'),
    loadFlag(),
    ...inputFlags(),
  ];
}

export function run(target: string, queryPaths: string[], flagValues: Flags): Promise<void> {
  return withReporter(flagValues, async (reporter) => {
    if (flagValues.summary && (flagValues.outputFormat === 'paf' || flagValues.outputFormat === 'bed'))
      throw new BdError('BAD_ARGUMENT', 'a summary has no PAF or BED form; choose tsv or jsonl');
    checkShowText(flagValues);
    const files = await InputFiles.list(queryPaths, flagValues, reporter);
    await withTarget(target, files, { ...flagValues, minLengthMayExceed: true }, reporter, async (index) => {
      const queries = new QueryStream(files, 'query', index.info.alphabet, flagValues, reporter);
      const totals = flagValues.summary ? ['length', 'covered', 'longest'] : undefined;
      await writeAnswers(
        index,
        queries,
        { query: 'match', options: optionsOf(match, flagValues), totals },
        reporter,
      );
    });
  });
}
