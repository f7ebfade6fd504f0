import { seededRandom } from '@bd-anchors/oracles';
import { expect, test } from 'vitest';
import { sortRows } from './sort-rows';

test.each([0, 1, 2, 63, 64, 3000])('%i rows are sorted', (count) => {
  const random = seededRandom(count);
  const rows = Array.from({ length: count }, () => [
    random(9) * 2 ** 28 + random(3),
    random(2) * 5000,
    random(2 ** 32),
  ]);
  const sorted = rows.toSorted((a, b) => a[0] - b[0] || a[1] - b[1] || b[2] - a[2]);
  expect([...sortRows(Uint32Array.from(rows.flat()))]).toEqual(sorted.flat());
});

test.each([1, 3, 40])('rows that are up to %i places out of order are sorted', (reach) => {
  const random = seededRandom(reach);
  const rows = Array.from({ length: 5000 }, (_, i) => [i + random(reach + 1), random(2), random(3)]);
  const sorted = rows.toSorted((a, b) => a[0] - b[0] || a[1] - b[1] || b[2] - a[2]);
  expect([...sortRows(Uint32Array.from(rows.flat()))]).toEqual(sorted.flat());
});
