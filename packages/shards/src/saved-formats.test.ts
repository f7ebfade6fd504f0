// Each of these files was saved by the release that brought its format. They must never be made again.
import { readFileSync } from 'node:fs';
import { BdIndex } from '@bd-anchors/bd-index';
import { bytes, lambda, locateByScan, patternsFrom, temporaryFolder } from '@bd-anchors/oracles';
import { FIRST_FORMAT } from '@bd-anchors/oracles/paths';
import { deserializeIndex, serializeIndex } from '@bd-anchors/serialization';
import { mergeCollections, openCollection } from '@bd-anchors/shards';
import { describe, expect, onTestFinished, test } from 'vitest';

const fixture = (version, name) => FIRST_FORMAT.replace('v1-dna', `v${version}-${name}`);

describe.each([1, 2, 3])('format %i', (version) => {
  test('DNA under the default scheme', () => {
    const [index, letters] = [deserializeIndex(readFileSync(fixture(version, 'dna'))), lambda()];
    const records = [{ name: 'gi|9626243|ref|NC_001416.1|', letters }];
    index.verify();
    expect([...index.extract(0)]).toEqual([...letters]);
    for (const pattern of patternsFrom(letters, 50, 70, 1)) {
      expect(index.locate(pattern)).toEqual(locateByScan(records, pattern, { alphabet: 'dna' }));
    }
    const today = BdIndex.build(records, {
      alphabet: 'dna',
      minLength: index.info.minLength,
      scheme: version < 3 ? 'randomized' : 'keyed',
    });
    expect(Buffer.compare(serializeIndex(index), serializeIndex(today))).toBe(0);
  });

  test.each(['memory', 'disk'])(
    'two shards of text, with a run, an empty record and an order of the letters (%s)',
    async (load) => {
      const collection = await openCollection(fixture(version, 'text'), { load });
      await collection.verify();
      expect(collection.info).toMatchObject({
        shards: 2,
        records: 3,
        runs: 1,
        scheme: 'reduced',
        reduce: 1,
        minLength: 4,
      });
      expect([collection.recordName(2), await collection.extract(2)]).toEqual(['é', bytes('cab cab é')]);
      const { record, start } = await collection.locateBatch(['cab ', 'aaaaa']);
      expect([[...record], [...start]]).toEqual([
        [0, 2, 2, 0, 0],
        [0, 0, 4, 4, 5],
      ]);
      await collection.close();
    },
  );

  test('DNA with letters that are not bases', () => {
    const index = deserializeIndex(readFileSync(fixture(version, 'gaps')));
    index.verify();
    expect(index.extract(0)).toEqual(bytes(`${'ACGGT'.repeat(20)}${'N'.repeat(30)}RACGGT`));
    expect(index.locate('NNNNNRAC')).toEqual([{ record: '1', start: 125, end: 133, strand: '+' }]);
  });
});

test.each([2, 3])('format %i: DNA in three shards of many pages', async (version) => {
  const collection = await openCollection(fixture(version, 'shards'), { load: 'disk' });
  await collection.verify();
  expect(await collection.locate(lambda().subarray(40_000, 40_100))).toEqual([
    { record: 'part3', start: 6000, end: 6100, strand: '+' },
  ]);
  await collection.close();
});

test.each(['dna', 'text', 'gaps'])('merging upgrades, and takes any mix of versions: %s', async (name) => {
  const file = `${temporaryFolder()}/x.bda`;
  const { records } = await mergeCollections([fixture(1, name)], file);
  const upgraded = readFileSync(file);
  await mergeCollections([fixture(2, name)], file, { load: 'disk' });
  expect(readFileSync(file).equals(upgraded)).toBe(true);
  await mergeCollections([fixture(2, name), fixture(3, name), fixture(1, name)], file);
  const merged = await openCollection(file, { load: 'disk' });
  await merged.verify();
  for (const copy of [records, 2 * records])
    expect([merged.recordName(copy), await merged.extract(copy)]).toEqual([
      merged.recordName(0),
      await merged.extract(0),
    ]);
  await merged.close();
});

test('an index of the former default scheme is indexed again only beside one of the new', async () => {
  const file = `${temporaryFolder()}/x.bda`;
  expect((await mergeCollections([fixture(2, 'dna'), fixture(1, 'dna')], file)).scheme).toBe('randomized');
  expect((await mergeCollections([fixture(2, 'dna'), fixture(3, 'dna')], file)).scheme).toBe('keyed');
  const merged = await openCollection(file);
  expect([...(await merged.locateBatch([lambda().subarray(900, 1200)])).record]).toEqual([0, 1]);
  await merged.close();
});

test.each([
  [2, 'memory'],
  [2, 'disk'],
  [3, 'memory'],
  [3, 'disk'],
])('format %i: prose (%s)', async (version, load) => {
  const collection = await openCollection(fixture(version, 'prose'), { load });
  await collection.verify();
  const { start, end } = await collection.locateBatch(['STRASSE, café']);
  expect(Buffer.from(await collection.extract(1, start[0], end[0])).toString()).toBe('Straße\n— cafe\u0301');
  await collection.close();
});

const UNSPACED = [
  '天地玄黄，宇宙洪荒。日月盈昃，辰宿列张。',
  'いろはにほへと　ちりぬるを　わかよたれそ',
  'เป็นมนุษย์สุดประเสริฐเลิศคุณค่า',
  'soft\u00adware',
];
const rewrapped = (text) => text.replace(/.{3}/gu, '$&\n');

test.each([
  [2, 'unspaced', [1, 1, 1, 1, 0, 0, 0, 0, 1]],
  [3, 'unspaced', [1, 1, 1, 1, 1, 1, 1, 1, 0]],
])('format %i: %s prose keeps the folding that it was built with', async (version, name, counts) => {
  const patterns = [...UNSPACED, ...UNSPACED.slice(0, 3).map(rewrapped), 'software', 'soft ware'];
  const merged = `${temporaryFolder()}/merged.bda`;
  await mergeCollections([fixture(version, name), fixture(version, name)], merged);
  for (const [file, copies] of [
    [fixture(version, name), 1],
    [merged, 2],
  ]) {
    const collection = await openCollection(file, { threads: 1 });
    onTestFinished(() => collection.close());
    await collection.verify();
    const expected = counts.map((count) => copies * count);
    expect([...(await collection.countBatch(patterns))]).toEqual(expected);
    expect([...(await collection.countBatch(patterns, { mismatches: 0 }))]).toEqual(expected);
    const { covered } = await collection.matchBatch(patterns.slice(0, 3));
    expect([...covered]).toEqual([57, 60, 93]);
    expect(
      [...(await collection.nearestBatch(patterns, { k: 1 })).distance].map((distance) =>
        Number(distance === 0),
      ),
    ).toEqual(counts);
  }
});

test('a merge of two foldings of prose has the later one', async () => {
  const merged = `${temporaryFolder()}/merged.bda`;
  expect(await mergeCollections([fixture(2, 'unspaced'), fixture(3, 'unspaced')], merged)).toMatchObject({
    proseFolding: 2,
  });
  const collection = await openCollection(merged, { threads: 1 });
  onTestFinished(() => collection.close());
  await collection.verify();
  expect(await collection.locate(rewrapped(UNSPACED[0]))).toMatchObject([
    { start: 0, end: 57 },
    { start: 0, end: 57 },
  ]);
});
