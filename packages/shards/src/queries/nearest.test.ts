import { Dictionary } from '@bd-anchors/edit-search';
import { longNeighbours, randomText } from '@bd-anchors/oracles';
import { expect, test, vi } from 'vitest';
import { buildCollection } from '../index';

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
