// Takes a stream of records through the four passes that find its repeats. It runs in browsers too.
import type { AsyncOptions } from '@bd-anchors/core-strings';
import { deferRejection, nextTurn, spellingCheck } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from '@bd-anchors/formats';
import type { RepeatColumns } from '@bd-anchors/repeats';
import {
  Partitioner,
  type PunctuationRule,
  REPEAT_OPTIONS,
  RepeatFinder,
  type RepeatPlan,
  type SideSearch,
  type Spooled,
  spoolInMemory,
} from '@bd-anchors/repeats/internal';
import { inTurns, markingBytes, markOnThisThread, type MarkPartitions } from './marking';
import type { RepeatThreads } from './repeat-threads';

/** The letters that are added between chances to yield to the event loop. */
const PIECE_LETTERS = 2 ** 20;

export const checkRepeatSpelling = spellingCheck<Record<string, unknown>>(
  ...REPEAT_OPTIONS,
  'alphabet',
  'against',
  'expectedLetters',
  'threads',
  'maxMemory',
  'signal',
  'onProgress',
) as (options: object) => void;

/** Finds the repeated spans of a stream, in parts that may be empty. */
export type FindSpans = (
  batches: AsyncIterable<RecordBatch>,
  plan: RepeatPlan,
  options: AsyncOptions & { expectedLetters: number; maxMemory?: number },
) => AsyncGenerator<RepeatColumns>;

/** Where the passes run and keep their data. */
interface Setting {
  /** The memory for marking and for counting keys, and an estimate of the text's size. */
  sizes: { memory: number; countBytes: number; expectedLetters: number };
  spool: () => Spooled;
  workers?: RepeatThreads;
  mark?: MarkPartitions;
  /** A reference text, whose copies are found instead of repeats. */
  against?: AsyncIterable<RecordBatch>;
  reach?: PunctuationRule;
  side?: SideSearch;
}

/** Adds a batch in steps. Its last record may be a whole genome, so that is added `PIECE_LETTERS` at a time. */
function* addInSteps(finder: RepeatFinder, { names, letters, offsets }: RecordBatch): Generator<void> {
  const lastStart = offsets[Math.max(0, names.length - 1)] * Math.sign(names.length);
  let end = Math.min(offsets[names.length], lastStart + PIECE_LETTERS);
  yield finder.add(names, { letters, offsets: offsets.with(names.length, end) });
  while (end < offsets[names.length]) {
    const piece = letters.subarray(end, (end = Math.min(end + PIECE_LETTERS, offsets[names.length])));
    yield finder.add([], { letters: piece, offsets: Uint32Array.of(piece.length) });
  }
}

export async function* findSpansWith(
  { sizes, spool, workers, mark, against, reach, side }: Setting,
  batches: AsyncIterable<RecordBatch>,
  plan: RepeatPlan,
  options: AsyncOptions,
): AsyncGenerator<RepeatColumns> {
  const { signal } = options;
  const partitioner = workers ?? new Partitioner(plan, spool, sizes);
  const finder = new RepeatFinder(plan, spool, partitioner, sizes.memory, side);
  async function add(source: AsyncIterable<RecordBatch>): Promise<void> {
    for await (const batch of source) {
      if (!workers) await inTurns(addInSteps(finder, batch), signal);
      else
        for (const steps = addInSteps(finder, batch); !steps.next().done; signal?.throwIfAborted())
          await workers.waitForRoom();
    }
  }
  if (against) {
    await add(against);
    finder.endReference();
    await workers?.settle();
  }
  await add(batches);
  finder.endRecords();
  await (workers?.finishOnThreads() ?? inTurns(partitioner.finish(), signal));
  await (mark ?? workers?.mark ?? markOnThisThread)(
    finder,
    partitioner.partitions.filter(({ bytes }) => bytes > 0),
    options,
  );
  // The threads stop while the spans are listed. The caller waits for that.
  if (workers) void deferRejection(workers.close());
  for (const part of finder.parts(reach)) {
    signal?.throwIfAborted();
    yield part;
    await nextTurn();
  }
}

export const findSpansInMemory: FindSpans = (batches, plan, { expectedLetters, ...options }) => {
  const sizes = { memory: markingBytes(Infinity), countBytes: Infinity, expectedLetters };
  return findSpansWith({ sizes, spool: () => spoolInMemory() }, batches, plan, options);
};
