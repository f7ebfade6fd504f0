// Runs any query on batches of inputs, and writes its answers as a table.
import type { HitRow } from '@bd-anchors/formats';
import {
  bedLayout,
  type LineLayout,
  pafLayout,
  plainLayout,
  TableWriter,
} from '@bd-anchors/formats/internal';
import type { Collection } from '@bd-anchors/shards';
import { type Query, runQuery } from '@bd-anchors/shards/internal';
import type { OutputFlags } from './flags';
import { type Placed, placed, writeResults } from './output';
import type { QueryBatch } from './queries';
import { rememberNames } from './record-names';
import type { Reporter } from './reporter';

type Part = Awaited<ReturnType<Query['answer']>>;
type Cells = Record<string, string | number>;
type Format = 'tsv' | 'jsonl' | 'bed' | 'paf';

interface Job<Answer> {
  index: Collection;
  batches: AsyncIterable<QueryBatch>;
  /** The flags, resolved by `optionsOf`. */
  options: OutputFlags<Format>;
  /** If given, each input gets one line of these totals, in place of its rows. */
  totals?: string[];
  /** Sees each batch and its answers go by. */
  watch?(batch: QueryBatch, parts: AsyncIterable<Placed<Answer>>): AsyncIterable<Placed<Answer>>;
}

/** The input and the record of the row that is being written. */
interface Current {
  name: string;
  length: number;
  record: number;
}

/** BED and PAF are for rows that are hits. A hit without a place in its input is all of it. */
function layoutOf(
  query: Query,
  { index, options, totals }: Omit<Job<Part>, 'watch'>,
  current: Current,
): LineLayout<Cells> {
  const format = options.outputFormat;
  if (format === 'bed') return bedLayout<Cells & HitRow>(() => current.name);
  if (format === 'paf') {
    return pafLayout<Cells & HitRow>({
      query: () => current.name,
      queryLength: () => current.length,
      queryStart: (row) => row.queryStart ?? 0,
      queryEnd: (row) => row.queryEnd ?? current.length,
      recordLength: () => index.recordLength(current.record),
    });
  }
  const shown = Object.entries(query.rows?.columns ?? {}).filter(([, { when }]) => when?.(options) ?? true);
  const layout = plainLayout<Cells>(format, [query.input, ...(totals ?? shown.map(([name]) => name))]);
  layout.cells[0].of = () => current.name;
  return layout;
}

/** Returns the number of inputs whose rows a cap has cut. */
export async function writeAnswers<Answer extends Part>(
  query: Query & { answer(slice: never): Promise<Answer> },
  job: Job<Answer>,
  reporter: Reporter,
): Promise<number> {
  const { index, options, totals } = job;
  const current: Current = { name: '', length: 0, record: 0 };
  const table = new TableWriter(layoutOf(query, job, current));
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

  function* piecesOf(part: Placed<Answer>, batch: QueryBatch): Generator<Uint8Array> {
    const { offsets, record, first, counts } = part;
    for (let place = 0; place + 1 < offsets.length; place++) {
      const input = { place, length: batch.offsets[first + place + 1] - batch.offsets[first + place] };
      current.name = batch.names[first + place];
      current.length = input.length;
      if (!rows) table.add(query.totals.of(part, input) as Cells);
      if (rows && counts && counts[place] > offsets[place + 1] - offsets[place]) cut++;
      for (let row = offsets[place]; rows && row < offsets[place + 1]; row++) {
        table.add(rows.at(part, row, input, nameOf((current.record = record[row])), options) as Cells);
        if (table.isFull) yield table.take();
      }
      if (table.isFull) yield table.take();
    }
    yield table.take();
  }

  /** The header waits for the first answers, so that bad input prints nothing. */
  async function* pieces(): AsyncGenerator<Uint8Array> {
    for await (const batch of job.batches)
      for await (const part of partsOf(batch)) yield* piecesOf(part, batch);
    yield table.take();
  }

  await writeResults(options.output, pieces(), reporter);
  return cut;
}
