// Runs any query on batches of inputs, and writes its answers as a table.
import { TableWriter } from '@bd-anchors/formats/internal';
import type { Collection } from '@bd-anchors/shards';
import { type Query, runQuery } from '@bd-anchors/shards/internal';
import type { OutputFlags } from './flags';
import { inPieces, type Placed, placed, warnOfExtension, writeResults } from './output';
import type { QueryBatch } from './queries';
import { rememberNames } from './record-names';
import type { Reporter } from './reporter';
import { type Current, layoutOf, type RowWriter } from './row-writers';

type Part = Awaited<ReturnType<Query['answer']>>;

interface Job<Answer> {
  index: Collection;
  batches: AsyncIterable<QueryBatch>;
  /** The flags, resolved by `optionsOf`. */
  options: OutputFlags<string> & { maxHits?: number };
  /** If given, each input gets one line of these totals, in place of its rows. */
  totals?: string[];
  /** For a format that is no plain table. */
  writer?(current: Current): RowWriter<never>;
  /** Sees each batch and its answers go by. */
  watch?(batch: QueryBatch, parts: AsyncIterable<Placed<Answer>>): AsyncIterable<Placed<Answer>>;
}

/** Returns the number of inputs whose rows a cap has cut. */
export async function writeAnswers<Answer extends Part>(
  query: Query & { answer(slice: never): Promise<Answer> },
  job: Job<Answer>,
  reporter: Reporter,
): Promise<number> {
  const { index, options, totals } = job;
  const current: Current = { batch: undefined as never, place: 0, name: '', length: 0, record: 0 };
  const table: RowWriter<never> =
    job.writer?.(current) ?? new TableWriter(layoutOf(query, index, options, current, totals));
  const nameOf = rememberNames(index);
  const rows = totals ? undefined : query.rows;
  let cut = 0;

  function partsOf(batch: QueryBatch): AsyncIterable<Placed<Answer>> {
    const parts = placed(
      runQuery(index, query as Query, batch, {
        ...options,
        onProgress: batch.onProgress,
      }) as AsyncIterable<Answer>,
    );
    return job.watch?.(batch, parts) ?? parts;
  }

  /** A promise among the pieces must settle before the next is asked for. */
  function* piecesOf(
    part: Placed<Answer>,
    batch: QueryBatch,
  ): Generator<string | Uint8Array | Promise<unknown>> {
    const { offsets, record, first, counts, continues } = part;
    current.batch = batch;
    for (let place = 0; place + 1 < offsets.length; place++) {
      const input = { place, length: batch.offsets[first + place + 1] - batch.offsets[first + place] };
      current.place = first + place;
      current.name = batch.names[first + place];
      current.length = input.length;
      table.startInput?.(part as never, place);
      if (!rows) table.add(query.totals.of(part, input) as never);
      if (rows && counts && !continues && counts[place] > (options.maxHits ?? Infinity)) cut++;
      for (let row = offsets[place]; rows && row < offsets[place + 1]; row++) {
        const added = table.add(
          rows.at(part, row, input, nameOf((current.record = record[row])), options) as never,
        );
        if (added instanceof Promise) yield added;
        if (table.isFull) yield table.take();
      }
      if (table.isFull) yield table.take();
    }
    yield table.take();
  }

  /** The header waits for the first answers, so that bad input prints nothing. */
  async function* pieces(): AsyncGenerator<string | Uint8Array> {
    const preamble = inPieces(table.preamble ?? []);
    for await (const batch of job.batches) {
      for await (const part of partsOf(batch)) {
        yield* preamble;
        for (const piece of piecesOf(part, batch)) {
          if (piece instanceof Promise) await piece;
          else yield piece;
        }
      }
    }
    yield* preamble;
    yield table.take();
  }

  warnOfExtension(options, reporter);
  await writeResults(options.output, pieces(), reporter);
  return cut;
}
