import { BdError } from '@bd-anchors/core-strings';
import { openFiles, serve, type ServeOptions } from '@bd-anchors/server';
import { withCluster } from '../cluster';
import type { NatsFlags, ResourceFlags } from '../flags/flags';
import { Reporter } from '../output/reporter';

export async function run(files: string[], flags: ServeOptions & ResourceFlags & NatsFlags): Promise<void> {
  if (flags.nats === undefined) {
    if (files.length === 0)
      throw new BdError('BAD_ARGUMENT', 'there is nothing to serve; give saved indexes, or --nats URL');
    const { threads, maxMemory, load, quiet = false } = flags;
    const { download } = new Reporter(quiet, undefined);
    return serve(() => openFiles(files, { threads, maxMemory, load, onDownload: download }), flags);
  }
  return withCluster(flags, async (cluster) => {
    const names = files.length > 0 ? files : await cluster.names();
    if (names.length === 0)
      throw new BdError('EMPTY_INPUT', 'the cluster has no collection; build or push one');
    return serve(
      async () =>
        new Map(await Promise.all(names.map(async (name) => [name, await cluster.open(name)] as const))),
      flags,
    );
  });
}
