import { existsSync } from 'node:fs';
import { type Alphabet, BdError, type PackedStrings, packStrings, sizeOf } from '@bd-anchors/core-strings';
import { bytewise } from '@bd-anchors/core-strings/internal';
import type { RecordBatch, Warning } from '@bd-anchors/formats';
import { lengthRange, cleanTypedPatterns } from '@bd-anchors/formats/internal';
import type { Collection } from '@bd-anchors/shards';
import { QueryStream } from '../answers/query-stream';
import type { BuildFlags, PatternFlags, QueryFlags } from '../flags/flags';
import { InputFiles } from './input-files';
import type { Reporter } from '../output/reporter';
import { withTarget } from './target';

/** Cleans the letters that were given as flags, as a reader cleans those of a file. */
export function cleanTyped(
  letters: PackedStrings,
  alphabet: Alphabet,
  { dropLetters, queryFormat }: QueryFlags,
  reporter: Reporter,
  noun: 'pattern' | 'primer' = 'pattern',
): RecordBatch {
  const onWarning = (warning: Warning): void =>
    reporter.warn({ ...warning, code: `${noun} ${warning.code}` });
  return cleanTypedPatterns(letters, { alphabet, dropLetters, format: queryFormat, onWarning }, noun);
}

function patternsFromFlags(
  patterns: string[],
  alphabet: Alphabet,
  flags: PatternFlags,
  reporter: Reporter,
): RecordBatch {
  patterns.forEach((pattern, i) => {
    if (bytewise(alphabet) !== 'text' && pattern.includes('.') && existsSync(pattern))
      reporter.warn({
        code: 'PATTERN_IS_FILE',
        message: `-p takes ${pattern} as letters; to read that file, give -f`,
      });
    if (!pattern.includes('\ufffd')) return;
    const message = 'a -p pattern is not UTF-8 and has lost bytes; use -f';
    reporter.warnOfEach({ code: 'ARGUMENT_NOT_UTF8', message }, String(i + 1), 'patterns');
  });
  return cleanTyped(packStrings(patterns), alphabet, flags, reporter);
}

/** Up to this many patterns of up to this many letters, one scan is quicker than building an index. */
const FEW = { patterns: 1000, letters: 1024 };
/** The most letters of patterns that are read ahead, to see whether all are short. */
const LOOK_AHEAD = 2 ** 26;

/**
 * Whether to scan: the patterns are few, or all too short for an index. Few patterns still get an index if `--strategy`
 * is set, and `--circular` always scans.
 */
async function preferScan(stream: QueryStream, minLength: number, flags: PatternFlags): Promise<boolean> {
  if (flags.circular) return true;
  const shortestIndexed = minLength * ((flags.edits ?? flags.mismatches ?? 0) + 1);
  let [count, letters, longest] = [0, 0, 0];
  for await (const { batch, times } of stream.lookAhead()) {
    longest = Math.max(longest, lengthRange(batch)[1]);
    count += times * sizeOf(batch);
    letters += batch.letters.length + sizeOf(batch);
    const areFew = count <= FEW.patterns && longest <= FEW.letters && flags.strategy === 'auto';
    if (longest < shortestIndexed ? letters >= LOOK_AHEAD : !areFew) return false;
  }
  return true;
}

/** Runs `work` on the index and the patterns that the flags of `locate` or `count` name. */
export async function withPatterns(
  target: string,
  flags: PatternFlags & BuildFlags,
  reporter: Reporter,
  work: (index: Collection, patterns: QueryStream) => Promise<void>,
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
  const typed =
    flags.pattern && ((alphabet: Alphabet) => patternsFromFlags(patterns, alphabet, flags, reporter));
  const streamFor = QueryStream.onDemand(files, 'pattern', flags, reporter, typed);
  const prefersScan = (alphabet: Alphabet, minLength: number): Promise<boolean> =>
    preferScan(streamFor(alphabet), minLength, flags);
  return withTarget(
    target,
    files,
    { ...flags, warnsOfCircles: !flags.circular, prefersScan },
    reporter,
    (index) => work(index, streamFor(index.info.alphabet)),
  );
}
