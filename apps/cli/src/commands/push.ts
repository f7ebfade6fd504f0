import path from 'node:path';
import { withCluster } from '../cluster';
import type { CommonFlags, NatsFlags } from '../flags';
import { withReporter } from '../reporter';
import { describeSizes } from '../target';

export function run(file: string, flags: NatsFlags & CommonFlags & { name?: string }): Promise<void> {
  const { name = path.basename(file, '.bda') } = flags;
  return withReporter(flags, async (reporter) => {
    const info = await withCluster(flags, (cluster) =>
      cluster.push(name, file, { onProgress: reporter.progress }),
    );
    reporter.note(`pushed ${describeSizes(info)} as ${name}`);
  });
}
