import { setImmediate } from 'node:timers/promises';
import type { Alphabet, AsyncOptions } from '@bd-anchors/core-strings';
import { checkCount, checkOptions, spellingCheck } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from '@bd-anchors/formats';
import type { RepeatColumns, RepeatOptions } from '@bd-anchors/repeats';
import {
  checkRepeatOptions,
  Partitioner,
  type ProseReach,
  REPEAT_OPTIONS,
  RepeatFinder,
  type RepeatPlan,
} from '@bd-anchors/repeats/internal';
import { openSource, type RecordSource } from '../build/record-source';
import { checkResources, type ResourceOptions } from '../resources/resources';
import { FileSpool } from './file-spool';
import { inTurns, markHere, markingBytes, type MarkPartitions } from './marking';
import { RepeatThreads } from './repeat-threads';

/** What a memory limit must leave for each worker thread, and the letters that pay for starting it. */
const THREAD = { bytes: 2 ** 27, letters: 2 ** 22 };
const USUAL_LETTERS = 2 ** 28;
/** Letters that are routed between turns. */
const PIECE_LETTERS = 2 ** 20;

export interface StreamRepeatOptions extends RepeatOptions, AsyncOptions, Pick<ResourceOptions, 'maxMemory'> {
  /** Default: the cores available. Small jobs and `maxMemory` use fewer. */
  threads?: number;
  /** Default: that of the source, or `text`. */
  alphabet?: Alphabet;
  /** Marks, in place of repeats, the windows that have a copy in this. */
  against?: RecordSource;
  /** About the letters of the source. It only tunes the work. */
  expectedLetters?: number;
}

export const checkRepeatSpelling = spellingCheck<StreamRepeatOptions>(
  ...REPEAT_OPTIONS,
  'alphabet',
  'against',
  'expectedLetters',
  'threads',
  'maxMemory',
  'signal',
  'onProgress',
);

type SpanOptions = StreamRepeatOptions & { budget?: number };

/** The threads for a job, the memory of each, and that for the counts of keys. */
function planThreads(
  { threads: wanted, maxMemory, budget: given = Infinity }: SpanOptions,
  letters: number,
): { threads: number; memory: number; countBytes: number } {
  const resources = checkResources({ threads: wanted, maxMemory });
  const budget = Math.min(given, resources.budget);
  const threads = Math.max(
    1,
    Math.min(resources.threads, Math.floor(Math.min(budget / THREAD.bytes, letters / THREAD.letters))),
  );
  return { threads, memory: markingBytes(budget / (threads > 1 ? 2 * threads : 1)), countBytes: budget / 4 };
}

/** Each step adds about `PIECE_LETTERS`, since the last record may be all of a genome. */
function* adding(finder: RepeatFinder, { names, letters, offsets }: RecordBatch): Generator<void> {
  const lastStart = offsets[Math.max(0, names.length - 1)] * Math.sign(names.length);
  let end = Math.min(offsets[names.length], lastStart + PIECE_LETTERS);
  yield finder.add(names, { letters, offsets: offsets.with(names.length, end) });
  while (end < offsets[names.length]) {
    const piece = letters.subarray(end, (end = Math.min(end + PIECE_LETTERS, offsets[names.length])));
    yield finder.add([], { letters: piece, offsets: Uint32Array.of(piece.length) });
  }
}

/** Some parts may be empty. By default the partitions are marked in this process. */
export async function* spansOf(
  batches: AsyncIterable<RecordBatch>,
  plan: RepeatPlan,
  options: SpanOptions,
  mark?: MarkPartitions,
  reach?: ProseReach,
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
  let closing: Promise<void> | undefined;
  try {
    const partitioner = workers ?? new Partitioner(plan, spool.list, sizes);
    const finder = new RepeatFinder(plan, spool.list, partitioner, sizes.memory);
    async function add(own: AsyncIterable<RecordBatch>): Promise<void> {
      for await (const batch of own) {
        if (!workers) await inTurns(adding(finder, batch), signal);
        else
          for (const steps = adding(finder, batch); !steps.next().done; signal?.throwIfAborted())
            await workers.keepUp();
      }
    }
    if (against !== undefined) {
      await add((await openSource(against, { alphabet: plan.alphabet })).batches);
      finder.endReference();
      await workers?.settle();
    }
    await add(batches);
    finder.endRecords();
    await (workers?.finishOnThreads() ?? inTurns(partitioner.finish(), signal));
    await (mark ?? workers?.mark ?? markHere)(
      finder,
      partitioner.partitions.filter(({ bytes }) => bytes > 0),
      options,
    );
    closing = workers?.close();
    for (const part of finder.parts(reach)) {
      signal?.throwIfAborted();
      yield part;
      await setImmediate();
    }
  } finally {
    await (closing ?? workers?.close());
    spool.close();
  }
}

export async function* repeatsWith(
  mark: MarkPartitions | undefined,
  source: RecordSource,
  options: StreamRepeatOptions,
): AsyncGenerator<RepeatColumns> {
  checkRepeatSpelling(options);
  const { parameters, batches } = await openSource(source, { alphabet: checkOptions(options).alphabet });
  yield* spansOf(
    batches,
    checkRepeatOptions(options, parameters.alphabet, undefined, options.against !== undefined),
    options,
    mark,
  );
}

/**
 * As `findRepeats` of `@bd-anchors/bd-index`, for a text or a stream of any size, in parts of which some may be empty. It needs no
 * index, and bounded memory: its work goes through a file in the temporary folder.
 */
export function streamRepeats(
  source: RecordSource,
  options: StreamRepeatOptions = {},
): AsyncGenerator<RepeatColumns> {
  return repeatsWith(undefined, source, options);
}
