// Searches of an index that is read by ranges. `hosts.test.ts` has what concerns HTTP.
import { readFileSync } from 'node:fs';
import {
  bytes,
  checkProperty,
  codedError,
  cutIntoRecords,
  FIRST_FORMAT,
  HARD_TEXTS,
  lambda,
  latin1,
  mutate,
  patternsFrom,
  randomText,
  seededRandom,
  temporaryFolder,
} from '@bd-anchors/oracles';
import { openCollection, writeCollection } from '@bd-anchors/shards';
import { openCollection as openInBrowser } from '@bd-anchors/shards/browser';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';

async function saved(records, options) {
  const file = `${temporaryFolder()}/x.bda`;
  await writeCollection(records, file, { threads: 1, ...options });
  return readFileSync(file);
}

/** A source that answers all waiting reads at once, and counts how often it does: the round trips. */
function counted(file) {
  let gate;
  const source = {
    byteLength: file.length,
    trips: 0,
    bytes: 0,
    async slice(start, end) {
      source.bytes += end - start;
      await (gate ??= new Promise((resolve) => setImmediate(() => setImmediate(resolve))).then(() => {
        gate = undefined;
        source.trips++;
      }));
      return file.subarray(start, end);
    },
  };
  return source;
}

async function open(index, options, opener = openCollection) {
  const collection = await opener(index, { threads: 1, load: 'disk', ...options });
  onTestFinished(() => collection.close());
  return collection;
}

/** Columns as plain data, with the name and length of each row's record. */
const shown = (collection, columns) => ({
  ...Object.fromEntries(Object.entries(columns).map(([name, column]) => [name, column.join()])),
  names: Array.from(
    columns.record,
    (record) => collection.recordName(record) + collection.recordLength(record),
  ),
});

const QUERIES = {
  exact: (c, { long }) => c.locateBatch(long),
  capped: (c, { long }) => c.locateBatch(long, { maxHits: 2, strategy: 'range' }),
  short: (c, { all }) => c.locateBatch(all, { maxHits: 50 }),
  mismatches: (c, { changed }) => c.locateBatch(changed, { mismatches: 2, maxHits: 50 }),
  edits: (c, { changed }) => c.locateBatch(changed, { edits: 2, cigar: true, circular: true, maxHits: 50 }),
  scanned: (c, { long }) => c.locateBatch(long.slice(0, 2), { edits: 1, best: true, maxHits: 50 }),
  match: (c, { changed }) => c.matchBatch(changed, { maxHits: 2000 }),
  firstMatches: (c, { changed }) => c.matchBatch(changed, { maxHits: 3 }),
  nearest: (c, { changed }) => c.nearestBatch(changed.slice(0, 2), { k: 3, cigar: true, maxDistance: 150 }),
  shown: (c, { long }) => c.locateBatch(long, { maxHits: 20, showText: 5 }),
  fast: (c, { changed }) => c.nearestBatch(changed, { k: 2, mode: 'fast', align: 'infix' }),
};

const TEXTS = {
  random: (seed) => randomText(90_000, 'ACGT', seed),
  gaps: (seed) =>
    randomText(90_000, 'ACGT', seed).map((letter, i) => (i % 70 === 0 || i % 9000 < 99 ? 0x4e : letter)),
  copies: () => HARD_TEXTS['100 copies'](90_000),
  Fibonacci: () => HARD_TEXTS.Fibonacci(40_000),
  words: (seed) =>
    bytes(
      Array.from(
        randomText(20_000, '012345', seed),
        (i) => ['Été ', 'the\n', 'ß', 'A, ', 'and ', '語'][i - 48],
      ).join(''),
    ),
};

const builds = fc.record({
  alphabet: fc.constantFrom('dna', 'dna', 'text', 'prose'),
  scheme: fc.constantFrom('keyed', 'keyed', 'randomized'),
  minLength: fc.integer({ min: 12, max: 40 }),
  shardSize: fc.constantFrom(1e6, 35_000),
});

