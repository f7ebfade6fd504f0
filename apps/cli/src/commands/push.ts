import { BdError } from '@bd-anchors/core-strings';
import { indexName } from '@bd-anchors/shards/internal';
import { withCluster } from '../cluster';
import type { CommonFlags, NatsFlags, ResourceFlags } from '../flags/flags';
import { withReporter } from '../output/reporter';
import { describeSizes } from '../input/build-text';

export function run(
  file: string,
  flags: NatsFlags & CommonFlags & ResourceFlags & { name?: string },
): Promise<void> {
  const { name = indexName(file) } = flags;
  return withReporter(flags, async (reporter) => {
    if (file === '-' && flags.name === undefined)
      throw new BdError('BAD_ARGUMENT', 'standard input has no name for the collection; give --name NAME');
    const options = { load: flags.load, onProgress: reporter.progress, onDownload: reporter.download };
    const info = await withCluster(flags, (cluster) =>
      cluster.push(name, file === '-' ? '/dev/stdin' : file, options),
    );
    reporter.note(`pushed ${describeSizes(info)} as ${name}`);
  });
}
