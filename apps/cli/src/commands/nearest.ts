import { bytewise } from '@bd-anchors/core-strings/internal';
import type { NearestOptions, Neighbour, NeighbourColumns } from '@bd-anchors/edit-search';
import { checkNearestOptions, chooseSeedLength } from '@bd-anchors/edit-search/internal';
import { blast6Line, type TextBatch } from '@bd-anchors/formats/internal';
import type { Collection } from '@bd-anchors/shards';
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
import { warnOfEmptyQueries } from '../length-watch';
import type { Placed } from '../output';
import { type QueryBatch, readQueries, warnOfLengths } from '../queries';
import { flagsOf, optionsOf } from '../query-flags';
import { type Reporter, withReporter } from '../reporter';
import { type Current, LineWriter } from '../row-writers';
import { withTarget } from '../target';
import { RecordJoiner } from '../whole-text';

type Flags = BuildFlags &
  QueryFlags &
  OutputFlags<'tsv' | 'jsonl' | 'blast6'> &
  NearestOptions & { all?: boolean };

const { nearest } = QUERIES;
const SAMPLED_RECORDS = 101;
/** Among words or names, a short query is no sign of a mistake. */
const LONG_RECORD = 100;

export function flags(): Option[] {
  return [
    ...group(
      'Answers:',
      flagsOf(nearest, 'k', 'align', 'strand', 'mode', 'identity', 'cigar', 'maxDistance', 'all', 'ties'),
    ),
    ...group('Tuning:', flagsOf(nearest, 'tau', 'delta', 'maxSeedHits', 'strategy')),
    ...queryFlags(),
    ...outputFlags(['tsv', 'jsonl', 'blast6']),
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

class Blast6 extends LineWriter<never> {
  constructor(
    private readonly index: Collection,
    private readonly current: Current,
  ) {
    super();
  }

  add({ record, start = 0, end, strand, cigar = '' }: Neighbour): void {
    const { name: query, length: queryLength, record: place } = this.current;
    this.text += blast6Line({
      query,
      queryLength,
      record,
      start,
      end: end ?? this.index.recordLength(place),
      strand,
      cigar,
    });
  }
}

function warnOfOneString(index: Collection, target: string, { align }: Flags, reporter: Reporter): void {
  const { records, alphabet } = index.info;
  if (records !== 1 || align === 'infix' || index.recordName(0) === '1' || bytewise(alphabet) !== 'text')
    return;
  const mend = 'for one string a line, index it with --format lines';
  reporter.warn({
    code: 'ONE_STRING',
    message: `${target} holds one record, which is compared as a whole; ${mend}`,
  });
}

/** Of some records from all over the dictionary. */
function medianLength(index: Collection): number {
  const { records } = index.info;
  const count = Math.min(records, SAMPLED_RECORDS);
  return (
    new Uint32Array(count).map((_, i) => index.recordLength(Math.floor((i * records) / count))).sort()[
      count >> 1
    ] ?? 0
  );
}

function warnOfShortQueries(batch: QueryBatch, usual: number, reporter: Reporter): void {
  if (usual < LONG_RECORD) return;
  const problem = `is far shorter than most records, of about ${usual} letters, so the shortest will seem nearest`;
  warnOfLengths(
    batch,
    [1, usual / 2],
    'queries',
    (name) => `query ${name} ${problem}; to compare it with their parts, give --align infix`,
    reporter,
  );
}

/** Unrelated DNA differs in nearly half of its letters. */
async function* warningOfStrand<Part extends Placed<NeighbourColumns>>(
  batch: QueryBatch,
  parts: AsyncIterable<Part>,
  reporter: Reporter,
): AsyncGenerator<Part> {
  for await (const part of parts) {
    const { offsets, distance, first } = part;
    for (let i = 0; i + 1 < offsets.length; i++) {
      const [name, length] = [
        batch.names[first + i],
        batch.offsets[first + i + 1] - batch.offsets[first + i],
      ];
      if (offsets[i] === offsets[i + 1] || length < LONG_RECORD || distance[offsets[i]] < length / 3)
        continue;
      const message = `query ${name} is far from every record; if it may be on the other strand, give --strand both`;
      reporter.warnOfEach({ code: 'OTHER_STRAND', message }, name, 'queries');
    }
    yield part;
  }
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
        warnOfOneString(index, target, given, reporter);
        const batches = readQueries(files, 'query', index.info.alphabet, given, reporter);
        const isBlast = given.outputFormat === 'blast6';
        const usual = medianLength(index);
        await writeAnswers(
          nearest,
          {
            index,
            batches,
            options: isBlast ? ({ ...options, cigar: true, affine: true } as Flags) : options,
            writer: isBlast ? (current) => new Blast6(index, current) : undefined,
            watch(batch, parts) {
              if (given.align === 'infix') warnOfEmptyQueries(batch, index.info.alphabet, reporter);
              else warnOfShortQueries(batch, usual, reporter);
              const mayBeReversed = index.info.alphabet === 'dna' && given.align === 'infix' && !given.strand;
              return mayBeReversed ? warningOfStrand(batch, parts, reporter) : parts;
            },
          },
          reporter,
        );
      },
    );
  });
}
