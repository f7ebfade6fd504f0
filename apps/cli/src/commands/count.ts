import type { HitColumns } from '@bd-anchors/bd-index';
import { plainTable } from '@bd-anchors/formats';
import type { BuildFlags, OutputFlags, PatternFlags } from '../flags';
import { type Placed, placed, tablePieces, writeResults } from '../output';
import { withPatterns } from '../patterns';
import type { QueryBatch } from '../queries';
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
    withPatterns(target, flags, reporter, async (index, batches, misses) => {
      const partsOf = (batch: QueryBatch): AsyncIterable<Placed<HitColumns>> =>
        misses.watch(
          batch,
          placed(index.locateInParts(batch, { strand, strategy, maxHits: 0, onProgress: batch.onProgress })),
        );
      await writeResults(flags.output, tablePieces(table.header, batches, partsOf, linesOf), reporter);
    }),
  );
}
