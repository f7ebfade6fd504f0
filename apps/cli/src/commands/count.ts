import { plainTable, type RecordBatch } from '@bd-anchors/formats';
import type { BuildFlags, OutputFlags, PatternFlags } from '../flags';
import { tablePieces, writeOutput } from '../output';
import { openSearch } from '../queries';
import { QueryWatch } from '../query-watch';
import { withReporter } from '../reporter';

export function run(
  target: string,
  flags: BuildFlags & PatternFlags & OutputFlags<'tsv' | 'jsonl'>,
): Promise<void> {
  return withReporter(flags, async (reporter) => {
    const { index, batches } = await openSearch(target, flags, reporter);
    const table = plainTable<{ pattern: string; count: number }>(flags.outputFormat, ['pattern', 'count']);
    const watch = new QueryWatch('pattern', index.info, reporter);

    function* linesOf(batch: RecordBatch): Generator<string> {
      watch.checkPatterns(batch);
      const counts = index.countBatch(batch, { strand: flags.strand, strategy: flags.strategy });
      for (let i = 0; i < counts.length; i++) {
        if (counts[i] === 0) watch.checkLetters(batch, i);
        yield table.line({ pattern: batch.names[i], count: counts[i] });
      }
    }

    await writeOutput(flags.output, tablePieces(table.header, batches, linesOf), reporter);
  });
}
