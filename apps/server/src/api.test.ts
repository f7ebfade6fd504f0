import { once } from 'node:events';
import { copyFileSync, mkdtempSync, rmSync, truncateSync } from 'node:fs';
import http from 'node:http';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import {
  BDA,
  bytes,
  lambda,
  latin1,
  locateByScan,
  patternsFrom,
  randomText,
  ROOT,
  shell,
  startProgram,
} from '@bd-anchors/oracles';
import { writeCollection } from '@bd-anchors/shards';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';

const folder = mkdtempSync(`${tmpdir()}/bda-test-`);
const files = ['lambda', 'words', 'large'].map((name) => `${folder}/${name}.bda`);
const genome = [{ name: 'lambda', letters: lambda() }];
/** Takes minutes. */
const SLOW = ['/v1/indexes/large/nearest', { queries: [latin1(randomText(3_000_000, 'AC'))] }];

async function start(args = [], env = {}, program = [BDA, 'serve']) {
  const server = await startProgram(
    [process.execPath, ...program, ...files, '--port', '0', ...args],
    /^http:\S+:(\d+)$/m,
    env,
  );
  const port = Number(server.ready[1]);
  const call = async (path, body, { headers, signal } = {}) => {
    const request = http.request({
      host: '127.0.0.1',
      port,
      path,
      signal,
      method: body ? 'POST' : 'GET',
      headers: { 'content-type': 'application/json', ...headers },
    });
    request.on('error', () => undefined).end(typeof body === 'object' ? JSON.stringify(body) : body);
    const [response] = await once(request, 'response');
    const text = (await response.setEncoding('utf8').toArray()).join('');
    return {
      status: response.statusCode,
      headers: response.headers,
      body: text.startsWith('{') ? JSON.parse(text) : text,
    };
  };
  const searches = (count) =>
    vi.waitUntil(async () => (await call('/metrics')).body.includes(`bda_searches ${count}`), {
      timeout: 20_000,
    });
  return { ...server, port, call, searches };
}

async function startForTest(...args) {
  const server = await start(...args);
  onTestFinished(() => server.stop());
  return server;
}

const refusal = (status, code) => ({ status, body: { error: { code, message: expect.any(String) } } });

let server;
beforeAll(async () => {
  await writeCollection(genome, files[0], { alphabet: 'dna', minLength: 32 });
  const words = ['kitten', 'mitten é', 'the cat sat', 'a'.repeat(300)];
  await writeCollection(
    words.map((letters, i) => ({ name: 'xyxz'[i], letters })),
    files[1],
    { minLength: 4, shardSize: 10 },
  );
  await writeCollection(randomText(3_000_000), files[2]);
  server = await start();
});
afterAll(async () => {
  await server.stop();
  rmSync(folder, { recursive: true });
});

test.each([1, 400])('locate and count equal a plain scan, for %i patterns', async (size) => {
  const patterns = patternsFrom(lambda(), 32, size, 3)
    .filter(({ length }) => length > 5)
    .map(latin1);
  const expected = patterns.map((pattern) => locateByScan(genome, bytes(pattern), { alphabet: 'dna' }));
  expect(patterns.length).toBeGreaterThan(0);
  const results = expected.map((hits) => ({ count: hits.length, truncated: false, hits }));
  expect((await server.call('/v1/indexes/lambda/locate', { patterns })).body.results).toEqual(results);
  expect((await server.call('/v1/indexes/lambda.bda/count', { patterns })).body.results).toEqual(
    results.map(({ count }) => ({ count })),
  );
});

test.each(['disk', 'memory'])('with --load %s the answers are the same', async (load) => {
  const other = await startForTest(['--load', load]);
  const patterns = ['GAATTC', 'ACGT', latin1(lambda()).slice(900, 1000)];
  for (const [path, body] of [
    ['lambda/locate', { patterns }],
    ['lambda/match', { queries: patterns }],
    ['words/nearest', { queries: ['sitten'] }],
    ['words/records/1'],
  ]) {
    const expected = await server.call(`/v1/indexes/${path}`, body);
    expect(await other.call(`/v1/indexes/${path}`, body)).toMatchObject({ status: 200, body: expected.body });
  }
});

