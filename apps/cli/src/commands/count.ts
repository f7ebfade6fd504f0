import { QUERIES } from '@bd-anchors/shards/internal';
import type { Option } from 'commander';
import { writeAnswers } from '../answers/write-answers';
import {
  type BuildFlags,
  buildFlags,
  group,
  inputFlags,
  loadFlag,
  type OutputFlags,
  outputFlags,
  type PatternFlags,
  patternFlags,
} from '../flags/flags';
import { withPatterns } from '../input/patterns';
import { errorFlags, flagsOf, optionsOf } from '../flags/query-flags';
import { withReporter } from '../output/reporter';

const { count } = QUERIES;

export function flags(): Option[] {
  return [
    ...group('Patterns:', [...patternFlags(), ...flagsOf(count, 'strand')]),
    ...group('Tuning:', flagsOf(count, 'strategy')),
    ...errorFlags(count),
    ...outputFlags(['tsv', 'jsonl']),
    ...group('Output:', flagsOf(count, 'byDistance')),
    ...buildFlags(),
    loadFlag(),
    ...inputFlags(),
  ];
}

export function run(
  target: string,
  flagValues: BuildFlags & PatternFlags & OutputFlags<'tsv' | 'jsonl'>,
): Promise<void> {
  const options = optionsOf(count, flagValues);
  return withReporter(flagValues, (reporter) =>
    withPatterns(target, flagValues, reporter, async (index, patterns) => {
      await writeAnswers(
        index,
        patterns,
        { query: 'count', options, totals: ['count', 'byDistance'] },
        reporter,
      );
    }),
  );
}
