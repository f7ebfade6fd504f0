// Saved indexes at URLs, and `bda site`.
import { readdirSync, readFileSync } from 'node:fs';
import {
  FIRST_FORMAT,
  hasProgram,
  latin1,
  randomText,
  shell,
  shellAsync,
  startHost,
  startNats,
  startProgram,
  BDA,
  temporaryFolder,
} from '@bd-anchors/oracles';
import { expect, onTestFinished, test } from 'vitest';

const text = latin1(randomText(400_000));
const fasta = Array.from({ length: 4000 }, (_, i) => `>r${i}\n${text.substr(100 * i, 100)}\n`).join('');
const reads = [1234, 3999].map((i) => `>q${i}\n${text.substr(100 * i, 90)}\n`).join('');

/** A folder with `x.bda`, and its host. `URL` is the address of that file, with secrets in it. */
async function hosted(fault) {
  const folder = temporaryFolder({ 'x.fa': fasta, 'q.fa': reads });
  shell(folder, `bda index x.fa -l 32 --shard-size 200000 -o x.bda; cp ${FIRST_FORMAT} old.bda`);
  const host = await startHost(folder, fault);
  onTestFinished(() => host.stop());
  const run = (script) => shellAsync(folder, `URL='${host.url}/x.bda?key=secret'; ${script}`);
  return { ...host, folder, run };
}

test('every command gives for a URL what it gives for the file, and shows no secret', async () => {
  const { run, url } = await hosted();
  const commands = [
    'locate "$1" -f q.fa --mismatches 1 --output-format sam | grep -v ^@PG',
    'locate "$1" -f q.fa --load memory',
    'count "$1" -p GATTACA --load disk',
    'match "$1" q.fa --output-format paf',
    'nearest "$1" q.fa -k 2 --mode fast --output-format blast6',
    'repeats "$1"',
    'info "$1"',
    'merge "$1" x.bda -o - | cksum',
  ];
  const all = `all() { set -e; ${commands.map((command) => `bda ${command}`).join('; ')}; }`;
  const [remote, local] = await Promise.all([run(`${all}; all "$URL"`), run(`${all}; all x.bda`)]);
  expect([remote.status, remote.stdout]).toEqual([0, local.stdout]);
  expect(remote.stderr).toMatch(new RegExp(`reads the whole text of ${url}/x.bda: [\\d.]+ kB to fetch`));
  const more = await run('bda verify "$URL" && bda locate "$URL" -f q.fa --output-format sam | grep ^@PG');
  expect(more.stdout).toMatch(new RegExp(`^${url}/x.bda: OK\n.*bda locate ${url}/x.bda -f`));
  expect(remote.stderr + more.stdout + more.stderr).not.toContain('secret');
});

test('a file of format version 1 is downloaded', async () => {
  const { run, url } = await hosted();
  expect(await run(`bda count ${url}/old.bda -p GAATTC --strand forward`)).toMatchObject({
    stdout: 'pattern\tcount\n1\t5\n',
    stderr: expect.stringContaining('reads all of'),
  });
});

test('BDA_HTTP_TOKEN is sent, and named when it is missing', async () => {
  const { run } = await hosted((right, { request }) =>
    request.headers.authorization === 'Bearer sesame' ? right : { status: 401 },
  );
  expect((await run('BDA_HTTP_TOKEN=sesame bda info "$URL"')).status).toBe(0);
  expect(await run('bda info "$URL"')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/401.*BDA_HTTP_TOKEN\n$/),
  });
});

test.each([
  ['bda locate "${URL/x.bda/x.fa}" -p ACGT', /x.fa is not a bd-anchors index/],
  ['bda match x.bda "$URL"', /only a saved index can be read from a URL; download \S+x.bda, or/],
  ['bda locate "$URL" -p ACGT -l 16', /x.bda was built with --min-length 32/],
  ['BDA_HTTP_TIMEOUT=soon bda info "$URL"', /BDA_HTTP_TIMEOUT is "soon"/],
  ['bda site x.fa -o site', /x.fa is not a bd-anchors index/],
  ['bda site x.bda "$URL" -o site', /two indexes would be named "x"/],
  ['bda site x.bda -o q.fa', /q.fa is a file/],
  ['mkdir s; cp old.bda s/x.bda; bda site x.bda -o s', /s.x.bda is not from `bda site`/],
  ['bda dedup "$URL" -o out', /only a saved index/],
  ['bda merge x.bda -o "$URL"', /-o takes a path/],
  ['echo mine > index.html; bda site x.bda -o .', /index.html is not from `bda site`/],
])('%s gets one line', async (script, message) => {
  const { status, stderr } = await (await hosted()).run(script);
  expect([status > 0, stderr.split('\n').length, stderr.includes('secret')]).toEqual([true, 2, false]);
  expect(stderr).toMatch(message);
});

test('`serve` opens the URL that it is started with, and none that a request names', async () => {
  const { url, requests } = await hosted();
  const server = await startProgram(
    [process.execPath, BDA, 'serve', `${url}/x.bda?a`, '--port', '0'],
    /^http:\S+$/m,
  );
  onTestFinished(() => server.stop());
  const sofar = requests.length;
  const statusOf = async (name) =>
    (await fetch(`${server.ready[0]}/v1/indexes/${encodeURIComponent(name)}`)).status;
  expect([await statusOf('x'), await statusOf(`${url}/old.bda`), requests.length]).toEqual([200, 404, sofar]);
});

test.runIf(hasProgram('nats-server'))('`push` copies a URL to a cluster', async () => {
  const [{ run }, nats] = [await hosted(), `nats://127.0.0.1:${await startNats()}`];
  const { status } = await run(
    `bda push "$URL" --nats ${nats} && bda pull x --nats ${nats} -o y.bda && cmp x.bda y.bda`,
  );
  expect(status).toBe(0);
});

test('`site` updates its own folder, from files in it too, and keeps other files and indexes', async () => {
  const { run, folder } = await hosted();
  const { status, stderr } = await run(
    'set -e; bda site "$URL" -o s; touch s/page-AAAAAAAA.js s/mine.js; cp old.bda "s/a #1.bda"; bda site s/a*.bda -o s; cmp x.bda s/x.bda',
  );
  expect([status, stderr]).toEqual([0, expect.stringMatching(/format version 1.*`bda merge`/)]);
  expect(readdirSync(`${folder}/s`).filter((name) => /AAAAAAAA|mine/.test(name))).toEqual(['mine.js']);
  expect(JSON.parse(readFileSync(`${folder}/s/indexes.json`, 'utf8')).indexes).toEqual([
    { name: 'x', url: './x.bda' },
    { name: 'a #1', url: './a%20%231.bda' },
  ]);
});
