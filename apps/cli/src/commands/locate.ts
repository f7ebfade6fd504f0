import { QUERIES } from '@bd-anchors/shards/internal';
import type { Option } from 'commander';
import { writeAnswers } from '../answers';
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
} from '../flags';
import { withPatterns } from '../patterns';
import { flagsOf, optionsOf } from '../query-flags';
import { plural, withReporter } from '../reporter';

type Flags = BuildFlags & PatternFlags & OutputFlags<'tsv' | 'bed' | 'paf' | 'jsonl'> & { maxHits?: number };

const { locate } = QUERIES;

export function flags(): Option[] {
  return [
    ...group('Patterns:', [...patternFlags(), ...flagsOf(locate, 'strand', 'strategy')]),
    ...group('Output:', flagsOf(locate, 'maxHits', 'unsorted')),
    ...outputFlags(['tsv', 'bed', 'paf', 'jsonl']),
    ...buildFlags(),
    loadFlag(),
    ...inputFlags(),
  ];
}

export function run(target: string, options: Flags): Promise<void> {
  return withReporter(options, (reporter) =>
    withPatterns(target, options, reporter, async (index, batches, misses) => {
      const cut = await writeAnswers(
        locate,
        { index, batches, options: optionsOf(locate, options), watch: misses.watch.bind(misses) },
        reporter,
      );
      if (cut > 0)
        reporter.cut(
          `--max-hits ${options.maxHits} cut the hits of ${plural(cut, 'pattern')}; \`bda count\` gives full counts`,
        );
    }),
  );
}
