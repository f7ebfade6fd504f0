import { type Alphabet, BdError } from '@bd-anchors/core-strings';
import type { CutOptions, RecordBatch } from '@bd-anchors/formats';
import { hashStrings, plural, Tallies, toQueryBatch } from '@bd-anchors/formats/internal';
import type { RepeatOptions } from '@bd-anchors/repeats';
import { checkRepeatOptions } from '@bd-anchors/repeats/internal';
import { isUrl } from '@bd-anchors/serialization/internal';
import { dedup, type DedupOptions, type DedupTotals, type FileTotals } from '@bd-anchors/shards';
import { warnOfShortQueries } from '@bd-anchors/shards/internal';
import { Option } from 'commander';
import { resourcesOf } from '../input/build-text';
import { withCluster } from '../cluster';
import {
  type BuildFlags,
  type CommonFlags,
  each,
  group,
  inputFlags,
  once,
  queryFlags,
  type QueryFlags,
  quietFlag,
  share,
} from '../flags/flags';
import { InputFiles, qualified, refuseUrls } from '../input/input-files';
import { checkNotAnInput, isStandardOutput, writeOutput } from '../output/output';
import { NameWatch } from '../input/name-watch';
import { queryReadOptions } from '../input/query-read-options';
import { repeatFlags, repeatOptions, repeatResourceFlags } from '../flags/repeat-flags';
import { type Reporter, withReporter } from '../output/reporter';
import { withFlagHints } from '../output/spelling';
import { interruptibly } from '../signals';

type Flags = BuildFlags &
  QueryFlags &
  RepeatOptions &
  CutOptions &
  CommonFlags &
  Pick<DedupOptions, 'keepFormat' | 'whole' | 'shortQueries' | 'removed'> & {
    output: string;
    against?: string[];
  };

/** A file that loses over half of its text gets its own warning, up to this many files. The rest share one. */
const LOSS_WARNINGS = 100;
const LISTED_LOSSES = 5;

export function flags(): Option[] {
  return [
    ...repeatFlags('shortest passage to cut; shorter records stay, and those left blank go (default: 64)'),
    ...group('Repeats:', [
      new Option(
        '--whole',
        "cut nothing, and drop each record whose text equals an earlier one's, or a query",
      ),
    ]),
    ...group('Output:', [
      new Option('-o, --output <path>', 'a file or - for one input file, else a new or empty folder')
        .argParser(once)
        .makeOptionMandatory(),
      new Option(
        '--keep-format',
        'keep Parquet, CSV and TSV in their format, not JSONL; implied by such an output extension',
      ),
      new Option(
        '--cut-at <unit>',
        'cut only whole characters, words or lines (default: "character")',
      ).choices(['character', 'word', 'line']),
      new Option(
        '--drop-above <share>',
        'drop whole records instead of cutting, if more than this share would be cut',
      )
        .argParser(share)
        .conflicts('cutAt'),
      new Option(
        '--removed <file>',
        'write each cut and each dropped record to this file, as JSONL',
      ).argParser(once),
      quietFlag(),
    ]),
    ...group('Test set:', [
      new Option(
        '--against <file>',
        'cut passages shared with this file, not repeats; a plain file is one query, or under --whole one a line; may be repeated',
      )
        .argParser(each)
        .conflicts(['keep', 'minCopies']),
      new Option('--short-queries', 'also cut the queries that are shorter than -l, where they occur whole'),
      ...queryFlags().map((flag) => (flag.long === '--query-field' ? flag.argParser(once) : flag)),
    ]),
    ...inputFlags(),
    ...repeatResourceFlags(),
  ];
}

/**
 * Reads the files of `--against`. A plain text file is one record, so that a passage can span lines. Under `--whole`
 * it is a list, with a record a line.
 */
async function* testSet(
  files: InputFiles,
  alphabet: Alphabet,
  flagValues: Flags,
  reporter: Reporter,
): AsyncGenerator<RecordBatch> {
  const { minLength } = checkRepeatOptions({ minLength: flagValues.minLength }, alphabet);
  const { whole, shortQueries } = flagValues;
  const names = new NameWatch('query', files.count > 1 && !flagValues.qualifyNames, reporter);
  let letters = 0;
  const warnings = new Tallies();
  for await (const { name, reader } of files.open(
    { ...queryReadOptions(alphabet, flagValues), fallback: whole ? 'lines' : 'text' },
    'query',
  )) {
    if (shortQueries && reader.format === 'text' && flagValues.queryFormat === 'auto')
      reporter.warnOfEach(
        {
          code: 'ONE_QUERY',
          message: `${name} is read as one query; for one a line, give --query-format lines`,
        },
        name,
        'files',
      );
    for await (const batch of reader) {
      letters += batch.letters.length;
      const named =
        flagValues.qualifyNames && files.count > 1 ? qualified(batch, name, reader.format) : batch;
      const queries = toQueryBatch(named);
      if (flagValues.removed !== undefined) names.see(queries.names, hashStrings(queries.names));
      if (!whole) warnOfShortQueries(queries, { alphabet, minLength, shortQueries }, warnings);
      yield named;
    }
  }
  reporter.pending.merge(warnings.entries);
  if (letters === 0)
    throw new BdError(
      'EMPTY_INPUT',
      `${files.description} holds no letters; check --against, and any --query-field`,
    );
}

