import { bytewise } from '@bd-anchors/core-strings/internal';
import type { NearestOptions } from '@bd-anchors/edit-search';
import { checkNearestOptions, chooseSeedLength } from '@bd-anchors/edit-search/internal';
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
import type { TextBatch } from '../inputs';
import { readQueries } from '../queries';
import { flagsOf, optionsOf } from '../query-flags';
import { withReporter } from '../reporter';
import { withTarget } from '../target';
import { RecordJoiner } from '../whole-text';

type Flags = BuildFlags & QueryFlags & OutputFlags<'tsv' | 'jsonl'> & NearestOptions & { all?: boolean };

const { nearest } = QUERIES;

export function flags(): Option[] {
  return [
    ...group('Answers:', flagsOf(nearest, 'k', 'maxDistance', 'all', 'ties', 'cigar', 'mode')),
    ...group('Fast mode:', flagsOf(nearest, 'tau', 'delta', 'maxSeedHits', 'strategy')),
    ...group('Queries:', [...queryFlags(), ...flagsOf(nearest, 'strand')]),
    ...outputFlags(['tsv', 'jsonl']),
    ...buildFlags('length of a seed (default: to suit the dictionary)'),
    loadFlag(),
    ...inputFlags(),
  ];
}

function chooseMinLength(batches: TextBatch[]): number {
  const joiner = new RecordJoiner();
  const records = [...batches.flatMap((batch) => joiner.push(batch)), ...joiner.end()];
  return chooseSeedLength(
    records.map(({ letters }) => letters),
    batches[0].alphabet,
  );
}

export function run(target: string, queryPaths: string[], given: Flags): Promise<void> {
  return withReporter(given, async (reporter) => {
    const options = optionsOf(nearest, given);
    checkNearestOptions(options, { alphabet: 'dna', minLength: 1 });
    const files = await InputFiles.list(queryPaths, given, reporter);
    await withTarget(
      target,
      files,
      { ...given, fallback: 'lines', chooseMinLength },
      reporter,
      async (index) => {
        if (
          index.info.records === 1 &&
          index.recordName(0) !== '1' &&
          bytewise(index.info.alphabet) === 'text'
        ) {
          const mend = 'for one string a line, index it with --format lines';
          reporter.warn({
            code: 'ONE_STRING',
            message: `${target} holds one record, which is compared as a whole; ${mend}`,
          });
        }
        const batches = readQueries(files, 'query', index.info.alphabet, given, reporter);
        await writeAnswers(nearest, { index, batches, options }, reporter);
      },
    );
  });
}
