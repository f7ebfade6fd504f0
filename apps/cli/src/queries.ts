import type { BdIndex } from '@bd-anchors/bd-index';
import { type Alphabet, BdError, packStrings } from '@bd-anchors/core-strings';
import type { RecordBatch, Warning } from '@bd-anchors/formats';
import type { BuildFlags, PatternFlags, QueryFlags } from './flags';
import { ByteMeter, openInput } from './inputs';
import { NameWatch } from './name-watch';
import type { Reporter } from './reporter';
import { openTarget } from './target';

/** The records of files of patterns or queries, in batches of whole records. */
export async function* readQueries(
  files: string[],
  kind: 'pattern' | 'query',
  alphabet: Alphabet,
  flags: QueryFlags,
  reporter: Reporter,
): AsyncGenerator<RecordBatch> {
  const { queryFormat: format, field, encoding } = flags;
  const meter = await ByteMeter.over(files, 'search', reporter);
  const onWarning = ({ code, message }: Warning): void => reporter.warn({ code: `${kind} ${code}`, message });
  const options = { format, field, encoding, alphabet, onWarning, wholeRecords: true };
  const names = new NameWatch(kind, reporter);
  let records = 0;
  for (const file of files) {
    const reader = await openInput({ file }, meter, { ...options, fallback: 'lines' });
    for await (const batch of reader) {
      if (reader.format !== 'lines' || files.length > 1) names.see(batch.names);
      records += batch.names.length;
      yield batch;
    }
  }
  if (records === 0)
    reporter.warn({
      code: 'NO_QUERIES',
      message: `${files.length === 1 ? files[0] : 'the input'} holds no ${kind}`,
    });
}

/** The index and the batches of patterns that the flags of `locate` or `count` name. */
export async function openSearch(
  target: string,
  flags: PatternFlags & BuildFlags,
  reporter: Reporter,
): Promise<{ index: BdIndex; batches: AsyncIterable<RecordBatch> | RecordBatch[] }> {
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
  const index = await openTarget(target, patternFile === undefined ? [] : [patternFile], flags, reporter);
  if (patternFile !== undefined) {
    return { index, batches: readQueries([patternFile], 'pattern', index.info.alphabet, flags, reporter) };
  }
  if (patterns.some((pattern) => pattern.includes('\ufffd'))) {
    reporter.warn({
      code: 'ARGUMENT_NOT_UTF8',
      message: 'a -p pattern is not UTF-8 and has lost bytes; use -f',
    });
  }
  return { index, batches: [{ ...packStrings(patterns), names: patterns.map((_, i) => String(i + 1)) }] };
}