test('every query gives the answer of the loaded index, with nothing fetched beforehand', () =>
  checkProperty(25, [fc.constantFrom(...Object.keys(TEXTS)), builds, fc.nat()], async (kind, build, seed) => {
    const [text, random] = [TEXTS[kind](seed), seededRandom(seed)];
    const file = await saved(cutIntoRecords(text, [30, 300, 3000][seed % 3], seed), build);
    const all = patternsFrom(text, build.minLength, 12, seed);
    const cut = (start) =>
      Uint8Array.from(mutate(text.subarray(start, start + 160), random(3), bytes('ACGT'), random));
    const inputs = {
      all,
      long: all.filter(({ length }) => length >= build.minLength),
      changed: [0, 1, 2].map(() => cut(random(text.length - 160))),
    };
    const loaded = await open(file, { load: 'memory' });
    for (const [name, ask] of Object.entries(QUERIES)) {
      const source = counted(file);
      const remote = await (seed % 2 ? openCollection : openInBrowser)(source, { load: 'disk' });
      expect(shown(remote, await ask(remote, inputs)), name).toEqual(
        shown(loaded, await ask(loaded, inputs)),
      );
      expect(source.trips, name).toBeLessThan(150);
      await remote.close();
    }
    const fresh = () => open(counted(file), {}, seed % 2 ? openCollection : openInBrowser);
    expect(await (await fresh()).repeats()).toEqual(await loaded.repeats());
    if (build.alphabet === 'dna') {
      const [pair, options] = [
        { forward: 'ACGTA', reverse: 'GGNCA' },
        { circular: true, maxHits: 50, showText: 2 },
      ];
      expect(await (await fresh()).amplicons(pair, options)).toEqual(await loaded.amplicons(pair, options));
    }
    expect(await (await fresh()).extract('r17')).toEqual(await loaded.extract(17));
    await (await fresh()).verify();
    await loaded.close();
  }));

describe.each([
  ['Node', openCollection],
  ['a browser', openInBrowser],
])('as in %s', (_where, opener) => {
  test.each(['v1-dna', 'v2-dna', 'v2-shards', 'v3-dna', 'v3-shards'])(
    'the saved index %s is searched',
    async (name) => {
      const file = readFileSync(FIRST_FORMAT.replace('v1-dna', name));
      const patterns = patternsFrom(lambda(), 50, 40, 1);
      const local = await open(file, { load: 'memory' });
      for (const [index, load] of [
        [counted(file), 'disk'],
        [new Blob([file]), undefined],
        [counted(file), 'memory'],
      ]) {
        const remote = await open(index, { load }, opener);
        expect(remote.info).toEqual(local.info);
        expect(shown(remote, await remote.locateBatch(patterns))).toEqual(
          shown(local, await local.locateBatch(patterns)),
        );
      }
    },
  );

  test.each([
    [{ byteLength: 99, slice: () => new Uint8Array(5) }, 'IO_ERROR', /did not give 99 bytes/],
    [{ byteLength: 99, slice: () => Promise.reject(new Error('no disk')) }, 'IO_ERROR', /the input: no disk/],
    [{ byteLength: -1, slice() {} }, 'BAD_ARGUMENT', /byteLength/],
    [new File(['>a\nACGT\n'], 'a.fa'), 'NOT_AN_INDEX', /^a.fa is not/],
    [new Blob([]), 'NOT_AN_INDEX', /the input/],
    [new URL('ftp://127.0.0.1/x.bda'), 'BAD_ARGUMENT', /http or https/],
    [7, 'BAD_ARGUMENT', /byteLength and slice/],
  ])('bad source %# is refused', async (source, code, message) => {
    await expect(opener(source)).rejects.toThrow(codedError(code, message));
  });
});

