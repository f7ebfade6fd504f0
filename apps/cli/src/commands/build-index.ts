import { drain, encodeCollection } from '@bd-anchors/shards/internal';
import type { BuildFlags, CommonFlags } from '../flags';
import { listInputs } from '../inputs';
import { checkIndexOutput, checkPaths, writeOutput } from '../output';
import { withReporter } from '../reporter';
import { buildFrom } from '../target';

export function run(paths: string[], flags: BuildFlags & CommonFlags & { output: string }): Promise<void> {
  return withReporter(flags, async (reporter) => {
    checkIndexOutput(flags.output);
    const files = await listInputs(paths);
    await checkPaths(files, flags.output);
    await buildFrom(
      files.map((file) => ({ file })),
      flags,
      reporter,
      async (source, options) => ({
        info: await drain(encodeCollection(source, options), (pieces) =>
          writeOutput(flags.output, pieces, reporter),
        ),
      }),
    );
  });
}
