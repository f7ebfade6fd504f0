import { BdIndex } from '@bd-anchors/bd-index';
import { ApproximateIndex } from '@bd-anchors/edit-search';
import { bytes, checkProperty, proseOf, proseTexts, temporaryFolder } from '@bd-anchors/oracles';
import fc from 'fast-check';
import { findRepeats } from '@bd-anchors/repeats';
import { expect, test } from 'vitest';
import { openCollection, writeCollection } from './index';

const cases = [
  fc.array(proseTexts(120), { minLength: 1, maxLength: 4 }),
  fc.array(proseTexts(3), { maxLength: 4 }),
  fc.integer({ min: 2, max: 12 }),
];

test('hits and matches are those of the folded text, and the original under each folds to it', () =>
  checkProperty(80, cases, (records, patterns, minLength) => {
    const [index, plain] = [
      BdIndex.build(records, { minLength, alphabet: 'prose' }),
      BdIndex.build(
        records.map((own) => proseOf(own)),
        { minLength },
      ),
    ];
    const under = ({ record, start, end }) => proseOf(records[record - 1].subarray(start, end));
    const query = records[0].subarray(5, 90);
    for (const pattern of [...patterns, query].filter((own) => proseOf(own) !== '')) {
      const hits = index.locate(pattern);
      expect([hits.map(({ record }) => record), index.count(pattern)]).toEqual([
        plain.locate(proseOf(pattern)).map(({ record }) => record),
        hits.length,
      ]);
      for (const hit of hits) expect(under(hit)).toContain(proseOf(pattern));
      expect(new ApproximateIndex(index).locate(pattern, { mismatches: 0 })).toMatchObject(hits);
      expect(new ApproximateIndex(index).count(pattern, { edits: 1 })).toBe(
        new ApproximateIndex(plain).count(proseOf(pattern), { edits: 1 }),
      );
    }
    const [matches, expected] = [index.match(query), plain.match(proseOf(query))];
    expect(matches).toHaveLength(expected.length);
    matches.forEach((match, i) => {
      const shared = Buffer.from(bytes(proseOf(query)).subarray(expected[i].queryStart, expected[i].queryEnd))
        .toString()
        .replaceAll('\ufffd', '')
        .trim();
      expect(under(match)).toContain(shared);
      expect(proseOf(query.subarray(match.queryStart, match.queryEnd))).toContain(shared);
    });
    expect(records.map((_, record) => index.extract(record))).toEqual(records);
  }));

test('a saved index of prose answers alike in shards, in place and in memory', async () => {
  const file = `${temporaryFolder({})}/p.bda`;
  await checkProperty(
    16,
    [...cases, fc.constantFrom('disk', 'memory')],
    async (records, patterns, minLength, load) => {
      const index = BdIndex.build(records, { minLength, alphabet: 'prose' });
      await writeCollection(records, file, { minLength, alphabet: 'prose', shardSize: 1, threads: 1 });
      const collection = await openCollection(file, { load, threads: 1 });
      const listed = ({ end = [], ...columns }) =>
        Object.fromEntries(Object.entries({ ...columns, end }).map(([name, column]) => [name, [...column]]));
      const batch = [...patterns, 'the', records[0]];
      expect(listed(await collection.locateBatch(batch))).toEqual(listed(index.locateBatch(batch)));
      expect(listed(await collection.matchBatch(batch))).toEqual(listed(index.matchBatch(batch)));
      expect([await collection.extract(0), collection.info.letters]).toEqual([
        records[0],
        Buffer.concat(records).length,
      ]);
      expect((await collection.nearestBatch([records[0]], { k: 1 })).distance[0]).toBe(0);
      expect(await collection.repeats()).toEqual(findRepeats(records, { minLength, alphabet: 'prose' }));
      await collection.verify();
      await collection.close();
    },
  );
});

test.each([
  '天地玄黄宇宙洪荒日月盈昃辰宿列张',
  'いろはにほへとちりぬるをカタカナー',
  'เป็นมนุษย์สุดประเสริฐเลิศคุณค่า',
])('%s is found, and is a repeat, however it is wrapped', (text) => {
  const copies = [1, 2, 5, 7].map((width) => text.replace(new RegExp(`.{${width}}(?!$)`, 'gu'), '$&\r\n'));
  const whole = copies.map((copy, i) => ({ record: String(i + 1), start: 0, end: Buffer.byteLength(copy) }));
  const options = { alphabet: 'prose', minLength: 24 };
  const index = BdIndex.build(copies, options);
  for (const copy of copies) {
    expect(index.locate(copy)).toMatchObject(whole);
    expect(index.match(copy)).toMatchObject(whole);
  }
  expect(findRepeats(copies, options)).toEqual(whole.slice(1));
});
