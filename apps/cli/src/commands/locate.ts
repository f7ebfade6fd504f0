import { hitTable, type RecordBatch } from '@bd-anchors/formats';
import type { BuildFlags, OutputFlags, PatternFlags } from '../flags';
import { tablePieces, writeOutput } from '../output';
import { openSearch } from '../queries';
import { QueryWatch } from '../query-watch';
import { rememberNames } from '../record-names';
import { plural, withReporter } from '../reporter';

type Flags = BuildFlags & PatternFlags & OutputFlags<'tsv' | 'bed' | 'jsonl'> & { maxHits?: number };

export function run(target: string, flags: Flags): Promise<void> {
  return withReporter(flags, async (reporter) => {
    const { index, batches } = await openSearch(target, flags, reporter);
    const options = { strand: flags.strand, strategy: flags.strategy, maxHits: flags.maxHits };
    const table = hitTable(flags.outputFormat);
    const watch = new QueryWatch('pattern', index.info, reporter);
    const nameOf = rememberNames(index);
    let cut = 0;

    function* linesOf(batch: RecordBatch): Generator<string> {
      watch.checkPatterns(batch);
      let pattern = 0;
      for (const { counts, offsets, record, start, strand } of index.locateInParts(batch, options)) {
        for (let i = 0; i < counts.length; i++, pattern++) {
          if (counts[i] === 0) watch.checkLetters(batch, pattern);
          if (counts[i] > offsets[i + 1] - offsets[i]) cut++;
          const length = batch.offsets[pattern + 1] - batch.offsets[pattern];
          for (let row = offsets[i]; row < offsets[i + 1]; row++) {
            yield table.line({
              pattern: batch.names[pattern],
              record: nameOf(record[row]),
              start: start[row],
              end: start[row] + length,
              strand: strand[row] ? '-' : '+',
            });
          }
        }
      }
    }

    await writeOutput(flags.output, tablePieces(table.header, batches, linesOf), reporter);
    if (cut > 0)
      reporter.cut(
        `--max-hits ${flags.maxHits} cut the hits of ${plural(cut, 'pattern')}; \`bda count\` gives full counts`,
      );
  });
}
