// `match --totals`: one line for each file of queries.
import { stringAt } from '@bd-anchors/core-strings';
import { plainTable } from '@bd-anchors/formats';
import { toQueryBatch } from '@bd-anchors/formats/internal';
import type { Collection, CollectionMatchOptions, MatchTotals, MatchTotalsOptions } from '@bd-anchors/shards';
import { MatchTally, partsOf, QUERIES, runQuery, watchFor } from '@bd-anchors/shards/internal';
import type { OutputFlags, QueryFlags } from '../flags/flags';
import { type InputFiles, qualified } from '../input/input-files';
import { queryReadOptions } from '../input/query-read-options';
import { warnOfExtension, writeResults } from '../output/output';
import type { Reporter } from '../output/reporter';

type Options = CollectionMatchOptions & MatchTotalsOptions & QueryFlags & OutputFlags<string>;

export async function writeMatchTotals(
  index: Collection,
  files: InputFiles,
  options: Options,
  reporter: Reporter,
): Promise<void> {
  const table = plainTable<{ file: string } & Record<keyof MatchTotals, number>>(
    options.outputFormat as 'tsv' | 'jsonl',
    ['file', 'queries', 'matched', 'share'],
  );
  const watch = watchFor(partsOf(index), 'match', { ...options, comeFromFiles: true });
  const notes = { warnings: reporter.pending, retries: [], cut: 0 };
  const lines = [table.header];
  const reading = queryReadOptions(index.info.alphabet, options);
  for await (const { name, reader } of files.open(reading, 'query', reporter.progress)) {
    const tally = new MatchTally(options);
    for await (const batch of reader) {
      watch.batch(toQueryBatch(files.count > 1 ? qualified(batch, name, reader.format) : batch), notes);
      let next = 0;
      for await (const part of runQuery(partsOf(index), QUERIES.match, batch, options))
        for (const covered of part.covered) tally.add({ covered, length: stringAt(batch, next++).length });
    }
    lines.push(table.line({ file: name, ...tally.totals }));
  }
  warnOfExtension(options, reporter);
  await writeResults(options, lines, reporter);
}
