import { withCluster } from '../cluster';
import type { CommonFlags, NatsFlags } from '../flags/flags';
import { checkIndexOutput, checkPaths, isStandardOutput } from '../output/output';
import { withReporter } from '../output/reporter';
import { interruptibly } from '../signals';
import { describeSizes } from '../input/build-text';

export function run(name: string, flags: NatsFlags & CommonFlags & { output: string }): Promise<void> {
  return withReporter(flags, async (reporter) => {
    checkIndexOutput(flags.output);
    await checkPaths([], flags.output);
    const file = isStandardOutput(flags.output) ? '/dev/stdout' : flags.output;
    const info = await withCluster(flags, (cluster) =>
      interruptibly((signal) => cluster.pull(name, file, { signal, onProgress: reporter.progress })),
    );
    reporter.note(`pulled ${describeSizes(info)}`);
  });
}
