import { rmSync } from 'node:fs';
import path from 'node:path';
import { Cluster } from '@bd-anchors/cluster';
import { type PackedStrings, packStrings } from '@bd-anchors/core-strings';
import { startProgram } from '@bd-anchors/oracles/processes';
import { buildCollection, type Collection } from '@bd-anchors/shards';
import { BDA } from '@bd-anchors/oracles/paths';
import { readCorpus } from '../corpus';
import { unpacked } from '../debian';
import { median, repeat } from '../measure';
import { workFile } from '../paths';
import { cutPatterns } from '../patterns';
import { checkSameHits, type Search } from '../peers';
import { printTable, type Row } from '../report';
import type { Settings } from '../settings';

const RECORDS = 16;
const PATTERNS = 200_000;

async function locate(collection: Collection, patterns: PackedStrings, rounds: number): Promise<Search> {
  const runs: Search[] = [];
  for (let round = 0; round <= rounds; round++) {
    const started = performance.now();
    const { start } = await collection.locateBatch(patterns);
    runs.push({
      seconds: (performance.now() - started) / 1000,
      hits: start.length,
      positionSum: start.reduce((sum, at) => (sum + at) >>> 0, 0),
    });
  }
  return { ...runs[0], seconds: median(runs.slice(1).map(({ seconds }) => seconds)) };
}

async function compare(remote: Cluster, dna: Buffer, shards: number, rounds: number): Promise<Row> {
  const size = Math.floor(dna.length / RECORDS);
  const records = repeat(RECORDS, (i) => dna.subarray(size * i, size * (i + 1)));
  const options = {
    alphabet: 'dna',
    minLength: 256,
    shardSize: (size * RECORDS) / shards,
    threads: 1,
  } as const;
  const started = performance.now();
  await remote.build(`dna${shards}`, records, options);
  const buildSeconds = (performance.now() - started) / 1000;
  const [near, far] = [await buildCollection(records, options), await remote.open(`dna${shards}`)];
  const cut = cutPatterns(dna, 256, PATTERNS, 1);
  const [local, clustered] = [
    await locate(near, packStrings(cut), rounds),
    await locate(far, packStrings(cut), rounds),
  ];
  checkSameHits(`${shards} shards`, clustered, local);
  return {
    shards,
    'build, s': buildSeconds,
    'local, µs a pattern': (1e6 * local.seconds) / PATTERNS,
    'on NATS, µs a pattern': (1e6 * clustered.seconds) / PATTERNS,
    'share of the local rate': local.seconds / clustered.seconds,
    'one pattern alone, ms': 1000 * (await locate(far, packStrings(cut.slice(0, 1)), 200)).seconds,
  };
}

export async function cluster({ rounds }: Settings): Promise<void> {
  const [program, store] = [path.join(unpacked('nats-server'), 'usr/sbin/nats-server'), workFile('nats')];
  rmSync(store, { recursive: true, force: true });
  const server = await startProgram(
    [program, '-js', '-a', '127.0.0.1', '-p', '-1', '-sd', store],
    /connections on (\S+)\n[^]*Server is ready/,
  );
  const url = server.ready[1];
  const worker = await startProgram([process.execPath, BDA, 'worker', '--nats', url, '-t', '1'], /ready/);
  const remote = await Cluster.connect({ url });
  try {
    const rows: Row[] = [];
    for (const shards of [1, 2, 4, 8, 16])
      rows.push(await compare(remote, readCorpus('dna'), shards, rounds));
    printTable(
      'One worker with one thread, its client and NATS on one machine: dna, ℓ = 256, both strands',
      rows,
    );
    const [few, many] = [rows[1], rows[rows.length - 1]];
    const added = (column: string): number =>
      (Number(many[column]) - Number(few[column])) / (Number(many.shards) - Number(few.shards));
    printTable('What each shard past the second adds', [
      Object.fromEntries(
        Object.keys(few)
          .filter((column) => /, [µm]s/.test(column))
          .map((column) => [column, added(column)]),
      ),
    ]);
  } finally {
    await remote.close();
    await Promise.all([worker.stop(), server.stop()]);
  }
}
