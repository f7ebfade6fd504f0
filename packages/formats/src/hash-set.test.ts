import { packStrings } from '@bd-anchors/core-strings';
import { seededRandom } from '@bd-anchors/oracles';
import { expect, test } from 'vitest';
import { HashSet } from './hash-set';
import { hashStrings } from './query-batch';

test('it finds the strings that a Set has seen, however often it grows', () => {
  const [random, set, seen] = [seededRandom(1), new HashSet(), new Set()];
  for (const length of [0, 1, 511, 512, 513, 3000, 90_000, 7]) {
    const names = Array.from({ length }, () => `read${random(200_000)}`);
    const repeated = names.flatMap((name, index) => (seen.size === seen.add(name).size ? [index] : []));
    expect(set.add(hashStrings(packStrings(names)))).toEqual(repeated);
  }
});

test('it stops once it is full', () => {
  const set = new HashSet();
  expect(set.add(Float64Array.from({ length: 2 ** 22 + 1000 }, (_, i) => i + 1))).toEqual([]);
  expect([set.isFull, set.add(Float64Array.of(1))]).toEqual([true, []]);
});
