import { FORMAT_VERSION } from '@bd-anchors/serialization';
import type { CommonFlags } from '../flags';
import { writeOutput } from '../output';
import { withReporter } from '../reporter';
import { openIndex } from '../target';

export function run(file: string, flags: CommonFlags & { json?: boolean }): Promise<void> {
  return withReporter(flags, async (reporter) => {
    const info = { formatVersion: FORMAT_VERSION, ...(await openIndex(file, reporter)).info };
    const lines = flags.json
      ? [JSON.stringify(info)]
      : Object.entries(info).map(([key, value]) => `${key.padEnd(15)}${value}`);
    await writeOutput('-', [`${lines.join('\n')}\n`], reporter);
  });
}
