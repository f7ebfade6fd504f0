import { BdError } from '@bd-anchors/core-strings';
import type { NearestOptions, NeighbourColumns } from '@bd-anchors/edit-search';
import { checkNearestOptions, chooseSeedLength } from '@bd-anchors/edit-search/internal';
import { plainTable } from '@bd-anchors/formats';
import type { BuildFlags, OutputFlags, QueryFlags } from '../flags';
import { InputFiles } from '../input-files';
import type { TextBatch } from '../inputs';
import { type Placed, placed, tablePieces, writeResults } from '../output';
import { type QueryBatch, readQueries } from '../queries';
import { withReporter } from '../reporter';
import { withTarget } from '../target';
import { RecordJoiner } from '../whole-text';

type Flags = BuildFlags & QueryFlags & OutputFlags<'tsv' | 'jsonl'> & NearestOptions & { all?: boolean };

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
    checkNearestOptions(options, { alphabet: 'dna', minLength: 1 });
    const extras = [...(flags.strand === 'both' ? ['strand'] : []), ...(flags.cigar ? ['cigar'] : [])];
    const table = plainTable<Record<string, string | number>>(flags.outputFormat, [
      'query',
      'rank',
      'record',
      'distance',
      ...extras,
    ]);
    const files = await InputFiles.list(queryPaths, flags, reporter);
    await withTarget(target, files, { ...flags, fallback: 'lines', chooseMinLength }, reporter, (index) => {
      if (index.info.records === 1 && index.recordName(0) !== '1' && index.info.alphabet === 'text') {
        const mend = 'for one string a line, index it with --format lines';
        reporter.warn({
          code: 'ONE_STRING',
          message: `${target} holds one record, which is compared as a whole; ${mend}`,
        });
      }
      function* linesOf(
        { offsets, record, distance, strand, cigar, first }: Placed<NeighbourColumns>,
        { names }: QueryBatch,
      ): Generator<string> {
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

      const partsOf = (batch: QueryBatch): AsyncIterable<Placed<NeighbourColumns>> =>
        placed(index.nearestInParts(batch, { ...options, onProgress: batch.onProgress }));
      const batches = readQueries(files, 'query', index.info.alphabet, flags, reporter);
      return writeResults(flags.output, tablePieces(table.header, batches, partsOf, linesOf), reporter);
    });
  });
}
