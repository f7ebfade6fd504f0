import { BdError } from '@bd-anchors/core-strings';
import { matchTable, plainTable, type RecordBatch, type Table } from '@bd-anchors/formats';
import type { BuildFlags, OutputFlags, QueryFlags } from '../flags';
import { listInputs } from '../inputs';
import { tablePieces, writeOutput } from '../output';
import { readQueries } from '../queries';
import { QueryWatch } from '../query-watch';
import { rememberNames } from '../record-names';
import { plural, withReporter } from '../reporter';
import { openTarget } from '../target';

type Flags = BuildFlags &
  QueryFlags &
  OutputFlags<'tsv' | 'paf' | 'jsonl'> & { maxHits?: number; summary?: boolean };

function summaryTable({ outputFormat }: Flags): Table<Record<string, string | number>> {
  if (outputFormat === 'paf')
    throw new BdError('BAD_ARGUMENT', 'a summary has no PAF form; choose tsv or jsonl');
  return plainTable(outputFormat, ['query', 'length', 'covered', 'longest']);
}

export function run(target: string, queryPaths: string[], flags: Flags): Promise<void> {
  return withReporter(flags, async (reporter) => {
    const summary = flags.summary ? summaryTable(flags) : undefined;
    const table = matchTable(flags.outputFormat);
    const files = await listInputs(queryPaths);
    const index = await openTarget(target, files, { ...flags, minLengthMayExceed: true }, reporter);
    const { minLength = index.info.minLength } = flags;
    const options = { minLength, strand: flags.strand, maxHits: summary ? 0 : flags.maxHits };
    const watch = new QueryWatch('query', index.info, reporter);
    const nameOf = rememberNames(index);
    let cut = 0;

    function* linesOf(batch: RecordBatch): Generator<string> {
      watch.checkLengths(
        batch,
        0,
        minLength,
        `is shorter than --min-length ${minLength}, and so cannot match`,
      );
      let place = 0;
      for (const part of index.matchInParts(batch, options)) {
        const { counts, offsets, record, start, strand, queryStart, length } = part;
        for (let i = 0; i < counts.length; i++, place++) {
          const [query, queryLength] = [batch.names[place], batch.offsets[place + 1] - batch.offsets[place]];
          if (counts[i] === 0) watch.checkLetters(batch, place);
          if (summary)
            yield summary.line({
              query,
              length: queryLength,
              covered: part.covered[i],
              longest: part.longest[i],
            });
          else if (counts[i] > offsets[i + 1] - offsets[i]) cut++;
          for (let row = offsets[i]; row < offsets[i + 1]; row++) {
            yield table.line({
              query,
              queryLength,
              queryStart: queryStart[row],
              queryEnd: queryStart[row] + length[row],
              record: nameOf(record[row]),
              recordLength: index.recordLength(record[row]),
              start: start[row],
              end: start[row] + length[row],
              strand: strand[row] ? '-' : '+',
            });
          }
        }
      }
    }

    const batches = readQueries(files, 'query', index.info.alphabet, flags, reporter);
    await writeOutput(flags.output, tablePieces((summary ?? table).header, batches, linesOf), reporter);
    if (cut > 0)
      reporter.cut(`--max-hits ${flags.maxHits} cut the matches of ${plural(cut, 'query', 'queries')}`);
  });
}
