import { BdError } from '@bd-anchors/core-strings';
import { encodeIndex } from '@bd-anchors/serialization/internal';
import type { BuildFlags, CommonFlags } from '../flags';
import { listInputs } from '../inputs';
import { checkPaths, isStandardOutput, writeOutput } from '../output';
import { withReporter } from '../reporter';
import { buildIndex } from '../target';

export function run(paths: string[], flags: BuildFlags & CommonFlags & { output: string }): Promise<void> {
  return withReporter(flags, async (reporter) => {
    if (isStandardOutput(flags.output) && process.stdout.isTTY) {
      throw new BdError('BAD_ARGUMENT', 'an index is not text for a terminal; give -o a file');
    }
    const files = await listInputs(paths);
    await checkPaths(files, flags.output);
    const index = await buildIndex(
      files.map((file) => ({ file })),
      flags,
      reporter,
    );
    await writeOutput(flags.output, encodeIndex(index, { onProgress: reporter.progress }), reporter);
  });
}