function describe({
  records,
  bytes,
  cutRecords,
  cutBytes,
  droppedRecords,
  droppedBytes,
}: DedupTotals): string {
  return [
    `read ${plural(records, 'record')} of ${plural(bytes, 'byte')}`,
    `cut ${plural(cutBytes, 'byte')} from ${plural(cutRecords, 'record')}`,
    `dropped ${plural(droppedRecords, 'record')} of ${plural(droppedBytes, 'byte')}`,
  ].join('; ');
}

function describeLosses(files: FileTotals[]): string {
  const lostOf = ({ cutBytes, droppedBytes }: FileTotals): number => cutBytes + droppedBytes;
  const losses = files
    .toSorted((a, b) => lostOf(b) - lostOf(a))
    .slice(0, LISTED_LOSSES)
    .map(
      (totals) =>
        `${totals.file} (${plural(lostOf(totals), 'byte')}, ${((100 * lostOf(totals)) / totals.bytes).toFixed(1)}%)`,
    );
  return `lost most: ${losses.join(', ')}`;
}

function warningHandler(reporter: Reporter): DedupOptions['onWarning'] {
  let losses = 0;
  // The warning that a record is circular advises a flag of `locate`, which is of no use here.
  reporter.silence('CIRCULAR');
  return (warning, file) => {
    if (warning.code === 'LARGE_LOSS' && ++losses <= LOSS_WARNINGS)
      reporter.note(`warning: ${withFlagHints(warning)}`);
    else
      reporter.warnOfEach(
        warning,
        file,
        warning.code === 'LARGE_LOSS' ? 'more files' : 'files',
        warning.records,
      );
  };
}

export function run(paths: string[], flagValues: Flags): Promise<void> {
  return withReporter(flagValues, async (reporter) => {
    const {
      output,
      format,
      alphabet,
      field,
      rows,
      quotedTsv,
      keepFormat,
      encoding,
      dropLetters,
      exclude,
      gitignore,
      cutAt,
      dropAbove,
      maxMemory,
      whole,
      shortQueries,
      removed,
    } = flagValues;
    refuseUrls(paths);
    if (removed === '-' || isUrl(removed ?? ''))
      throw new BdError('BAD_ARGUMENT', '--removed takes the path of a file; name one');
    const tests = flagValues.against && (await InputFiles.list(flagValues.against, flagValues, reporter));
    // The library guards the corpus, but knows nothing of the test set's files.
    const read = [...(tests?.all ?? []), ...(paths.includes('-') ? [{ path: '-', identity: '' }] : [])];
    for (const written of [output, removed]) await checkNotAnInput(read, written);
    const files: FileTotals[] = [];
    const options: DedupOptions = {
      ...repeatOptions(flagValues),
      ...{ format, alphabet, field, rows, quotedTsv, encoding, dropLetters, exclude, gitignore },
      ...{ cutAt, dropAbove, keepFormat, maxMemory, whole, shortQueries, removed },
      threads: resourcesOf(flagValues, reporter).threads,
      against: tests && ((corpusAlphabet) => testSet(tests, corpusAlphabet, flagValues, reporter)),
      onProgress: reporter.progress,
      onWarning: warningHandler(reporter),
      onFile: (totals) => void files.push(totals),
    };
    const to = isStandardOutput(output)
      ? (pieces: AsyncIterable<Uint8Array>) => writeOutput(output, pieces, reporter)
      : output;
    const totals = await interruptibly((signal) =>
      flagValues.nats === undefined
        ? dedup(paths, to, { ...options, signal })
        : withCluster(flagValues, (cluster) => cluster.dedup(paths, to, { ...options, signal })),
    );
    reporter.flush();
    const changed = files.filter(({ cutBytes, droppedBytes }) => cutBytes + droppedBytes > 0);
    if (files.length > 1 && changed.length > 0) reporter.note(describeLosses(changed));
    reporter.note(describe(totals));
  });
}