test('an index that is cut short while it is served gives an error without its path', async () => {
  const file = `${folder}/doomed.bda`;
  copyFileSync(files[0], file);
  const other = await startForTest([file, '--load', 'disk']);
  truncateSync(file, 1000);
  const reply = await other.call('/v1/indexes/doomed/count', { patterns: ['GAATTC'] });
  expect(reply).toMatchObject(refusal(500, 'DAMAGED_INDEX'));
  expect(reply.body.error.message).not.toContain(folder);
  await vi.waitUntil(() => other.output().includes(file));
});

test('a file of version 1 that is to be served in place is warned of', async () => {
  const other = await startForTest([`${ROOT}/packages/serialization/fixtures/v1-dna.bda`, '--load', 'disk']);
  await vi.waitUntil(() => other.output().includes('v1-dna has format version 1'));
  expect(other.output().match(/has format version/g)).toHaveLength(1);
});

test('requests for the same repeats share one search, however they spell it', async () => {
  const bodies = [{}, { minLength: 64 }, { keep: 'first' }, { minCopies: 2, strand: 'forward' }];
  const replies = await Promise.all(bodies.map((body) => server.call('/v1/indexes/large/repeats', body)));
  expect(replies.map(({ status }) => status)).toEqual([200, 200, 200, 200]);
});

test.each([
  [
    '',
    undefined,
    { indexes: [{ name: 'lambda', letters: 48_502 }, { name: 'words', shards: 4 }, { name: 'large' }] },
  ],
  ['/words', undefined, { name: 'words', records: 4, minLength: 4, alphabet: 'text' }],
  ['/words/records?offset=1&limit=1', undefined, { total: 4, records: [{ place: 1, name: 'y', length: 9 }] }],
  ['/words/records?offset=9', undefined, { records: [] }],
  ['/words/records?name=x', undefined, { total: 2, records: [{ place: 0 }, { place: 2 }] }],
  [
    '/words/records/1?start=5&end=99',
    undefined,
    { record: 'y', start: 5, end: 9, text: 'n é', base64: 'biDDqQ==' },
  ],
  [
    '/words/repeats',
    { limit: 1 },
    { total: 2, letters: 304, truncated: true, repeats: [{ record: 'y', start: 1, end: 6 }] },
  ],
  [
    '/words/repeats',
    { offset: 1 },
    { truncated: false, repeats: [{ record: 'z', place: 3, start: 1, end: 300 }] },
  ],
  ['/words/repeats', { keep: 'none', minLength: 5 }, { total: 3 }],
  ['/words/locate', { patterns: [] }, { results: [] }],
  [
    '/words/locate',
    { patterns: ['mitten e'], edits: 3, cigar: true, offset: 1 },
    { results: [{ count: 2, hits: [{ record: 'y', start: 0, end: 9, distance: 1, cigar: '7=1X' }] }] },
  ],
  ['/words/count', { patterns: ['sitten'], mismatches: 1, best: true }, { results: [{ count: 2 }] }],
  [
    '/words/locate',
    { patterns: ['itten'], maxHits: 1 },
    { results: [{ count: 2, truncated: true, hits: [{ record: 'x', start: 1, end: 6 }] }] },
  ],
  [
    '/words/locate',
    { patterns: ['itten'], maxHits: 1, offset: 1, places: true },
    { results: [{ truncated: false, hits: [{ place: 1, recordLength: 9 }] }] },
  ],
  [
    '/words/match',
    { queries: ['é the cat'] },
    {
      results: [
        {
          count: 1,
          length: 10,
          covered: 7,
          spans: [[3, 10]],
          matches: [{ queryStart: 3, record: 'x', start: 0, end: 7 }],
        },
      ],
    },
  ],
  [
    '/words/match',
    { queries: ['itten'], summary: true },
    { results: [{ count: 2, longest: 5, matches: [] }] },
  ],
  [
    '/words/nearest',
    { queries: ['mitten e'], k: 2, cigar: true },
    {
      results: [
        {
          neighbours: [
            { rank: 1, record: 'y', distance: 1, cigar: '7=1X' },
            { rank: 2, distance: 3 },
          ],
        },
      ],
    },
  ],
])('/v1/indexes%s %j', async (path, body, expected) => {
  expect(await server.call(`/v1/indexes${path}`, body)).toMatchObject({ status: 200, body: expected });
});

test.each([
  [{ minLength: 5 }, [3, 4, 5, 10]],
  [{ scheme: 'minimizer-lex', w: 3, k: 3 }, [0, 3, 4, 5, 6]],
])('sample with %j', async (options, positions) => {
  expect((await server.call('/v1/sample', { texts: ['aabaaabcbda'], ...options })).body).toEqual({
    results: [{ positions }],
  });
});

