import type { BdIndex } from '@bd-anchors/bd-index';
import { plainTable, type RecordBatch } from '@bd-anchors/formats';
import type { BuildFlags, OutputFlags, PatternFlags } from '../flags';
import { writeOutput } from '../output';
import { openSearch, PatternWatch } from '../patterns';
import { type Reporter, withReporter } from '../reporter';

type Flags = BuildFlags & PatternFlags & OutputFlags<'tsv' | 'jsonl'>;

async function* countLines(
  index: BdIndex,
  batches: AsyncIterable<RecordBatch> | RecordBatch[],
  { outputFormat, strand }: Flags,
  reporter: Reporter,
): AsyncGenerator<string> {
  const table = plainTable<{ pattern: string; count: number }>(outputFormat, ['pattern', 'count']);
  const watch = new PatternWatch(index.info, reporter);
  let piece = table.header;
  for await (const batch of batches) {
    watch.beforeSearch(batch);
    index.countBatch(batch, { strand }).forEach((count, i) => {
      if (count === 0) watch.noHits(batch, i);
      piece += table.line({ pattern: batch.names[i], count });
    });
    yield piece;
    piece = '';
  }
  yield piece;
}

export function run(target: string, flags: Flags): Promise<void> {
  return withReporter(flags, async (reporter) => {
    const { index, batches } = await openSearch(target, flags, reporter);
    await writeOutput(flags.output, countLines(index, batches, flags, reporter), reporter);
  });
}
