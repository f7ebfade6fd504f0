import { BdError } from '@bd-anchors/core-strings';
import { escapeControls } from '@bd-anchors/formats/internal';
import type { CommonFlags } from '../flags';
import { writeOutput } from '../output';
import { withReporter } from '../reporter';
import { openIndex } from '../target';

export function run(file: string, flags: CommonFlags): Promise<void> {
  return withReporter(flags, async (reporter) => {
    const index = await openIndex(file, reporter);
    try {
      index.verify({ onProgress: reporter.progress });
    } catch (error) {
      throw error instanceof BdError ? new BdError(error.code, `${file}: ${error.message}`) : error;
    }
    await writeOutput('-', [`${escapeControls(file)}: OK\n`], reporter);
  });
}
