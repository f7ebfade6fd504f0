import { shardOf } from '@bd-anchors/bd-index/internal';
import { bytes, longNeighbours, mutate, randomText, seededRandom } from '@bd-anchors/oracles';
import { expect, test } from 'vitest';
import { Dictionary, editDistance } from '../index';
import { Searcher } from '../internal';

const dictionaryOf = (strings) =>
  Dictionary.build(
    strings.map((letters, i) => ({ name: `${i}`, letters })),
    { alphabet: 'dna', minLength: 16 },
  );

function stepsOf(size, options) {
  const { records, queries } = longNeighbours(size);
  const dictionary = dictionaryOf([...records, randomText(size, 'ACGT', 7)]);
  expect(dictionary.nearest(queries[0], options).filter(({ distance }) => distance <= 5)).toHaveLength(10);
  return Searcher.of(shardOf(dictionary.index)).steps;
}

test.each([
  {},
  { maxSeedHits: 1 },
  { maxSeedHits: 1, mode: 'fast' },
  { strand: 'both' },
  { maxSeedHits: 40 },
])('with %j, ten times the length takes at most fifteen times the work', (options) => {
  const once = stepsOf(3000, options);
  expect(once).toBeGreaterThan(0);
  expect(stepsOf(30_000, options)).toBeLessThan(15 * once);
});

test('answers on either side of each cap are those of a scan', () => {
  const [query, random] = [randomText(2500), seededRandom(3)];
  const strings = [2000, 700, 600, 300, 280, 150, 135, 0].map((edits) =>
    Uint8Array.from(mutate(query, edits, bytes('ACGT'), random)),
  );
  const all = strings
    .map((letters, i) => ({ record: `${i}`, distance: editDistance(query, letters) }))
    .sort((a, b) => a.distance - b.distance);
  const dictionary = dictionaryOf(strings);
  for (let k = 1; k <= 9; k++) {
    expect(dictionary.nearest(query, { k })).toEqual(all.slice(0, k));
    expect(dictionary.nearest(query, { k, maxDistance: 300 })).toEqual(
      all.slice(0, k).filter(({ distance }) => distance <= 300),
    );
  }
});
