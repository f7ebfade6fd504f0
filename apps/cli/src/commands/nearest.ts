import { BdError } from '@bd-anchors/core-strings';
import { Dictionary, type NearestOptions } from '@bd-anchors/edit-search';
import { chooseSeedLength } from '@bd-anchors/edit-search/internal';
import { plainTable, type RecordBatch } from '@bd-anchors/formats';
import type { BuildFlags, OutputFlags, QueryFlags } from '../flags';
import { listInputs, type TextBatch } from '../inputs';
import { tablePieces, writeOutput } from '../output';
import { readQueries } from '../queries';
import { QueryWatch } from '../query-watch';
import { withReporter } from '../reporter';
import { openTarget } from '../target';
import { RecordJoiner } from '../whole-text';

type Flags = BuildFlags & QueryFlags & OutputFlags<'tsv' | 'jsonl'> & NearestOptions & { all?: boolean };

/** Queries that are answered between writes. */
const GROUP = 16;

function chooseMinLength(batches: TextBatch[]): number {
  const joiner = new RecordJoiner();
  const records = [...batches.flatMap((batch) => joiner.push(batch)), ...joiner.end()];
  return chooseSeedLength(
    records.map(({ letters }) => letters),
    batches[0].alphabet,
  );
}

export function run(target: string, queryPaths: string[], flags: Flags): Promise<void> {
  return withReporter(flags, async (reporter) => {
    if (flags.all && flags.maxDistance === undefined)
      throw new BdError('BAD_ARGUMENT', '--all needs --max-distance');
    const options = { ...flags, k: flags.all ? Infinity : flags.k };
    const files = await listInputs(queryPaths);
    const index = await openTarget(target, files, { ...flags, fallback: 'lines', chooseMinLength }, reporter);
    const dictionary = new Dictionary(index);
    const extras = [...(flags.strand === 'both' ? ['strand'] : []), ...(flags.cigar ? ['cigar'] : [])];
    const table = plainTable<Record<string, string | number>>(flags.outputFormat, [
      'query',
      'rank',
      'record',
      'distance',
      ...extras,
    ]);
    const watch = new QueryWatch('query', index.info, reporter);

    function* linesOf(batch: RecordBatch): Generator<string> {
      const { names, letters } = batch;
      names.forEach((_, place) => watch.checkLetters(batch, place));
      for (let first = 0; first < names.length; first += GROUP) {
        reporter.progress({ phase: 'search', done: first, total: names.length });
        const group = { letters, offsets: batch.offsets.subarray(first, first + GROUP + 1) };
        const { offsets, record, distance, strand, cigar } = dictionary.nearestBatch(group, options);
        for (let i = 0; i + 1 < offsets.length; i++) {
          for (let row = offsets[i]; row < offsets[i + 1]; row++) {
            yield table.line({
              query: names[first + i],
              rank: row - offsets[i] + 1,
              record: index.recordName(record[row]),
              distance: distance[row],
              strand: strand[row] ? '-' : '+',
              cigar: cigar?.[row] ?? '',
            });
          }
        }
      }
    }

    const batches = readQueries(files, 'query', index.info.alphabet, flags, reporter);
    await writeOutput(flags.output, tablePieces(table.header, batches, linesOf), reporter);
  });
}
