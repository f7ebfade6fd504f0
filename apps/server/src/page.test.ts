import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { gzipSync } from 'node:zlib';
import { BDA, hasProgram, lambda, ROOT, shell, startHost, startProgram } from '@bd-anchors/oracles';
import { writeCollection } from '@bd-anchors/shards';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { startChromium, visitPage } from './test-support';

const NAME = '<img src=x onerror=alert(1)>';
const TEXT = 'Größe 😀 naïve <b>café</b> über alles';

describe.runIf(hasProgram('chromium')).each(['bda serve', 'bda site'])(
  'the page of %s, in Chromium',
  (command) => {
    let folder, server, home, browser;
    const serve = (env) =>
      startProgram(
        [process.execPath, BDA, 'serve', `${folder}/lambda.bda`, `${folder}/notes.bda`, '--port', '0'],
        /^http:\S+$/m,
        env,
      );

    beforeAll(async () => {
      folder = mkdtempSync(`${tmpdir()}/bda-test-`);
      await writeCollection([{ name: 'lambda', letters: lambda() }], `${folder}/lambda.bda`, {
        alphabet: 'dna',
      });
      await writeCollection([{ name: NAME, letters: TEXT }, 'kitten😀'], `${folder}/notes.bda`, {
        minLength: 6,
      });
      if (command === 'bda site') shell(folder, 'bda site lambda.bda notes.bda -o lab/search');
      server = await (command === 'bda site' ? startHost(folder) : serve());
      home = server.ready?.[0] ?? `${server.url}/lab/search/`;
      browser = await startChromium();
    });
    afterAll(async () => {
      await Promise.all([browser?.close(), server?.stop()]);
      rmSync(folder, { recursive: true });
    });

    async function visit({ index, mode, url = home } = {}) {
      const visitor = await visitPage(browser, url);
      await visitor.status(/Enter a/);
      if (index) await visitor.page.selectOption('#index', index);
      if (mode) await visitor.page.getByRole('radio', { name: mode }).check();
      await visitor.status(/Enter a/);
      return visitor;
    }

    test.each([
      ['Locate', /2 hits/, 'svg rect'],
      ['Amplicons', /1 product for 1 pair/, 'svg rect'],
      ['Shared passages', /\d matches/, 'svg line'],
      ['Nearest', /1 answer/, 'h3'],
      ['Sampling', /Windows of 16/, 'mark'],
    ])('%s has an example that fits a narrow screen', async (mode, summary, drawn) => {
      const { page, status, texts } = await visit({ mode });
      await page.getByText('Try an example', { exact: true }).press('Enter');
      await status(summary);
      expect(await texts(drawn)).not.toEqual([]);
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
    });

    test('a guide is drawn with its PAM, and a sheet of primers gives its products', async () => {
      const { page, ask, status, texts } = await visit();
      await page.fill('#pam', 'NGG');
      await ask('GGGCGGCGACCTCG', /1 hit/);
      expect((await texts('.alignment .pattern')).join('')).toBe('GGGCGGCGACCTCGNGG');
      await page.getByLabel('Amplicons').check();
      await status(/Enter a/);
      await ask(
        'name,forward,reverse\ncos,CGATAATTTTAATTGCCGTA,AAACCCGCGAGGTCGCCGCCC\nend,TCCGGTGATCCGACAGGTT,AAACCCGCGAGGTCGCCGCCC',
        /0 products/,
      );
      await page.getByLabel('Circular').check();
      await page.getByRole('button', { name: 'Search' }).click();
      await status(/1 product for 2 pairs/);
      expect(await texts('h2')).toEqual(['cos: no products', 'end: 1 product of 43 bp in 1 record']);
      expect(await texts('svg rect')).toHaveLength(2);
    });

    test('offsets in bytes mark the right characters, and names stay text', async () => {
      const { page, ask, texts } = await visit({ index: 'notes' });
      await ask('<b>café', /1 hit/);
      expect([await texts('mark'), await texts('h3'), await texts('.letters')]).toEqual([
        ['<b>café'],
        [NAME],
        [TEXT],
      ]);
      await page.getByLabel('Shared passages').check();
      await ask('語語語😀 naïve!', /1 match/);
      expect([await texts('.query mark'), await texts('.passage li mark'), await texts('svg')]).toEqual([
        ['😀 naïve'],
        ['😀 naïve'],
        [],
      ]);
      expect([await texts('.passage li h3'), await texts('.passage li .excerpt')]).toEqual([
        [`${NAME} 8–19`],
        [TEXT],
      ]);
      expect(await texts(':is(img, b)')).toEqual([]);
    });

    test('a passage deep in a long query is in view, beside its source', async () => {
      const { page, ask } = await visit({ index: 'notes', mode: 'Shared passages' });
      await page.setViewportSize({ width: 1000, height: 800 });
      await ask(`${'Nothing here.\n'.repeat(500)}über alles`, /1 match/);
      const [own, source] = await Promise.all(
        ['.query mark', '.passage li mark'].map((mark) => page.locator(mark).boundingBox()),
      );
      expect([own.y < 800, source.y < 800, source.x > own.x + own.width]).toEqual([true, true, true]);
    });

    test('a hit with errors stands under its pattern, on its own strand and across the origin', async () => {
      const { page, ask, texts } = await visit();
      const line = async (kind) => (await texts(`.alignment .${kind}`)).join('');
      await page.fill('#errors', '2');
      await page.selectOption('#error-kind', 'edits');
      for (const label of ['Degenerate', 'Circular']) await page.getByLabel(label).check();
      // The genome ends with ACAGGTTACG and starts with GGGCGGCGACCT.
      await ask('AGGTCGNCGCCCCGTACCTCT', /1 hit/);
      expect([await line('pattern'), await line('hit')]).toEqual([
        'AGGTCGNCGCCCCGTA-CCTCT',
        'AGGTCGCCGCCCCGTAACCTGT',
      ]);
      expect([await texts('.hit mark'), await texts('.hit u'), await texts('li li .quiet')]).toEqual([
        ['A', 'G'],
        ['C'],
        ['48,492–48,514, reverse strand, 2 errors, across the origin'],
      ]);
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
    });

    test('differences are marked', async () => {
      const { page, ask, texts } = await visit({ index: 'notes', mode: 'Nearest' });
      await page.fill('#k', '1');
      await ask('é😀kitxen', /1 answer/);
      expect([await texts('li del'), await texts('li mark'), await texts('li ins')]).toEqual([
        ['é😀'],
        ['t'],
        ['😀'],
      ]);
    });

    test('the nearest part of a record is shown alone', async () => {
      const { page, ask, texts } = await visit({ mode: 'Nearest' });
      await page.selectOption('#align', 'infix');
      await ask('GGGCGGCGACGTCGCGGGTT', /1 answer/);
      expect([await texts('h3'), await texts('li .letters'), await texts('li mark')]).toEqual([
        ['1. lambda: 1 edit, 95.0% identical, at 0–20'],
        ['GGGCGGCGACCTCGCGGGTT'],
        ['C'],
      ]);
    });

    test('the samples follow ℓ', async () => {
      const { page, ask, status, texts } = await visit({ index: 'notes', mode: 'Sampling' });
      await ask('aabaaabcbda', /Windows of 16/);
      await page.locator('#window').fill('5');
      await status(/Windows of 5/);
      expect((await texts('h3'))[0]).toBe('plain: 4 positions');
    });

    test('a dropped gzip file is searched, and the hits download', async () => {
      const { page, status, drop } = await visit();
      await drop('#query', 'p.fa.gz', gzipSync('>p\nGGGCGGCGACCTCGCG\n'));
      await status(/1 hit/);
      const [download] = await Promise.all([
        page.waitForEvent('download'),
        page.getByText('Download BED').click(),
      ]);
      expect(readFileSync(await download.path(), 'utf8')).toBe('lambda\t0\t16\tp\t0\t+\n');
    });

    test('a pasted primer sheet is searched', async () => {
      const { ask, texts } = await visit();
      await ask(
        "Name\tSequence\ncos\t5'-/56-FAM/GGGCGGCGAC CTCGCG-3'\nloose\tGGGCGGNGACCTCGCG",
        /1 hit for 2/,
      );
      expect(await texts('h2')).toEqual(['cos: 1 hit', 'loose: no hits']);
      expect((await texts('p')).join()).toMatch(/matched literally/);
    });

    test.each([
      ['packages/formats/fixtures/libreoffice.xlsx', 'lambda', /for 3 patterns/, 'fé: 1 hit'],
      ['examples/corpus.parquet', 'notes', /for 2 patterns/, 'page-1: no hits'],
    ])('%s is opened', async (file, index, summary, first) => {
      const { page, status, texts } = await visit({ index });
      await page.setInputFiles('#file', `${ROOT}/${file}`);
      await status(summary);
      expect((await texts('h2'))[0]).toBe(first);
    });

    test.runIf(command === 'bda serve')(
      'it asks for the token, and says when nothing is found or the server has gone',
      async () => {
        const guarded = await serve({ BDA_TOKEN: 'sesame' });
        onTestFinished(() => guarded.stop());
        const { page, ask, status, texts } = await visit({ url: guarded.ready[0] });
        await page.fill('#token', 'sesame');
        await page.keyboard.press('Enter');
        await status(/Enter a query/);
        await ask('A'.repeat(70), /0 hits/);
        expect(await texts('h2')).toEqual(['1: no hits']);
        await guarded.stop();
        expect(await ask('ACGT', /did not work/)).toMatch(/cannot be reached/);
      },
    );

    test('a search has an address, which gives it again with its options', async () => {
      const { page, ask, texts } = await visit({ index: 'notes' });
      await page.fill('#errors', '1');
      await page.selectOption('#error-kind', 'edits');
      await page.getByLabel('Best only').check();
      await ask('<b>cfé & #', /0 hits/);
      await ask('naïe <b>\nalles', /2 hits/);
      const other = await visitPage(browser, page.url());
      await other.status(/2 hits/);
      expect(await other.texts('section')).toEqual(await texts('section'));
      expect([other.page.url(), await other.page.isChecked('#best')]).toEqual([page.url(), true]);
      await other.page.goto(`${home}#index=gone&query=a`);
      await other.status(/for the index "gone", which is not here/);
    });

    test("a visitor's text and saved index are searched, and have no address", async () => {
      const { page, ask, drop, status, texts } = await visit();
      await ask('GGGCGGCGACCTCGCG', /1 hit/);
      await drop('h1', 'mine.txt', 'It was the <i>best</i> of times');
      await status(/Enter a/);
      await ask('best', /1 hit/);
      expect([await texts('h3'), await texts('i'), new URL(page.url()).hash]).toEqual([['mine.txt'], [], '']);
      await drop('#query', 'notes.bda', readFileSync(`${folder}/notes.bda`));
      await page.getByText('text, 2 records').waitFor();
      await ask('kitten', /1 hit/);
      await page.setInputFiles('#own-file', {
        name: 'cut.bda',
        mimeType: '',
        buffer: readFileSync(`${folder}/notes.bda`).subarray(0, 500),
      });
      await status(/cut.bda is damaged/);
    });
  },
);
