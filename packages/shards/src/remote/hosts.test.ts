// Hosts that misbehave. Each gives the right answer, or a message that names the cause.
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { gzipSync } from 'node:zlib';
import {
  bytes,
  codedError,
  freePort,
  hasProgram,
  randomText,
  startHost,
  startNginx,
  temporaryFolder,
} from '@bd-anchors/oracles';
import { openCollection, writeCollection } from '@bd-anchors/shards';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';

const folder = mkdtempSync(`${tmpdir()}/bda-test-`);
const text = randomText(600_000);
const STARTS = Array.from({ length: 12 }, (_, i) => 70_001 + 40_000 * i);

beforeAll(async () => {
  const options = { alphabet: 'dna', threads: 1 };
  await writeCollection(text, `${folder}/x.bda`, options);
  await writeCollection(text.with(300_000, text[300_000] ^ 2), `${folder}/similar.bda`, options);
  await writeCollection(text.subarray(0, 200_000), `${folder}/smaller.bda`, options);
  await writeCollection('abracadabra', `${folder}/tiny.bda`, { minLength: 4 });
  writeFileSync(`${folder}/empty.bda`, '');
});
afterAll(() => rmSync(folder, { recursive: true }));

async function host(fault, from = folder) {
  const started = await startHost(from, fault);
  onTestFinished(() => started.stop());
  return started;
}

async function open(url, options) {
  const collection = await openCollection(url, { load: 'disk', ...options });
  onTestFinished(() => collection.close());
  return collection;
}

const startsIn = async (collection) => [
  ...(await collection.locateBatch(STARTS.map((start) => text.subarray(start, start + 100)))).start,
];
const search = async (url, options) => startsIn(await open(url, options));
const without = (headers, name) =>
  Object.fromEntries(Object.entries(headers).filter(([key]) => key !== name));
const gzipped = ({ status, headers, body }) => ({
  status,
  headers: { ...headers, 'content-encoding': 'gzip' },
  body: gzipSync(body),
});
const cutShort = ({ status, headers, body }, response, then) =>
  void response
    .writeHead(status, { ...headers, 'content-length': body.length })
    .write(body.subarray(0, 99), then);

test.concurrent.for([
  ['answers 503 at first', (right, { number }) => (number < 3 ? { status: 503 } : right)],
  ['answers 500 now and then', (right, { number }) => (number % 5 === 4 ? { status: 500 } : right)],
  [
    'drops connections',
    (right, { number, response }) => (number % 4 === 0 ? void response.destroy() : right),
  ],
  [
    'drops them in mid-reply',
    (right, { number, response }) =>
      number % 4 ? right : cutShort(right, response, () => response.destroy()),
  ],
  ['stalls', (right, { number }) => (number % 9 ? right : undefined)],
  ['stalls in mid-reply', (right, { number, response }) => (number % 9 ? right : cutShort(right, response))],
  [
    'serves no suffix range',
    (right, { request, file }) => (/=-/.test(request.headers.range) ? { body: file } : right),
  ],
  ['hides the size', (right) => ({ ...right, headers: without(right.headers, 'content-range') })],
  [
    'sends less than was asked for',
    (right, { number }) => (number < 2 ? right : { ...right, body: right.body.subarray(0, 1500) }),
  ],
  [
    'has mirrors with other ETags',
    (right, { number }) => ({ ...right, headers: { ...right.headers, etag: `"${number}"` } }),
  ],
])('a host that %s gives the right answer', async ([, fault], { expect }) => {
  const { url, stop } = await startHost(folder, fault);
  const collection = await openCollection(`${url}/x.bda`, { timeout: 1 });
  expect(await startsIn(collection)).toEqual(STARTS);
  await collection.close();
  await stop();
});

