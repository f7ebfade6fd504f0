import {
  BDA,
  FIRST_FORMAT,
  freePort,
  hasProgram,
  latin1,
  randomText,
  shell,
  startNginx,
  startProgram,
  temporaryFolder,
} from '@bd-anchors/oracles';
import { writeCollection } from '@bd-anchors/shards';
import { expect, onTestFinished, test } from 'vitest';

async function start(...args) {
  const running = await startProgram(...args);
  onTestFinished(() => running.stop());
  return running;
}

const serve = async (args, env) =>
  (await start([process.execPath, BDA, 'serve', '--port', '0', ...args], /^http:\S+$/m, env)).ready[0];

test
  .runIf(['nginx', 'curl', 'openssl'].every((name) => hasProgram(name)))
  .each(['', 'proxy_set_header Host $host;'])('behind nginx with TLS and "%s"', async (header) => {
  const [folder, port] = [temporaryFolder(), await freePort()];
  const origin = `https://search.test:${port}`;
  const upstream = await serve([FIRST_FORMAT, '--public-url', `${origin}/bda/`], { BDA_TOKEN: 'sesame' });
  shell(
    folder,
    'openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key -out cert -subj /CN=search.test -addext subjectAltName=DNS:search.test',
  );
  const nginx = await startNginx(
    folder,
    `listen 127.0.0.1:${port} ssl; ssl_certificate cert; ssl_certificate_key key;
     location /bda/ { proxy_pass ${upstream}/; ${header} }`,
  );
  onTestFinished(() => nginx.stop());
  const curl = `curl -s --noproxy '*' --retry 5 --retry-connrefused --cacert cert --resolve search.test:${port}:127.0.0.1 -o /dev/null -w '%{http_code} '`;
  const post = (from) =>
    `${curl} -H 'authorization: Bearer sesame' -H 'origin: ${from}' --json '{"patterns":["ACGT"]}' ${origin}/bda/v1/indexes/v1-dna/count`;
  expect(shell(folder, `${curl} ${origin}/bda/; ${post(origin)}; ${post('https://other.test')}`).stdout).toBe(
    '200 200 403 ',
  );
});

test.each([
  ['https://search.test', /BDA_TOKEN/],
  ['search.test', /--public-url must be an address/],
])('--public-url %s alone is refused', (url, message) => {
  expect(shell(temporaryFolder(), `bda serve ${FIRST_FORMAT} --public-url ${url}`)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

test("a thread's scratch space does not shrink with the number of threads", async () => {
  const file = `${temporaryFolder()}/d.bda`;
  const text = randomText(2e5);
  // Each thread keeps 32 bytes and more for each record.
  const records = Array.from({ length: 900_000 }, (_, i) => text.subarray(i % 199_000).subarray(0, 30));
  await writeCollection(records, file, { alphabet: 'dna', minLength: 30 });
  const url = await serve([file, '-t', '64']);
  const body = JSON.stringify({ queries: [latin1(records[7])], k: 1 });
  const reply = await fetch(`${url}/v1/indexes/d/nearest`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body,
  });
  expect(await reply.json()).toEqual({
    results: [{ neighbours: [{ rank: 1, record: '8', distance: 0 }] }],
    warnings: [],
  });
});
