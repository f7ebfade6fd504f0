import { Dictionary } from '@bd-anchors/edit-search';
import {
  checkProperty,
  cutIntoRecords,
  latin1,
  lettersOf,
  longNeighbours,
  nearestPartByTable,
  randomText,
  texts,
} from '@bd-anchors/oracles';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { buildCollection } from '../index';
import { collectForScans } from '../internal';

test.each(['exact', 'fast'])(
  '%s: a shard with nothing near a long query is asked only within a cap',
  async (mode) => {
    const { records: near, queries } = longNeighbours(4000);
    const far = Array.from({ length: 20 }, (_, seed) => randomText(4000, 'ACGT', seed + 5));
    const records = [...near, ...far].map((letters, i) => ({ name: `${i}`, letters }));
    const options = { alphabet: 'dna', minLength: 16 };
    const collection = await buildCollection(records, { ...options, shardSize: 30_000, threads: 1 });
    const ask = vi.spyOn(collection.parts.runner, 'ask');
    await collection.nearestBatch(queries, { mode });
    const caps = ask.mock.calls
      .filter(([, { kind }]) => kind === 'nearest' || kind === 'rank')
      .map(([, { input }]) => input.plan.maxDistance);
    expect(new Set(caps)).toEqual(new Set([128]));

    // These need later caps, or none, and are asked again.
    const mixed = [far[3], queries[0], queries[0].slice(0, 500), queries[0].slice(300)];
    expect(await collection.nearestBatch(mixed, { mode, k: 3 })).toEqual(
      Dictionary.build(records, options).nearestBatch(mixed, { mode, k: 3 }),
    );
    await collection.close();
  },
);

const WORDS = Array.from({ length: 70_000 }, (_, i) => ({
  name: `${i}`,
  letters: latin1(randomText(3 + (i % 9), 'abcde', i)).replace('e', 'é'),
}));
const MISSPELT = ['abcdab', 'ééab', 'x', 'abcd'.repeat(20), 'dcbadcba', '語a'];

test('words have the same neighbours in place, in many shards and without an index', async () => {
  const build = { minLength: 10, threads: 1 };
  const dictionary = Dictionary.build(WORDS, build);
  for (const collection of [
    await buildCollection(WORDS, { ...build, maxMemory: 2 ** 30, load: 'disk' }),
    await buildCollection(WORDS, { ...build, shardSize: 15_000 }),
    await collectForScans(WORDS, build),
  ]) {
    for (const options of [
      { k: 7, cigar: true },
      { k: 2, ties: true },
      { k: Infinity, maxDistance: 2 },
    ])
      expect(await collection.nearestBatch(MISSPELT, options)).toEqual(
        dictionary.nearestBatch(MISSPELT, options),
      );
    await collection.close();
  }
});

test('without an index, the nearest parts are those that the table gives', () =>
  checkProperty(30, [texts(1500, ['ACGT']), fc.nat()], async (text, seed) => {
    const records = cutIntoRecords(text, 2 + (seed % 90), seed);
    const query = randomText(10, 'ACGT', seed).map((letter, i) => text[(seed % 700) + i] ?? letter);
    const collection = await collectForScans(records, { alphabet: 'dna', threads: 1 });
    const { distance } = await collection.nearestBatch([query], { k: 3, align: 'infix' });
    const byTable = records.map(
      ({ letters }) => nearestPartByTable(letters, lettersOf(query, 'dna'), 'dna').distance,
    );
    expect([...distance]).toEqual(byTable.sort((a, b) => a - b).slice(0, 3));
  }));

test.each(['exact', 'fast'])('%s: many neighbours for many queries come in bounded parts', async (mode) => {
  const [records, build] = [WORDS.slice(0, 6000), { minLength: 4 }];
  const collection = await buildCollection(records, {
    ...build,
    shardSize: 4000,
    threads: 1,
    maxMemory: 280 * 2 ** 20,
  });
  const [queries, options] = [Array.from({ length: 40 }, (_, i) => MISSPELT[i % 3]), { k: 5000, mode }];
  const parts = [];
  for await (const part of collection.nearestInParts(queries, options)) parts.push(part);
  expect(Math.max(...parts.map(({ record }) => record.length))).toBeLessThan(150_000);
  expect(
    parts.map(({ record }) => record.join()).join() ===
      Dictionary.build(records, build).nearestBatch(queries, options).record.join(),
  ).toBe(true);
  await collection.close();
});
