import { FORMAT_VERSION } from '@bd-anchors/serialization';
import { type CommonFlags, showOrder } from '../flags';
import { writeOutput } from '../output';
import { withReporter } from '../reporter';
import { checkIndexFile } from './verify';

export function run(file: string, flags: CommonFlags & { json?: boolean }): Promise<void> {
  return withReporter(flags, async (reporter) => {
    const { order, ...rest } = await checkIndexFile(file, {}, false, reporter);
    const info = { formatVersion: FORMAT_VERSION, ...rest, ...(order && { order: showOrder(order) }) };
    const lines = flags.json
      ? [JSON.stringify(info)]
      : Object.entries(info).map(([key, value]) => `${key.padEnd(15)}${value}`);
    await writeOutput('-', [`${lines.join('\n')}\n`], reporter);
  });
}
