import type { Alphabet, AsyncOptions } from '@bd-anchors/core-strings';
import { checkCount, checkOptions } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from '@bd-anchors/formats';
import type { RepeatColumns, RepeatOptions } from '@bd-anchors/repeats';
import { checkRepeatOptions, type PunctuationRule, type RepeatPlan } from '@bd-anchors/repeats/internal';
import { openSource, type RecordSource, warnOfPath } from '../build/record-source';
import { checkResources, type ResourceOptions } from '../resources/resources';
import { FileSpool } from './file-spool';
import { checkRepeatSpelling, findSpansWith } from './find-spans';
import { markingBytes, type MarkPartitions } from './marking';
import { RepeatThreads } from './repeat-threads';
import { ShortQueryScan } from './short-query-scan';

/** The memory that each worker thread needs, and the letters of text that make it worth starting. */
const THREAD = { bytes: 2 ** 27, letters: 2 ** 22 };
/** The default of `expectedLetters`. */
const USUAL_LETTERS = 2 ** 28;

/** The options of `streamRepeats`. */
export interface StreamRepeatOptions extends RepeatOptions, AsyncOptions, Pick<ResourceOptions, 'maxMemory'> {
  /** The most threads to use. Default: the cores available. Small jobs and `maxMemory` use fewer. */
  threads?: number;
  /** How letters are folded before they are compared. Default: the source's alphabet, or else `text`. */
  alphabet?: Alphabet;
  /** A reference text. If it is given, the windows that have a copy in it are reported instead of repeats. */
  against?: RecordSource;
  /** An estimate of the number of letters in the source. It tunes the work, and never changes the answer. */
  expectedLetters?: number;
}

type SpanOptions = StreamRepeatOptions & { budget?: number; shortQueries?: boolean };

/** Chooses the number of threads, the memory that each has for marking, and the memory for counting keys. */
function planThreads(
  { threads: wanted, maxMemory, budget: callerBudget = Infinity }: SpanOptions,
  letters: number,
): { threads: number; memory: number; countBytes: number } {
  const resources = checkResources({ threads: wanted, maxMemory });
  const budget = Math.min(callerBudget, resources.budget);
  const threads = Math.max(
    1,
    Math.min(resources.threads, Math.floor(Math.min(budget / THREAD.bytes, letters / THREAD.letters))),
  );
  return { threads, memory: markingBytes(budget / (threads > 1 ? 2 * threads : 1)), countBytes: budget / 4 };
}

/** Finds the repeated spans of a stream, in parts that may be empty. Without `mark`, all work is in this process. */
export async function* spansOf(
  batches: AsyncIterable<RecordBatch>,
  plan: RepeatPlan,
  options: SpanOptions,
  mark?: MarkPartitions,
  reach?: PunctuationRule,
): AsyncGenerator<RepeatColumns> {
  const { against, signal } = options;
  const expectedLetters = checkCount('expectedLetters', options.expectedLetters ?? USUAL_LETTERS, 0);
  const sizes = { ...planThreads(options, expectedLetters), expectedLetters };
  const spool = new FileSpool();
  const workers =
    sizes.threads > 1
      ? new RepeatThreads(plan, spool, {
          ...sizes,
          isLarge: options.expectedLetters !== undefined,
          signal,
        })
      : undefined;
  try {
    const reference =
      against === undefined ? undefined : await openSource(against, { alphabet: plan.alphabet });
    const side = options.shortQueries ? new ShortQueryScan(plan, spool.list()) : undefined;
    const steps = { sizes, spool: spool.list, workers, against: reference?.batches, mark, reach, side };
    yield* findSpansWith(steps, batches, plan, options);
  } finally {
    await workers?.close();
    spool.close();
  }
}

/** As `streamRepeats`, but the repeated windows are found by `mark`, for example on a cluster. */
export async function* repeatsWith(
  mark: MarkPartitions | undefined,
  source: RecordSource,
  options: StreamRepeatOptions,
): AsyncGenerator<RepeatColumns> {
  checkRepeatSpelling(checkOptions(options));
  for (const text of [source, options.against]) warnOfPath(text, options);
  const { parameters, batches } = await openSource(source, { alphabet: checkOptions(options).alphabet });
  yield* spansOf(
    batches,
    checkRepeatOptions(options, parameters.alphabet, undefined, options.against !== undefined),
    options,
    mark,
  );
}

/**
 * Finds repeats as `findRepeats` does, in a text or stream of any size, and yields them as columns in parts, some of
 * which may be empty. It needs no index, and works through a temporary file so that memory stays bounded. A bad option
 * throws `BAD_ARGUMENT` once iteration starts.
 */
export function streamRepeats(
  source: RecordSource,
  options: StreamRepeatOptions = {},
): AsyncGenerator<RepeatColumns> {
  return repeatsWith(undefined, source, options);
}
