import { BdError } from '@bd-anchors/core-strings';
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
  type QueryFlags,
  queryFlags,
} from '../flags';
import { InputFiles } from '../input-files';
import { warnOfShortQueries } from '../length-watch';
import { readQueries } from '../queries';
import { flagsOf, optionsOf } from '../query-flags';
import { plural, withReporter } from '../reporter';
import { withTarget } from '../target';

type Flags = BuildFlags &
  QueryFlags &
  OutputFlags<'tsv' | 'bed' | 'paf' | 'jsonl'> & { maxHits?: number; summary?: boolean };

const { match } = QUERIES;
const WHOLE_FILE = ' or, to take a file as one query, give --query-format text';

export function flags(): Option[] {
  return [
    ...group('Matches:', [...flagsOf(match, 'summary', 'maxHits', 'strand'), ...queryFlags()]),
    ...outputFlags(['tsv', 'bed', 'paf', 'jsonl']),
    ...buildFlags("shortest match; at least a saved index's own, which is the default (else 64)", 'Matches:'),
    loadFlag(),
    ...inputFlags(),
  ];
}

export function run(target: string, queryPaths: string[], given: Flags): Promise<void> {
  return withReporter(given, async (reporter) => {
    if (given.summary && (given.outputFormat === 'paf' || given.outputFormat === 'bed'))
      throw new BdError('BAD_ARGUMENT', 'a summary has no PAF or BED form; choose tsv or jsonl');
    const files = await InputFiles.list(queryPaths, given, reporter);
    await withTarget(target, files, { ...given, minLengthMayExceed: true }, reporter, async (index) => {
      const { alphabet } = index.info;
      const minLength = given.minLength ?? index.info.minLength;
      const cut = await writeAnswers(
        match,
        {
          index,
          batches: readQueries(files, 'query', alphabet, given, reporter),
          options: optionsOf(match, given),
          totals: given.summary ? ['length', 'covered', 'longest'] : undefined,
          watch: (batch, parts) => (
            warnOfShortQueries(batch, { alphabet, minLength }, reporter, WHOLE_FILE),
            parts
          ),
        },
        reporter,
      );
      if (cut > 0)
        reporter.cut(`--max-hits ${given.maxHits} cut the matches of ${plural(cut, 'query', 'queries')}`);
    });
  });
}
