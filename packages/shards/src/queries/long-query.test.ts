import { BdIndex } from '@bd-anchors/bd-index';
import { matchParts, shardOf } from '@bd-anchors/bd-index/internal';
import { packStrings } from '@bd-anchors/core-strings';
import {
  checkProperty,
  cutIntoRecords,
  latin1,
  otherStrand,
  periodicText,
  randomText,
  texts,
} from '@bd-anchors/oracles';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildCollection } from '../index';
import { QUERIES, runQuery } from '../internal';
import { matchInParts } from './long-query';

const ROWS = ['record', 'start', 'strand', 'queryStart', 'length'];
const TOTALS = ['counts', 'covered', 'longest', 'spans'];

function digest(pages) {
  return [
    ...ROWS.map((column) =>
      pages
        .map((page) => page[column].join())
        .filter(Boolean)
        .join(),
    ),
    ...TOTALS.map((column) => pages[0][column].join()),
  ];
}

async function all(parts) {
  const pages = [];
  for await (const page of parts) pages.push(page);
  return pages;
}

test('a query has the same matches in parts of any size, and in pages', () =>
  checkProperty(
    150,
    [
      texts(700, ['AC', 'ACGT', 'ACGTN', 'ACac']),
      fc.integer({ min: 3, max: 24 }),
      fc.integer({ min: 1, max: 200 }),
      fc.constantFrom(Infinity, 5, 200),
      fc.constantFrom(Infinity, Infinity, 0, 7),
      fc.nat(),
    ],
    async (text, minLength, partLetters, maxGathered, maxHits, seed) => {
      const alphabet = seed % 3 ? 'dna' : 'text';
      const index = BdIndex.build(cutIntoRecords(text, 1 + (seed % 4), seed), { minLength, alphabet });
      const tail = latin1(text.subarray(Math.floor(0.7 * text.length)));
      const letters = Buffer.from(`${tail}G${otherStrand(tail.toUpperCase())}`, 'latin1');
      const search = { minLength: minLength + (seed % 2), bothStrands: alphabet === 'dna', maxHits };
      const ask = async (own, owned, cap, after) =>
        matchParts(
          shardOf(index),
          packStrings([own]),
          { ...search, owned, maxHits: cap, after },
          Infinity,
        ).next().value;
      const pages = await all(
        matchInParts(
          {
            ...search,
            letters,
            alphabet,
            width: 3,
            partLetters,
            maxGathered,
            pageRows: seed % 5 ? Infinity : 9,
          },
          ask,
        ),
      );
      expect(digest(pages)).toEqual(digest([index.matchBatch([letters], search)]));
      expect(pages.map(({ continues = false }) => continues)).toEqual(pages.map((_, i) => i > 0));
    },
  ));

test('the matches of one run come in pages, over shards and on both strands', async () => {
  const records = ['CAAAAAAAAAAG', 'TTTTTTTTTC', 'AAAAAAAAAAAAAAA'].map((run) => run.repeat(500));
  const [options, query] = [{ alphabet: 'dna', minLength: 8 }, 'A'.repeat(300)];
  const collection = await buildCollection(records, { ...options, shardSize: 7000, threads: 1 });
  const limited = { ...collection.parts, budget: 1 };
  const pages = await all(runQuery(limited, QUERIES.match, [query], { split: true }));
  const whole = BdIndex.build(records, options).matchBatch([query]);
  expect(digest(pages)).toEqual(digest([whole]));
  expect(Math.max(...pages.map(({ start }) => start.length))).toBeLessThan(whole.start.length / 2);
});

test('a chromosome is matched in parts, over shards', async () => {
  const query = randomText(4_500_000);
  const records = [0, 2_090_000, 4_190_000].map((start) => ({
    name: '',
    letters: query.slice(start, start + 200_000),
  }));
  records.push({ name: '', letters: Buffer.from(otherStrand(latin1(query.subarray(2_000_000, 2_200_000)))) });
  const options = { alphabet: 'dna', minLength: 40 };
  const collection = await buildCollection(records, { ...options, shardSize: 400_000, threads: 1 });
  const queries = [query.subarray(0, 100), query, query.subarray(50, 200)];
  const found = await collection.matchBatch(queries);
  expect([...found.length]).toEqual([100, 200_000, 200_000, 200_000, 200_000, 150]);
  expect(found).toEqual(BdIndex.build(records, options).matchBatch(queries));
});

test('under a memory limit, the many matches of one query come in bounded parts', async () => {
  const unit = randomText(30);
  const copies = (count, seed) =>
    Uint8Array.from(
      Array.from({ length: count }, (_, i) => [...unit, ...randomText(3, 'ACGT', seed + i)]).flat(),
    );
  const [records, options] = [[copies(1000, 1), periodicText(50, unit)], { alphabet: 'dna', minLength: 24 }];
  const collection = await buildCollection(records, { ...options, maxMemory: 270 * 2 ** 20, threads: 1 });
  const queries = [unit, copies(600, 5000), unit];
  const parts = await all(collection.matchInParts(queries, { split: true }));
  const whole = BdIndex.build(records, options).matchBatch(queries);
  expect(whole.start.length).toBeGreaterThan(500_000);
  expect(Math.max(...parts.map(({ start }) => start.length))).toBeLessThan(100_000);
  expect(parts.flatMap(({ continues, counts }) => (continues ? [] : [...counts]))).toEqual([...whole.counts]);
  expect(digest(parts).slice(0, ROWS.length).join() === digest([whole]).slice(0, ROWS.length).join()).toBe(
    true,
  );
  await collection.close();
});
