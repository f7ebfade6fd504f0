import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { BdIndex } from '@bd-anchors/bd-index';
import { type Running, startProgram } from '@bd-anchors/oracles/processes';
import { loadIndex } from '@bd-anchors/serialization/node';
import { BDA } from '@bd-anchors/oracles/paths';
import { corpusFile, readCorpus } from '../corpus';
import { type Exchange, load, postRequest } from '../http-load';
import { measureBda, median, repeat, timed } from '../measure';
import { workFile } from '../paths';
import { cutPatterns } from '../patterns';
import { printTable } from '../report';
import type { Settings } from '../settings';

const LOCATE = '/v1/indexes/chrX/locate';
const CONNECTIONS = 64;
const SECONDS = 4;
const SOAK_SECONDS = 60;

/** Its log goes to a file, as it would in use. */
async function start(...args: string[]): Promise<Running & { port: number }> {
  const running = await startProgram(
    ['sh', '-c', 'exec "$@" 2>"$0"', workFile('server.log'), process.execPath, ...args],
    /^http:\S+:(\d+)$/m,
  );
  return { ...running, port: Number(running.ready[1]) };
}

async function prepare(): Promise<{
  index: BdIndex;
  patterns: string[];
  ours: Awaited<ReturnType<typeof start>>;
}> {
  const file = workFile('chrX.bda');
  measureBda(['index', corpusFile('chrX.fa.gz'), '-l', '256', '-o', file]);
  const patterns = cutPatterns(readCorpus('dna'), 256, 50_000, 1).map((pattern) =>
    Buffer.from(pattern).toString(),
  );
  return {
    index: await loadIndex(file),
    patterns,
    ours: await start(BDA, 'serve', file, '--port', '0', '--timeout', '5'),
  };
}

function batchesOf(patterns: string[], size: number): string[][] {
  return repeat(patterns.length / size, (batch) => patterns.slice(size * batch, size * (batch + 1)));
}

/** Each reply must be, byte for byte, what the library's answer spells. */
function locating(index: BdIndex, batches: string[][]): Exchange[] {
  return batches.map((patterns) => {
    const results = patterns
      .map((pattern) => index.locate(pattern))
      .map((hits) => ({ count: hits.length, truncated: hits.length > 1000, hits: hits.slice(0, 1000) }));
    const expected = Buffer.from(JSON.stringify({ results, warnings: [] }));
    const check = (_status: number, body: Buffer): void => {
      if (!body.equals(expected)) throw new Error(`a wrong answer: ${body.toString().slice(0, 200)}`);
    };
    return { request: postRequest(LOCATE, JSON.stringify({ patterns })), check };
  });
}

export async function server({ rounds }: Settings): Promise<void> {
  const { index, patterns, ours } = await prepare();
  const empty = await start(path.join(import.meta.dirname, 'empty-server.js'));
  try {
    const [singles, thousands] = [1, 1000].map((size) => locating(index, batchesOf(patterns, size)));
    const runs: number[][] = [];
    for (let round = 0; round <= rounds; round++) {
      runs.push([
        await load(ours.port, singles, CONNECTIONS, SECONDS),
        await load(
          empty.port,
          singles.map(({ request }) => ({ request })),
          CONNECTIONS,
          SECONDS,
        ),
        1000 * (await load(ours.port, thousands, 8, SECONDS)),
        patterns.length /
          timed(() => batchesOf(patterns, 1000).forEach((batch) => index.locateBatch(batch))).seconds,
      ]);
    }
    const [single, nothing, batched, library] = repeat(4, (i) => median(runs.slice(1).map((run) => run[i])));
    printTable('The server on chrX, ℓ = 256, both strands: patterns a second', [
      {
        request: 'one pattern',
        server: single,
        against: 'an empty Fastify route',
        'its rate': nothing,
        share: single / nothing,
      },
      {
        request: '1,000 patterns',
        server: batched,
        against: '`locateBatch` on the same strings',
        'its rate': library,
        share: batched / library,
      },
    ]);
  } finally {
    await Promise.all([ours.stop(), empty.stop()]);
  }
}

/** Sends something unfinished, malformed or slow to answer, and leaves after a while. */
async function misbehave(port: number, request: Buffer | string, waitMs: number): Promise<void> {
  const socket = connect(port, '127.0.0.1').on('error', () => undefined);
  socket.resume().write(request);
  await setTimeout(waitMs);
  socket.destroy();
}

export async function soak(): Promise<void> {
  const { index, patterns, ours } = await prepare();
  const refused = (status: number): void => {
    if (status !== 400) throw new Error(`a malformed request got ${status}`);
  };
  const malformed = repeat(500, (i): Exchange => ({
    request: postRequest(LOCATE, i % 2 ? '{"patterns":[' : '{"patterns":[7]}'),
    check: refused,
  }));
  const good = [
    ...locating(index, batchesOf(patterns.slice(0, 5000), 1)),
    ...locating(index, batchesOf(patterns, 500)),
  ];
  const mixed = [...good, ...malformed].map((_, i, all) => all[(i * 7919) % all.length]);
  const slowSearch = postRequest(
    '/v1/indexes/chrX/nearest',
    JSON.stringify({ queries: [patterns.slice(0, 50).join('')] }),
  );
  const residentMb = (): number =>
    Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${ours.child.pid}/status`, 'utf8'))?.[1]) / 1000;
  const rows = [];
  try {
    for (let elapsed = 10; elapsed <= SOAK_SECONDS; elapsed += 10) {
      const [rate] = await Promise.all([
        load(ours.port, mixed, CONNECTIONS, 10),
        misbehave(ours.port, slowSearch, 2000),
        ...repeat(8, (i) =>
          misbehave(ours.port, i % 2 ? 'not http\r\n\r\n' : good[0].request.subarray(0, 150), 9000),
        ),
      ]);
      rows.push({ 'after, s': elapsed, 'requests a second': rate, 'resident memory, MB': residentMb() });
    }
  } finally {
    await ours.stop();
  }
  printTable(
    `${CONNECTIONS} connections with slow and malformed requests mixed in; every answer checked`,
    rows,
  );
}
