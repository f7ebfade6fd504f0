import { packStrings } from '@bd-anchors/core-strings';
import { expect, test } from 'vitest';
import { planSlices } from './slices';

test('the lookups after a pattern that takes a scan still count, so that they are not all made in place', () => {
  const costOf = (length) => (length < 2 ? Infinity : 10);
  expect(planSlices(packStrings(['aa', 'a', 'aa', 'aa']), costOf, 100, {})).toEqual({
    ends: [1, 4],
    cost: 130,
    scanCost: 100,
  });
});