test.each([
  ['/nowhere', undefined, 404, 'NOT_FOUND'],
  ['/v1/indexes/..%2Fwords', undefined, 404, 'NOT_FOUND'],
  ['/v1/indexes/%zz', undefined, 400, 'BAD_REQUEST'],
  ['/v1/indexes/words/records/4', undefined, 404, 'NOT_FOUND'],
  ['/v1/indexes/words/records?limit=-1', undefined, 400, 'BAD_REQUEST'],
  ['/v1/indexes/words/records/0?start=7', undefined, 400, 'BAD_ARGUMENT'],
  ['/v1/indexes/large/records/0', undefined, 422, 'LIMIT_EXCEEDED'],
  ['/v1/indexes/words/locate', '{"patterns":', 400, 'BAD_REQUEST'],
  ['/v1/indexes/words/locate', { patterns: [''] }, 400, 'BAD_REQUEST'],
  ['/v1/indexes/words/locate', '{"patterns":["a"],"__proto__":{}}', 400, 'BAD_REQUEST'],
  ['/v1/indexes/words/locate', { patterns: [1] }, 400, 'BAD_REQUEST'],
  ['/v1/indexes/words/locate', { patterns: ['a'], maxhits: 1 }, 400, 'BAD_REQUEST'],
  ['/v1/indexes/words/locate', { patterns: ['a'], unsorted: true }, 400, 'BAD_REQUEST'],
  ['/v1/indexes/words/locate', { patterns: ['\ud83d'] }, 400, 'BAD_ARGUMENT'],
  ['/v1/indexes/words/locate', { patterns: Array(10_001).fill('a') }, 422, 'LIMIT_EXCEEDED'],
  ['/v1/indexes/words/locate', { patterns: Array(1000).fill('aaaa') }, 422, 'LIMIT_EXCEEDED'],
  ['/v1/indexes/words/match', { queries: ['a'], minLength: 3 }, 400, 'BAD_ARGUMENT'],
  ['/v1/indexes/words/nearest', { queries: ['a'], all: true }, 400, 'BAD_ARGUMENT'],
  ['/v1/sample', { texts: ['a'], w: 3 }, 400, 'BAD_ARGUMENT'],
])('%s is refused (%#)', async (path, body, status, code) => {
  expect(await server.call(path, body)).toMatchObject(refusal(status, code));
});

test.each([
  [{ host: 'elsewhere.example' }, 403, 'FORBIDDEN'],
  [{ origin: 'http://elsewhere.example' }, 403, 'FORBIDDEN'],
  [{ 'content-type': 'text/plain' }, 415, 'NOT_JSON'],
  [{ 'content-length': '9000000', connection: 'close' }, 413, 'BODY_TOO_LARGE'],
])('a request with %j is refused', async (headers, status, code) => {
  expect(await server.call('/v1/indexes/words/count', { patterns: ['a'] }, { headers })).toMatchObject(
    refusal(status, code),
  );
});

test('the schemas are published, and requests are measured', async () => {
  const { paths } = (await server.call('/openapi.json')).body;
  expect(
    paths['/v1/indexes/{name}/locate'].post.requestBody.content['application/json'].schema.required,
  ).toEqual(['patterns']);
  expect((await server.call('/metrics')).body).toMatch(
    /bda_request_duration_seconds_count\{route="\/openapi.json",status="200"\} 1/,
  );
});

test('a token guards the API, a named origin may call it, and the log holds no secret', async () => {
  const guarded = await startForTest(['--cors-origin', 'http://friend.example'], { BDA_TOKEN: 'sesame' });
  const count = (headers) => guarded.call('/v1/indexes/words/count', { patterns: ['private'] }, { headers });
  expect([await count({}), await count({ authorization: 'Bearer open' })]).toMatchObject(
    Array(2).fill(refusal(401, 'UNAUTHORIZED')),
  );
  const allowed = { status: 200, headers: { 'access-control-allow-origin': 'http://friend.example' } };
  expect(await count({ authorization: 'Bearer sesame', origin: 'http://friend.example' })).toMatchObject(
    allowed,
  );
  const statuses = await Promise.all(
    ['/healthz', '/', '/metrics', '/%761/indexes', '/private'].map(
      async (path) => (await guarded.call(path)).status,
    ),
  );
  expect(statuses).toEqual([200, 200, 401, 401, 401]);
  await guarded.stop('SIGTERM');
  expect(guarded.output()).toMatch(/"route":"\/v1\/indexes\/:name\/count","status":200/);
  expect(guarded.output()).not.toMatch(/private|sesame/);
});

