// Threads load the built worker, so these tests use the built package.
import fs, { readFileSync, renameSync, truncateSync, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { Worker } from 'node:worker_threads';
import { BdIndex } from '@bd-anchors/bd-index';
import { codedError, cutIntoRecords, patternsFrom, randomText, temporaryFolder } from '@bd-anchors/oracles';
import { openCollection, writeCollection } from '@bd-anchors/shards';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';

const LEAST_MEMORY = 260 * 2 ** 20;
const text = randomText(5_000_000);
const records = cutIntoRecords(text, 3000, 1);
const index = BdIndex.build(records);
const many = patternsFrom(text, 64, 30_000, 1).filter(({ length }) => length >= 64);
const few = many.slice(0, 3);
const plain = (columns) =>
  Object.keys(columns)
    .sort()
    .map((name) => columns[name].join());

async function saved(source = records, shardSize = 1_300_000) {
  const file = `${temporaryFolder()}/x.bda`;
  await writeCollection(source, file, { threads: 1, shardSize });
  return file;
}

async function open(file, options) {
  const collection = await openCollection(file, { threads: 1, ...options });
  onTestFinished(() => collection.close());
  return collection;
}

/** The bytes that this thread reads to give the right hits. */
async function bytesRead(collection, patterns) {
  const reads = vi.spyOn(fs, 'readSync');
  syncBuiltinESMExports();
  const hits = await collection.locateBatch(patterns);
  const bytes = reads.mock.results.reduce((sum, { value }) => sum + value, 0);
  reads.mockRestore();
  syncBuiltinESMExports();
  expect(plain(hits)).toEqual(plain(index.locateBatch(patterns)));
  return bytes;
}

afterEach(() => vi.restoreAllMocks());

test('`disk` reads a few pages for a pattern, and refuses no shard for its size', async () => {
  const file = await saved(records, 1e7);
  const collection = await open(file, { load: 'disk', maxMemory: LEAST_MEMORY });
  expect(await bytesRead(collection, few)).toSatisfy((bytes) => bytes > 0 && bytes < 3 * 8 * 2056);
  await bytesRead(collection, many);
  expect([collection.recordName(2999), await collection.extract(7)]).toEqual(['r2999', records[7].letters]);
  await collection.verify();
  await expect(open(file, { maxMemory: LEAST_MEMORY })).rejects.toThrow(
    codedError('OUT_OF_MEMORY', /`load: 'disk'`/),
  );
});

test('`auto` starts in place, and loads once the work is worth it', async () => {
  const collection = await open(await saved(), { load: 'auto' });
  expect(await bytesRead(collection, few)).toBeLessThan(200_000);
  expect(await bytesRead(collection, many)).toBeGreaterThan(text.length);
  expect(await bytesRead(collection, many)).toBe(0);
});

test('`auto` takes shards that do not fit together in turn, but only for a large batch', async () => {
  const collection = await open(await saved(), { load: 'auto', maxMemory: LEAST_MEMORY });
  expect(await bytesRead(collection, many)).toSatisfy(
    (bytes) => bytes > text.length && bytes < 2 * text.length,
  );
  expect(await bytesRead(collection, few)).toBeLessThan(200_000);
});

test('threads search in place too, and bytes pass through a temporary file', async () => {
  const collection = await open(readFileSync(await saved()), { load: 'disk', threads: 2 });
  const posted = vi.spyOn(Worker.prototype, 'postMessage');
  expect(await bytesRead(collection, many)).toBe(0);
  expect(posted.mock.calls[0][0].shards).toHaveLength(collection.info.shards);
  const queries = [text.subarray(9000, 19_000)];
  expect(plain(await collection.matchBatch(queries))).toEqual(plain(index.matchBatch(queries)));
});

test('a file that is replaced gives its old answers, and one that is overwritten or cut short an error', async () => {
  const other = await saved(cutIntoRecords(text.toReversed(), 3000, 1));
  const openAndChange = async (change) => {
    const file = await saved();
    const collection = await open(file, { load: 'disk' });
    change(file);
    return bytesRead(collection, many.slice(0, 200));
  };
  for (const change of [
    (file) => writeFileSync(file, readFileSync(other)),
    (file) => truncateSync(file, 1e6),
  ])
    await expect(openAndChange(change)).rejects.toThrow(codedError('DAMAGED_INDEX'));
  await openAndChange((file) => renameSync(other, file));
});

test('verifying in place reads every page', async () => {
  const file = await saved(records.slice(0, 20));
  const bytes = readFileSync(file);
  for (let at = 600; at < bytes.length - 99; at += 2056) {
    writeFileSync(file, bytes.with(at, ~bytes[at]));
    const verified = open(file, { load: 'disk' }).then((collection) => collection.verify({ rebuild: false }));
    await expect(verified).rejects.toThrow(codedError('DAMAGED_INDEX'));
  }
});

test('unsorted hits are the same hits', async () => {
  const repeats = Array(30).fill(text.subarray(0, 300));
  const collection = await open(await saved(repeats, 3000), {});
  const rows = async (sorted) => {
    const { record, start } = await collection.locateBatch([text.subarray(5, 99)], { sorted });
    return Array.from(record, (place, row) => 1000 * place + start[row]);
  };
  expect((await rows(false)).sort((a, b) => a - b)).toEqual(repeats.map((_, place) => 1000 * place + 5));
  expect(await rows(true)).toHaveLength(30);
});

test('under a cap, hits are the first in order even if they may be unsorted', async () => {
  const copies = Array.from({ length: 30 }, (_, i) => [
    ...text.subarray(0, 94),
    ...text.subarray(99 * i + 200, 99 * i + 206),
  ]);
  const collection = await open(
    await saved(
      [copies.slice(0, 10), copies.slice(10)].map((own) => Uint8Array.from(own.flat())),
      1,
    ),
    {},
  );
  for (const maxHits of [5, 25, 30]) {
    const { record, start } = await collection.locateBatch([text.subarray(0, 94)], {
      sorted: false,
      maxHits,
    });
    expect(Array.from(start, (own, row) => 1000 * record[row] + own)).toEqual(
      copies.slice(0, maxHits).map((_, i) => 100 * i),
    );
  }
});
