import { bytes, HARD_TEXTS, randomText } from '@bd-anchors/oracles';
import { expect, test } from 'vitest';
import { buildCollection } from '../index';

/** With many shards, each has a small share of the rows. */
const SMALL = Array.from({ length: 1100 }, (_, i) => randomText(9, 'ACT', i));
const DNA = [
  randomText(300_000, 'AT'),
  HARD_TEXTS['one letter'](700_000),
  HARD_TEXTS['short period'](90_000),
  ...SMALL,
];
const PROSE = [bytes('The cat, THE hat; thé… '.repeat(6000)), bytes('E, '.repeat(200_000)), ...SMALL];
const CASES = {
  dna: [DNA, ['GGGGG', 'AT', 'ACGTTGA'.repeat(3), 'A'.repeat(20), 'CCT']],
  prose: [PROSE, ['zz', 'the', 'cat the hat', 'e', 'act']],
};
const collections = {};

function collectionOf(alphabet) {
  return (collections[alphabet] ??= buildCollection(CASES[alphabet][0], {
    alphabet,
    minLength: 8,
    shardSize: 9,
    threads: 1,
  }));
}

function expectSameRows(parts, whole) {
  expect(parts.flatMap(({ continues, counts }) => (continues ? [] : [...counts]))).toEqual([...whole.counts]);
  for (const column of ['record', 'start', 'end', 'strand', 'distance'].filter((name) => whole[name]))
    expect(
      Buffer.concat(parts.map((part) => Buffer.from(part[column].slice().buffer))).equals(
        Buffer.from(whole[column].slice().buffer),
      ),
      column,
    ).toBe(true);
}

test.each([
  ['dna', {}],
  ['dna', { maxHits: 200_000 }],
  ['prose', {}],
  ['prose', { mismatches: 1 }],
])('split, the hits of a pattern in %s come in bounded parts, with %j', async (alphabet, options) => {
  const [collection, patterns] = [await collectionOf(alphabet), CASES[alphabet][1]];
  const parts = [];
  for await (const part of collection.locateInParts(patterns, { ...options, split: true })) parts.push(part);
  expect(parts.some(({ continues }) => continues)).toBe(true);
  expect(Math.max(...parts.map(({ start }) => start.length))).toBeLessThanOrEqual(2 ** 17 + 2 ** 16);
  const whole = await collection.locateBatch(patterns, { ...options, maxHits: undefined });
  const kept = (column) =>
    column?.filter(
      (_, row) => row - whole.offsets.findLast((first) => first <= row) < (options.maxHits ?? Infinity),
    );
  expectSameRows(parts, {
    ...whole,
    record: kept(whole.record),
    start: kept(whole.start),
    strand: kept(whole.strand),
  });
});

test('under a cap, the first hits of a pattern with very many come whole', async () => {
  const { counts, offsets, record, start } = await (
    await collectionOf('dna')
  ).locateBatch(['C'.repeat(20), 'T'.repeat(40)], { maxHits: 3 });
  expect([counts, offsets, record, start].map((column) => [...column])).toEqual([
    [0, 699_961],
    [0, 0, 3],
    [1, 1, 1],
    [0, 1, 2],
  ]);
});
