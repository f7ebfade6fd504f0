import { partsOf } from '@bd-anchors/shards/internal';
import { type CommonFlags, type ResourceFlags, showOrder } from '../flags/flags';
import { writeOutput } from '../output/output';
import { withReporter } from '../output/reporter';
import { withIndexFile } from './verify';

export function run(file: string, flags: CommonFlags & ResourceFlags & { json?: boolean }): Promise<void> {
  return withReporter(flags, async (reporter) => {
    const info = await withIndexFile(file, flags, reporter, async (index) => {
      if (flags.load === 'memory') await index.verify({ rebuild: false, onProgress: reporter.progress });
      const { order, ...rest } = index.info;
      return {
        formatVersion: partsOf(index).formatVersion,
        ...rest,
        ...(order && { order: showOrder(order) }),
      };
    });
    const lines = flags.json
      ? [JSON.stringify(info)]
      : Object.entries(info).map(([key, value]) => `${key.padEnd(15)}${value}`);
    await writeOutput('-', [`${lines.join('\n')}\n`], reporter);
  });
}