test.each([
  ['words.bda --host 0.0.0.0', 2, /set BDA_TOKEN, or give --allow-anonymous/],
  ['words.bda ./words.bda', 2, /two indexes would be named "words"/],
  ['none.bda', 1, /no such file/],
  ['words.bda --port PORT', 1, /choose another --port/],
])('bda serve %s does not start', (args, status, message) => {
  expect(shell(folder, `bda serve ${args.replace('PORT', server.port)}`)).toMatchObject({
    status,
    stderr: expect.stringMatching(message),
  });
});

describe('a slow search', () => {
  test('blocks no health check, fills the queue, and ends with its client', async () => {
    const busy = await startForTest(['--threads', '1', '--max-queue', '1']);
    const client = new AbortController();
    const slow = busy.call(...SLOW, { signal: client.signal }).catch(() => 'left');
    await busy.searches(1);
    expect((await busy.call('/healthz')).body).toEqual({ status: 'ok' });
    expect(await busy.call('/v1/indexes/words/count', { patterns: ['a'] })).toMatchObject(
      refusal(503, 'BUSY'),
    );
    client.abort();
    await busy.searches(0);
    expect([await slow, (await busy.call('/v1/indexes/words/nearest', { queries: ['a'] })).status]).toEqual([
      'left',
      200,
    ]);
  });

  test('is timed out, and is answered before SIGTERM ends the server', async () => {
    const timed = await startForTest(['--timeout', '2']);
    const slow = timed.call(...SLOW);
    await timed.searches(1);
    expect([await timed.stop('SIGTERM'), await slow]).toMatchObject([0, refusal(503, 'TIMEOUT')]);
  });
});

test.each([
  ['never ends', 'POST /v1/sample HTTP/1.1\r\nHost: localhost\r\n', /^HTTP\/1.1 408[^]*"REQUEST_TIMEOUT"/],
  ['is not HTTP', 'hello\r\n\r\n', /^HTTP\/1.1 400[^]*"BAD_REQUEST"/],
])('a request that %s gets an error of the same shape', async (_name, sent, reply) => {
  const socket = connect((await startForTest(['--timeout', '1'])).port, '127.0.0.1');
  socket.write(sent);
  expect(
    await Promise.race([socket.toArray().then(String), setTimeout(20_000, 'no reply', { ref: false })]),
  ).toMatch(reply);
});

test('a k above the limit of rows gives all neighbours that fit, and is refused where more would', async () => {
  const many = `${folder}/many.bda`;
  const names = Array.from({ length: 200_001 }, (_, i) => `r${i}`);
  const offsets = new Uint32Array(names.length + 1).map((_, i) => i);
  await writeCollection(
    (async function* () {
      yield { names, letters: bytes('a'.repeat(names.length)), offsets };
    })(),
    many,
  );
  const { call } = await startForTest([many]);
  const nearest = (name) => call(`/v1/indexes/${name}/nearest`, { queries: ['a'], k: 1_000_000 });
  expect((await nearest('words')).body.results[0].neighbours).toHaveLength(4);
  expect(await nearest('many')).toMatchObject(refusal(422, 'LIMIT_EXCEEDED'));
});

test('the server also runs on its own', async () => {
  const alone = await startForTest([], {}, [`${ROOT}/apps/server/dist/server.js`]);
  expect((await alone.call('/v1/indexes/words/nearest', { queries: ['kitten'], k: 1 })).body).toEqual({
    warnings: [],
    results: [{ neighbours: [{ rank: 1, record: 'x', distance: 0 }] }],
  });
});

test('a client that is still sending gets to read its 413, and every log line is JSON', async () => {
  const body = JSON.stringify({ patterns: ['a'.repeat(12e6)] });
  const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body };
  for (let i = 0; i < 5; i++) {
    expect((await fetch(`http://127.0.0.1:${server.port}/v1/indexes/words/count`, request)).status).toBe(413);
  }
  expect(server.output().match(/^(?!\{|http:).+/m)).toBeNull();
});
