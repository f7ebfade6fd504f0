import { readFileSync } from 'node:fs';
import { randomText, startNats, temporaryFolder } from '@bd-anchors/oracles';
import { writeCollection } from '@bd-anchors/shards';
import { jetstreamManager } from '@nats-io/jetstream';
import { Objm } from '@nats-io/obj';
import { connect } from '@nats-io/transport-node';
import { onTestFinished } from 'vitest';
import { Cluster, runWorker } from './index';

export const STREAM = 'OBJ_bda-library';
export const OPTIONS = { alphabet: 'dna', shardSize: 100_000, threads: 1 };

/** Random records, each of which fills one shard. */
export const recordsOf = (seed, shards = 1) =>
  Array.from({ length: shards }, (_, i) => randomText(100_000, 'ACGT', 100 * seed + i));

export async function savedIndex(seed, shards = 1) {
  const file = `${temporaryFolder()}/index.bda`;
  await writeCollection(recordsOf(seed, shards), file, OPTIONS);
  return file;
}

export async function client(url, options = {}) {
  const cluster = await Cluster.connect({ url, patienceSeconds: 4, ...options });
  onTestFinished(() => cluster.close());
  return cluster;
}

export async function worker(url, options = {}) {
  const [stop, log] = [new AbortController(), []];
  await new Promise((resolve, reject) => {
    const ended = runWorker({
      url,
      threads: 1,
      signal: stop.signal,
      onLog: (line) => resolve(log.push(line)),
      ...options,
    }).catch(reject);
    onTestFinished(() => (stop.abort(), ended));
  });
  return log;
}

/** Starts a server and a `Cluster` client, and also opens the store through the NATS client library. */
export async function setUp(config = '', login = '') {
  const port = await startNats(`max_payload: 65536\n${config}`);
  const url = `nats://${login && `${login}:${login}@`}127.0.0.1:${port}`;
  const cluster = await client(url);
  const nats = await connect({ servers: `127.0.0.1:${port}`, ...(login && { user: login, pass: login }) });
  onTestFinished(() => nats.close());
  const { streams } = await jetstreamManager(nats);
  const holds = async (name, file) => {
    const pulled = `${temporaryFolder()}/pulled`;
    await cluster.pull(name, pulled);
    return readFileSync(pulled).equals(readFileSync(file));
  };
  const state = async () => (await streams.info(STREAM)).state;
  return {
    port,
    url,
    cluster,
    nats,
    streams,
    holds,
    state,
    objects: await new Objm(nats).open('bda-library'),
  };
}
