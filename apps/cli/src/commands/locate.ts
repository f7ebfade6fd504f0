import type { HitColumns } from '@bd-anchors/bd-index';
import { type HitRow, hitTable, matchTable } from '@bd-anchors/formats';
import type { BuildFlags, OutputFlags, PatternFlags } from '../flags';
import { type Placed, placed, tablePieces, writeResults } from '../output';
import { withPatterns } from '../patterns';
import type { QueryBatch } from '../queries';
import { rememberNames } from '../record-names';
import { plural, withReporter } from '../reporter';

type Flags = BuildFlags & PatternFlags & OutputFlags<'tsv' | 'bed' | 'paf' | 'jsonl'> & { maxHits?: number };

export function run(target: string, flags: Flags): Promise<void> {
  const { strategy, maxHits } = flags;
  const table = flags.outputFormat === 'paf' ? undefined : hitTable(flags.outputFormat);
  const paf = matchTable('paf');
  return withReporter(flags, (reporter) =>
    withPatterns(target, flags, reporter, async (index, batches, misses) => {
      const nameOf = rememberNames(index);
      let cut = 0;

      function* linesOf(
        { counts, offsets, record, start, strand, first }: Placed<HitColumns>,
        batch: QueryBatch,
      ): Generator<string> {
        for (let i = 0; i < counts.length; i++) {
          if (counts[i] > offsets[i + 1] - offsets[i]) cut++;
          const pattern = batch.names[first + i];
          const length = batch.offsets[first + i + 1] - batch.offsets[first + i];
          for (let row = offsets[i]; row < offsets[i + 1]; row++) {
            const hit: HitRow = {
              pattern,
              record: nameOf(record[row]),
              start: start[row],
              end: start[row] + length,
              strand: strand[row] ? '-' : '+',
            };
            yield (
              table?.line(hit) ??
              paf.line({
                ...hit,
                query: pattern,
                queryLength: length,
                queryStart: 0,
                queryEnd: length,
                recordLength: index.recordLength(record[row]),
              })
            );
          }
        }
      }

      const partsOf = (batch: QueryBatch): AsyncIterable<Placed<HitColumns>> =>
        misses.watch(
          batch,
          placed(
            index.locateInParts(batch, {
              strand: flags.strand,
              strategy,
              maxHits,
              onProgress: batch.onProgress,
            }),
          ),
        );
      await writeResults(
        flags.output,
        tablePieces((table ?? paf).header, batches, partsOf, linesOf),
        reporter,
      );
      if (cut > 0)
        reporter.cut(
          `--max-hits ${maxHits} cut the hits of ${plural(cut, 'pattern')}; \`bda count\` gives full counts`,
        );
    }),
  );
}
