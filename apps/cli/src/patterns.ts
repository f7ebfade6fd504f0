import { type Alphabet, BdError } from '@bd-anchors/core-strings';
import type { Warning } from '@bd-anchors/formats';
import { typedPatterns } from '@bd-anchors/formats/internal';
import type { Collection } from '@bd-anchors/shards';
import type { BuildFlags, PatternFlags } from './flags';
import { InputFiles } from './input-files';
import { MissWatch } from './miss-watch';
import { type QueryBatch, readQueries, warnOfLengths } from './queries';
import type { Reporter } from './reporter';
import { withTarget } from './target';

function patternsFromFlags(
  patterns: string[],
  alphabet: Alphabet,
  { dropLetters, queryFormat }: PatternFlags,
  reporter: Reporter,
): QueryBatch {
  patterns.forEach((pattern, i) => {
    if (!pattern.includes('\ufffd')) return;
    const message = 'a -p pattern is not UTF-8 and has lost bytes; use -f';
    reporter.warnOfEach({ code: 'ARGUMENT_NOT_UTF8', message }, String(i + 1), 'patterns');
  });
  const onWarning = ({ code, message }: Warning): void => reporter.warn({ code: `pattern ${code}`, message });
  return typedPatterns(patterns, { alphabet, dropLetters, format: queryFormat, onWarning });
}

async function* patternBatches(
  { alphabet, minLength }: Collection['info'],
  files: InputFiles,
  flags: PatternFlags,
  reporter: Reporter,
): AsyncGenerator<QueryBatch> {
  const { pattern } = flags;
  const batches = pattern
    ? [patternsFromFlags(pattern, alphabet, flags, reporter)]
    : readQueries(files, 'pattern', alphabet, flags, reporter);
  const tooShort = `is shorter than the index's --min-length of ${minLength}; such patterns are found by a slower scan of the text`;
  for await (const batch of batches) {
    warnOfLengths(batch, [0, 1], 'patterns', (name) => `pattern ${name} is empty and has no hits`, reporter);
    warnOfLengths(batch, [1, minLength], 'patterns', (name) => `pattern ${name} ${tooShort}`, reporter);
    yield batch;
  }
}

/** Runs `work` on the index and the patterns that the flags of `locate` or `count` name. */
export async function withPatterns(
  target: string,
  flags: PatternFlags & BuildFlags,
  reporter: Reporter,
  work: (index: Collection, batches: AsyncIterable<QueryBatch>, misses: MissWatch) => Promise<void>,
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
  const files = await InputFiles.list(patternFile === undefined ? [] : [patternFile], flags, reporter);
  return withTarget(target, files, flags, reporter, async (index) => {
    const misses = new MissWatch(index, reporter);
    await work(index, patternBatches(index.info, files, flags, reporter), misses);
    await misses.end();
  });
}
