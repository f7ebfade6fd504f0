import { setImmediate } from 'node:timers/promises';
import type { RepeatColumns, RepeatOptions } from '@bd-anchors/bd-index';
import {
  checkRepeatOptions,
  MARKING_BYTES,
  type ProseReach,
  RepeatFinder,
  type RepeatPlan,
  type Spooled,
} from '@bd-anchors/bd-index/internal';
import type { Alphabet, AsyncOptions } from '@bd-anchors/core-strings';
import { checkCount, checkOptions } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from '@bd-anchors/formats';
import { openSource, type RecordSource } from '../record-source';
import { checkResources, type ResourceOptions } from '../resources';
import { FileSpool } from './file-spool';

/** Other work gets a turn this often. */
const TURN_MS = 20;
const LEAST_MARKING_BYTES = 2 ** 24;
const USUAL_LETTERS = 2 ** 28;
/** Letters that are dealt between turns. */
const PIECE_LETTERS = 2 ** 20;

export interface StreamRepeatOptions extends RepeatOptions, AsyncOptions, Pick<ResourceOptions, 'maxMemory'> {
  /** Default: that of the source, or `text`. */
  alphabet?: Alphabet;
  /** Marks, in place of repeats, the windows that have a copy in this. */
  against?: RecordSource;
  /** About the letters of the source. It only tunes the work. */
  expectedLetters?: number;
}

/** Has all partitions marked, somewhere. */
export type MarkPartitions = (
  finder: RepeatFinder,
  partitions: Spooled[],
  options: AsyncOptions,
) => Promise<void>;

/** The memory for marking, out of what a limit leaves. */
export function markingBytes(budget: number): number {
  return Math.max(LEAST_MARKING_BYTES, Math.min(budget / 2, MARKING_BYTES));
}

/** Runs all steps, and lets other work run meanwhile. */
export async function inTurns(steps: Iterator<unknown>, signal?: AbortSignal): Promise<void> {
  for (let isDone = false; !isDone;) {
    for (const end = performance.now() + TURN_MS; !isDone && performance.now() < end;)
      isDone = Boolean(steps.next().done);
    await setImmediate();
    signal?.throwIfAborted();
  }
}

export const markHere: MarkPartitions = async ({ marker, marked }, partitions, { signal, onProgress }) => {
  const total = partitions.reduce((sum, { bytes }) => sum + bytes, 0);
  let done = 0;
  for (const partition of partitions) {
    await inTurns(marker.mark(partition, marked.add), signal);
    onProgress?.({ phase: 'search', done: (done += partition.bytes), total });
  }
};

function* adding(finder: RepeatFinder, { names, letters, offsets }: RecordBatch): Generator<void> {
  const lastStart = offsets[Math.max(0, names.length - 1)] * Math.sign(names.length);
  let end = Math.min(offsets[names.length], lastStart + PIECE_LETTERS);
  yield finder.add(names, { letters, offsets: offsets.with(names.length, end) });
  // The last record may be all of a genome.
  while (end < offsets[names.length]) {
    const piece = letters.subarray(end, (end = Math.min(end + PIECE_LETTERS, offsets[names.length])));
    yield finder.add([], { letters: piece, offsets: Uint32Array.of(piece.length) });
  }
}

/** Some parts may be empty. */
export async function* spansOf(
  batches: AsyncIterable<RecordBatch>,
  plan: RepeatPlan,
  options: StreamRepeatOptions & { budget?: number },
  mark: MarkPartitions = markHere,
  reach?: ProseReach,
): AsyncGenerator<RepeatColumns> {
  const { against, signal, maxMemory, budget = Infinity } = options;
  const memory = markingBytes(Math.min(budget, checkResources({ maxMemory }).budget));
  const expectedLetters = checkCount('expectedLetters', options.expectedLetters ?? USUAL_LETTERS, 0);
  const spool = new FileSpool();
  try {
    const finder = new RepeatFinder(plan, spool.list, { expectedLetters, memory });
    if (against !== undefined) {
      for await (const batch of (await openSource(against, { alphabet: plan.alphabet })).batches)
        await inTurns(adding(finder, batch), signal);
      finder.endReference();
    }
    for await (const batch of batches) await inTurns(adding(finder, batch), signal);
    await mark(finder, finder.endRecords(), options);
    for (const part of finder.parts(reach)) {
      signal?.throwIfAborted();
      yield part;
      await setImmediate();
    }
  } finally {
    spool.close();
  }
}

export async function* repeatsWith(
  mark: MarkPartitions,
  source: RecordSource,
  options: StreamRepeatOptions,
): AsyncGenerator<RepeatColumns> {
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
  return repeatsWith(markHere, source, options);
}
