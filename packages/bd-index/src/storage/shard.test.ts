import { bytes, latin1 } from '@bd-anchors/oracles';
import { expect, test } from 'vitest';
import { BdIndex } from '../index';
import { shardOf, Strategy } from '../internal';

test('the worked example of the architecture', () => {
  const shard = shardOf(BdIndex.build('aabaaabcbda', { minLength: 5, scheme: 'plain' }));
  const lookup = shard.lookup();
  const order = (left) => [0, 1, 2, 3].map((rank) => lookup.exports.positionAt(lookup.state.at, left, rank));
  expect(order(false)).toEqual([10, 3, 4, 5]);
  expect(order(true)).toEqual([5, 4, 3, 10]);
  const wanted = lookup.storeFolded(bytes('abaaa')) + 2;
  const ranks = { right: lookup.find('right', wanted, 3), left: lookup.find('left', wanted, 2) };
  expect(ranks).toEqual({ right: [1, 2], left: [2, 3] });
  expect(lookup.intersect(ranks, wanted, { right: 3, left: 2 }, Strategy.Auto)).toEqual([3]);
});

test('text, records and runs', () => {
  const records = ['acgt', '', 'CAAAAAC'].map((letters, i) => ({ name: `${i}`, letters: bytes(letters) }));
  const shard = shardOf(BdIndex.build(records, { minLength: 4, alphabet: 'dna' }));
  expect(latin1(shard.readText(2, 6))).toBe('GTCA');
  expect([0, 1, 2, 3].map((record) => shard.recordStart(record))).toEqual([0, 4, 4, 11]);
  expect([3, 4, 10].map((position) => shard.recordAt(position))).toEqual([0, 2, 2]);
  expect(shard.run(0)).toEqual([5, 10]);
});
