import { type Alphabet, BdError, packStrings, type ProgressOptions, toBytes } from '@bd-anchors/core-strings';
import type { RecordBatch, Warning } from '@bd-anchors/formats';
import { describeOddLetter, findOddLetter } from '@bd-anchors/formats/internal';
import type { Collection } from '@bd-anchors/shards';
import type { BuildFlags, PatternFlags, QueryFlags } from './flags';
import { ByteMeter, openInput } from './inputs';
import { NameWatch } from './name-watch';
import type { Reporter } from './reporter';
import { withTarget } from './target';

/** `onProgress` takes the progress of a search of this batch, and shows it as that of all. */
export type QueryBatch = RecordBatch & ProgressOptions;

/** The records of files of patterns or queries, in batches of whole records. */
export async function* readQueries(
  files: string[],
  kind: 'pattern' | 'query',
  alphabet: Alphabet,
  flags: QueryFlags,
  reporter: Reporter,
): AsyncGenerator<QueryBatch> {
  const { queryFormat: format, field, queryEncoding: encoding = flags.encoding } = flags;
  const meter = await ByteMeter.over(files);
  const onWarning = ({ code, message }: Warning): void => reporter.warn({ code: `${kind} ${code}`, message });
  const options = { format, field, encoding, alphabet, onWarning, wholeRecords: true };
  const names = new NameWatch(kind, reporter);
  let [records, searched] = [0, 0];
  for (const file of files) {
    const reader = await openInput({ file }, meter, { ...options, fallback: 'lines' });
    for await (const batch of reader) {
      if (reader.format !== 'lines' || files.length > 1) names.see(batch.names);
      records += batch.names.length;
      const [from, to] = [searched, (searched = meter.done)];
      yield {
        ...batch,
        onProgress: ({ done, total }) =>
          reporter.progress({
            phase: 'search',
            done: from + ((to - from) * done) / total,
            total: meter.total,
          }),
      };
    }
  }
  if (records === 0)
    reporter.warn({
      code: 'NO_QUERIES',
      message: `${files.length === 1 ? files[0] : 'the input'} holds no ${kind}`,
    });
}

/** Warns of the first record whose length is in `[least, below)`. */
export function warnOfLengths(
  { names, offsets }: RecordBatch,
  [least, below]: [number, number],
  describe: (name: string) => string,
  reporter: Reporter,
): void {
  const name = names.find(
    (_, i) => offsets[i + 1] - offsets[i] >= least && offsets[i + 1] - offsets[i] < below,
  );
  if (name !== undefined) reporter.warn({ code: `LENGTH ${least} ${below}`, message: describe(name) });
}

function patternsFromFlags(patterns: string[], alphabet: Alphabet, reporter: Reporter): QueryBatch {
  if (patterns.some((pattern) => pattern.includes('\ufffd'))) {
    reporter.warn({
      code: 'ARGUMENT_NOT_UTF8',
      message: 'a -p pattern is not UTF-8 and has lost bytes; use -f',
    });
  }
  patterns.forEach((pattern, i) => {
    const odd = findOddLetter(toBytes(pattern), alphabet);
    if (odd !== undefined)
      reporter.warn({ code: 'ODD_PATTERN', message: `pattern ${i + 1} ${describeOddLetter(odd, alphabet)}` });
  });
  return { ...packStrings(patterns), names: patterns.map((_, i) => String(i + 1)) };
}

async function* patternBatches(
  { alphabet, minLength }: Collection['info'],
  flags: PatternFlags,
  reporter: Reporter,
): AsyncGenerator<QueryBatch> {
  const { pattern, patternFile } = flags;
  const batches = pattern
    ? [patternsFromFlags(pattern, alphabet, reporter)]
    : readQueries([patternFile as string], 'pattern', alphabet, flags, reporter);
  const tooShort = `is shorter than the index's --min-length of ${minLength}; such patterns are found by a slower scan of the text`;
  for await (const batch of batches) {
    warnOfLengths(batch, [0, 1], (name) => `pattern ${name} is empty and has no hits`, reporter);
    warnOfLengths(batch, [1, minLength], (name) => `pattern ${name} ${tooShort}`, reporter);
    yield batch;
  }
}

/** Runs `work` on the index and the patterns that the flags of `locate` or `count` name. */
export function withPatterns(
  target: string,
  flags: PatternFlags & BuildFlags,
  reporter: Reporter,
  work: (index: Collection, batches: AsyncIterable<QueryBatch>) => Promise<void>,
): Promise<void> {
  const { pattern: patterns = [], patternFile } = flags;
  if (patternFile === undefined && patterns.length === 0) {
    throw new BdError('BAD_ARGUMENT', 'no patterns were given; add -p PATTERN or -f FILE');
  }
  if (patterns.includes('')) {
    throw new BdError(
      'BAD_ARGUMENT',
      `pattern ${patterns.indexOf('') + 1} is empty; give -p at least one letter`,
    );
  }
  const files = patternFile === undefined ? [] : [patternFile];
  return withTarget(target, files, flags, reporter, (index) =>
    work(index, patternBatches(index.info, flags, reporter)),
  );
}
