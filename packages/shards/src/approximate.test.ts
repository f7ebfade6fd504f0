import {
  bytes,
  cutIntoRecords,
  guideSitesByTable,
  latin1,
  locateByTable,
  randomText,
  temporaryFolder,
} from '@bd-anchors/oracles';
import { expect, onTestFinished, test } from 'vitest';
import { buildCollection, openCollection, writeCollection } from './index';

const text = randomText(12_000);
text.copyWithin(9000, 300, 500).fill(0x4e, 5000, 5100).fill(0x41, 7000, 7200);
const records = cutIntoRecords(text, 7, 1);
const patterns = [
  latin1(text.subarray(320, 420)),
  `${latin1(text.subarray(320, 350))}TT${latin1(text.subarray(351, 400))}`,
  latin1(text.subarray(4990, 5010)),
  `${latin1(records[1].letters.subarray(-9))}${latin1(records[1].letters.subarray(0, 9))}`,
  'AAAAAAAAAAAC',
  'ACGTRYACGTNN',
  'AC',
  '',
];

function rowsOf(collection, { record, start, end, strand, distance }) {
  return Array.from(record, (place, row) => ({
    record: collection.recordName(place),
    start: start[row],
    end: end[row],
    strand: '+-'[strand[row]],
    distance: distance[row],
  }));
}

test.each([
  { mismatches: 3, exactEnd: 2 },
  { edits: 2 },
  { edits: 3, best: true, circular: true },
  { mismatches: 2, degenerate: true, best: true },
])('hits with %j do not depend on shards, threads, ℓ or load', async (options) => {
  const expected = patterns.map((pattern) =>
    locateByTable(records, bytes(pattern), { ...options, alphabet: 'dna' }),
  );
  const file = `${temporaryFolder({})}/g.bda`;
  for (const [minLength, shardSize, threads, load] of [
    [8, 1, 1, 'disk'],
    [16, 5000, 2, 'memory'],
    [64, undefined, 1, 'auto'],
  ]) {
    await writeCollection(records, file, { alphabet: 'dna', minLength, shardSize });
    const collection = await openCollection(file, { threads, load });
    onTestFinished(() => collection.close());
    expect(rowsOf(collection, await collection.locateBatch(patterns, options))).toEqual(expected.flat());
    expect(rowsOf(collection, await collection.locateBatch(patterns, { ...options, maxHits: 3 }))).toEqual(
      expected.flatMap((rows) => rows.slice(0, 3)),
    );
    expect([...(await collection.locateBatch(patterns, { ...options, maxHits: 1 })).secondDistance]).toEqual(
      expected.map((rows) => rows.map(({ distance }) => distance).sort((a, b) => a - b)[1] ?? Infinity),
    );
    expect([...(await collection.countBatch(patterns, options))]).toEqual(
      expected.map(({ length }) => length),
    );
  }
});

test.each([
  { mismatches: 2 },
  { edits: 1, circular: true },
  { edits: 1, pam: 'W' },
  { mismatches: 2, best: true, maxHits: 9000 },
])('split, the many rows of a pattern come in bounded parts, with %j', async (errors) => {
  // With many shards, each has a small share of the rows.
  const many = [
    randomText(100_000, 'AT'),
    ...Array.from({ length: 70 }, (_, i) => randomText(i % 9 ? 20 : 2000, 'ACT', i)),
  ];
  const collection = await buildCollection(many, { alphabet: 'dna', shardSize: 1, threads: 1 });
  const [batch, options] = [['GGGGGGGG', 'ATAT', 'CCCCCCCCT', 'AATN'], { ...errors, cigar: true }];
  const whole = await collection.locateBatch(batch, options);
  const [parts, rows] = [[], []];
  for await (const part of collection.locateInParts(batch, { ...options, split: true })) {
    parts.push(part);
    part.counts.forEach(
      (_, i) =>
        (rows[part.continues ? rows.length - 1 : rows.length] =
          (part.continues ? rows.at(-1) : 0) + part.offsets[i + 1] - part.offsets[i]),
    );
  }
  expect(parts.filter(({ continues }) => continues).length).toBeGreaterThan(1);
  expect(Math.max(...parts.map(({ start }) => start.length))).toBeLessThan(10_000);
  expect(rows).toEqual(batch.map((_, i) => whole.offsets[i + 1] - whole.offsets[i]));
  for (const column of ['record', 'start', 'end', 'strand', 'distance', 'cigar'])
    expect(parts.flatMap((part) => [...part[column]]).join() === whole[column].join(), column).toBe(true);
});

test.each([
  { pam: 'NGG', mismatches: 3 },
  { pam: 'NRG', edits: 3, circular: true },
  { pamBefore: 'TV', edits: 2, best: true },
])(
  'the sites of guides with %j, and their counts by distance, do not depend on shards or threads',
  async (options) => {
    const guides = [320, 1000, 7100, 9050].map((start) => latin1(text.subarray(start, start + 9)));
    const expected = guides.map((guide) => guideSitesByTable(records, bytes(guide), options));
    const byDistance = (rows) =>
      Array.from(
        { length: 1 + (options.edits ?? options.mismatches) },
        (_, own) => rows.filter(({ distance }) => distance === own).length,
      );
    expect(expected.flat().length).toBeGreaterThan(3);
    for (const [shardSize, threads] of [
      [1, 1],
      [5000, 2],
      [undefined, 1],
    ]) {
      const collection = await buildCollection(records, {
        alphabet: 'dna',
        minLength: 8,
        shardSize,
        threads,
      });
      onTestFinished(() => collection.close());
      expect(rowsOf(collection, await collection.locateBatch(guides, options))).toEqual(expected.flat());
      expect(await collection.countBatch(guides, { ...options, byDistance: true })).toEqual(
        expected.map((rows) => ({ count: rows.length, byDistance: byDistance(rows) })),
      );
    }
  },
);
