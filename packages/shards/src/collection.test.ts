// Threads load the built worker, so these tests use the built package.
import { readFileSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { BdIndex } from '@bd-anchors/bd-index';
import { Dictionary } from '@bd-anchors/edit-search';
import { readRecords } from '@bd-anchors/formats';
import {
  checkProperty,
  codedError,
  cutIntoRecords,
  HARD_TEXTS,
  patternsFrom,
  randomText,
  temporaryFolder,
  texts,
} from '@bd-anchors/oracles';
import { serializeIndex } from '@bd-anchors/serialization';
import { loadIndex } from '@bd-anchors/serialization/node';
import { buildCollection, mergeCollections, openCollection, writeCollection } from '@bd-anchors/shards';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';

const LEAST_MEMORY = 260 * 2 ** 20;
const digest = (columns) =>
  Object.entries(columns)
    .map(([name, column]) => `${name} ${column.join()}`)
    .sort();

async function expectSameAnswers(collection, index, patterns, queries, options = {}) {
  const dictionary = new Dictionary(index);
  expect(digest(await collection.locateBatch(patterns, options))).toEqual(
    digest(index.locateBatch(patterns, options)),
  );
  expect(digest(await collection.matchBatch(queries, options))).toEqual(
    digest(index.matchBatch(queries, options)),
  );
  for (const more of options.nearest ?? []) {
    expect(digest(await collection.nearestBatch(queries, more))).toEqual(
      digest(dictionary.nearestBatch(queries, more)),
    );
  }
}

afterEach(() => vi.restoreAllMocks());

test('answers do not depend on the shards', () =>
  checkProperty(
    60,
    [
      texts(3000, ['AC', 'ACGTN']),
      fc.integer({ min: 3, max: 20 }),
      fc.integer({ min: 1, max: 900 }),
      fc.nat(),
    ],
    async (text, minLength, shardSize, seed) => {
      const records = cutIntoRecords(text, 1 + (seed % 40), seed);
      const build = {
        minLength,
        alphabet: 'dna',
        scheme: seed % 2 ? 'reduced' : minLength >= 8 && seed % 4 ? 'keyed' : 'randomized',
      };
      const collection = await buildCollection(records, { ...build, shardSize, threads: 1 });
      const fast = {
        mode: 'fast',
        k: 3,
        delta: seed % 3,
        maxSeedHits: seed % 200,
        strand: 'both',
        cigar: true,
      };
      const options = { maxHits: seed % 3 ? undefined : 4, nearest: [{ k: 4, ties: true }, fast] };
      const patterns = patternsFrom(text, minLength, 20, seed);
      await expectSameAnswers(
        collection,
        BdIndex.build(records, build),
        patterns,
        patterns.slice(0, 5),
        options,
      );
      for (const [place, { name, letters }] of records.entries()) {
        expect([collection.recordName(place), await collection.extract(place)]).toEqual([name, letters]);
      }
    },
  ));

test('a record that outgrows its shard in mid-stream moves to the next', async () => {
  const pieces = ['>a\nACGT\n>b\n', ...Array(3).fill(`${'GATTACA'.repeat(20_000)}\n`), '>c\nTT\n'];
  const collection = await buildCollection(await readRecords(pieces), { shardSize: 200_000, minLength: 8 });
  expect(collection.info).toMatchObject({ shards: 3, alphabet: 'dna', letters: 420_006 });
  expect([...(await collection.countBatch(['GATTACAGATTACA']))]).toEqual([59_999]);
});

describe('on threads', () => {
  const text = randomText(4_500_000).fill(0x4e, 2_000_000, 2_200_000);
  text.set(HARD_TEXTS.Fibonacci(300_000), 4_150_000);
  const records = [{ name: 'long', letters: text }];
  const patterns = patternsFrom(text.subarray(0, 2_000_000), 64, 200_000, 1).filter(
    ({ length }) => length >= 64,
  );

  test('one record builds to the same bytes', async () => {
    const file = `${temporaryFolder()}/x.bda`;
    const posted = vi.spyOn(Worker.prototype, 'postMessage');
    await writeCollection(records, file, { threads: 3 });
    expect(posted.mock.calls.length).toBeGreaterThan(3);
    expect(Buffer.compare(readFileSync(file), serializeIndex(BdIndex.build(records)))).toBe(0);
  });

  test.each([
    ['all in memory', {}, ['nearest', 'seeds', 'shortlist', 'rank']],
    // This leaves too little for each thread to hold what `nearest` needs.
    ['a shard at a time', { maxMemory: LEAST_MEMORY }, []],
  ])('%s, answers are the same', async (_name, options, nearestSteps) => {
    const file = `${temporaryFolder()}/x.bda`;
    const many = cutIntoRecords(text, 9000, 1);
    await writeCollection(many, file, { threads: 2, shardSize: 1_000_000 });
    const collection = await openCollection(file, { threads: 2, ...options });
    const posted = vi.spyOn(Worker.prototype, 'postMessage');
    const nearest = [{ k: 2, maxDistance: 30 }, { mode: 'fast' }];
    await expectSameAnswers(
      collection,
      BdIndex.build(many),
      patterns,
      many.slice(0, 40).map(({ letters }) => letters),
      { nearest },
    );
    expect(new Set(posted.mock.calls.map(([{ task }]) => task.kind))).toEqual(
      new Set(['locate', 'match', ...nearestSteps]),
    );
    await collection.close();
    await expect(collection.countBatch(['A'])).rejects.toThrow(codedError('BAD_ARGUMENT', /closed/));
  });

  test('a small job starts no worker', async () => {
    const posted = vi.spyOn(Worker.prototype, 'postMessage');
    const collection = await buildCollection(text.subarray(0, 99_999), { threads: 4 });
    await collection.locateBatch(patterns.slice(0, 999));
    expect(posted).not.toHaveBeenCalled();
  });

  test('a worker that dies fails the call, and is replaced', async () => {
    const collection = await buildCollection(records, { threads: 2 });
    const kill = function () {
      void this.terminate();
    };
    vi.spyOn(Worker.prototype, 'postMessage').mockImplementationOnce(kill);
    await expect(collection.countBatch(patterns)).rejects.toThrow(codedError('WORKER_FAILED'));
    expect(await collection.countBatch(patterns)).toHaveLength(patterns.length);
    await collection.close();
    vi.spyOn(Worker.prototype, 'postMessage').mockImplementationOnce(kill);
    await expect(buildCollection(records, { threads: 2 })).rejects.toThrow(codedError('WORKER_FAILED'));
  });

  test('a signal stops a search that is running', async () => {
    const collection = await buildCollection(records, { threads: 2 });
    const endless = collection.nearestBatch(Array(9).fill(randomText(3_000_000, 'AC')), {
      signal: AbortSignal.timeout(200),
    });
    await expect(endless).rejects.toThrow(expect.objectContaining({ name: 'TimeoutError' }));
    await collection.close();
  });
});

test('more hits than a batch may hold come in several parts', async () => {
  const collection = await buildCollection(Array(3).fill('A'.repeat(500_000)), {
    minLength: 4,
    shardSize: 1,
    threads: 1,
  });
  const counts = [];
  for await (const part of collection.locateInParts(Array(7).fill('AAAA')))
    counts.push(part.start.length / 1_499_991);
  expect(counts).toEqual([3, 3, 1]);
});

test('a memory limit cuts smaller shards, and refuses what cannot fit', async () => {
  const records = cutIntoRecords(randomText(3_000_000), 200, 1);
  const collection = await buildCollection(records, { maxMemory: LEAST_MEMORY + 2 ** 23, threads: 1 });
  expect(collection.info.shards).toBeGreaterThan(1);
  await expectSameAnswers(collection, BdIndex.build(records), patternsFrom(records[9].letters, 64, 9, 1), []);
  await collection.close();
  await expect(buildCollection(randomText(5_000_000), { maxMemory: LEAST_MEMORY })).rejects.toThrow(
    codedError('OUT_OF_MEMORY', /raise the limit/),
  );
});

test('merging keeps all records in order, and names unequal parameters', async () => {
  const folder = temporaryFolder();
  const [a, b, c] = ['a', 'b', 'c'].map((name) => `${folder}/${name}.bda`);
  await writeCollection(['abcabc', 'xabc'], a, { minLength: 3, shardSize: 1 });
  await writeCollection([{ name: 'new', letters: 'abc' }], b, { minLength: 3 });
  await writeCollection('abc', c, { minLength: 2, scheme: 'plain' });
  expect(await mergeCollections([a, b], a)).toMatchObject({ shards: 3, records: 3, letters: 13 });
  const merged = await openCollection(a);
  await merged.verify();
  expect([...(await merged.locateBatch(['abc'])).record].map((record) => merged.recordName(record))).toEqual([
    '1',
    '1',
    '2',
    'new',
  ]);
  await expect(loadIndex(a)).rejects.toThrow(codedError('UNSUPPORTED_FORMAT', /3 shards/));
  const differences = /differ in `minLength` \(3 and 2\), `scheme` \(randomized and plain\)/;
  await expect(mergeCollections([a, c], b)).rejects.toThrow(codedError('UNEQUAL_PARAMETERS', differences));
});
