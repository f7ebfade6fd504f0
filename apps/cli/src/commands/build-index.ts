import { BdError } from '@bd-anchors/core-strings';
import { drain, encodeCollection } from '@bd-anchors/shards/internal';
import { withCluster } from '../cluster';
import type { BuildFlags, CommonFlags } from '../flags/flags';
import { InputFiles } from '../input/input-files';
import { checkIndexOutput, checkPaths, writeOutput } from '../output/output';
import { withReporter } from '../output/reporter';
import { buildFrom } from '../input/build-text';

export function run(
  paths: string[],
  flags: BuildFlags & CommonFlags & { output?: string; name?: string },
): Promise<void> {
  const { output, name, nats } = flags;
  return withReporter(flags, async (reporter) => {
    if (nats === undefined ? output === undefined : name === undefined) {
      const advice =
        nats === undefined ? 'give -o FILE, or --nats URL with --name NAME' : 'with --nats, give --name NAME';
      throw new BdError('BAD_ARGUMENT', `the index has nowhere to go; ${advice}`);
    }
    if (output !== undefined) checkIndexOutput(output);
    const files = await InputFiles.list(paths, flags, reporter);
    await checkPaths(files.all, output);
    await buildFrom(files, { ...flags, warnsOfCircles: true }, reporter, async (source, options) => ({
      info: await (name === undefined
        ? drain(encodeCollection(source, options), (pieces) => writeOutput(output, pieces, reporter))
        : withCluster(flags, (cluster) => cluster.build(name, source, options))),
    }));
  });
}
