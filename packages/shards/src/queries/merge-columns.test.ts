import { packStrings } from '@bd-anchors/core-strings';
import { catalogInMemory } from '@bd-anchors/serialization/internal';
import { expect, test } from 'vitest';
import { Catalogs } from '../catalog';
import { mergeHits } from './merge-columns';

test('totals pass 2^32', () => {
  const shape = { records: 1, letters: 2e9, anchors: 2e9, runs: 0, rightSlots: 1, leftSlots: 1 };
  const shard = catalogInMemory(shape, packStrings(['a']), Uint32Array.of(0, 2e9));
  const catalogs = new Catalogs({}, [shard, shard, shard]);
  expect([catalogs.info.letters, catalogs.info.anchors, catalogs.length(2)]).toEqual([6e9, 6e9, 2e9]);
  const part = {
    counts: Float64Array.of(4e9),
    offsets: Uint32Array.of(0, 1),
    record: [0],
    start: [2e9 - 1],
    strand: [1],
  };
  const { counts, record, start } = mergeHits([part, part, part], catalogs.firstRecords, 1);
  expect([...counts, ...record, ...start]).toEqual([12e9, 0, 2e9 - 1]);
});
