import { existsSync } from 'node:fs';
import { type Alphabet, BdError } from '@bd-anchors/core-strings';
import { bytewise } from '@bd-anchors/core-strings/internal';
import type { Warning } from '@bd-anchors/formats';
import { typedPatterns } from '@bd-anchors/formats/internal';
import type { Collection } from '@bd-anchors/shards';
import type { BuildFlags, PatternFlags } from './flags';
import { InputFiles } from './input-files';
import { watchLengths } from './length-watch';
import { MissWatch } from './miss-watch';
import { type QueryBatch, readQueries } from './queries';
import type { Reporter } from './reporter';
import { withTarget } from './target';

function patternsFromFlags(
  patterns: string[],
  alphabet: Alphabet,
  { dropLetters, queryFormat }: PatternFlags,
  reporter: Reporter,
): QueryBatch {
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
  const onWarning = ({ code, message }: Warning): void => reporter.warn({ code: `pattern ${code}`, message });
  return typedPatterns(patterns, { alphabet, dropLetters, format: queryFormat, onWarning });
}

/** One scan finds so many patterns of up to so many letters in less time than a build takes. */
const FEW = { patterns: 1000, letters: 1024 };
/** The most letters of patterns that are read ahead, to see whether all are short. */
const LOOK_AHEAD = 2 ** 26;

/** The patterns, of which the first can be looked at before the target is ready. */
class Patterns {
  readonly #ahead: QueryBatch[] = [];
  #rest: AsyncGenerator<QueryBatch> | undefined;
  #isScanned = false;

  constructor(
    private readonly files: InputFiles,
    private readonly flags: PatternFlags,
    private readonly reporter: Reporter,
  ) {}

  /** Whether they are few, or all too short for an index to help. A strategy is asked of an index. */
  async preferScan(alphabet: Alphabet, minLength: number): Promise<boolean> {
    if (this.flags.circular) return (this.#isScanned = true);
    const shortestIndexed = minLength * ((this.flags.edits ?? this.flags.mismatches ?? 0) + 1);
    let [count, letters, longest] = [0, 0, 0];
    const areFew = (): boolean =>
      count <= FEW.patterns && longest <= FEW.letters && this.flags.strategy === 'auto';
    const rest = (this.#rest = this.#read(alphabet));
    while (longest < shortestIndexed ? letters < LOOK_AHEAD : areFew()) {
      const step = await rest.next();
      if (step.done) return (this.#isScanned = true);
      const { names, offsets } = this.#ahead[this.#ahead.push(step.value) - 1];
      for (let i = 0; i < names.length; i++) longest = Math.max(longest, offsets[i + 1] - offsets[i]);
      [count, letters] = [count + names.length, letters + offsets[names.length] + names.length];
    }
    return false;
  }

  async *batches(info: Collection['info']): AsyncGenerator<QueryBatch> {
    for (const batches of [this.#ahead.splice(0), this.#rest ?? this.#read(info.alphabet)]) {
      for await (const batch of batches) {
        watchLengths(batch, info, this.flags, !this.#isScanned, this.reporter);
        yield batch;
      }
    }
  }

  async *#read(alphabet: Alphabet): AsyncGenerator<QueryBatch> {
    const { files, flags, reporter } = this;
    if (flags.pattern) yield patternsFromFlags(flags.pattern, alphabet, flags, reporter);
    else yield* readQueries(files, 'pattern', alphabet, flags, reporter);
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
  const given = new Patterns(files, flags, reporter);
  return withTarget(
    target,
    files,
    { ...flags, warnsOfCircles: !flags.circular, prefersScan: given.preferScan.bind(given) },
    reporter,
    async (index) => {
      const misses = new MissWatch(index, flags, reporter);
      await work(index, given.batches(index.info), misses);
      await misses.end();
    },
  );
}
