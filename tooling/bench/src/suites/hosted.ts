// What it costs to search chrX at a URL: whole processes of `bda`, with nothing cached, against nginx behind a delay.
import { execFile } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { freePort, startNginx } from '@bd-anchors/oracles/hosts';
import { BDA } from '@bd-anchors/oracles/paths';
import { latin1, mutate, seededRandom } from '@bd-anchors/oracles/texts';
import { chrX } from '../corpus';
import { unpacked } from '../debian';
import { type Relay, startRelay, type Traffic } from '../delay';
import { measureBda, median } from '../measure';
import { cacheFolder, workFile } from '../paths';
import { writeStrings } from '../patterns';
import { checkSameList } from '../peers';
import { cutReads, indexChrX } from '../reads';
import { printTable, type Row } from '../report';

/** Long enough for a client to send all requests of a round before the first is answered. */
const DELAY_MS = 100;
const SAMPLES = 100;
const SHARDS = 50;

interface Job {
  name: string;
  index: string;
  /** The command, and what follows the index, for each run. */
  runs: [command: string, ...rest: string[]][];
  connections?: number;
  target: { trips: number; bytes: number };
}

function indexInShards(): string {
  const [text, input, index] = [latin1(chrX()), workFile('chrX-parts.fa'), workFile('chrX-parts.bda')];
  const size = Math.ceil(text.length / SHARDS);
  const records = Array.from(
    { length: SHARDS },
    (_, i) => `>part${i}\n${text.slice(i * size, (i + 1) * size)}\n`,
  );
  writeFileSync(input, records.join(''));
  measureBda(['index', input, '-l', '64', '--shard-size', `${size}`, '-o', index]);
  return index;
}

async function measure({ name, index, runs, connections, target }: Job, relay: Relay): Promise<Row> {
  const all: (Traffic & { seconds: number })[] = [];
  const env = { ...process.env, BDA_HTTP_CONNECTIONS: `${connections ?? ''}` };
  for (const [command, ...rest] of runs) {
    const start = performance.now();
    const args = [BDA, command, `${relay.url}/${path.basename(index)}`, ...rest];
    const { stdout } = await promisify(execFile)(process.execPath, args, { env, maxBuffer: 2 ** 28 });
    all.push({ ...relay.take(), seconds: (performance.now() - start) / 1000 });
    checkSameList(name, stdout.split('\n'), measureBda([command, index, ...rest]).stdout.split('\n'));
  }
  const spread = (values: number[]): string => {
    const sorted = values.toSorted((a, b) => a - b);
    const shares = runs.length > 1 ? [0.5, 0.9, 1] : [1];
    return shares
      .map((share) => Math.round(sorted[Math.ceil(share * sorted.length) - 1]).toLocaleString('en'))
      .join(' / ');
  };
  const within = all.filter(({ trips, bytes }) => trips <= target.trips && bytes <= target.bytes);
  return {
    job: name,
    'round trips': spread(all.map(({ trips }) => trips)),
    kB: spread(all.map(({ bytes }) => bytes / 1e3)),
    requests: median(all.map(({ requests }) => requests)),
    seconds: median(all.map(({ seconds }) => seconds)),
    'within target': `${within.length} of ${all.length}`,
  };
}

/** The gzipped size of a site's code: all of it, and what is loaded before any reader of a rare format. */
function pageSize(): Row {
  const folder = workFile('site');
  measureBda(['site', '-o', folder]);
  const read = (name: string): Buffer => readFileSync(path.join(folder, name));
  const loaded = new Set(['index.html', 'page.css', 'page.js', 'page-worker.js']);
  for (const name of loaded)
    for (const [, imported] of latin1(read(name)).matchAll(/(?:from|import)"\.\/([\w.-]+)"/g))
      loaded.add(imported);
  const kB = (names: string[]): number =>
    names.reduce((sum, name) => sum + gzipSync(read(name)).length / 1e3, 0);
  return { 'loaded for a search, kB': kB([...loaded]), 'with all readers, kB': kB(readdirSync(folder)) };
}

export async function hosted(): Promise<void> {
  const [index, port, random] = [indexChrX(64), await freePort(), seededRandom(1)];
  const onePattern = cutReads(SAMPLES, 100).map((pattern): Job['runs'][0] => ['locate', '-p', pattern]);
  const queries = cutReads(SAMPLES, 1000).map((query, i): Job['runs'][0] => [
    'match',
    writeStrings(`query${i}.txt`, [mutate(query, 5, 'ACGT', random).join('')]),
  ]);
  const many = writeStrings('patterns.txt', cutReads(1000, 100));
  const jobs: Job[] = [
    { name: 'one pattern of 100 letters', index, runs: onePattern, target: { trips: 5, bytes: 4e5 } },
    {
      name: 'the same in 50 shards',
      index: indexInShards(),
      runs: onePattern,
      target: { trips: 5, bytes: 4e5 },
    },
    {
      name: '`match` of 1,000 letters with 5 edits',
      index,
      runs: queries,
      target: { trips: 10, bytes: 3e6 },
    },
    {
      name: '1,000 patterns, on 32 connections',
      index,
      runs: [['locate', '-f', many]],
      connections: 32,
      target: { trips: Infinity, bytes: 25e6 },
    },
  ];
  const server = `listen 127.0.0.1:${port}; root ${path.dirname(index)};`;
  const nginx = await startNginx(
    cacheFolder('nginx'),
    server,
    path.join(unpacked('nginx'), 'usr/sbin/nginx'),
  );
  const relay = await startRelay(port, DELAY_MS);
  try {
    const rows: Row[] = [];
    for (const job of jobs) rows.push(await measure(job, relay));
    printTable('From a URL: median / 90th percentile / worst', rows);
  } finally {
    relay.stop();
    await nginx.stop();
  }
  printTable("The page's code, gzipped", [pageSize()]);
}
