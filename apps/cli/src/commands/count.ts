import type { HitColumns } from '@bd-anchors/bd-index';
import { plainTable } from '@bd-anchors/formats';
import type { BuildFlags, OutputFlags, PatternFlags } from '../flags';
import { type Placed, placed, tablePieces, writeOutput } from '../output';
import { type QueryBatch, withPatterns } from '../queries';
import { withReporter } from '../reporter';

export function run(
  target: string,
  flags: BuildFlags & PatternFlags & OutputFlags<'tsv' | 'jsonl'>,
): Promise<void> {
  const { strand, strategy } = flags;
  const table = plainTable<{ pattern: string; count: number }>(flags.outputFormat, ['pattern', 'count']);

  function* linesOf({ counts, first }: Placed<HitColumns>, { names }: QueryBatch): Generator<string> {
    for (let i = 0; i < counts.length; i++) yield table.line({ pattern: names[first + i], count: counts[i] });
  }

  return withReporter(flags, (reporter) =>
    withPatterns(target, flags, reporter, async (index, batches) => {
      const partsOf = (batch: QueryBatch): AsyncIterable<Placed<HitColumns>> =>
        placed(index.locateInParts(batch, { strand, strategy, maxHits: 0, onProgress: batch.onProgress }));
      await writeOutput(flags.output, tablePieces(table.header, batches, partsOf, linesOf), reporter);
    }),
  );
}
