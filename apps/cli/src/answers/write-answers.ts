// Runs any query on its inputs, and writes the answers. This thread cuts the input into units and writes their output
// in order. Where it pays, worker threads do all the rest.
import { BdError } from '@bd-anchors/core-strings';
import type { Collection } from '@bd-anchors/shards';
import {
  addRetries,
  finishNotes,
  type Notes,
  partsOf,
  QUERIES,
  type Query,
  wholeTaskRunner,
} from '@bd-anchors/shards/internal';
import type { OutputFlags } from '../flags/flags';
import { inPieces, warnOfExtension, writeResults } from '../output/output';
import type { Reporter } from '../output/reporter';
import { Answerer, type UnitReport } from './answerer';
import type { JobSpec } from './formats';
import type { QueryStream, StreamUnit } from './query-stream';
import { UnitPlan } from './unit-plan';

type Pieces = AsyncGenerator<Uint8Array, UnitReport | undefined>;

/** Units in flight per thread, so that no thread is idle while the oldest unit is written. */
const UNITS_PER_THREAD = 2;
/** An input of this size is sure to need worker threads, so they are started while it is read. */
const LARGE_INPUT_BYTES = 2 ** 24;

/**
 * Yields a worker's output for a unit. If the worker runs out of memory, the main thread, which has more, answers the
 * unit again and skips the bytes already written.
 */
async function* withFallback(onWorker: Pieces, onMainThread: () => Pieces): Pieces {
  let written = 0;
  try {
    for (let step = await onWorker.next(); ; step = await onWorker.next()) {
      if (step.done) return step.value;
      written += step.value.length;
      yield step.value;
    }
  } catch (error) {
    if (!(error instanceof BdError) || error.code !== 'OUT_OF_MEMORY') throw error;
  }
  for (let again = onMainThread(), step = await again.next(); ; step = await again.next()) {
    if (step.done) return step.value;
    yield step.value.subarray(Math.max(0, written));
    written -= step.value.length;
  }
}

export async function writeAnswers(
  index: Collection,
  stream: QueryStream,
  spec: JobSpec & { options: OutputFlags<string> },
  reporter: Reporter,
): Promise<void> {
  // SAM's header lists all records.
  if (spec.options.outputFormat === 'sam') await index.fetchRecords();
  const answerer = new Answerer(index, spec);
  const workers = wholeTaskRunner(index);
  if (stream.bytes >= LARGE_INPUT_BYTES) workers?.warmUp();
  const plan = new UnitPlan(index, QUERIES[spec.query] as Query, answerer.options, workers);
  const underWay: { unit: StreamUnit; pieces: Pieces }[] = [];
  const notes: Notes = { warnings: reporter.pending, retries: [], cut: 0 };
  let cancel = new AbortController();

  async function start(unit: StreamUnit): Promise<Pieces> {
    const onMainThread = (): Pieces => answerer.answer(unit.work, unit, reporter.pending);
    const onWorker = await plan.workers?.start(
      { spec, unit: unit.work },
      { ...plan.demand, signal: cancel.signal },
    );
    return onWorker ? withFallback(onWorker as Pieces, onMainThread) : onMainThread();
  }

  /** Yields the oldest unit's output. If its chunk could not be parsed alone, all later units are discarded. */
  async function* finishOldest(): AsyncGenerator<Uint8Array> {
    const [{ unit, pieces }] = underWay.splice(0, 1);
    const report = yield* pieces;
    await stream.finish(unit, report);
    if (!report) {
      underWay.length = 0;
      cancel.abort();
      return void (cancel = new AbortController());
    }
    plan.learn(report.shortest);
    reporter.pending.merge(report.warnings);
    addRetries(notes, report.retries);
    notes.cut += report.cut;
  }

  /** The header waits for the first answers, so that bad input prints nothing. */
  async function* pieces(): AsyncGenerator<string | Uint8Array> {
    const header = inPieces(answerer.format.header ?? []);
    try {
      for (;;) {
        const isFull = underWay.length >= Math.max(1, UNITS_PER_THREAD * (plan.workers?.threads ?? 0));
        const unit = isFull ? undefined : await stream.next(plan);
        if (unit) underWay.push({ unit, pieces: await start(unit) });
        else if (underWay.length === 0) break;
        else {
          for await (const piece of finishOldest()) {
            yield* header;
            yield piece;
          }
        }
      }
      yield* header;
      stream.warnIfEmpty();
    } finally {
      cancel.abort();
      await stream.close();
    }
  }

  warnOfExtension(spec.options, reporter);
  await writeResults(spec.options, pieces(), reporter);
  // The readers may have warned of decomposed accents already.
  if (reporter.hasWarned('text DECOMPOSED_ACCENTS', 'pattern DECOMPOSED_ACCENTS')) notes.retries = [];
  const cut = await finishNotes(partsOf(index), spec.query, spec.options, notes);
  if (cut) reporter.cut(cut);
}
