import { BdError } from '@bd-anchors/core-strings';
import { openFiles, serve, type ServeOptions } from '@bd-anchors/server';
import { withCluster } from '../cluster';
import type { NatsFlags, ResourceFlags } from '../flags/flags';

export async function run(files: string[], flags: ServeOptions & ResourceFlags & NatsFlags): Promise<void> {
  if (flags.nats === undefined) {
    if (files.length === 0)
      throw new BdError('BAD_ARGUMENT', 'there is nothing to serve; give saved indexes, or --nats URL');
    return serve(
      () => openFiles(files, { threads: flags.threads, maxMemory: flags.maxMemory, load: flags.load }),
      flags,
    );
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
