import { type Alphabet, sizeOf } from '@bd-anchors/core-strings';
import { chooseSeedLength, type NearestOptions } from '@bd-anchors/edit-search';
import { checkNearestOptions, isShortQuery, type NearestPlan } from '@bd-anchors/edit-search/internal';
import { lengthRange, type TextBatch } from '@bd-anchors/formats/internal';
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
import { RecordJoiner } from '../input/whole-text';

type Flags = BuildFlags & QueryFlags & OutputFlags<'tsv' | 'jsonl' | 'blast6'> & NearestOptions;

const { nearest } = QUERIES;

export function flags(): Option[] {
  return [
    ...group(
      'Answers:',
      flagsOf(nearest, 'k', 'align', 'strand', 'mode', 'identity', 'cigar', 'maxDistance', 'all', 'ties'),
    ),
    ...group('Tuning:', flagsOf(nearest, 'tau', 'delta', 'maxSeedHits', 'strategy')),
    ...queryFlags(),
    ...outputFlags(['tsv', 'jsonl', 'blast6']),
    ...group('Output:', flagsOf(nearest, 'showText')),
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

/** Up to this many exact queries, building an index takes longer than its seeds save. */
const FEW_QUERIES = 500;
/** The most queries that are read ahead, to see whether all are short. */
const LOOK_AHEAD = 2 ** 17;

/**
 * Whether to skip the index: exact queries are few, or all short. Few queries still get an index if the records may be
 * searched in place, because only seeds then suggest which records to try first.
 */
async function needsNoSeeds(stream: QueryStream, plan: NearestPlan, flags: Flags): Promise<boolean> {
  if (!plan.exact || flags.strategy !== 'auto') return false;
  let [count, longest] = [0, 1];
  for await (const { batch, times } of stream.lookAhead()) {
    count += times * sizeOf(batch);
    longest = Math.max(longest, lengthRange(batch)[1]);
    const areFew = count <= FEW_QUERIES && flags.maxMemory === undefined && flags.load !== 'disk';
    if (isShortQuery(longest, plan) ? count > LOOK_AHEAD : !areFew) return false;
  }
  return true;
}

export function run(target: string, queryPaths: string[], flagValues: Flags): Promise<void> {
  return withReporter(flagValues, async (reporter) => {
    const options = optionsOf(nearest, flagValues);
    checkShowText(options);
    const plan = checkNearestOptions(options, { alphabet: 'dna', minLength: 1 });
    const files = await InputFiles.list(queryPaths, flagValues, reporter);
    const streamFor = QueryStream.onDemand(files, 'query', flagValues, reporter);
    const prefersScan = (alphabet: Alphabet): Promise<boolean> =>
      needsNoSeeds(streamFor(alphabet), plan, flagValues);
    await withTarget(
      target,
      files,
      { ...flagValues, fallback: 'lines', chooseMinLength, prefersScan },
      reporter,
      async (index) => {
        await writeAnswers(index, streamFor(index.info.alphabet), { query: 'nearest', options }, reporter);
      },
    );
  });
}
