import type { BdIndex } from '@bd-anchors/bd-index';
import { hitTable, type RecordBatch } from '@bd-anchors/formats';
import type { BuildFlags, OutputFlags, PatternFlags } from '../flags';
import { PIECE_LENGTH, writeOutput } from '../output';
import { openSearch, PatternWatch } from '../patterns';
import { plural, type Reporter, withReporter } from '../reporter';

type Flags = BuildFlags & PatternFlags & OutputFlags<'tsv' | 'bed' | 'jsonl'> & { maxHits?: number };

async function* hitLines(
  index: BdIndex,
  batches: AsyncIterable<RecordBatch> | RecordBatch[],
  { outputFormat, strand: strands, maxHits }: Flags,
  reporter: Reporter,
): AsyncGenerator<string> {
  const table = hitTable(outputFormat);
  const watch = new PatternWatch(index.info, reporter);
  let piece = table.header;
  let [named, name] = [-1, ''];
  let cut = 0;
  for await (const batch of batches) {
    watch.beforeSearch(batch);
    let pattern = 0;
    for (const { counts, offsets, record, start, strand } of index.locateInParts(batch, {
      strand: strands,
      maxHits,
    })) {
      for (let i = 0; i < counts.length; i++, pattern++) {
        if (counts[i] === 0) watch.noHits(batch, pattern);
        if (counts[i] > offsets[i + 1] - offsets[i]) cut++;
        const length = batch.offsets[pattern + 1] - batch.offsets[pattern];
        for (let row = offsets[i]; row < offsets[i + 1]; row++) {
          if (record[row] !== named) name = index.recordName((named = record[row]));
          piece += table.line({
            pattern: batch.names[pattern],
            record: name,
            start: start[row],
            end: start[row] + length,
            strand: strand[row] ? '-' : '+',
          });
          if (piece.length < PIECE_LENGTH) continue;
          yield piece;
          piece = '';
        }
      }
    }
  }
  yield piece;
  if (cut > 0)
    reporter.cut(
      `--max-hits ${maxHits} cut the hits of ${plural(cut, 'pattern')}; \`bda count\` gives full counts`,
    );
}

export function run(target: string, flags: Flags): Promise<void> {
  return withReporter(flags, async (reporter) => {
    const { index, batches } = await openSearch(target, flags, reporter);
    await writeOutput(flags.output, hitLines(index, batches, flags, reporter), reporter);
  });
}
