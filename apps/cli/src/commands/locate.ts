import { BdError } from '@bd-anchors/core-strings';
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
import { checkShowText, errorFlags, flagsOf, optionsOf } from '../flags/query-flags';
import { withReporter } from '../output/reporter';

type Flags = BuildFlags &
  PatternFlags &
  OutputFlags<'tsv' | 'bed' | 'paf' | 'sam' | 'jsonl'> & { maxHits?: number; cigar?: boolean };

const { locate } = QUERIES;

export function flags(): Option[] {
  return [
    ...group('Patterns:', [...patternFlags(), ...flagsOf(locate, 'strand')]),
    ...group('Tuning:', flagsOf(locate, 'strategy')),
    ...errorFlags(locate),
    ...outputFlags(['tsv', 'bed', 'paf', 'jsonl', 'sam']),
    ...group('Output:', flagsOf(locate, 'maxHits', 'cigar', 'showText', 'unsorted')),
    ...buildFlags(),
    loadFlag(),
    ...inputFlags(),
  ];
}

export function run(target: string, flagValues: Flags): Promise<void> {
  const options = optionsOf(locate, flagValues);
  checkShowText(options);
  if (options.cigar && options.outputFormat === 'bed')
    throw new BdError('BAD_ARGUMENT', 'BED has no column for --cigar; choose another --output-format');
  if (options.maxHits === 0 && options.outputFormat === 'sam')
    throw new BdError(
      'BAD_ARGUMENT',
      'in SAM, --max-hits 0 would mark reads with hits as unmapped; give 1 or more, or use `bda count`',
    );
  return withReporter(options, (reporter) =>
    withPatterns(target, options, reporter, (index, patterns) =>
      writeAnswers(index, patterns, { query: 'locate', options }, reporter),
    ),
  );
}
