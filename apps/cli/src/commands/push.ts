import path from 'node:path';
import { BdError } from '@bd-anchors/core-strings';
import { withCluster } from '../cluster';
import type { CommonFlags, NatsFlags, ResourceFlags } from '../flags/flags';
import { withReporter } from '../output/reporter';
import { describeSizes } from '../input/build-text';

export function run(
  file: string,
  flags: NatsFlags & CommonFlags & ResourceFlags & { name?: string },
): Promise<void> {
  const { name = path.basename(file, '.bda') } = flags;
  return withReporter(flags, async (reporter) => {
    if (file === '-' && flags.name === undefined)
      throw new BdError('BAD_ARGUMENT', 'standard input has no name for the collection; give --name NAME');
    const info = await withCluster(flags, (cluster) =>
      cluster.push(name, file === '-' ? '/dev/stdin' : file, {
        load: flags.load,
        onProgress: reporter.progress,
      }),
    );
    reporter.note(`pushed ${describeSizes(info)} as ${name}`);
  });
}
