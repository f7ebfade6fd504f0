// Runs any query on batches of inputs, and writes its answers as a table.
import { type HitRow, hitTable, type MatchRow, matchTable, plainTable } from '@bd-anchors/formats';
import type { Collection } from '@bd-anchors/shards';
import { type Query, runQuery } from '@bd-anchors/shards/internal';
import type { OutputFlags } from './flags';
import { type Placed, placed, tablePieces, writeResults } from './output';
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

interface Layout {
  header: string;
  line(cells: Cells, name: string, length: number, record: number): string;
}

/** BED and PAF are for rows that are hits. A hit without a place in its input is all of it. */
function layoutOf(query: Query, { index, options, totals }: Omit<Job<Part>, 'watch'>): Layout {
  const format = options.outputFormat;
  if (format === 'bed') {
    const { header, line } = hitTable(format);
    return { header, line: (cells, name) => ((cells.pattern = name), line(cells as unknown as HitRow)) };
  }
  if (format === 'paf') {
    const { header, line } = matchTable(format);
    return {
      header,
      line: (cells, name, length, record) =>
        line({
          query: name,
          queryLength: length,
          queryStart: 0,
          queryEnd: length,
          recordLength: index.recordLength(record),
          ...cells,
        } as MatchRow),
    };
  }
  const shown = Object.entries(query.rows?.columns ?? {}).filter(([, { when }]) => when?.(options) ?? true);
  const { header, line } = plainTable<Cells>(format, [
    query.input,
    ...(totals ?? shown.map(([name]) => name)),
  ]);
  return { header, line: (cells, name) => ((cells[query.input] = name), line(cells)) };
}

/** Returns the number of inputs whose rows a cap has cut. */
export async function writeAnswers<Answer extends Part>(
  query: Query & { answer(slice: never): Promise<Answer> },
  job: Job<Answer>,
  reporter: Reporter,
): Promise<number> {
  const { index, options, totals } = job;
  const { header, line } = layoutOf(query, job);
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

  function* linesOf(part: Placed<Answer>, batch: QueryBatch): Generator<string> {
    const { offsets, record, first, counts } = part;
    for (let place = 0; place + 1 < offsets.length; place++) {
      const name = batch.names[first + place];
      const input = { place, length: batch.offsets[first + place + 1] - batch.offsets[first + place] };
      if (!rows) {
        yield line(query.totals.of(part, input) as Cells, name, input.length, 0);
        continue;
      }
      if (counts && counts[place] > offsets[place + 1] - offsets[place]) cut++;
      for (let row = offsets[place]; row < offsets[place + 1]; row++)
        yield line(
          rows.at(part, row, input, nameOf(record[row]), options) as Cells,
          name,
          input.length,
          record[row],
        );
    }
  }

  await writeResults(options.output, tablePieces(header, job.batches, partsOf, linesOf), reporter);
  return cut;
}