describe('a genome', () => {
  const text = randomText(3_000_000).fill(0x4e, 1000, 3000);
  const copy = text.slice(5000, 5300);
  for (let i = 1; i <= 20; i++) text.set(copy, 7919 * i);
  const cut = (start, length = 100) => text.subarray(start, start + length);
  const files = {};
  const genome = async (shards = 1) =>
    (files[shards] ??= await saved(
      Array.from({ length: shards }, (_, i) => cut((i * 3e6) / shards, 3e6 / shards)),
      { alphabet: 'dna', shardSize: 3e6 / shards },
    ));

  async function cost(file, ask, options) {
    const source = counted(file);
    const answer = await ask(await open(source, options));
    return { answer, trips: source.trips, bytes: source.bytes };
  }

  test.each([1, 50])(
    'of %i shards gives a pattern in three round trips, opening included',
    async (shards) => {
      const { answer, trips, bytes } = await cost(await genome(shards), (c) => c.locate(cut(2_000_003)));
      expect([answer.length, trips]).toEqual([1, 3]);
      expect(bytes).toBeLessThan(50_000 + 5000 * shards);
    },
  );

  test('gives a pattern with 21 copies in five', async () => {
    for (const start of [5000, 5050, 5100, 5150]) {
      const { answer, trips } = await cost(await genome(), (c) => c.locate(cut(start)));
      expect(answer).toHaveLength(21);
      expect(trips).toBeLessThanOrEqual(5);
    }
  });

  test('takes no more round trips for many lookups than for the longest of them', async () => {
    const query = cut(4800, 1000).with(300, 0x4e).with(700, 0x4e);
    const many = Array.from({ length: 25 }, (_, i) => cut(100_003 * (i + 2), 300));
    const options = { connections: 1024 };
    for (const ask of [
      (c) => c.match(query),
      (c) => c.matchBatch(many),
      (c) => c.locateBatch(many),
      (c) => c.locateBatch(many, { edits: 3, cigar: true }),
    ])
      expect((await cost(await genome(), ask, options)).trips).toBeLessThanOrEqual(7);
  });

  test('says once how much a scan of all shards reads, and fetches that at once', async () => {
    const [source, downloads] = [counted(await genome(50)), []];
    const onDownload = (download) => void downloads.push({ ...download, before: source.bytes });
    const collection = await open(source, { name: 'g', onDownload });
    expect(await collection.count(latin1(cut(9999, 20)))).toBe(1);
    const [{ of, bytes, message, before }] = downloads;
    expect([of, message]).toEqual(['text', expect.stringMatching(/whole text of g: 7\d\d kB to fetch/)]);
    expect([before, source.trips]).toEqual([2 ** 15, 2]);
    expect(source.bytes - before).toSatisfy((fetched) => fetched >= bytes && fetched < 1.02 * bytes);
    await collection.count('GATTACA', { mismatches: 1 });
    expect([downloads.length, source.trips]).toEqual([1, 2]);
  });

  test('fetches nothing for a scan that is declined, and goes on with other searches', async () => {
    const source = counted(await genome());
    const collection = await open(source, { onDownload: async () => false });
    for (const scan of [
      () => collection.count('ACGT'),
      () => collection.repeats(),
      () => collection.nearest('ACGT'),
    ])
      await expect(scan()).rejects.toThrow(codedError('LIMIT_EXCEEDED', /whole text.*declined/));
    expect(source.trips).toBe(1);
    expect(await collection.count(cut(777_777))).toBe(1);
  });

  test('is downloaded under `auto` once lookups have cost as much, unless that is declined', async () => {
    const patterns = Array.from({ length: 9000 }, (_, i) => cut(200_000 + 301 * i));
    for (const isAllowed of [true, false]) {
      const downloads = [];
      const onDownload = ({ of }) => downloads.push(of) && isAllowed;
      const collection = await open(counted(await genome(50)), { load: 'auto', onDownload });
      await collection.count(patterns[0]);
      expect(downloads).toEqual([]);
      const { start, record, offsets } = await collection.locateBatch(
        patterns.filter((_, i) => isAllowed || i < 1400),
      );
      expect([downloads, start[offsets[1300]], collection.recordName(record[offsets[1300]])]).toEqual([
        ['file'],
        51_300,
        '10',
      ]);
    }
  });

  test('is not downloaded in another version than was opened, and goes on without the download', async () => {
    const versions = await Promise.all(
      ['old', 'new'].map((name) => saved([{ name, letters: cut(5e5, 3e5) }], { alphabet: 'dna' })),
    );
    const source = (choose) => ({
      byteLength: versions[0].length,
      slice: (start, end) => versions[choose()].subarray(start, end),
    });
    let version = 0;
    const onDownload = ({ of }) => void (version = Number(of === 'file'));
    const collection = await open(
      source(() => version),
      { load: 'auto', onDownload },
    );
    await collection.count(cut(5e5));
    // The download starts at one of these. That search may then need pages of the old version, and fail.
    for (let i = 0; version === 0; i++) await collection.count(cut(997 * i + 3000)).catch(() => undefined);
    expect(await collection.locate(cut(5e5))).toMatchObject([{ record: 'old' }]);
    version = 0;
    await expect(
      open(
        source(() => version),
        { load: 'memory', onDownload },
      ),
    ).rejects.toThrow(codedError('IO_ERROR', /was replaced/));
  });

  test('fetches a page again after one bad reply', async () => {
    const file = await genome();
    let isBad = false;
    const slice = (start, end) => (isBad ? new Uint8Array(end - start) : file.subarray(start, end));
    const collection = await open({ byteLength: file.length, slice });
    isBad = true;
    await expect(collection.count(cut(2_000_003))).rejects.toThrow(codedError('DAMAGED_INDEX'));
    isBad = false;
    expect(await collection.count(cut(2_000_003))).toBe(1);
  });

  test('keeps within a memory limit, by scanning one shard after another', async () => {
    const records = [1, 2, 3].map((seed) => randomText(1_500_000, 'ABCDEFGH', seed));
    const [file, maxMemory] = [await saved(records, { shardSize: 1_500_000, minLength: 256 }), 260 * 2 ** 20];
    const source = counted(file);
    const [collection, loaded] = [await open(source, { maxMemory }), await open(file)];
    for (const pattern of ['ABCDEF', 'HGFEDC'])
      expect(await collection.locate(pattern)).toEqual(await loaded.locate(pattern));
    expect(source.bytes).toBeGreaterThan(7e6);
    const large = await open(counted(await saved(records, { minLength: 256 })), { maxMemory });
    await expect(large.count('A')).rejects.toThrow(codedError('OUT_OF_MEMORY', /maxMemory/));
  });

  test('stops one search without another that waits for the same pages, and all when it is closed', async () => {
    const [collection, stop] = [await open(counted(await genome())), new AbortController()];
    const [stopped, other] = [
      collection.count('GATTACAGAT', { signal: stop.signal }),
      collection.count('GATTACAGAT'),
    ];
    setImmediate(() => stop.abort(new Error('enough')));
    await expect(stopped).rejects.toThrow('enough');
    expect(await other).toBe(await (await open(await genome())).count('GATTACAGAT'));
    const last = collection.count(cut(123_456));
    await collection.close();
    for (const search of [last, collection.count(cut(9))])
      await expect(search).rejects.toThrow(codedError('BAD_ARGUMENT', /closed/));
  });

  test('with a damaged page gives an error, and not a wrong answer', async () => {
    const file = (await genome()).map((byte, at) =>
      at > 20_000 && at < 7e5 && at % 2000 === 0 ? ~byte : byte,
    );
    await expect((await open(counted(file))).locate(cut(2_000_003))).rejects.toThrow(
      codedError('DAMAGED_INDEX'),
    );
  });
});

test('a signal ends the opening of a source that never answers', async () => {
  const source = { byteLength: 1e6, slice: () => new Promise(() => undefined) };
  await expect(openCollection(source, { signal: AbortSignal.timeout(20) })).rejects.toThrow(/timeout/);
});

test('the names of records that no search has returned must be fetched', async () => {
  const collection = await open(counted(await saved(cutIntoRecords(randomText(300_000), 20_000, 1))));
  const advice = codedError('BAD_ARGUMENT', /await `?fetchRecords/);
  expect(() => collection.recordName(15_000)).toThrow(advice);
  await collection.fetchRecords([15_000]);
  expect(collection.recordName(15_000)).toBe('r15000');
  expect(() => collection.recordLength('r9000')).toThrow(advice);
  await collection.fetchRecords(['r9000']);
  expect(collection.recordLength('r9000')).toBe(collection.recordLength(9000));
  await expect(collection.fetchRecords([20_000])).rejects.toThrow(codedError('BAD_ARGUMENT', /record/));
});
