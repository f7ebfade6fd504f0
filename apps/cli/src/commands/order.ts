import { findOrder, type OrderOptions } from '@bd-anchors/anchors';
import { checkAnchorOptions } from '@bd-anchors/anchors/internal';
import { plainTable } from '@bd-anchors/formats';
import { type InputFlags, type OutputFlags, showOrder } from '../flags/flags';
import { writeResults } from '../output/output';
import { withReporter } from '../output/reporter';
import { readWholeText } from '../input/whole-text';

export function run(
  paths: string[],
  flags: InputFlags & OutputFlags<'tsv' | 'jsonl'> & OrderOptions,
): Promise<void> {
  return withReporter(flags, async (reporter) => {
    checkAnchorOptions(flags, 'sample');
    const found = findOrder(await readWholeText(paths, flags, reporter), {
      ...flags,
      onProgress: reporter.progress,
    });
    const row = { ...found, order: showOrder(found.order) };
    const table = plainTable<typeof row>(flags.outputFormat, [
      'order',
      'method',
      'ordersTried',
      'sampleLetters',
      'anchors',
      'anchorsInByteOrder',
    ]);
    await writeResults(flags, [table.header, table.line(row)], reporter);
  });
}
