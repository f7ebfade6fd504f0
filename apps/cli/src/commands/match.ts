import type { MatchColumns } from '@bd-anchors/bd-index';
import { BdError } from '@bd-anchors/core-strings';
import { matchTable, plainTable, type Table } from '@bd-anchors/formats';
import type { Collection } from '@bd-anchors/shards';
import type { BuildFlags, OutputFlags, QueryFlags } from '../flags';
import { InputFiles } from '../input-files';
import { type Placed, placed, tablePieces, writeResults } from '../output';
import { type QueryBatch, readQueries, warnOfLengths } from '../queries';
import { rememberNames } from '../record-names';
import { plural, type Reporter, withReporter } from '../reporter';
import { withTarget } from '../target';

type Flags = BuildFlags &
  QueryFlags &
  OutputFlags<'tsv' | 'bed' | 'paf' | 'jsonl'> & { maxHits?: number; summary?: boolean };
type Summary = Table<Record<string, string | number>>;

function summaryTable({ outputFormat }: Flags): Summary {
  if (outputFormat === 'paf' || outputFormat === 'bed')
    throw new BdError('BAD_ARGUMENT', 'a summary has no PAF or BED form; choose tsv or jsonl');
  return plainTable(outputFormat, ['query', 'length', 'covered', 'longest']);
}

async function writeMatches(
  index: Collection,
  files: InputFiles,
  summary: Summary | undefined,
  flags: Flags,
  reporter: Reporter,
): Promise<void> {
  const table = matchTable(flags.outputFormat);
  const { minLength = index.info.minLength } = flags;
  const options = { minLength, strand: flags.strand, maxHits: summary ? 0 : flags.maxHits };
  const nameOf = rememberNames(index);
  let cut = 0;

  function partsOf(batch: QueryBatch): AsyncIterable<Placed<MatchColumns>> {
    const parts = index.matchInParts(batch, { ...options, onProgress: batch.onProgress });
    const problem = `is shorter than --min-length ${minLength} and cannot match; to take a file as one query, give --query-format text`;
    warnOfLengths(batch, [0, minLength], 'queries', (name) => `query ${name} ${problem}`, reporter);
    return placed(parts);
  }

  function* linesOf(part: Placed<MatchColumns>, batch: QueryBatch): Generator<string> {
    const { counts, offsets, record, start, strand, queryStart, length } = part;
    for (let i = 0, place = part.first; i < counts.length; i++, place++) {
      const [query, queryLength] = [batch.names[place], batch.offsets[place + 1] - batch.offsets[place]];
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

  const batches = readQueries(files, 'query', index.info.alphabet, flags, reporter);
  await writeResults(
    flags.output,
    tablePieces((summary ?? table).header, batches, partsOf, linesOf),
    reporter,
  );
  if (cut > 0)
    reporter.cut(`--max-hits ${flags.maxHits} cut the matches of ${plural(cut, 'query', 'queries')}`);
}

export function run(target: string, queryPaths: string[], flags: Flags): Promise<void> {
  return withReporter(flags, async (reporter) => {
    const summary = flags.summary ? summaryTable(flags) : undefined;
    const files = await InputFiles.list(queryPaths, flags, reporter);
    await withTarget(target, files, { ...flags, minLengthMayExceed: true }, reporter, (index) =>
      writeMatches(index, files, summary, flags, reporter),
    );
  });
}
