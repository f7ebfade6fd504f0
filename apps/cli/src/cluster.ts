import type { Cluster, NatsOptions } from '@bd-anchors/cluster';
import type { NatsFlags } from './flags/flags';

export function natsOptions({
  nats,
  natsCreds,
  natsCa,
  natsCert,
  natsKey,
  natsPatience,
}: NatsFlags): NatsOptions {
  const files = { credsFile: natsCreds, caFile: natsCa, certFile: natsCert, keyFile: natsKey };
  return { url: nats as string, token: process.env.NATS_TOKEN, patienceSeconds: natsPatience, ...files };
}

/** Runs `work` on a connection to the cluster, then closes it. The NATS client is loaded only here, on demand. */
export async function withCluster<Result>(
  flags: NatsFlags,
  work: (cluster: Cluster) => Promise<Result>,
): Promise<Result> {
  const cluster = await (await import('@bd-anchors/cluster')).Cluster.connect(natsOptions(flags));
  return work(cluster).finally(() => cluster.close());
}
