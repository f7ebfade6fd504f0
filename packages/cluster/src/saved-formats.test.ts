// The fixture has the messages of a store that release baa5fe6 wrote: two shards of 3,000 letters of phage lambda each,
// as the collection `lambda`. It must never be made again.
import { readFileSync } from 'node:fs';
import { hasProgram, lambda, temporaryFolder } from '@bd-anchors/oracles';
import { mergeCollections, openCollection, writeCollection } from '@bd-anchors/shards';
import { jetstream } from '@nats-io/jetstream';
import { describe, expect, test } from 'vitest';
import { setUp, worker } from './test-support';

const pattern = lambda().subarray(4000, 4100);

async function withOldStore() {
  const context = await setUp();
  const lines = readFileSync(new URL('../fixtures/v2-library.jsonl', import.meta.url), 'utf8')
    .trim()
    .split('\n');
  for (const { subject, data } of lines.map((line) => JSON.parse(line)))
    await jetstream(context.nats).publish(subject, Buffer.from(data, 'base64'));
  return context;
}

describe.runIf(hasProgram('nats-server'))('a collection of format 2', () => {
  test.each(['memory', 'disk'])('is searched by workers that hold it in %s', async (load) => {
    const { url, cluster } = await withOldStore();
    await worker(url, { load });
    const collection = await cluster.open('lambda');
    const { record, start } = await collection.locateBatch([pattern]);
    expect([collection.recordName(record[0]), ...start]).toEqual(['second', 1000]);
    expect([...(await collection.matchBatch([lambda().subarray(2900, 3200)])).length]).toEqual([100, 200]);
  });

  test('is pulled, and merges with an index of today', async () => {
    const [{ cluster }, folder] = [await withOldStore(), temporaryFolder()];
    await cluster.pull('lambda', `${folder}/old.bda`);
    await writeCollection(pattern, `${folder}/new.bda`, { alphabet: 'dna' });
    await mergeCollections([`${folder}/old.bda`, `${folder}/new.bda`], `${folder}/both.bda`);
    const merged = await openCollection(`${folder}/both.bda`);
    await merged.verify();
    expect([...(await merged.locateBatch([pattern])).record]).toEqual([1, 2]);
    await merged.close();
  });
});