test.concurrent.for([
  ['ignores ranges', (_, { file }) => ({ body: file }), /ignores range requests; use a host/, 1],
  [
    'ignores them, and tells no length',
    (_, { file, response }) => void response.write(file),
    /ignores range/,
    1,
  ],
  [
    'ignores later ranges',
    (right, { number, file }) => (number < 2 ? right : { body: file }),
    /ignores range/,
    1,
  ],
  ['compresses the file', (_, { file }) => gzipped({ body: file }), /the host compresses it/, 1],
  ['compresses ranges', gzipped, /the host compresses it/, 1],
  [
    'sends other ranges',
    (right) => ({ ...right, headers: { 'content-range': 'bytes 7-9/99' } }),
    /another range/,
    1,
  ],
  ['sends a page', () => gzipped({ headers: { 'content-type': 'text/html' }, body: text }), /a web page/, 1],
  ['lacks the file', () => ({ status: 404 }), /404 \(not found\)/, 1],
  ['refuses access', () => ({ status: 403 }), /403 \(no access\).*token/, 1],
  ['always answers 503', () => ({ status: 503 }), /status 503 \(4 tries\); try again later/, 4],
  ['always answers 429', () => ({ status: 429 }), /status 429 \(4 tries\)/, 4],
  ['asks to wait an hour', () => ({ status: 429, headers: { 'retry-after': 3600 } }), /wait 3600 seconds/, 1],
  ['always stalls', () => undefined, /sends nothing for 1 s \(4 tries\)/, 4],
  [
    'always drops',
    (_, { response }) => void response.destroy(),
    /connection fails: other side closed \(4 tries/,
    4,
  ],
  [
    'redirects in a circle',
    () => ({ status: 302, headers: { location: '/x.bda' } }),
    /redirects in a circle/,
    21,
  ],
])('a host that %s is named as the cause', async ([, fault, message, tries], { expect }) => {
  const { url, stop, requests } = await startHost(folder, fault);
  const searching = openCollection(`${url.replace('//', '//me:pw@')}/x.bda?key=secret`, { timeout: 1 }).then(
    startsIn,
  );
  await expect(searching).rejects.toThrow(codedError('IO_ERROR', message));
  await expect(searching).rejects.toThrow(`cannot read ${url}/x.bda: the `);
  expect(requests.filter(({ headers }) => headers.range.startsWith('bytes=0-'))).toHaveLength(tries);
  await stop();
});

test('a port where nothing listens is named', async () => {
  await expect(open(`http://127.0.0.1:${await freePort()}/x.bda`)).rejects.toThrow(
    codedError('IO_ERROR', /ECONNREFUSED/),
  );
});

test.each([
  ['seconds', () => ({ 'retry-after': 1 })],
  [
    'a date',
    () => ({ date: 'Sun, 06 Nov 1994 08:49:37 GMT', 'retry-after': 'Sun, 06 Nov 1994 08:49:38 GMT' }),
  ],
])('Retry-After in %s is honoured', async (_form, headers) => {
  let opensAt;
  const { url, requests } = await host((right) =>
    Date.now() < (opensAt ??= Date.now() + 990) ? { status: 429, headers: headers() } : right,
  );
  await open(`${url}/x.bda`);
  expect(requests.length).toBeLessThanOrEqual(4);
});

test('a host that takes few requests at once gets fewer', async () => {
  let underWay = 0;
  const { url } = await host(async (right) => {
    if (underWay >= 2) return { status: 429 };
    underWay++;
    await new Promise((resolve) => setTimeout(resolve, 20));
    underWay--;
    return right;
  });
  expect(await search(`${url}/x.bda`, { connections: 16 })).toEqual(STARTS);
});

test('a search that failed leaves the collection fit for the next', async () => {
  let isDown = false;
  const { url } = await host((right) => (isDown ? { status: 410 } : right));
  const collection = await open(`${url}/x.bda`);
  isDown = true;
  await expect(startsIn(collection)).rejects.toThrow(codedError('IO_ERROR', /410/));
  isDown = false;
  expect(await startsIn(collection)).toEqual(STARTS);
});

test("a failure of the caller's own listener is not taken for the host's", async () => {
  const onProgress = ({ done }) => expect(done).toBeLessThan(33_000);
  await expect(search(`${(await host()).url}/x.bda`, { onProgress })).rejects.toThrow(/less than/);
});

test('a signal ends a wait for a host that stalls', async () => {
  const { url } = await host(() => undefined);
  await expect(open(`${url}/x.bda`, { signal: AbortSignal.timeout(50) })).rejects.toThrow(/timeout/);
});

test('a small file needs no ranges, and an empty one is no index', async () => {
  const { url } = await host((_, { file }) => ({ body: file }));
  expect(await (await open(`${url}/tiny.bda`)).count('abra')).toBe(2);
  await expect(open(`${(await host()).url}/empty.bda`)).rejects.toThrow(codedError('NOT_AN_INDEX'));
});

describe.each(['similar', 'smaller'])('a file that a %s one replaces is never mixed with it', (other) => {
  async function replaced(after, change, options) {
    const own = temporaryFolder();
    copyFileSync(`${folder}/x.bda`, `${own}/x.bda`);
    const fault = (right, { number }) => {
      if (number === after) copyFileSync(`${folder}/${other}.bda`, `${own}/x.bda`);
      return change(right);
    };
    return search(`${(await host(fault, own)).url}/x.bda`, { connections: 1, onDownload() {}, ...options });
  }

  test.each([0, 1, 9])('after request %i', async (after) => {
    await expect(replaced(after, (right) => right)).rejects.toThrow(codedError('IO_ERROR', /was replaced/));
  });

  test('even if the host tells neither its size nor its version', async () => {
    await expect(replaced(5, ({ status, body }) => ({ status, body }))).rejects.toThrow(
      /was replaced|file changed/,
    );
  });
});

describe('credentials', () => {
  const sent = ({ requests }) => [...new Set(requests.map(({ headers }) => headers.authorization))];

  test('follow a redirect only within their origin, which is followed once', async () => {
    const other = await host();
    const redirect =
      (to) =>
      (right, { request }) =>
        request.url === '/moved' ? { status: 307, headers: { location: to } } : right;
    const [away, home] = [await host(redirect(`${other.url}/x.bda`)), await host(redirect('/x.bda'))];
    for (const { url } of [away, home])
      expect(await search(`${url}/moved`, { token: 'sesame' })).toEqual(STARTS);
    expect([away, other, home].map(sent)).toEqual([['Bearer sesame'], [undefined], ['Bearer sesame']]);
    expect(away.requests).toHaveLength(2);
  });

  test('in a link that a redirect gave are asked for again when they expire', async () => {
    let valid = 1;
    const { url } = await host((right, { request }) => {
      if (request.url === '/latest') return { status: 302, headers: { location: `/x.bda?${valid}` } };
      return request.url.endsWith(`?${valid}`) ? right : { status: 403 };
    });
    const collection = await open(`${url}/latest`);
    valid++;
    expect(await startsIn(collection)).toEqual(STARTS);
  });

  test('in the URL are sent as basic authentication', async () => {
    const own = await host();
    await open(`${own.url.replace('//', '//m%C3%A9:p%40w@')}/x.bda`, { token: 'unused' });
    expect(sent(own)).toEqual([`Basic ${Buffer.from(bytes('mé:p@w')).toString('base64')}`]);
  });

  test.each([
    ['http://me:secret@[x/a.bda?secret', {}],
    ['http://127.0.0.1:9/a.bda', { token: 'a\nsecret' }],
  ])('stay out of the message about a mistake: %s', async (url, options) => {
    await expect(open(url, options)).rejects.toThrow(codedError('BAD_ARGUMENT', /^(?!.*secret)/s));
  });
});

test('a scan warns of its size by default, and progress counts the bytes', async () => {
  const [warnings, progress] = [[], []];
  const options = {
    onWarning: (warning) => warnings.push(warning),
    onProgress: (step) => progress.push(step),
  };
  await (await open(`${(await host()).url}/x.bda`, options)).count('ACGT');
  expect(warnings).toMatchObject([{ code: 'LARGE_DOWNLOAD', message: expect.stringMatching(/13\d kB/) }]);
  expect(progress.at(-1)).toSatisfy(({ done, total }) => done === total && done > 160_000 && done < 175_000);
});

test.runIf(hasProgram('nginx'))('nginx is read as it comes, and named if it compresses', async () => {
  const port = await freePort();
  const server = `listen 127.0.0.1:${port}; root ${folder}; gzip on; gzip_types *;
    location /packed/ { alias ${folder}/; gzip_static always; } location /whole/ { alias ${folder}/; max_ranges 0; }`;
  writeFileSync(`${folder}/x.bda.gz`, gzipSync(text));
  const nginx = await startNginx(temporaryFolder(), server);
  onTestFinished(() => nginx.stop());
  const url = `http://127.0.0.1:${port}`;
  expect(await search(`${url}/x.bda`)).toEqual(STARTS);
  await expect(search(`${url}/packed/x.bda`)).rejects.toThrow(/compresses/);
  await expect(search(`${url}/whole/x.bda`)).rejects.toThrow(/ignores range/);
});
