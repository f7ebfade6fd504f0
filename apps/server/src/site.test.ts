// What only a page without a server does. `page.test.ts` runs all that the two pages share on both.
import { mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { gzipSync } from 'node:zlib';
import {
  codeBlocks,
  hasProgram,
  latin1,
  randomText,
  ROOT,
  shell,
  startHost,
  temporaryFolder,
} from '@bd-anchors/oracles';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { startChromium, visitPage } from './test-support';

describe.runIf(hasProgram('chromium'))('in Chromium', () => {
  const genome = latin1(randomText(4_600_000));
  const fasta = `>bacterium\n${genome.replace(/.{80}/g, '$&\n')}\n`;
  const pattern = genome.slice(3_000_000, 3_000_100);
  let folder, browser;

  beforeAll(async () => {
    folder = mkdtempSync(`${tmpdir()}/bda-test-`);
    writeFileSync(`${folder}/genome.fa`, fasta);
    shell(folder, 'bda index genome.fa -o genome.bda && bda site genome.bda -o a/b && bda site -o empty');
    browser = await startChromium();
  });
  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true });
  });

  async function host(fault, from = folder) {
    const started = await startHost(from, fault);
    onTestFinished(() => started.stop());
    return started;
  }

  async function visit(fault, path = 'a/b/') {
    const { url, requests } = await host(fault);
    const visitor = await visitPage(browser, `${url}/${path}`);
    await visitor.status(/Enter a|Drop a/);
    return { ...visitor, requests };
  }

  test('a long pattern fetches a few pages, and a scan asks first', async () => {
    const { page, ask, status, texts, requests } = await visit();
    await ask(pattern, /1 hit/);
    expect([await texts('li li .quiet'), await page.textContent('#fetched')]).toEqual([
      ['3,000,000–3,000,100, forward strand'],
      expect.stringMatching(/^[34]\d(\.\d)? kB fetched/),
    ]);
    const sofar = requests.length;
    await ask(pattern.slice(0, 20), /whole text of .*genome.bda: 1\.1\d MB to fetch/);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
    await page.getByText('Cancel', { exact: true }).click();
    await status('Cancelled');
    expect(requests).toHaveLength(sofar);
    await ask(pattern.slice(0, 20), /whole text/);
    await page.getByText('Fetch it').click();
    await status(/1 hit/);
    expect(await page.textContent('#fetched')).toMatch(/^1\.1\d MB/);
    await ask(`${pattern.slice(0, 21)}\n${pattern.slice(9, 30)}`, /2 hits/);
  });

  test('a download shows its progress, and cancelling it closes the connection', async () => {
    let onClose;
    const closed = new Promise((resolve) => (onClose = resolve));
    const { page, ask, status } = await visit((right, { response }) => {
      if (right.body.length < 1e6) return right;
      response.on('close', onClose).writeHead(206, right.headers).write(right.body.subarray(0, 300_000));
      setTimeout(() => response.write(right.body.subarray(300_000, 300_001)), 200);
    });
    await ask('GATTACA', /whole text/);
    await page.getByText('Fetch it').click();
    await page.getByText(/33\d kB fetched/).waitFor();
    expect(await page.evaluate('progress.value')).toBeCloseTo(0.26, 1);
    await page.getByText('Cancel', { exact: true }).click();
    await Promise.all([status('Cancelled'), closed]);
    await ask(pattern, /1 hit/);
  });

  test('a dropped bacterial genome is searched and never uploaded, and a long search can be cancelled', async () => {
    const { page, ask, drop, status, texts, requests } = await visit(undefined, 'empty/');
    await drop('#query', 'genome.fa.gz', gzipSync(fasta, { level: 1 }));
    await page.getByText('dna, 1 record, 4,600,000 letters').waitFor();
    await ask(pattern, /1 hit/);
    expect(await texts('h3')).toEqual(['bacterium']);
    // This takes minutes, all in one call of a kernel.
    await page.getByRole('radio', { name: 'Nearest' }).check();
    await page.selectOption('#align', 'infix');
    await ask(
      latin1(randomText(60_000, 'ACGT', 2))
        .replace(/.{30000}/g, '$&\n')
        .repeat(2),
      /Working/,
    );
    await page.waitForTimeout(300);
    await page.getByText('Cancel', { exact: true }).click();
    await status('Cancelled');
    await page.getByLabel('Locate').check();
    await ask(pattern.slice(0, 20), /1 hit/);
    expect(requests.filter(({ method, url }) => method !== 'GET' || !/^\/empty\/[\w.-]*$/.test(url))).toEqual(
      [],
    );
  });

  test('a visitor may act before the indexes are listed', async () => {
    let release;
    const released = new Promise((resolve) => (release = resolve));
    const { url } = await host((right, { request }) =>
      request.url.endsWith('.json') ? released.then(() => right) : right,
    );
    const { page, ask } = await visitPage(browser, `${url}/a/b/`);
    await page.getByLabel('Shared passages').check();
    release();
    await ask(pattern, /1 match/);
  });

  test('a search after an index was replaced opens the new one', async () => {
    const own = temporaryFolder({ 'x.fa': `>new\n${pattern}\n` });
    shell(own, `bda site ${folder}/genome.bda -o s`);
    const { status, ask, texts } = await visitPage(browser, `${(await host(undefined, own)).url}/s/`);
    await status(/Enter a/);
    shell(own, 'bda index x.fa -o genome.bda && bda site genome.bda -o s');
    await ask(pattern, /was replaced/);
    await ask(pattern, /1 hit/);
    expect(await texts('h3')).toEqual(['new']);
  });

  const ALLOWED = { 'access-control-allow-origin': '*' };
  const adding =
    (more) =>
    (right, { request }) =>
      request.method === 'OPTIONS' ? { status: 405 } : { ...right, headers: { ...right.headers, ...more } };

  test.each([
    ['only allows it', adding(ALLOWED), /1 hit/],
    ['exposes its headers too', adding({ ...ALLOWED, 'access-control-expose-headers': '*' }), /1 hit/],
    ['sends no CORS header', adding({}), /genome.bda: .*\(CORS\); have it send Access-Control-Allow-Origin/],
    ['ignores ranges', (_, { file }) => ({ headers: ALLOWED, body: file }), /ignores range requests/],
    [
      'compresses ranges',
      ({ status, body }) => ({
        status,
        headers: { ...ALLOWED, 'content-encoding': 'gzip' },
        body: gzipSync(body),
      }),
      /the host compresses/,
    ],
    [
      'drops every connection',
      (_, { response }) => void response.destroy(),
      /the connection fails \(4 tries/,
    ],
  ])('an index on another origin, whose host %s', async (_name, fault, outcome) => {
    const other = await host(fault);
    const body = Buffer.from(JSON.stringify({ indexes: [{ name: 'far', url: `${other.url}/genome.bda` }] }));
    const { url } = await host((right, { request }) =>
      request.url.endsWith('indexes.json') ? { body } : right,
    );
    const { status } = await visitPage(browser, `${url}/a/b/#index=far&query=${pattern}`, [url, other.url]);
    expect(await status(/hit|did not work/)).toMatch(outcome);
    expect(other.requests.map(({ method }) => method)).not.toContain('OPTIONS');
  });

  test("the recipe's own page, built by Vite, searches a hosted index", async () => {
    const [{ code: html }] = codeBlocks(readFileSync(`${ROOT}/docs/hosting.md`, 'utf8'), ['html']);
    expect(html.trim().split('\n').length).toBeLessThanOrEqual(10);
    const app = temporaryFolder({
      'index.html': html,
      'public/genome.bda': readFileSync(`${folder}/genome.bda`),
      'node_modules/.keep': '',
    });
    symlinkSync(ROOT, `${app}/node_modules/bd-anchors`);
    expect(shell(app, `${ROOT}/node_modules/.bin/vite build --base ./ --logLevel warn`)).toMatchObject({
      status: 0,
      stderr: expect.not.stringContaining('node:'),
    });
    const { page } = await visitPage(browser, `${(await host(undefined, app)).url}/dist/`);
    await page.waitForLoadState('networkidle');
    await page.fill('input', pattern);
    await page.keyboard.press('Enter');
    await page.getByText('bacterium 3000000 +').waitFor();
  });

  test('the packages alone build, save and search an index, and hold any number that are closed', async () => {
    const contents = `
      import { BdIndex } from '@bd-anchors/bd-index';
      import { Dictionary } from '@bd-anchors/edit-search';
      import { deserializeIndex, serializeIndex } from '@bd-anchors/serialization';
      const index = deserializeIndex(serializeIndex(BdIndex.build(['GATTACAGATTACA', 'TTTT'], { minLength: 4, alphabet: 'dna' })));
      const held = Array.from({ length: 300 }, () => {
        const dictionary = Dictionary.build(['kitten']);
        dictionary.close();
        return dictionary;
      });
      globalThis.answers = [held.length, index.count('tgtaatc'), new Dictionary(index).nearest('TTT', { k: 1 })];`;
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: import.meta.dirname },
      bundle: true,
      write: false,
      platform: 'browser',
    });
    const page = await browser.newPage();
    await page.addScriptTag({ content: outputFiles[0].text });
    expect(await page.evaluate('answers')).toEqual([300, 2, [{ record: '2', distance: 1 }]]);
  });

  test("the page's own code takes less than 400 kB, compressed", () => {
    const sizes = readdirSync(`${folder}/empty`).map(
      (name) => gzipSync(readFileSync(`${folder}/empty/${name}`)).length,
    );
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(400_000);
  });
});
